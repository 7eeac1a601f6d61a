"""What reaches a screen, and when."""

import signal
import threading
import time
import warnings
from dataclasses import replace

import numpy as np
import pytest

from foveatag.acquisition import open_recording
from foveatag.clock import VirtualClock
from foveatag.display import Display, NoticeDeclinedError, UserInput
from foveatag.errors import FoveatagWarning, InputError
from foveatag.frames import FrameLog
from foveatag.loop import Loop, Rig, open_rig
from foveatag.stimulus import StimulusStyle, build_layers
from tests.display.panels import Panel
from tests.loop.scenes import SIZE, small_scene


def panel_rig(rate=60.0):
    clock = VirtualClock()
    return Rig(clock, display=Display(Panel(clock, rate, size=SIZE), clock))


def shown(loop, seconds):
    return FrameLog.join([outcome.step.frames for outcome in loop.outcomes(seconds)])


@pytest.mark.parametrize("rate", [59.94, 100.0, 120.0, 144.0])
def test_the_code_follows_the_clock_at_any_refresh_rate_and_through_drops(rate):
    with panel_rig(rate) as rig, Loop(rig, small_scene()) as loop:
        with warnings.catch_warnings(record=True) as notices:
            warnings.simplefilter("always")
            loop.flicker()
        before = shown(loop, 0.5)
        rig.display.screen.stall_next = 0.1
        late = shown(loop, 0.2)
        after = shown(loop, 1.0)
    assert len(notices) == (rate in (100, 144))
    assert rig.display.timing.n_dropped == int(0.1005 * rate)
    assert np.diff(FrameLog.join([before, late]).times).max() > 0.1
    middles = after.times - before.times[0] + 0.5 / rate
    clear = np.abs((middles * 60 + 0.5) % 1 - 0.5) > 0.05
    expected = [small_scene().schedule.levels_at(middle) for middle in middles[clear]]
    assert clear.mean() > 0.6
    assert np.array_equal(after.levels[clear], expected)


def test_nothing_flickers_on_a_screen_before_the_notice_is_accepted():
    with panel_rig() as rig, Loop(rig, small_scene()) as loop:
        rig.display.screen.inputs = [UserInput(), UserInput(quit=True)]
        with pytest.raises(NoticeDeclinedError):
            loop.flicker()
        assert np.isnan(shown(loop, 0.2).levels).all()


def test_whole_object_flicker_needs_the_flag_on_a_screen_only():
    gray = np.full((SIZE[1], SIZE[0], 3), 128, np.uint8)
    style = StimulusStyle(flicker="whole")
    scene = replace(small_scene(), layers=build_layers(gray, [gray[..., 0] > 0], style=style))
    with panel_rig() as rig:
        with Loop(rig, scene) as loop, pytest.raises(InputError, match="--allow-flashing"):
            loop.flicker()
        with Loop(rig, scene, allow_flashing=True) as loop:
            loop.flicker()
            assert np.isfinite(shown(loop, 0.2).levels[:, 0]).all()


def test_escape_ends_the_run_and_saves_it(tmp_path):
    with panel_rig() as rig, Loop(rig, small_scene()) as loop:
        loop.record(tmp_path / "run")
        loop.flicker()
        rig.display.screen.inputs = [UserInput()] * 9 + [UserInput(quit=True)]
        loop.wait(60)
    assert len(open_recording(tmp_path / "run").frames()) == 10


def test_frames_go_on_while_the_deciding_side_is_stuck():
    stuck, free = threading.Event(), threading.Event()
    with (
        open_rig(size=SIZE, headless=True, real_time=True) as rig,
        Loop(rig, small_scene()) as loop,
    ):
        loop.listen(lambda _: (stuck.set(), free.wait(60)))
        loop.flicker()
        while not stuck.is_set():
            loop.wait(0.02)
        target = rig.display.timing.n_frames + 10
        while rig.display.timing.n_frames < target:
            loop.wait(0.02)
        assert not list(loop.outcomes(0.05))
        free.set()


def test_control_c_ends_a_real_time_run_and_saves_it(tmp_path):
    usual = signal.getsignal(signal.SIGINT)
    with (
        open_rig(size=SIZE, headless=True, real_time=True) as rig,
        Loop(rig, small_scene()) as loop,
    ):
        loop.record(tmp_path / "run")
        for outcome in loop.outcomes(60):
            if len(outcome.samples["viewer"]) and not loop.stopped:
                signal.raise_signal(signal.SIGINT)
    assert loop.stopped
    assert len(open_recording(tmp_path / "run").samples("viewer")) > 0
    assert signal.getsignal(signal.SIGINT) is usual


def test_a_failure_off_the_render_thread_reaches_the_program():
    with open_rig(size=None, real_time=True) as rig, Loop(rig) as loop:
        loop.listen(lambda _: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            loop.wait(60)


def test_without_a_screen_the_rig_runs_headless_with_a_notice(monkeypatch):
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    with pytest.warns(FoveatagWarning, match="no screen"), open_rig(size=SIZE) as rig:
        assert isinstance(rig.clock, VirtualClock)


def test_a_reader_slower_than_the_turns_can_still_stop_the_loop():
    with open_rig(size=None, real_time=True) as rig, Loop(rig) as loop:
        for count, _ in enumerate(loop.outcomes()):
            time.sleep(0.05)
            loop.stop()
            assert count < 20
