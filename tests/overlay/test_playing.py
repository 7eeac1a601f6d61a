import threading
import tracemalloc
from collections import deque

import numpy as np
import pytest

from foveatag.control import Do, OnLook, Rule, RuleEngine, RuleSet
from foveatag.errors import DeviceError, FoveatagWarning, InputError
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.overlay import Film, with_actions
from foveatag.segmentation import Camera, ClassicalSegmenter, build_segmenter, open_video
from foveatag.stimulus import DisplayAlignment, compose, default_schedule, measure_balance
from tests.overlay.clips import Clip, gliding_box, overlay_on, picture_at
from tests.segmentation.media.test_camera import Driver

PATIENCE = 30


def tag_named(overlay, name):
    return next((tag for tag in overlay.frame.layers.tags if tag.name == name), None)


def assert_balanced(layers):
    assert measure_balance(compose(layers, 1), compose(layers, 0), layers.tagged).meets_targets


def test_the_viewer_follows_what_moves_and_the_zoom_keeps_its_balance():
    rules = with_actions(RuleSet(), ["zoom"])
    with overlay_on(Clip(300), rules=rules, viewer=True) as overlay:
        playing = overlay.play()
        zoom = next(action for outcome in playing for action in outcome.actions)
        assert (zoom.name, zoom.event.name) == ("zoom", "cup #2")
        next(outcome for outcome in playing if outcome.step.time > zoom.time + 1)
        assert tag_named(overlay, "cup #2").mask.shape[0] > 120
        assert_balanced(overlay.frame.layers)


def test_a_file_gives_the_same_run_every_time_and_ends_with_a_release():
    def events():
        with overlay_on(Clip(50), viewer=True) as overlay:
            outcomes = overlay.play(follow="CUP")
            return [event for outcome in outcomes for event in outcome.events if event.tag == 0]

    first = events()
    assert (first[0].kind, first[0].name, first[-1].kind) == ("triggered", "cup", "released")
    assert events() == first


def test_tags_are_scaled_with_the_picture_and_built_after():
    with overlay_on(Clip(20), size=(480, 300)) as overlay:
        deque(overlay.play(), 0)
    tag, layers = tag_named(overlay, "cup #2"), overlay.frame.layers
    assert layers.background.shape == (240, 480, 3)
    found = (tag.left, tag.top, *tag.mask.shape)
    assert found == pytest.approx(1.5 * np.array(gliding_box(19)), abs=3)
    assert_balanced(layers)


def test_the_pattern_moves_with_its_object():
    swings = []
    with overlay_on(Clip(12)) as overlay:
        for _ in overlay.play():
            layers, left = overlay.frame.layers, gliding_box(overlay.n_frames - 1)[0]
            swing = compose(layers, 1).astype(float) - compose(layers, 0)
            swings.append(swing[56:104, left + 8 : left + 56].ravel())
    assert np.corrcoef(swings).min() > 0.85


def test_a_covered_object_loses_its_flicker_but_keeps_its_name_and_code():
    seen = {}
    with overlay_on(Clip(50, covered=range(15, 30))) as overlay:
        for _ in overlay.play():
            tag = tag_named(overlay, "cup #2")
            seen[overlay.n_frames] = tag and tag.tag
    assert {tag for index, tag in seen.items() if 23 <= index <= 29} == {None}
    assert {tag for index, tag in seen.items() if index < 15 or index > 40} == {1}


@pytest.mark.parametrize(
    ("wanted", "matched"),
    [("cup", ["cup", "cup #2"]), ("Cup #2", ["cup #2"]), ("cup #1", ["cup"]), ("cu", [])],
)
def test_rules_match_a_class_or_one_of_its_objects(wanted, matched):
    engine = RuleEngine([Rule(name="r", on=OnLook(name=wanted), actions=[Do(name="go")])])
    looks = [Event(0, "triggered", name, 1, tag) for tag, name in enumerate(["cup", "cup #2"])]
    assert [each.event.name for look in looks for each in engine.update(0, [look])] == matched


def test_the_film_holds_each_frame_of_the_display(tmp_path):
    schedule = default_schedule(4)
    with (
        overlay_on(Clip(1)) as overlay,
        Film(tmp_path / "a.mkv", overlay.loop.stage.display) as film,
    ):
        deque(overlay.play(film=film), 0)
    with open_video(film.path) as video:
        assert video.fps == 60
        written = [frame.picture for frame in video]
    expected = [compose(overlay.frame.layers, schedule.levels_at(time)) for time in (0.01, 0.02)]
    assert np.abs(np.subtract(written, expected, dtype=int)).max() <= 1  # The shader's rounding.


def test_memory_stays_flat(tmp_path):
    tracemalloc.start()
    try:
        with (
            overlay_on(Clip(60)) as overlay,
            Film(tmp_path / "a.mkv", overlay.loop.stage.display) as film,
        ):
            held = [tracemalloc.get_traced_memory()[0] for _ in overlay.play(film=film)]
    finally:
        tracemalloc.stop()
    assert min(held[-20:]) - min(held[10:30]) < 6 * picture_at(0).nbytes


def test_see_through_shows_only_outlines_where_the_alignment_puts_them():
    alignment = DisplayAlignment(np.array([[1, 0, 30], [0, 1, 20], [0, 0, 1.0]]), (400, 220))
    with overlay_on(Clip(2), size=alignment.size, alignment=alignment) as overlay:
        deque(overlay.play(), 0)
    lit = compose(overlay.frame.layers, 1).any(axis=2)
    assert lit[100, 265] and lit[100, 340]
    assert not lit[70:130, 272:332].any() and not lit[:40].any()
    with pytest.raises(InputError, match="400 x 220"), overlay_on(Clip(2), alignment=alignment):
        pass


def test_a_start_past_the_end_is_refused():
    with pytest.raises(InputError, match="ends before 9 s"), overlay_on(Clip(2), start=9):
        pass


@pytest.fixture
def driver():
    driver = Driver()
    driver.frames.put(picture_at(0))
    yield driver
    driver.unplug()


def test_codes_run_on_while_camera_and_detector_stall(driver, monkeypatch):
    monkeypatch.setattr("foveatag.overlay.playing.STALL_SECONDS", PATIENCE)
    unblocked, logs = threading.Event(), []
    with (
        Camera(timeout=PATIENCE, open_capture=lambda _: driver) as camera,
        overlay_on(camera, lambda _: unblocked.wait(PATIENCE) and []) as overlay,
    ):
        onsets = []
        overlay.loop.stage.on_onset = onsets.append
        for outcome in overlay.play(PATIENCE):
            logs.append(outcome.step.frames)
            if np.isfinite(FrameLog.join(logs).levels[:, 0]).sum() >= 60:
                unblocked.set()
                camera.close()
                break
    assert overlay.n_frames == 1
    log = FrameLog.join(logs)
    shown = np.isfinite(log.levels[:, 0])
    codes, bits = default_schedule(4).codes, ((log.times[shown] - onsets[0]) * 30 + 0.1).astype(int)
    right = (log.levels[shown, :2] == codes[:2, bits % codes.shape[1]].T).all(axis=1)
    # A loaded machine stamps some flips late. Codes that had stalled would match one in four.
    assert right.mean() > 0.5


def test_a_stalled_camera_loses_its_tags_until_it_is_back_and_an_unplugged_one_ends(driver):
    def shown():
        return len(overlay.loop.stage.display.layers.tags)

    with (
        Camera(timeout=PATIENCE, open_capture=lambda _: driver) as camera,
        overlay_on(camera) as overlay,
        pytest.warns(FoveatagWarning) as notices,
    ):
        playing = overlay.play(PATIENCE)
        next(_ for _ in playing if overlay.frame and not shown() and notices)
        driver.frames.put(picture_at(1))
        next(_ for _ in playing if shown() == 2)
        driver.unplug()
        with pytest.raises(DeviceError, match="unplugged"):
            deque(playing, 0)
        assert not shown()
    assert any("Tags are released" in str(notice.message) for notice in notices)


def test_a_file_in_real_time_plays_to_its_end():
    with overlay_on(Clip(9), real_time=True) as overlay:
        start = overlay.loop.rig.clock.now()
        deque(overlay.play(PATIENCE), 0)
        assert 8 / 30 < overlay.loop.rig.clock.now() - start < PATIENCE
    assert 1 <= overlay.n_frames <= 9


def test_a_failing_detector_is_heard_of_in_real_time():
    def broken(_):
        raise InputError("broken detector")

    with (
        overlay_on(Clip(3000), broken, real_time=True) as overlay,
        pytest.raises(InputError, match="broken detector"),
    ):
        deque(overlay.play(PATIENCE), 0)


@pytest.mark.parametrize("find", [[], ["classical"], ["classical", "qr"]])
def test_the_slow_classical_segmenter_runs_seldom_however_it_is_chosen(monkeypatch, find):
    runs = []
    monkeypatch.setattr(ClassicalSegmenter, "__call__", lambda *_: runs.append(1) or [])
    with overlay_on(Clip(7), build_segmenter(find), objects=[]) as overlay:
        deque(overlay.play(), 0)
    assert len(runs) == 1
