"""Picture files as people have them, read as 8-bit sRGB."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageCms, ImageOps, UnidentifiedImageError

from foveatag.errors import FoveatagError, FoveatagWarning, InputError, unknown_name
from foveatag.support.arrays import Picture
from foveatag.support.pictures import check_picture

MAX_PIXELS = 120_000_000
FORMATS = {
    ".png": "PNG",
    ".jpg": "JPEG",
    ".jpeg": "JPEG",
    ".tif": "TIFF",
    ".tiff": "TIFF",
    ".bmp": "BMP",
    ".webp": "WEBP",
    ".gif": "GIF",
    ".avif": "AVIF",
    ".jp2": "JPEG2000",
    ".ppm": "PPM",
    ".pgm": "PPM",
}


def read_picture(path: str | Path) -> Picture:
    """The picture upright and in sRGB, `(height, width, 3)`. Transparent parts become white."""
    with opened_picture(path) as image:
        if image.mode.startswith(("I", "F")):
            image = _deep_gray_to_8_bits(image, path)
        if not image.has_transparency_data:
            return np.array(_to_srgb(image, path))
        with_alpha = image.convert("RGBA")
        paper = Image.new("RGB", image.size, "white")
        paper.paste(_to_srgb(with_alpha.convert("RGB"), path), mask=with_alpha.getchannel("A"))
        return np.array(paper)


def write_picture(path: str | Path, picture: NDArray[Any]) -> None:
    """Write an RGB picture, a mask or a label picture, in the format that the suffix names."""
    path = Path(path)
    if path.suffix.lower() not in FORMATS:
        raise unknown_name("picture suffix", path.suffix, FORMATS)
    if not (picture.ndim == 2 and picture.dtype in (bool, np.uint8, np.uint16)):
        check_picture(picture)
    try:
        encoded = _encoded(picture, FORMATS[path.suffix.lower()])
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(encoded)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error


def pictures_in(folder: Path) -> list[Path]:
    """The folder's pictures in natural order, in which 2.png comes before 10.png."""
    paths = [
        path
        for path in sorted(folder.iterdir())
        if path.suffix.lower() in FORMATS and not path.name.startswith(".")
    ]
    if not paths:
        raise InputError(f"{folder} holds no pictures. Expected files such as 1.png or 1.jpg.")
    return sorted(paths, key=_natural_key)


@contextmanager
def opened_picture(path: str | Path) -> Iterator[Image.Image]:
    """The file's first frame, turned upright. Whatever goes wrong becomes an `InputError`."""
    with opened_image(path) as image, _without_pillows_warnings():
        yield ImageOps.exif_transpose(image)


@contextmanager
def opened_image(path: str | Path) -> Iterator[Image.Image]:
    """The file as it is stored, with all its frames."""
    try:
        with Path(path).open("rb") as file:
            with _without_pillows_warnings():
                image = Image.open(file, formats=_readable())
            with image:
                if image.width * image.height > MAX_PIXELS:
                    raise Image.DecompressionBombError
                yield image
    except (FoveatagError, FoveatagWarning):
        raise
    except Image.DecompressionBombError as error:
        raise InputError(f"{path} has over {MAX_PIXELS:,} pixels. Scale it down.") from error
    except UnidentifiedImageError as error:
        raise InputError(
            f"{path} is not a picture in a known format. Save it as PNG, JPEG or TIFF."
        ) from error
    except Exception as error:  # Pillow's decoders raise many kinds on a damaged file.
        reason = getattr(error, "strerror", None) or f"the file is damaged ({error})"
        raise InputError(f"Cannot read {path}: {reason}.") from error


@contextmanager
def _without_pillows_warnings() -> Iterator[None]:
    """Pillow warns of damaged metadata, and of sizes that MAX_PIXELS allows."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="PIL")
        yield


def _natural_key(path: Path) -> list[int | str]:
    parts = re.split(r"(\d+)", path.stem.casefold())
    return [int(part) if part.isdecimal() else part for part in parts]


def _encoded(picture: NDArray[Any], kind: str) -> bytes:
    if kind == "PNG" and picture.dtype != bool and picture.size > 3:
        # OpenCV is four times as quick as Pillow, for files of the same size.
        bgr = cv2.cvtColor(picture, cv2.COLOR_RGB2BGR) if picture.ndim == 3 else picture
        return cv2.imencode(".png", bgr)[1].tobytes()
    file = io.BytesIO()
    options: dict[str, Any] = {} if kind == "TIFF" else {"quality": 95, "lossless": True}
    Image.fromarray(picture).save(file, kind, **options)
    return file.getvalue()


def _readable() -> list[str]:
    """Only the listed formats: some of Pillow's others start outside programs."""
    Image.init()
    return [kind for kind in dict.fromkeys(FORMATS.values()) if kind in Image.OPEN]


def _deep_gray_to_8_bits(image: Image.Image, path: str | Path) -> Image.Image:
    values = np.asarray(image)
    white = 1.0 if image.mode == "F" else 65535.0
    if not 0 <= values.min() <= values.max() <= white:
        raise InputError(
            f"{path} holds values from {values.min():g} to {values.max():g}, where 0 to {white:g} "
            "was expected. Save it with 8 or 16 bits."
        )
    gray = Image.fromarray(np.rint(values * np.float32(255 / white)).astype(np.uint8))
    if "transparency" in image.info:
        gray.putalpha(Image.fromarray(values != image.info["transparency"]).convert("L"))
    return gray


def _to_srgb(image: Image.Image, path: str | Path) -> Image.Image:
    profile = image.info.get("icc_profile")
    if profile and image.mode in ("RGB", "CMYK"):
        try:
            source = ImageCms.ImageCmsProfile(io.BytesIO(profile))
            is_srgb = "sRGB" in (source.profile.profile_description or "")
            if not is_srgb and source.profile.xcolor_space.strip() == image.mode:
                target = ImageCms.createProfile("sRGB")
                return ImageCms.profileToProfile(image, source, target, outputMode="RGB") or image
        except (OSError, ImageCms.PyCMSError):
            message = f"The colour profile of {path} is damaged, so sRGB is assumed."
            warnings.warn(message, FoveatagWarning, stacklevel=3)
    return image.convert("RGB")
