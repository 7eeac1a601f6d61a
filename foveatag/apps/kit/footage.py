"""Moving pictures in which any frame can be asked for: a file, a camera, or generated ones."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import cv2
import numpy as np
from skimage import data

from foveatag.apps.kit.app import Setup
from foveatag.apps.kit.canvas import HEIGHT, WIDTH
from foveatag.errors import InputError
from foveatag.segmentation import Camera, Intrinsics, open_video, read_picture
from foveatag.segmentation.media.frames import quiet_opencv
from foveatag.segmentation.media.picture_files import pictures_in
from foveatag.support.arrays import Picture

FPS, SHOT_FRAMES = 25.0, 200
PHOTOS = ("coffee", "chelsea", "rocket", "hubble_deep_field")
_MOST_SKIPPED = 30  # Up to here, decoding the frames between is quicker than seeking.


@dataclass(frozen=True)
class Footage:
    """`frame(index)` is a picture. A camera, which has no `n_frames`, gives its newest."""

    frame: Callable[[int], Picture]
    fps: float = FPS
    n_frames: int | None = None

    def at(self, seconds: float) -> Picture:
        """The picture at this time. Footage that ends starts again."""
        index = int(seconds * self.fps)
        return self.frame(index % self.n_frames if self.n_frames else index)


def chosen_footage(setup: Setup) -> Footage | None:
    """What `--video` or `--camera` names, open until the run ends."""
    path = setup.options.video
    if setup.options.camera is not None:
        camera = setup.closing.enter_context(Camera(setup.options.camera))
        return Footage(lambda _: camera.newest().picture, camera.fps)
    if path is None:
        return None
    with open_video(path) as video:
        n_frames = video.n_frames or sum(1 for _ in video)
        if n_frames == 1:
            only = next(iter(video)).picture
            return Footage(lambda _: only, video.fps, 1)
    if path.is_dir():
        paths = pictures_in(path)
        return Footage(lru_cache(1)(lambda index: read_picture(paths[index])), video.fps, n_frames)
    reader = _SeekingReader(path)
    setup.closing.callback(reader.close)
    return Footage(lru_cache(1)(reader.read), video.fps, n_frames)


def slideshow(photos: Sequence[str] = PHOTOS) -> Footage:
    """A slow zoom into each of scikit-image's own photos, for `SHOT_FRAMES` frames each."""
    load = lru_cache(lambda shot: getattr(data, photos[shot])())

    def frame(index: int) -> Picture:
        photo = load(index // SHOT_FRAMES)
        height, width = photo.shape[:2]
        zoom = WIDTH / width * (1.01 + 0.3 * (index % SHOT_FRAMES) / SHOT_FRAMES)
        move = [[zoom, 0, (WIDTH - zoom * width) / 2], [0, zoom, (HEIGHT - zoom * height) / 2]]
        return np.asarray(cv2.warpAffine(photo, np.array(move), (WIDTH, HEIGHT)), np.uint8)

    return Footage(frame, FPS, len(photos) * SHOT_FRAMES)


def marker_on_a_desk() -> Footage:
    """What a camera that sways over a printed ArUco marker would see."""
    rings = np.cumsum(np.random.default_rng(0).uniform(0, 0.5, (1200, 1)), axis=0)
    grain = 1 + 0.07 * np.sin(rings + 1.5 * np.sin(np.arange(1200) / 130 + rings / 20))
    desk = (grain[..., np.newaxis] * (122, 86, 58)).astype(np.uint8)
    desk[515:685, 515:685] = 235
    marker = cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_250).generateImageMarker(7, 120)
    desk[540:660, 540:660] = np.clip(marker, 20, 235)[..., np.newaxis]
    to_marker_sides = np.array([[1 / 120, 0, -5], [0, -1 / 120, 5], [0, 0, 1]])
    lens = Intrinsics.from_field_of_view((HEIGHT, WIDTH)).matrix

    def frame(index: int) -> Picture:
        tilt = cv2.Rodrigues(np.array([math.pi - 0.85, 0, 0]))[0]
        turn = tilt @ cv2.Rodrigues(np.array([0, 0, 0.4 * math.sin(index / FPS / 4)]))[0]
        view = lens @ np.column_stack([turn[:, :2], (-0.7, 0.7, 4.2)]) @ to_marker_sides
        seen = cv2.warpPerspective(desk, view, (WIDTH, HEIGHT), borderMode=cv2.BORDER_REPLICATE)
        return np.asarray(seen, np.uint8)

    return Footage(frame)


class _SeekingReader:
    def __init__(self, path: Path) -> None:
        self._path, self._next = path, 0
        self._last: Picture | None = None
        with quiet_opencv():
            self._capture = cv2.VideoCapture(str(path.resolve()), cv2.CAP_FFMPEG)

    def read(self, index: int) -> Picture:
        if 0 <= index - self._next <= _MOST_SKIPPED:
            for _ in range(index - self._next):
                self._capture.grab()
        else:
            self._capture.set(cv2.CAP_PROP_POS_FRAMES, index)
        has_frame, bgr = self._capture.read()
        self._next = index + 1
        # Containers may overstate their length a little; the picture then rests.
        if has_frame:
            self._last = np.asarray(cv2.cvtColor(bgr, cv2.COLOR_BGR2RGB), np.uint8)
        if self._last is None:
            raise InputError(f"Frame {index} of {self._path} cannot be read. Convert it to MP4.")
        return self._last

    def close(self) -> None:
        self._capture.release()
