"""What a library and a device send each other, and the limits that both hold it to."""

import io
from base64 import b64decode, b64encode
from typing import Annotated, TypeVar

import numpy as np
from PIL import Image
from pydantic import Field, ValidationError

from foveatag.errors import InputError
from foveatag.overlay.library.content import MAX_IMAGES, Content
from foveatag.support.arrays import Picture
from foveatag.support.settings import Settings

SYNC, LOOK_UP, ENTRIES = "/v1/sync", "/v1/look-up", "/v1/entries/"
TOKEN_VARIABLE = "FOVEATAG_LIBRARY_TOKEN"

MAX_REQUEST_BYTES = 2 * 2**20
MAX_ANSWER_BYTES = 16 * 2**20
MAX_PIXELS = 2048 * 2048
MAX_PRIMARY = 64
MAX_FOUND = 8
MAX_CACHED = 256

Id = Annotated[str, Field(pattern=r"^[0-9a-f]{32}$")]
"""A digest of an entry's name, picture and content. It changes whenever they do."""


class SyncRequest(Settings):
    """The entries that a device has `cached`, and those that it has newly `used`."""

    cached: tuple[Id, ...] = Field(default=(), max_length=MAX_CACHED)
    used: tuple[Id, ...] = Field(default=(), max_length=MAX_CACHED)


class SyncAnswer(Settings):
    primary: tuple[Id, ...] = Field(max_length=MAX_PRIMARY)
    outdated: tuple[Id, ...] = Field(max_length=MAX_CACHED)


class LookUpAnswer(Settings):
    found: tuple[Id, ...] = Field(max_length=MAX_FOUND)


class Entry(Settings):
    """A known picture with its content. `picture` and `images` are JPEG or PNG, in Base64."""

    name: str = Field(min_length=1, max_length=255)
    content: Content
    picture: str
    images: dict[str, str] = Field(max_length=MAX_IMAGES)


Message = TypeVar("Message", bound=Settings)


def parse(data: bytes, kind: type[Message]) -> Message:
    try:
        return kind.model_validate_json(data)
    except ValidationError as error:
        mistake = error.errors()[0]
        where = ".".join(str(part)[:40] for part in mistake["loc"])
        raise InputError(f"Not a valid {kind.__name__}: {where} {mistake['msg'][:200]}") from None


def encode_picture(picture: Picture) -> bytes:
    """As JPEG or, with an alpha channel, as PNG."""
    file = io.BytesIO()
    Image.fromarray(picture).save(file, "PNG" if picture.shape[2:] == (4,) else "JPEG", quality=90)
    return file.getvalue()


def decode_picture(data: bytes, mode: str = "RGB") -> Picture:
    try:
        with Image.open(io.BytesIO(data), formats=["JPEG", "PNG"]) as image:
            size = image.size
            if size[0] * size[1] <= MAX_PIXELS:
                return np.array(image.convert(mode))
    except Exception as error:  # Pillow's decoders raise many kinds on damaged data.
        raise InputError("The picture is not a whole JPEG or PNG of a usual size.") from error
    raise InputError(f"The picture is {size[0]} x {size[1]}, over {MAX_PIXELS:,} pixels.")


def picture_as_text(picture: Picture) -> str:
    return b64encode(encode_picture(picture)).decode()


def picture_from_text(text: str, mode: str = "RGB") -> Picture:
    try:
        data = b64decode(text, validate=True)
    except ValueError:
        raise InputError("The picture is not in Base64.") from None
    return decode_picture(data, mode)
