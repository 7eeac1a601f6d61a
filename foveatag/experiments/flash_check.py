"""The flash check of a video file, or of a picture's stimulus."""

import math
import warnings
from pathlib import Path

from PIL import Image

from foveatag.errors import FoveatagWarning, InputError
from foveatag.experiments.still import Still
from foveatag.progress import with_progress
from foveatag.segmentation import open_video
from foveatag.segmentation.media.picture_files import FORMATS, opened_picture
from foveatag.stimulus import (
    CodeSchedule,
    FlashChecker,
    FlashReport,
    ViewingGeometry,
    check_layers,
    make_codes,
)
from foveatag.stimulus.flashes.report import MAX_AREA_SHARE
from foveatag.stimulus.flashes.sampling import FIELD_DEGREES

FAILURE_COLUMNS = (
    "Kind",
    "From (s)",
    "To (s)",
    "Flashes/s",
    "Of a field",
    "Left, top, width, height",
)


def is_still_picture(path: Path) -> bool:
    """Whether the file is one picture. A GIF of several frames is a video."""
    if path.is_dir() or path.suffix.lower() not in FORMATS:
        return False
    with opened_picture(path), Image.open(path) as image:
        animated = image.format in ("GIF", "PNG", "WEBP", "AVIF") and getattr(
            image, "is_animated", False
        )
    if animated and path.suffix.lower() != ".gif":
        raise InputError(
            f"{path} is animated, and only its first frame could be checked. Convert it to a "
            "video, a GIF or a folder of frames."
        )
    return not animated


def check_video(path: Path, geometry: ViewingGeometry, *, fps: float | None = None) -> FlashReport:
    """Judge a video file or a folder of frames, shown at its own size."""
    checker = FlashChecker(geometry)
    with open_video(path, fps=fps) as video:
        _warn_if_too_small_to_fail(video.size, geometry)
        for frame in with_progress(video, "Checking for flashes", total=video.n_frames):
            checker.add(frame.picture, frame.time)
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
    codes = make_codes(n_tags=1).repeat(len(still.layers.tags), axis=0)
    return check_layers(still.layers, CodeSchedule(codes), still.geometry)
