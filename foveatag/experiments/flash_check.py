"""The flash check of a video file, or of a picture's stimulus."""

import math
import warnings
from pathlib import Path

from foveatag.errors import FoveatagWarning
from foveatag.experiments.still import Still
from foveatag.segmentation import VideoFrame, is_animated, open_video
from foveatag.segmentation.media.picture_files import FORMATS
from foveatag.stimulus import (
    CodeSchedule,
    FlashChecker,
    FlashReport,
    ViewingGeometry,
    check_layers,
)
from foveatag.stimulus.flashes.report import MAX_AREA_SHARE
from foveatag.stimulus.flashes.sampling import FIELD_DEGREES
from foveatag.support.progress import with_progress

REPLAYED_SECONDS = 1.5
FAILURE_COLUMNS = (
    "Kind",
    "From (s)",
    "To (s)",
    "Flashes/s",
    "Of a field",
    "Left, top, width, height",
)


def is_still_picture(path: Path) -> bool:
    """Whether the file is one picture. An animated GIF, PNG or WebP is a video."""
    if path.is_dir() or path.suffix.lower() not in FORMATS:
        return False
    return not is_animated(path)


def check_video(path: Path, geometry: ViewingGeometry, *, fps: float | None = None) -> FlashReport:
    """Judge a video file or a folder of frames, shown at its own size. A loop is judged looping."""
    checker = FlashChecker(geometry)
    with open_video(path, fps=fps) as video:
        _warn_if_too_small_to_fail(video.size, geometry)
        opening: list[VideoFrame] = []
        n_frames = 0
        for frame in with_progress(video, "Checking for flashes", total=video.n_frames):
            checker.add(frame.picture, frame.time)
            n_frames += 1
            if video.loops and (not opening or frame.time < opening[0].time + REPLAYED_SECONDS):
                opening.append(frame)
        # Flashes are counted over a second, so the start of the next passes shows all there are.
        length = n_frames / video.fps
        for done in range(1, math.ceil(REPLAYED_SECONDS / length) + 1 if opening else 0):
            for frame in opening:
                checker.add(frame.picture, frame.time + done * length)
    return checker.report()


def failure_rows(report: FlashReport) -> list[tuple[str, ...]]:
    return [
        (
            failure.kind,
            f"{failure.start:.2f}",
            f"{failure.stop:.2f}",
            f"{failure.flashes_per_second:g}",
            f"{failure.area_share:.0%}",
            ", ".join(map(str, failure.box)),
        )
        for failure in report.failures
    ]


def _warn_if_too_small_to_fail(size: tuple[int, int], geometry: ViewingGeometry) -> None:
    width, height = (side / geometry.pixels_per_degree for side in size)
    if width * height <= MAX_AREA_SHARE * math.pi * (FIELD_DEGREES / 2) ** 2:
        warnings.warn(
            f"At its own size the video spans {width:.1f}° x {height:.1f}°, too little to be over "
            "the thresholds whatever it shows. If it is shown larger, lower --pixels-per-degree.",
            FoveatagWarning,
            stacklevel=3,
        )


def check_still(still: Still) -> FlashReport:
    """Judge the stimulus with every tag on one code, which is the worst case for area."""
    codes = still.schedule.codes[:1].repeat(len(still.layers.tags), axis=0)
    return check_layers(still.layers, CodeSchedule(codes, still.bit_rate), still.geometry)
