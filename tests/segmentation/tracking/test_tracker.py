import itertools
import threading
from dataclasses import replace

import cv2
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.segmentation import davis_ious
from foveatag.errors import FoveatagWarning, InputError
from foveatag.segmentation import ArucoSegmenter, CnnSegmenter, SceneObject, Tracker, open_video
from tests.segmentation.scenes import (
    BACKDROP,
    BLUE,
    GREEN,
    RED,
    by_colour,
    disc,
    iou,
    scene,
    with_marker,
)


def play(tracker, pictures):
    return [tracker.update(picture, index / 30) for index, picture in enumerate(pictures)]


def from_disc(x, y, **options):
    return Tracker(objects=[SceneObject.from_mask(disc(x, y), name="ball")], **options)


def behind_board(picture, left, right):
    covered = picture.copy()
    covered[:, max(0, left) : max(0, right)] = 30
    return covered


@settings(max_examples=8)
@given(st.floats(-6, 6), st.floats(-4, 4), st.sampled_from([0, 25]))
def test_the_mask_and_the_motion_follow_a_moving_object(across, down, contrast):
    path = [(160 + across * step, 120 + down * step) for step in range(16)]
    pictures = [scene((x, y, RED), contrast=contrast) for x, y in path]
    (ball,) = play(from_disc(*path[0]), pictures)[-1]
    assert ball.visible
    assert iou(ball.mask, disc(*path[-1])) > 0.85
    assert ball.motion @ [*path[0], 1] == pytest.approx(path[-1], abs=3 if contrast == 0 else 1.5)


def test_the_motion_holds_turning_and_zoom_in_a_large_frame():
    large = cv2.resize(scene((160, 120, RED)), (1281, 961))
    moves = [cv2.getRotationMatrix2D((640, 480), 2 * step, 1 + step / 60) for step in range(10)]
    tracker = Tracker(objects=[SceneObject.from_box((560, 400, 160, 160), large.shape)])
    (item,) = play(tracker, [cv2.warpAffine(large, move, (1281, 961)) for move in moves])[-1]
    assert item.motion @ [700, 420, 1] == pytest.approx(moves[-1] @ [700, 420, 1], abs=2.5)


def test_a_mask_at_rest_ignores_sensor_noise_and_a_wavering_detector():
    random = np.random.default_rng(0)
    still = scene((160, 120, RED))
    noisy = [(still + random.normal(0, 3, still.shape)).clip(0, 255) for _ in range(40)]

    def wavering(_):
        return [SceneObject.from_mask(disc(*random.uniform(-1, 1, 2) + np.array([160, 120])))]

    frames = play(Tracker(wavering, background=False), np.uint8(noisy))
    assert all(np.array_equal(item.mask, frames[0][0].mask) for (item,) in frames)
    assert all(np.array_equal(item.motion, np.eye(2, 3)) for (item,) in frames)


@pytest.mark.parametrize("has_detector", [True, False])
@pytest.mark.parametrize("ball_speed", [0, 4])
def test_identity_outlasts_a_short_occlusion(has_detector, ball_speed):
    places = [50 + ball_speed * step for step in range(55)]
    boards = [110 if ball_speed else 170 - 6 * step for step in range(55)]
    pictures = [
        behind_board(scene((x, 120, RED)), left, left + 80)
        for x, left in zip(places, boards, strict=True)
    ]
    tracker = Tracker(by_colour, background=False) if has_detector else from_disc(50, 120)
    frames = play(tracker, pictures)
    assert {(item.id, item.tag) for (item,) in frames} == {(1, 0)}
    assert not all(item.visible for (item,) in frames)
    assert frames[-1][0].visible
    assert iou(frames[-1][0].mask, disc(places[-1], 120)) > 0.75


def test_a_covered_object_does_not_jump_to_its_twin():
    twins = scene((120, 120, RED), (184, 120, RED))
    tracker = Tracker(objects=[SceneObject.from_mask(disc(x, 120)) for x in (120, 184)])
    covered, twin = play(tracker, [twins] * 3 + [behind_board(twins, 60, 152)] * 10)[-1]
    assert (covered.visible, twin.visible) == (False, True)
    assert covered.box.center[0] == pytest.approx(120, abs=4)


def test_a_change_of_light_loses_nothing():
    picture = scene((160, 120, RED))
    (ball,) = play(from_disc(160, 120), [picture] * 3 + [picture // 2] * 50)[-1]
    assert ball.visible
    assert iou(ball.mask, disc(160, 120)) > 0.85


def test_a_lost_object_is_dropped_and_its_tag_rests():
    tracker = Tracker(
        by_colour,
        n_tags=1,
        background=False,
        detect_every=1,
        max_hidden_seconds=0.25,
        tag_pause_seconds=0.49,
    )
    frames = play(tracker, [scene((60, 60, RED))] + [scene((250, 180, GREEN))] * 25)
    shown = [[(item.id, item.name, item.tag) for item in objects] for objects in frames]
    assert shown == [[(1, "red", 0)]] * 8 + [[]] * 15 + [[(2, "green", 0)]] * 3


def test_an_object_that_leaves_the_picture_is_dropped():
    frames = play(from_disc(250, 120), [scene((250 + 6 * step, 120, RED)) for step in range(65)])
    assert len(frames[8]) == 1
    assert frames[-1] == []


def test_a_false_alarm_fades_but_a_given_object_stays():
    answers = iter([[SceneObject.from_mask(disc(60, 60), name="ghost")]])
    tracker = Tracker(lambda _: next(answers, []), background=False, detect_every=1)
    tracker.add(SceneObject.from_mask(disc(200, 120), name="mine"))
    frames = play(tracker, [BACKDROP] * 40)
    assert [item.name for item in frames[0]] == ["mine", "ghost"]
    assert [item.name for item in frames[-1]] == ["mine"]
    tracker.remove(frames[-1][0].id)
    assert tracker.update(BACKDROP, 9) == []


def test_a_wavering_class_keeps_one_identity_and_name():
    names = iter(["car", "truck"] * 5)

    def detector(picture):
        return [replace(by_colour(picture)[0], name=next(names))]

    frames = play(Tracker(detector, background=False), [scene((160, 120, RED))] * 20)
    assert {(item.id, item.name) for (item,) in frames} == {(1, "car")}


@pytest.mark.parametrize("is_followed_already", [False, True])
def test_a_late_detection_is_moved_to_the_present(is_followed_already):
    may_finish = threading.Event()

    def slow(picture):
        may_finish.wait(60)
        return by_colour(picture)

    rough = [SceneObject.from_mask(disc(60, 120, 22), name="red")] if is_followed_already else []
    with Tracker(slow, objects=rough) as tracker:
        frames = play(tracker, [scene((60 + 4 * step, 120, RED)) for step in range(25)])
        assert len(frames[-1]) == len(rough)
        may_finish.set()
    (ball,) = tracker.update(scene((160, 120, RED)), 25 / 30)
    assert ball.box.center == pytest.approx((160.5, 120.5), abs=2)
    assert ball.box.width > 50


def test_a_failure_in_the_background_reaches_the_caller():
    with pytest.raises(ZeroDivisionError), Tracker(lambda _: 1 / 0) as tracker:
        tracker.update(BACKDROP, 0)
        tracker.close()
        tracker.update(BACKDROP, 1)


def test_a_pose_moves_with_its_marker_between_detections():
    pictures = [with_marker(BACKDROP, 3, 40 + 5 * step, 90) for step in range(14)]
    (marker,) = play(Tracker(ArucoSegmenter(), background=False), pictures)[-1]
    assert (marker.id, marker.name) == (1, "marker 3")
    assert marker.pose.project([0, 0, 0])[0] == pytest.approx((134.5, 119.5), abs=1.5)


def test_misuse_is_explained():
    tracker = Tracker(objects=by_colour(scene((60, 60, RED), (200, 60, BLUE))), n_tags=1)
    with pytest.warns(FoveatagWarning, match="'blue' is not followed"):
        tracker.update(BACKDROP, 1.0)
    with pytest.raises(InputError, match="backwards"):
        tracker.update(BACKDROP, 0.5)
    with pytest.raises(InputError, match="new Tracker"):
        tracker.update(BACKDROP[:100], 2.0)


@pytest.mark.parametrize("has_detector", [True, False])
def test_the_davis_car_is_followed(data, has_detector):
    detector = CnnSegmenter(data / "vision" / "yolox_nano.onnx") if has_detector else None
    assert np.mean(davis_ious(data / "vision" / "davis_car-shadow", detector)) >= 0.7


def test_standing_bottles_keep_their_identity_while_one_is_taken_away(data):
    detector = CnnSegmenter(data / "vision" / "yolox_nano.onnx", classes=["bottle"])
    tracker = Tracker(detector, background=False, detect_every=20)
    places = {}
    video = open_video(data / "vision" / "bottles" / "bottle-detection.mp4")
    for frame in itertools.islice(video, 160, 301):
        objects = tracker.update(frame.picture, frame.time)
        for item in objects:
            places.setdefault(item.id, []).append(item.box.center[0])
    assert len(places) == 3
    assert len(objects) == 2
    assert all(len(places[item.id]) == 141 and np.ptp(places[item.id]) < 6 for item in objects)
