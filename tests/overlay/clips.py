"""A small video of two textured squares, one of which glides, and ways to play it."""

import json
import os
import subprocess
import sys
from contextlib import contextmanager

import numpy as np
from skimage.data import gravel

from foveatag.control import RuleSet
from foveatag.loop import Loop, LoopSettings, open_rig
from foveatag.overlay import Overlay
from foveatag.segmentation import SceneObject, Video, VideoFrame, write_picture
from tests.loop.scenes import calibration

SIZE = (320, 160)
SIDE = 64
STRONG_VIEWER = "simulated,strength=3"  # These tests are of the plumbing, and their clips short.
STANDING = (240, 48, SIDE, SIDE)


def gliding_box(index):
    return 16 + abs((index + 100) % 200 - 100), 48, SIDE, SIDE


def picture_at(index, *, covered=False):
    picture = np.full((SIZE[1], SIZE[0], 3), 128, np.uint8)
    boxes = [STANDING] if covered else [STANDING, gliding_box(index)]
    for number, (left, top, _, _) in enumerate(boxes):
        texture = GRAVEL[:SIDE, 100 * number : 100 * number + SIDE, np.newaxis]
        picture[top : top + SIDE, left : left + SIDE] = texture
    return picture


GRAVEL = gravel()


class Clip(Video):
    size, fps = SIZE, 30.0

    def __init__(self, n_frames, covered=()):
        self.n_frames, self.covered = n_frames, covered

    def __iter__(self):
        for index in range(self.n_frames):
            picture = picture_at(index, covered=index in self.covered)
            yield VideoFrame(picture, index / self.fps, index)


def cups(name="cup"):
    """The standing one comes first, so the gliding one is "cup #2"."""
    return [SceneObject.from_box(box, SIZE[::-1], name=name) for box in (STANDING, gliding_box(0))]


def save_clip(folder, n_frames):
    """The command's arguments for a folder of frames with its two objects."""
    for frame in Clip(n_frames):
        write_picture(folder / "frames" / f"{frame.index}.bmp", frame.picture)
    boxes = [{"name": item.name, "box": list(item.box)} for item in cups()]
    (folder / "cups.json").write_text(json.dumps(boxes), encoding="utf-8")
    return folder / "frames", "--regions", folder / "cups.json"


@contextmanager
def overlay_on(video, detector=None, *, rules=None, viewer=False, size=SIZE, **options):
    real_time = options.pop("real_time", video.is_live)
    settings = LoopSettings(error_rate=0.01, rules=rules or RuleSet())
    model = calibration().model if viewer else None
    options = {"objects": cups(), "snapshots": None, **options}
    with (
        open_rig([STRONG_VIEWER] * viewer, size=size, headless=True, real_time=real_time) as rig,
        Loop(rig, n_tags=4, settings=settings) as loop,
        Overlay(loop, video, detector, **options) as overlay,
    ):
        if model:
            loop.use(model)
        yield overlay


def run_on_screen(xvfb, script, *arguments):
    """A window needs the main thread, and so a process of its own."""
    finished = subprocess.run(
        [sys.executable, "-c", script, *map(str, arguments)],
        env={**os.environ, "DISPLAY": xvfb},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert finished.returncode == 0, finished.stderr
    return finished
