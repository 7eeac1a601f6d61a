import os
import threading
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.errors import FoveatagWarning, InputError
from foveatag.support.text import as_cell, read_text


def read(folder, raw, max_bytes=10_000):
    (folder / "file.txt").write_bytes(raw)
    return read_text(folder / "file.txt", max_bytes=max_bytes)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be"],
)
def test_unicode_reads_alike_with_or_without_a_mark(tmp_path, encoding, ending):
    text = 'name = "Zoë 灯"\nunit = "µV"\n'
    assert read(tmp_path, text.replace("\n", ending).encode(encoding)) == text


def test_signs_that_code_pages_share_need_no_notice(tmp_path):
    assert read(tmp_path, "5 µV, 2°".encode("cp1252")) == "5 µV, 2°"


def test_a_guessed_code_page_is_mentioned_with_its_line(tmp_path):
    with pytest.warns(FoveatagWarning, match="line 2 has 'Café'.*UTF-8"):
        assert read(tmp_path, "one\nCafé\n".encode("cp1252")) == "one\nCafé\n"


def test_one_stray_byte_does_not_garble_the_rest_of_utf8(tmp_path):
    with pytest.warns(FoveatagWarning, match="bad bytes: line 2"):
        assert read(tmp_path, "Zoë Müller\n".encode() + b"\xff").startswith("Zoë Müller")


@pytest.mark.parametrize(
    "raw", [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", bytes(99), bytes(range(256))]
)
def test_binary_files_are_refused(tmp_path, raw):
    with pytest.raises(InputError, match="not a text file"):
        read(tmp_path, raw)


def test_large_and_missing_files_are_refused(tmp_path):
    with pytest.raises(InputError, match="limit of 10 bytes"):
        read(tmp_path, b"x" * 11, max_bytes=10)
    with pytest.raises(InputError, match="Cannot read"):
        read_text(tmp_path / "absent", max_bytes=10)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="Named pipes need POSIX.")
def test_a_pipe_reads_like_a_file(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    writer = threading.Thread(target=pipe.write_bytes, args=["µ\r\n".encode("utf-16")])
    writer.start()
    assert read_text(pipe, max_bytes=100) == "µ\n"
    writer.join()


@given(st.sampled_from([b"", b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf"]), st.binary(max_size=60))
def test_any_bytes_give_text_or_a_clear_error(tmp_path, mark, raw):
    with warnings.catch_warnings(action="ignore", category=FoveatagWarning):
        try:
            assert "\r" not in read(tmp_path, mark + raw)
        except InputError as error:
            assert "not a text file" in str(error)


def test_cells_are_never_formulas():
    cells = ["=1+1", " @A1", "\t-2+3", "-7", "a\nb"]
    assert [as_cell(cell) for cell in cells] == ["'=1+1", "' @A1", "' -2+3", "-7", "a b"]
