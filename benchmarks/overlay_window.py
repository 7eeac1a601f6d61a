"""The overlay in real time, in a 720p window, beside the same window playing the clip untagged.

It needs a quiet machine, and takes about a minute. Without a DISPLAY it starts Xvfb.
"""

import os
import subprocess
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
import psutil

from benchmarks.identity import VISION, detector, network
from benchmarks.measuring import print_table
from foveatag.decoding import Model
from foveatag.errors import FoveatagWarning
from foveatag.loop import Loop, calibrate, make_scene, open_rig
from foveatag.overlay import Overlay
from foveatag.segmentation import open_video, sample_objects, sample_photo
from foveatag.stimulus import Layers

HD = (1280, 720)


@dataclass(frozen=True)
class Run:
    n_video_frames: int
    dropped: float
    drawing_cores: float
    other_cores: float
    tracker_cores: float


@contextmanager
def a_screen() -> Iterator[None]:
    if os.environ.get("DISPLAY"):
        yield
        return
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp"]
    with subprocess.Popen([*command, "-noreset"], stdout=subprocess.PIPE, text=True) as server:
        assert server.stdout
        os.environ["DISPLAY"] = f":{server.stdout.readline().strip()}"
        try:
            yield
        finally:
            server.terminate()


def calibrated() -> Model:
    with open_rig("simulated", size=(300, 200), headless=True) as rig:
        scene = make_scene(sample_photo(), rig.size, segmenter=sample_objects)
        with Loop(rig, scene) as loop:
            return calibrate(loop, cue_seconds=0.2).model


def processor_seconds() -> tuple[float, float, float]:
    trackers = [each for each in psutil.Process().children() if each.name() != "Xvfb"]
    apart = sum(sum(each.cpu_times()[:2]) for each in trackers)
    return time.thread_time(), time.process_time(), apart


def play(model: Model | None, *, is_watched: bool = False) -> Run:
    """With a `model`, objects are found, followed and tagged, and EEG is decoded.

    Unless it `is_watched`, the EEG is background alone: a person takes no time to read pixels.
    """
    with (
        open_video(VISION / "clips" / "coffee.mp4") as video,
        open_rig(["simulated"] if model else [], size=HD) as rig,
    ):
        assert rig.display
        rig.display.notice_accepted = True
        for viewer in [] if is_watched else rig.viewers:
            vars(viewer)["see"] = lambda *_: None
        find, follow = (detector(), network()) if model else (None, None)
        with Loop(rig, n_tags=8) as loop, Overlay(loop, video, find, network=follow) as overlay:
            if model:
                loop.use(model)
            loop.update = counted = Counted(loop)  # type: ignore[method-assign]
            for _ in overlay.play():
                pass
        seconds, own, whole, apart = np.subtract(counted.usage[-1], counted.usage[0])
        cores = np.array([own, whole - own, apart]) / seconds
        timing = rig.display.timing
        dropped = timing.n_dropped / (timing.n_frames + timing.n_dropped)
        # The last update only takes the tags away.
        return Run(counted.n_updates - 1, dropped, *cores)


class Counted:
    """Counts the video frames that reach the display, and notes the processor time so far."""

    def __init__(self, loop: Loop) -> None:
        self._update, self.n_updates = loop.update, 0
        self.usage: list[tuple[float, ...]] = []

    def __call__(self, layers: Layers) -> None:
        if self.n_updates % 30 == 0:
            self.usage.append((time.monotonic(), *processor_seconds()))
        self.n_updates += 1
        self._update(layers)


def main() -> None:
    warnings.simplefilter("ignore", FoveatagWarning)
    model = calibrated()
    with a_screen():
        runs = [
            ("Untagged", play(None)),
            ("Detector and decoding", play(model)),
            ("The same, with a simulated viewer's eyes", play(model, is_watched=True)),
            ("Untagged again", play(None)),
        ]
    print_table(
        "The coffee clip (targets: 90 % of the untagged video frames, 2 points more dropped)",
        ["Run", "Video frames", "Dropped", "Cores: main thread", "Other threads", "Tracker"],
        (
            [
                name,
                run.n_video_frames,
                f"{run.dropped:.1%}",
                *(f"{x:.2f}" for x in (run.drawing_cores, run.other_cores, run.tracker_cores)),
            ]
            for name, run in runs
        ),
    )


if __name__ == "__main__":
    main()
