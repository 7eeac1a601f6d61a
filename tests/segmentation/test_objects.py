import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from foveatag.errors import InputError
from foveatag.segmentation import Box, SceneObject, draw_objects, label_picture
from foveatag.segmentation.objects import numbered, without_overlap
from tests.segmentation.scenes import BACKDROP, disc

masks = arrays(bool, (9, 12)).filter(np.any)


@given(masks)
def test_a_mask_comes_back_whole_from_its_tight_box(mask):
    item = SceneObject.from_mask(mask)
    rows, columns = np.nonzero(mask)
    assert item.box == (columns.min(), rows.min(), np.ptp(columns) + 1, np.ptp(rows) + 1)
    assert np.array_equal(item.mask, mask)


@given(st.lists(masks, min_size=1, max_size=5))
def test_removing_overlap_gives_every_pixel_exactly_one_owner(given_masks):
    apart = without_overlap(SceneObject.from_mask(mask) for mask in given_masks)
    assert np.array_equal(sum(item.mask.astype(int) for item in apart), np.any(given_masks, axis=0))


def test_a_box_is_cut_to_the_picture():
    assert SceneObject.from_box((-5, 2, 20, 100), (10, 12)).box == Box(0, 2, 12, 8)


@pytest.mark.parametrize("box", [(0, 0, 0, 5), (50, 0, 5, 5), (0, np.nan, 5, 5), (1, 2, 3)])
def test_useless_boxes_are_refused(box):
    with pytest.raises(InputError, match="left, top, width and height"):
        SceneObject.from_box(box, (10, 12))


def test_label_pictures_hold_ids_beyond_255():
    objects = numbered(SceneObject.from_box((x, 0, 1, 1), (2, 300)) for x in range(300))
    assert label_picture(objects, (2, 300)).tolist() == [list(range(1, 301)), [0] * 300]


@pytest.mark.parametrize("name", ["cup", "", "Küche\n\x00 💡" * 500])
def test_drawing_marks_the_object_and_leaves_the_rest(name):
    drawn = draw_objects(BACKDROP, [SceneObject.from_mask(disc(160, 80), name=name)])
    changed = (drawn != BACKDROP).any(axis=2)
    assert changed[disc(160, 80)].all()
    assert not changed[120:].any()
