import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from skimage import data

from foveatag.errors import InputError
from foveatag.segmentation import (
    CombinedSegmenter,
    FaceSegmenter,
    MouseBoxes,
    SceneObject,
    build_segmenter,
    find_objects,
)
from tests.segmentation.scenes import (
    BACKDROP,
    BLUE,
    RED,
    SHAPE,
    by_colour,
    disc,
    iou,
    scene,
    with_marker,
)


def test_classical_finds_textured_things_and_not_the_backdrop():
    found = sorted(find_objects(scene((80, 90, RED), (230, 150, BLUE))), key=lambda item: item.box)
    assert len(found) == 2
    assert iou(found[0].mask, disc(80, 90)) > 0.9
    assert iou(found[1].mask, disc(230, 150)) > 0.9


def test_classical_finds_the_coins_of_a_real_photo():
    found = find_objects(np.dstack([data.coins()] * 3), max_objects=20)
    assert [item.id for item in found] == list(range(1, 21))
    assert all(
        900 < item.area < 3500 and 0.8 < item.box.width / item.box.height < 1.3 for item in found
    )


@pytest.mark.parametrize("shape", [(1, 1), (9, 9), (3, 2000), (60, 80)])
def test_a_blank_picture_of_any_size_has_no_objects(shape):
    everything = build_segmenter("classical,faces,aruco,qr")
    assert find_objects(np.full((*shape, 3), 90, np.uint8), segmenter=everything) == []


def test_the_astronaut_has_one_face():
    (face,) = find_objects(data.astronaut(), segmenter=FaceSegmenter())
    assert face.box.center == pytest.approx((222, 120), abs=15)
    assert 80 < face.box.width < 130


def test_the_first_of_several_segmenters_names_what_both_find():
    def mine(picture):
        return [SceneObject.from_mask(disc(81, 90), name="ball")]

    picture = scene((80, 90, RED), (230, 150, BLUE))
    found = find_objects(picture, segmenter=CombinedSegmenter(mine, by_colour))
    assert [(item.id, item.name) for item in found] == [(1, "ball"), (2, "blue")]


def test_choices_are_combined_and_misspellings_answered():
    picture = with_marker(scene((80, 90, RED)), 7, 200, 100)
    found = find_objects(picture, segmenter=build_segmenter(["classical, ArUco"]))
    assert found[0].name == "marker 7"
    assert any(iou(item.mask, disc(80, 90)) > 0.9 for item in found)
    with pytest.raises(InputError, match="Did you mean 'faces'"):
        build_segmenter("face")


@pytest.mark.parametrize(
    ("picture", "segmenter", "message"),
    [
        (BACKDROP / 255, None, "uint8 RGB array"),
        (BACKDROP, lambda picture: None, "gave a NoneType"),
        (BACKDROP, lambda picture: [disc(50, 50)], "SceneObject.from_mask"),
        (BACKDROP, lambda picture: [SceneObject.from_mask(np.ones((4, 4)))], "picture's size"),
    ],
)
def test_mistakes_of_a_caller_are_explained(picture, segmenter, message):
    with pytest.raises(InputError, match=message):
        find_objects(picture, segmenter=segmenter)


def test_a_drag_makes_a_box_and_a_click_does_not():
    mouse = MouseBoxes(SHAPE)
    mouse.press(100, 80)
    mouse.drag(60, 90)
    assert mouse.pending == (60, 80, 40, 10)
    assert mouse.release(-20, 120).box == (0, 80, 100, 40)
    mouse.press(5, 5)
    assert mouse.release(6, 6) is None
    assert mouse.release(90, 90) is None
    assert [item.name for item in find_objects(BACKDROP, segmenter=mouse)] == ["box 1"]
    assert mouse.undo().name == "box 1"
    assert mouse(BACKDROP) == []


@given(*[st.floats(-500, 500)] * 4)
def test_the_direction_of_a_drag_does_not_matter(x, y, other_x, other_y):
    mouse = MouseBoxes(SHAPE)
    mouse.press(x, y)
    forwards = mouse.release(other_x, other_y)
    mouse.press(other_x, other_y)
    backwards = mouse.release(x, y)
    assert (forwards and forwards.box) == (backwards and backwards.box)
