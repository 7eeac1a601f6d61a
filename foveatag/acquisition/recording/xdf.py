"""The chunks of an XDF 1.0 file, as bytes and back.

pyxdf cannot write, and reads only whole files into memory.
"""

import os
import struct
from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import BinaryIO
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from foveatag.streams import StreamInfo
from foveatag.support.arrays import FloatArray

MAGIC = b"XDF:"
# Readers smooth the stamps of an unbroken stream, but would close the gaps of one that has lost
# samples. The first loss turns one of these into the other, which is just as long.
UNBROKEN = b"<can_drop_samples>false</can_drop_samples>"
WITH_GAPS = b"<can_drop_samples>true</can_drop_samples> "
_BOUNDARY_SIGNATURE = bytes.fromhex("43a546dccbf5410fb30ed5467383cbe4")
_STAMP_BYTES = 8


class Tag(IntEnum):
    FILE_HEADER = 1
    STREAM_HEADER = 2
    SAMPLES = 3
    CLOCK_OFFSET = 4
    BOUNDARY = 5
    STREAM_FOOTER = 6


def file_header() -> bytes:
    return MAGIC + _chunk(Tag.FILE_HEADER, _to_bytes(_element("info", version="1.0")))


def stream_header(stream_id: int, info: StreamInfo, *, kind: str, text: bool = False) -> bytes:
    root = _element(
        "info",
        name=info.name,
        type=kind,
        channel_count=len(info.channels),
        nominal_srate=info.sfreq,
        channel_format="string" if text else "double64",
    )
    description = SubElement(root, "desc")
    SubElement(description, "channels").extend(
        _element("channel", label=channel.name, type=channel.type.upper(), unit=channel.unit)
        for channel in info.channels
    )
    description.append(_element("synchronization", can_drop_samples="false"))
    return _chunk(Tag.STREAM_HEADER, struct.pack("<I", stream_id) + _to_bytes(root))


def stream_footer(
    stream_id: int,
    *,
    first: float,
    last: float,
    count: int,
    offsets: Sequence[tuple[float, float]] = (),
) -> bytes:
    """`offsets` repeats the clock offsets, as times and values, where EEGLAB looks for them."""
    root = _element("info", first_timestamp=first, last_timestamp=last, sample_count=count)
    SubElement(root, "clock_offsets").extend(
        _element("offset", time=time, value=value) for time, value in offsets
    )
    return _chunk(Tag.STREAM_FOOTER, struct.pack("<I", stream_id) + _to_bytes(root))


def clock_offset(stream_id: int, stamp: float, offset: float) -> bytes:
    return _chunk(Tag.CLOCK_OFFSET, struct.pack("<Idd", stream_id, stamp, offset))


def boundary() -> bytes:
    return _chunk(Tag.BOUNDARY, _BOUNDARY_SIGNATURE)


def samples(stream_id: int, count: int, encoded: Sequence[bytes]) -> bytes:
    """A chunk of `count` samples, which `encode_numbers` or `encode_text` gave."""
    return _chunk(Tag.SAMPLES, b"".join([struct.pack("<I", stream_id), _length(count), *encoded]))


def encode_numbers(stamps: FloatArray, rows: FloatArray) -> bytes:
    """`rows` is `(n_times, n_channels)`."""
    encoded = np.empty(len(stamps), _sample_type(rows.shape[1]))
    encoded["stamp_bytes"], encoded["stamp"], encoded["values"] = _STAMP_BYTES, stamps, rows
    return encoded.tobytes()


def encode_text(stamp: float, text: str) -> bytes:
    encoded = text.encode()
    return struct.pack("<Bd", _STAMP_BYTES, stamp) + _length(len(encoded)) + encoded


def read_sample_chunks(file: BinaryIO, wanted: set[int]) -> Iterator[tuple[int, memoryview]]:
    """The stream and content of each wanted chunk, up to the first that was left unfinished."""
    size = os.fstat(file.fileno()).st_size
    if file.read(len(MAGIC)) != MAGIC:
        raise ValueError("it is not an XDF file")
    while (width := int.from_bytes(file.read(1))) != 0:
        if width not in (1, 4, 8):
            raise ValueError(f"no chunk starts at byte {file.tell() - 1}")
        length = int.from_bytes(file.read(width), "little")
        end = file.tell() + length
        if end > size or file.tell() == size:
            return
        tag, stream_id = struct.unpack("<HI", file.read(6))
        if tag == Tag.SAMPLES and stream_id in wanted:
            yield stream_id, memoryview(file.read(max(0, length - 6)))
        file.seek(end)


def decode_numbers(content: memoryview, n_channels: int) -> tuple[FloatArray, FloatArray]:
    """Stamps, and rows `(n_times, n_channels)`."""
    count, start = _read_length(content, 0)
    decoded = np.frombuffer(content, _sample_type(n_channels), count, start)
    return decoded["stamp"], decoded["values"]


def decode_texts(content: memoryview) -> Iterator[str]:
    count, position = _read_length(content, 0)
    for _ in range(count):
        length, start = _read_length(content, position + 1 + _STAMP_BYTES)
        position = start + length
        yield str(content[start:position], "utf-8")


def _sample_type(n_channels: int) -> np.dtype[np.void]:
    return np.dtype([("stamp_bytes", "u1"), ("stamp", "<f8"), ("values", "<f8", (n_channels,))])


def _chunk(tag: Tag, content: bytes) -> bytes:
    return _length(len(content) + 2) + struct.pack("<H", tag) + content


def _length(value: int) -> bytes:
    width = 1 if value < 2**8 else 4 if value < 2**32 else 8
    return bytes([width]) + value.to_bytes(width, "little")


def _read_length(content: memoryview, position: int) -> tuple[int, int]:
    end = position + 1 + content[position]
    return int.from_bytes(content[position + 1 : end], "little"), end


def _element(tag: str, /, **children: object) -> Element:
    element = Element(tag)
    for name, value in children.items():
        # XML has no way to write control characters.
        SubElement(element, name).text = "".join(c if c.isprintable() else "?" for c in str(value))
    return element


def _to_bytes(root: Element) -> bytes:
    return b'<?xml version="1.0"?>' + tostring(root, encoding="unicode").encode()
