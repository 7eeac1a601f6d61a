import hashlib
import zipfile

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.errors import InputError
from foveatag.support.downloads import cached_file
from foveatag.support.storage import Stored, read_arrays, read_stored, stored_kind, write_stored

STORED = Stored("thing", 2, {"name": "Größe"}, {"values": np.arange(6.0).reshape(2, 3)})


def test_a_stored_file_comes_back_whole_and_a_later_format_is_refused(tmp_path):
    write_stored(tmp_path / "ü" / "thing", STORED)
    back = read_stored(tmp_path / "ü" / "thing")
    assert back.fields == STORED.fields
    assert np.array_equal(back.arrays["values"], STORED.arrays["values"])
    with pytest.raises(InputError, match="Upgrade"):
        back.expect("thing", newest_version=1)


def test_a_pickle_is_never_loaded(tmp_path):
    np.savez(tmp_path / "pickled.npz", values=np.array([{}], dtype=object))
    with pytest.raises(InputError, match="plain arrays"):
        read_stored(tmp_path / "pickled.npz")


@given(place=st.integers(0, 10_000), byte=st.integers(0, 255), cut=st.booleans())
def test_a_damaged_file_opens_right_or_gives_a_clear_error(tmp_path, place, byte, cut):
    write_stored(tmp_path / "thing.npz", STORED)
    raw = bytearray((tmp_path / "thing.npz").read_bytes())
    raw[place % len(raw)] = byte
    (tmp_path / "thing.npz").write_bytes(raw[: place % len(raw)] if cut else raw)
    try:
        assert read_stored(tmp_path / "thing.npz").fields == STORED.fields
    except InputError as error:
        assert "thing.npz" in str(error)


def test_a_download_is_checked_cached_and_mended(tmp_path, monkeypatch):
    monkeypatch.setenv("FOVEATAG_CACHE", str(tmp_path))
    sha256, offered = hashlib.sha256(b"right").hexdigest(), [b"wrong", b"right", b"right"]

    def get():
        return cached_file("a", sha256=sha256, fetch=lambda path: path.write_bytes(offered.pop(0)))

    with pytest.raises(InputError, match="discarded"):
        get()
    assert list(tmp_path.iterdir()) == []
    assert get() == get()
    get().write_bytes(b"damaged")
    assert (get().read_bytes(), offered) == (b"right", [])


def test_the_kind_of_a_file_is_known_only_if_foveatag_stored_it(tmp_path):
    write_stored(tmp_path / "ours.npz", Stored("baseline", 1, {}, {}))
    np.savez(tmp_path / "theirs.npz", X=np.ones(3))
    kinds = [stored_kind(tmp_path / name) for name in ("ours.npz", "theirs.npz", "absent", "")]
    assert kinds == ["baseline", None, None, None]


def test_members_that_are_no_arrays_are_passed_over(tmp_path):
    np.savez(tmp_path / "a.npz", X=np.ones(3))
    with zipfile.ZipFile(tmp_path / "a.npz", "a") as archive:
        archive.writestr("README", "Three ones.")
    assert list(read_arrays(tmp_path / "a.npz")) == ["X"]
