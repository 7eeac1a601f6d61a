"""Text files as people save them. This is the one place that turns bytes into text."""

import codecs
import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TextIO

from foveatag.errors import FoveatagWarning, InputError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_BLOCK_BYTES = 2**20
_REPLACEMENT = "\N{REPLACEMENT CHARACTER}"
_CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
# Windows code pages for alphabets agree on ASCII, the no-break space, ° and µ, and on little else.
_DEPENDS_ON_CODE_PAGE = re.compile(r"[^\x00-\x7f\xa0°µ]")


def read_text(path: str | Path, *, max_bytes: int) -> str:
    """The file's text, whatever its encoding, with every line ending as a line feed."""
    with open_text(path, max_bytes=max_bytes) as file:
        return file.read()


@contextmanager
def open_text(path: str | Path, *, max_bytes: int) -> Iterator[TextIO]:
    """Like `read_text`, for a file to be read piece by piece."""
    try:
        with Path(path).open("rb") as opened:
            # A pipe has no size, and can be read only once.
            file = opened if Path(path).is_file() else io.BytesIO(opened.read(max_bytes + 1))
            if file.seek(0, io.SEEK_END) > max_bytes:
                raise InputError(
                    f"{path} is over the limit of {max_bytes:,} bytes for such a file."
                )
            encoding, is_sure = _find_encoding(file, path)
            with io.TextIOWrapper(file, encoding, errors="replace") as text:
                if not is_sure:
                    _mention_doubt(text, path)
                text.seek(0)
                yield text
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error


def as_cell(text: str) -> str:
    """`text` for a cell of a table: on one line, and in no spreadsheet's eyes a formula."""
    line = re.sub(r"[\t\r\n]", " ", text)
    is_formula = line.lstrip().startswith(("=", "+", "-", "@")) and not re.fullmatch(r"-\d+", line)
    return f"'{line}" if is_formula else line


def _find_encoding(file: BinaryIO, path: str | Path) -> tuple[str, bool]:
    """The encoding, and whether the whole file is valid in it."""
    file.seek(0)
    start = file.read(4096)
    marked = next((name for mark, name in _BYTE_ORDER_MARKS if start.startswith(mark)), None)
    encoding = marked or _wide_encoding(start) or "utf-8"
    # A few control characters may be line noise, or the zeros that a crash leaves at the end.
    opening = start.decode(encoding, errors="replace").rstrip("\0")
    n_controls = len(_CONTROL_CHARACTER.findall(opening))
    if n_controls > 0.02 * len(opening) or (start and not start.strip(b"\0")):
        raise InputError(f"{path} is not a text file. Save it as plain text, in UTF-8.")
    n_valid, n_invalid = _count_beyond_ascii(file, encoding)
    is_code_page = encoding == "utf-8" and n_invalid > n_valid
    return "cp1252" if is_code_page else encoding, n_invalid == 0


def _wide_encoding(start: bytes) -> str | None:
    """Without a mark, UTF-16 and UTF-32 show by where the zero bytes of ASCII characters fall."""
    mostly_zero = tuple(start[at::4].count(0) > len(start[at::4]) / 2 for at in range(4))
    return {
        (False, True, True, True): "utf-32-le",
        (True, True, True, False): "utf-32-be",
        (False, True, False, True): "utf-16-le",
        (True, False, True, False): "utf-16-be",
    }.get(mostly_zero)  # type: ignore[arg-type]


def _count_beyond_ascii(file: BinaryIO, encoding: str) -> tuple[int, int]:
    """How many characters outside ASCII decode, and how many do not."""
    decoder = codecs.getincrementaldecoder(encoding)(errors="replace")
    n_beyond = n_invalid = 0
    file.seek(0)
    while block := file.read(_BLOCK_BYTES):
        if not (text := decoder.decode(block)).isascii():
            n_beyond += len(text) - len(text.encode("ascii", errors="ignore"))
            n_invalid += text.count(_REPLACEMENT)
    n_invalid += len(decoder.decode(b"", final=True))
    return n_beyond - n_invalid, n_invalid


def _mention_doubt(text: TextIO, path: str | Path) -> None:
    is_code_page = text.encoding == "cp1252"
    doubtful = _DEPENDS_ON_CODE_PAGE if is_code_page else re.compile(_REPLACEMENT)
    trouble = "is not UTF-8, and was read as Western European" if is_code_page else "has bad bytes"
    text.seek(0)
    number = 1
    while block := text.read(_BLOCK_BYTES):
        if found := doubtful.search(block):
            at = found.start()
            number += block.count("\n", 0, at)
            excerpt = block[:at].rpartition("\n")[2][-12:] + block[at : at + 12].partition("\n")[0]
            warnings.warn(
                f"{path} {trouble}: line {number} has {excerpt!r}. "
                "If that is wrong, save the file as UTF-8.",
                FoveatagWarning,
                stacklevel=2,
            )
            return
        number += block.count("\n")
