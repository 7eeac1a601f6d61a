import io
import struct
import warnings
import zlib
from contextlib import suppress

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, ImageCms

from foveatag.errors import FoveatagWarning, InputError
from foveatag.segmentation import read_picture, write_picture

PICTURE = np.random.default_rng(0).integers(0, 256, (12, 17, 3), dtype=np.uint8)
GRAY = PICTURE[..., 0]


@pytest.mark.parametrize("name", ["größe 写真.PNG", "a.tif", "a.bmp", "a.webp"])
def test_lossless_formats_come_back_exactly(tmp_path, name):
    write_picture(tmp_path / "new" / name, PICTURE)
    assert np.array_equal(read_picture(tmp_path / "new" / name), PICTURE)


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("a.png", GRAY),
        ("a.png", GRAY.astype(np.uint16) * 257),
        ("a.pgm", GRAY.astype(np.uint16) * 257),
        ("a.png", np.dstack([GRAY.astype(np.uint16) * 257] * 3)),
        ("a.tif", np.dstack([GRAY.astype(np.uint16) * 257] * 3)),
        ("a.tif", GRAY.astype(np.float32) / 255),
    ],
)
def test_gray_and_deep_pictures_keep_their_brightness(tmp_path, name, values):
    cv2.imwrite(str(tmp_path / name), values)
    assert np.array_equal(read_picture(tmp_path / name), np.dstack([GRAY] * 3))


@pytest.mark.parametrize(("mode", "name"), [("P", "a.png"), ("P", "a.gif"), ("CMYK", "a.jpg")])
def test_palette_and_cmyk_keep_their_colour(tmp_path, mode, name):
    Image.new("RGB", (8, 8), (204, 51, 0)).convert(mode).save(tmp_path / name)
    assert read_picture(tmp_path / name)[4, 4].tolist() == pytest.approx([204, 51, 0], abs=3)


def test_transparency_shows_white(tmp_path):
    Image.fromarray(np.uint8([[[9, 9, 9, 0], [0, 0, 0, 128], [9, 8, 7, 255]]])).save(
        tmp_path / "a.png"
    )
    assert read_picture(tmp_path / "a.png").tolist() == [[[255] * 3, [127] * 3, [9, 8, 7]]]


@pytest.mark.parametrize("name", ["a.png", "a.tif", "a.jpg"])
def test_exif_rotation_is_applied(tmp_path, name):
    upright = np.zeros((16, 32, 3), np.uint8)
    upright[:8, :8] = 255
    exif = Image.Exif()
    exif[274] = 6
    Image.fromarray(np.rot90(upright)).save(tmp_path / name, exif=exif)
    assert np.array_equal(read_picture(tmp_path / name) > 127, upright > 127)


def test_a_colour_profile_is_honoured(tmp_path):
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    renamed = srgb.replace("sRGB".encode("utf-16-be"), "Swap".encode("utf-16-be"))
    swapped = renamed.replace(b"rXYZ", b"????").replace(b"bXYZ", b"rXYZ").replace(b"????", b"bXYZ")
    Image.new("RGB", (4, 4), "red").save(tmp_path / "a.png", icc_profile=swapped)
    assert read_picture(tmp_path / "a.png")[0, 0].tolist() == pytest.approx([0, 0, 255], abs=2)


def encoded(kind):
    file = io.BytesIO()
    Image.fromarray(PICTURE).save(file, kind)
    return bytearray(file.getvalue())


def test_a_huge_picture_is_refused_from_its_header(tmp_path):
    png = encoded("PNG")
    png[16:24] = struct.pack(">II", 12_000, 12_000)
    png[29:33] = struct.pack(">I", zlib.crc32(png[12:29]))
    (tmp_path / "a.png").write_bytes(png)
    with pytest.raises(InputError, match="Scale it down"):
        read_picture(tmp_path / "a.png")


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "Cannot read"), (b"", "not a picture"), (encoded("PNG")[:200], "damaged")],
    ids=["missing", "empty", "cut"],
)
def test_unreadable_files_are_explained(tmp_path, content, message):
    if content is not None:
        (tmp_path / "a.png").write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_picture(tmp_path / "a.png")


@given(
    st.sampled_from(["PNG", "JPEG", "TIFF", "BMP"]),
    st.dictionaries(st.integers(0, 300), st.integers(0, 255), max_size=4),
)
def test_a_damaged_file_gives_a_picture_or_a_clear_error(tmp_path, kind, damage):
    content = encoded(kind)
    for position, value in damage.items():
        content[position] = value
    (tmp_path / "a").write_bytes(content)
    with suppress(InputError), warnings.catch_warnings(action="ignore", category=FoveatagWarning):
        assert read_picture(tmp_path / "a").shape[2] == 3
