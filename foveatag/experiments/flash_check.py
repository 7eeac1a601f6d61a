"""The flash check of a video file, or of a picture's stimulus."""

from pathlib import Path

from PIL import Image

from foveatag.errors import InputError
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
        for frame in with_progress(video, "Checking for flashes", total=video.n_frames):
            checker.add(frame.picture, frame.time)
    return checker.report()


def check_still(still: Still) -> FlashReport:
    """Judge the stimulus with every tag on one code, which is the worst case for area."""
    codes = make_codes(n_tags=1).repeat(len(still.masks), axis=0)
    return check_layers(still.layers, CodeSchedule(codes), still.geometry)
