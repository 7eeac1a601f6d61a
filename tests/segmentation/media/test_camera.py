import queue
import threading
from contextlib import nullcontext

import cv2
import numpy as np
import pytest

from foveatag.errors import DeviceError, FoveatagWarning
from foveatag.segmentation import Camera


class Driver:
    """Stands in for cv2.VideoCapture. A read blocks until a frame is sent."""

    def __init__(self, *, is_present=True):
        self.is_present = is_present
        self.frames = queue.Queue()
        self.released = threading.Event()

    def send(self, blue):
        self.frames.put(np.full((6, 8, 3), (blue, 0, 0), np.uint8))

    def unplug(self):
        self.is_present = False
        self.frames.put(None)

    def read(self):
        frame = self.frames.get() if self.is_present else None
        return frame is not None, frame

    def isOpened(self):
        return self.is_present

    def get(self, _):
        return 25.0

    def set(self, *_):
        return True

    def release(self):
        self.released.set()


@pytest.fixture
def driver():
    driver = Driver()
    driver.send(1)
    yield driver
    driver.unplug()


def test_the_newest_frame_is_at_hand_while_the_driver_blocks(driver):
    with Camera(timeout=60, open_capture=lambda _: driver) as camera:
        assert (camera.fps, camera.size) == (25, (8, 6))
        assert camera.newest().picture[0, 0].tolist() == [0, 0, 1]
        for blue in (2, 3, 4):
            driver.send(blue)
        last = next(frame for frame in camera if frame.index == 3)
        assert camera.newest() is last
        assert last.picture[0, 0, 2] == 4
    driver.send(5)
    assert driver.released.wait(30)


def test_a_missing_camera_is_named():
    with pytest.raises(DeviceError, match="Camera 7 cannot be opened"):
        Camera(7, open_capture=lambda _: Driver(is_present=False))


def test_a_driver_that_hangs_on_opening_is_given_up(driver):
    wake = threading.Event()
    with pytest.raises(DeviceError, match="no picture"):
        Camera(timeout=0.02, open_capture=lambda _: wake.wait() and driver)
    wake.set()


def test_a_stall_ends_in_an_error(driver):
    with (
        pytest.raises(DeviceError, match="no picture"),
        Camera(timeout=0.2, open_capture=lambda _: driver) as camera,
    ):
        list(camera)


def test_unplugging_ends_in_an_error_and_frees_the_device(driver):
    with Camera(timeout=60, open_capture=lambda _: driver) as camera:
        driver.unplug()
        with pytest.raises(DeviceError, match="unplugged"):
            list(camera)
    assert driver.released.is_set()


class DirectShow(Driver):
    """As OpenCV's cap_dshow.cpp: each whole size restarts the device with the pending format,
    and then clears that. A format restarts it at the present size."""

    def __init__(self):
        super().__init__()
        self.size, self.format, self.pending = (640, 480), None, {}

    def set(self, key, value):
        self.pending[key] = value
        sides = cv2.CAP_PROP_FRAME_WIDTH, cv2.CAP_PROP_FRAME_HEIGHT
        if key == cv2.CAP_PROP_FOURCC:
            self.pending.update(zip(sides, self.size, strict=True))
        if all(side in self.pending for side in sides):
            self.size = tuple(self.pending[side] for side in sides)
            self.format, self.pending = self.pending.get(cv2.CAP_PROP_FOURCC), {}

    def get(self, _):
        return 30 if self.format == cv2.VideoWriter.fourcc(*"MJPG") else 10


def test_a_windows_webcam_keeps_its_compressed_format_at_the_wanted_size():
    driver = DirectShow()
    driver.send(1)
    with Camera(open_capture=lambda _: driver) as camera:
        assert (driver.size, camera.fps) == ((1280, 720), 30)
        driver.unplug()


@pytest.mark.parametrize("is_allowed", [True, False])
def test_macos_is_asked_from_the_main_thread_until_it_has_an_answer(
    driver, monkeypatch, is_allowed
):
    monkeypatch.setattr("sys.platform", "darwin")
    monkeypatch.setattr("foveatag.segmentation.media.camera._ASK_AGAIN_SECONDS", 0.01)
    monkeypatch.setattr(
        "foveatag.segmentation.media.camera.PERMISSION_SECONDS", 30 if is_allowed else 0.05
    )
    prompts = []

    def av_foundation(_):
        """As cap_avfoundation_mac.mm: it fails at once, and prompts only on the main thread."""
        prompts.append(threading.current_thread() is threading.main_thread())
        return driver if is_allowed and sum(prompts) > 3 else Driver(is_present=False)

    refusal = nullcontext() if is_allowed else pytest.raises(DeviceError, match="permission")
    with (
        pytest.warns(FoveatagWarning, match="Privacy & Security"),
        refusal,
        Camera(open_capture=av_foundation) as camera,
    ):
        assert camera.size == (8, 6)
