import queue
import threading

import numpy as np
import pytest

from foveatag.errors import DeviceError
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
