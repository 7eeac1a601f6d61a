"""A code belongs to one object. The whole of these cases is in `benchmarks.identity`."""

from dataclasses import replace

import cv2
import numpy as np
import psutil
import pytest

from benchmarks import identity
from foveatag.errors import DeviceError, FoveatagWarning, InputError
from foveatag.segmentation import Box, ClassicalSegmenter, SceneObject, Tracker, objects_from_boxes
from foveatag.segmentation.tracking.process import TrackerProcess, apart_from_drawing
from tests.segmentation.scenes import BLUE, RED, by_colour, disc, scene
from tests.segmentation.tracking.test_tracker import behind_board, from_disc, play


@pytest.mark.parametrize(
    ("case", "has_detector", "n_changes"),
    [("In one line", True, 0), ("Shell game", False, 0), ("The same behind a board", False, 2)],
)
def test_like_cups_keep_their_codes_or_get_fresh_ones(data, case, has_detector, n_changes):
    crossing = replace(identity.CROSSINGS[case], seconds=4 if n_changes else 2)
    find = identity.detector() if has_detector else None
    score = identity.score_crossing(crossing, find, detect_every=15)
    assert (score.n_jumps, score.n_changes) == (0, n_changes)
    assert score.least_tagged >= 0.8


def test_the_kettle_is_kept_once_the_detector_stops_naming_it(data):
    detector, answers = identity.detector(), iter([True])
    tracker = Tracker(lambda one: detector(one) if next(answers, False) else [], background=False)
    frames = identity.lit_objects("coffee", tracker, 90)
    assert {tuple(item.id for item in lit) for lit in frames} == {(1, 2)}
    assert identity.box_ious(frames, identity.labelled_boxes("coffee", "kettle")).min() > 0.5


@pytest.mark.parametrize("has_network", [True, False])
def test_a_box_follows_the_dog_goes_dark_when_it_leaves_and_knows_it_again(data, has_network):
    network = identity.network() if has_network else None
    frames = identity.lit_objects("dog", identity.from_a_box("dog", "dog", network=network), 133)
    assert identity.box_ious(frames, identity.labelled_boxes("dog", "dog")).mean() >= 0.65
    assert not any(frames[80:102])  # It is gone by frame 72.
    assert [(item.id, item.name) for item in frames[-1]] == [(1, "dog")]


def test_a_look_alike_that_nobody_tagged_does_not_carry_the_code_off():
    pictures = [scene((160, 120, RED), (40 + 4 * step, 126, RED)) for step in range(60)]
    lit = [item for objects in play(from_disc(160, 120), pictures) for item in objects]
    assert all(item.mask[disc(160, 120, 34)].sum() == item.area for item in lit if item.visible)
    assert (lit[-1].id, lit[-1].visible) == (1, True)


def test_given_names_are_dropped_when_their_objects_may_have_been_swapped():
    places = [(60 + 3 * step, 260 - 3 * step) for step in range(66)]
    pictures = [behind_board(scene((a, 120, RED), (b, 120, RED)), 110, 210) for a, b in places]
    given = [SceneObject.from_mask(disc(x, 120), name=f"at {x}") for x in places[0]]
    last = play(Tracker(objects=given), pictures)[-1]
    assert {(item.name, item.visible) for item in last} == {("object", True)}
    assert {item.tag for item in last} == {2, 3}


def test_in_real_time_the_tracker_is_a_process_that_gives_way_and_says_what_goes_wrong():
    pictures = [scene((60 + 3 * step, 60, RED), (200, 150, BLUE)) for step in range(4)]
    options = {"objects": by_colour(pictures[0]), "n_tags": 1}
    with apart_from_drawing(ClassicalSegmenter(), **options) as tracker:
        assert isinstance(tracker, TrackerProcess)
        child = psutil.Process(tracker._child.pid)
        assert not psutil.LINUX or child.nice() >= 5
        with pytest.warns(FoveatagWarning, match="'blue' is not followed"):
            ((first,), *_, (last,)) = play(tracker, pictures)
        assert np.subtract(last.box.center, first.box.center) == pytest.approx((9, 0), abs=1)
        tracker.remove(first.id)
        assert (tracker.update(pictures[-1], 1), tracker.ids) == ([], set())
        with pytest.raises(InputError, match="backwards"):
            tracker.update(pictures[0], 0)
        child.kill()
        with pytest.raises(DeviceError, match="has ended"):
            tracker.update(pictures[0], 2)
    assert isinstance(apart_from_drawing(by_colour), Tracker)


@pytest.mark.parametrize("gains", [np.linspace(1, 0.55, 40), [1] * 5 + [0.8] * 15 + [1.15] * 20])
def test_a_camera_that_sets_its_exposure_loses_nothing(data, gains):
    picture = identity.first_picture("coffee")[::2, ::2]
    boxes = {"kettle": (230, 150, 114, 163), "mug": (400, 209, 95, 99)}
    tracker = Tracker(objects=objects_from_boxes(boxes, picture.shape))
    for objects in play(tracker, [cv2.convertScaleAbs(picture, alpha=gain) for gain in gains]):
        assert [item.name for item in objects if item.visible] == list(boxes)
        assert all(item.box.iou(Box(*boxes[item.name])) > 0.8 for item in objects)
