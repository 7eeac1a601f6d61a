import os
import stat
import sys
from pathlib import Path

import pytest

from foveatag.errors import InputError
from foveatag.support.staging import staged


def tree(folder):
    return {str(p.relative_to(folder)): p.is_file() and p.read_text() for p in folder.rglob("*")}


def fill(scratch):
    (scratch / "deep").mkdir()
    for name in ("a", "deep/b", "z"):
        (scratch / name).write_text("new")


def test_a_failure_leaves_no_trace_of_a_new_folder(tmp_path):
    with pytest.raises(ZeroDivisionError), staged(tmp_path / "x" / "y") as scratch:
        fill(scratch)
        _ = 1 / 0
    assert tree(tmp_path) == {}


def test_a_move_that_fails_half_way_is_undone(tmp_path, monkeypatch):
    (tmp_path / "a").write_text("old")
    rename = Path.rename

    def locked(path, to):
        if to == tmp_path / "z":
            raise PermissionError(13, "Open in a spreadsheet")
        return rename(path, to)

    with pytest.raises(InputError, match="never overwritten"), staged(tmp_path) as scratch:
        fill(scratch)
    monkeypatch.setattr(Path, "rename", locked)
    with pytest.raises(PermissionError), staged(tmp_path, may_replace=lambda _: True) as scratch:
        fill(scratch)
    assert tree(tmp_path) == {"a": "old"}


@pytest.mark.skipif(sys.platform == "win32", reason="Its rights are not modes.")
def test_files_are_never_made_in_a_private_folder(tmp_path):
    """On Windows, a folder made with mode 700 passes its rights on to every file made in it."""
    usual = os.umask(0o022)
    try:
        with staged(tmp_path / "out") as scratch:
            modes = {stat.S_IMODE(place.stat().st_mode) for place in (scratch, scratch.parent)}
            assert scratch.parent.parent == tmp_path
    finally:
        os.umask(usual)
    assert modes == {0o755}
