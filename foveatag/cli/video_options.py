"""Options of the commands that show a video or camera on a display."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from foveatag.errors import InputError

if TYPE_CHECKING:
    from foveatag.segmentation import Video

VideoPath = Annotated[Path | None, typer.Argument(help="A video file, or a folder of frames.")]
CameraNumber = Annotated[int | None, typer.Option(help="A camera's number; the first is 0.")]
Size = Annotated[str | None, typer.Option(metavar="WxH", help="The display's size, as 1280x720.")]


def open_footage(video: Path | None, camera: int | None, fps: float | None = None) -> "Video":
    from foveatag.segmentation import open_video

    source = camera if video is None else video
    if source is None or (video is not None and camera is not None):
        raise InputError("Give either a video file or folder of frames, or --camera 0.")
    return open_video(source, fps=fps)


def parse_size(text: str | None) -> tuple[int, int] | None:
    if text is None:
        return None
    if not (sides := re.fullmatch(r"\s*(\d{1,5})\s*[xX×*,]\s*(\d{1,5})\s*", text)):
        raise InputError(f"--size is a width and height in pixels, as 1280x720 is, not {text!r}.")
    return int(sides[1]), int(sides[2])
