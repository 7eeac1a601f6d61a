import json
import warnings
from contextlib import suppress
from pathlib import Path

import cv2
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from foveatag.errors import FoveatagWarning, InputError
from foveatag.segmentation import objects_from_boxes, read_regions, write_picture
from tests.segmentation.scenes import BACKDROP, SHAPE, disc, iou

EXPECTED = [("cup", (10, 20, 30, 40)), ("Tür", (100, 50, 60, 70))]
LEFT, RIGHT = disc(60, 60), disc(200, 150)
LABELS = (LEFT + 2 * RIGHT).astype(np.uint8)


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "boxes.txt").write_bytes(text.encode(encoding))
    return [(item.name, item.box) for item in read_regions(tmp_path / "boxes.txt", SHAPE)]


@pytest.mark.filterwarnings("ignore:.*is not UTF-8")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "name,left,top,width,height\ncup,10,20,30,40\nTür,100,50,60,70\n",
        "Boxes\r\n\r\nX (px);Y (px);W;H;Label\r\n10,0;20;30,2;40;cup\r\n;;;;\r\n100;50;60;70;Tür",
        "width\theight\tclass\txmin\tymin\txmax\tymax\n"
        "320\t240\tcup\t10\t20\t40\t60\n320\t240\tTür\t100\t50\t160\t120",
        "# w h x y name\n30 40 10 20 cup\n60 70 100 50 Tür",
        "# no header\ncup, 10, 20, 30, 40\nTür, 100, 50, 60, 70",
        '{"cup": [10, 20, 30, 40], "Tür": {"x": 100, "y": 50, "w": 60, "h": 70}}',
        '[{"Name": "cup", "bbox": [10, 20, 30, 40]}, {"label": "Tür", "box": [100, 50, 60, "70"]}]',
    ],
)
def test_boxes_are_read_however_they_were_saved(tmp_path, text, encoding):
    assert read(tmp_path, text, encoding) == EXPECTED


def test_format_1_opens_whole():
    objects = read_regions(Path(__file__).parents[2] / "fixtures" / "objects_v1.json", SHAPE)
    assert [(item.name, item.box) for item in objects] == EXPECTED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y,w,h\n1,2,3,4\n1,2,wide,4", "line 3: width is 'wide'"),
        ("x,y,w,h\n1,5,2,3,4", "line 2 has 5 cells"),
        ("x;y;w;h\n1;2;1,200;4", "thousands or decimals"),
        ("x;y;w;h\n1,5;2;1.200;4", "thousands or decimals"),
        ("1,5;2;1.200;4", "thousands or decimals"),
        ("name,x,y,w,h\ncup,1,2,3,4\nTotal,1,2,3,4", "line 3 looks like"),
        ("x,y,w\n1,2,3", "height is missing"),
        ("1,10,20,30,40", "need a header"),
        ("[[0.1, 0.2, 0.3, 0.4]]", "Give pixels"),
        ("[[900, 2, 3, 4]]", "covers no pixel"),
        ("[]", "marks no object"),
        ('{"format_version": 2, "objects": []}', "reads format 1"),
        pytest.param("[" * 100_000, "Each box needs", id="deep"),
        pytest.param("1,2,3,4\n" * 1001, "limit of 1,000", id="many"),
    ],
)
def test_doubtful_boxes_get_a_message(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


words = st.sampled_from(["x", "y", "w", "h", "box", "name", "objects", "7", "1e999", '"', ""])
documents = st.recursive(
    words | st.floats() | st.integers() | st.none() | st.booleans(),
    lambda inner: st.lists(inner, max_size=5) | st.dictionaries(words, inner, max_size=5),
)
tables = st.lists(st.lists(words, max_size=6).map(",".join), max_size=4).map("\n".join)


@settings(max_examples=150)
@given(documents.map(json.dumps) | tables | tables.map("x,y,w,h\n".__add__) | st.text())
def test_any_text_gives_boxes_or_a_clear_error(tmp_path, text):
    with suppress(InputError), warnings.catch_warnings(action="ignore", category=FoveatagWarning):
        assert all(box.area > 0 for _, box in read(tmp_path, text))


def test_a_box_inside_another_keeps_its_pixels_and_a_copy_is_reported():
    boxes = {"table": (0, 0, 100, 100), "cup": (10, 10, 20, 20), "copy": (10, 10, 20, 20)}
    with pytest.warns(FoveatagWarning, match="'copy'"):
        table, cup = objects_from_boxes(boxes, SHAPE)
    assert (table.area, cup.area, cup.id) == (9600, 400, 2)


def paletted():
    image = Image.fromarray(LABELS)
    image.putpalette([0, 0, 0, 128, 0, 0, 0, 128, 0])
    return image


@pytest.mark.parametrize(
    ("name", "image"),
    [
        ("labels.png", Image.fromarray(LABELS)),
        ("deep.png", Image.fromarray(LABELS.astype(np.uint16) * 900)),
        ("palette.png", paletted()),
        ("colours.png", Image.fromarray(np.uint8([[0, 0, 0], [0, 0, 255], [255, 0, 0]])[LABELS])),
        ("one-bit.png", Image.fromarray(LABELS > 0)),
        ("lossy.jpg", Image.fromarray(np.uint8(LABELS > 0) * 255).convert("RGB")),
        ("soft.png", Image.fromarray(cv2.GaussianBlur(np.uint8(LABELS > 0) * 255, (0, 0), 2))),
        ("cut-out.png", Image.fromarray(np.dstack([BACKDROP, np.uint8(LABELS > 0) * 255]))),
    ],
)
def test_masks_are_read_however_they_were_painted(tmp_path, name, image):
    image.save(tmp_path / name)
    left, right = read_regions(tmp_path / name, SHAPE)
    assert iou(left.mask, LEFT) > 0.98
    assert iou(right.mask, RIGHT) > 0.98


def test_a_folder_of_masks_names_its_objects(tmp_path):
    write_picture(tmp_path / "lamp.png", LEFT)
    write_picture(tmp_path / "radio.png", RIGHT)
    assert [item.name for item in read_regions(tmp_path, SHAPE)] == ["lamp", "radio"]


def test_a_photo_or_a_mask_of_another_size_is_refused(tmp_path):
    write_picture(tmp_path / "photo.png", BACKDROP)
    with pytest.raises(InputError, match="blended colours"):
        read_regions(tmp_path / "photo.png", SHAPE)
    with pytest.raises(InputError, match="320 x 240, but the picture is 64 x 48"):
        read_regions(tmp_path / "photo.png", (48, 64))


def test_a_mask_drawn_on_white_gets_a_notice(tmp_path):
    write_picture(tmp_path / "mask.png", ~LEFT)
    with pytest.warns(FoveatagWarning, match="not black at its edges"):
        read_regions(tmp_path / "mask.png", SHAPE)
