import numpy as np
import pytest

from foveatag.clock import VirtualClock
from foveatag.display import Display, NoticeDeclinedError, UserInput, explain_bit_rate
from foveatag.errors import FoveatagWarning
from tests.display.panels import Panel


def present(display, n_frames):
    times = []
    for _ in range(n_frames):
        due = display.next_flip()
        times.append((due, display.flip(due)))
        display.timing.add(times[-1][1])
    return np.array(times).T


@pytest.mark.parametrize("rate", [59.94, 60.0, 100.0, 119.88, 144.0, 240.0])
def test_the_rate_is_measured_from_real_flips(rate):
    clock = VirtualClock()
    with Display(Panel(clock, rate), clock) as display:
        assert display.refresh.vsync
        assert display.refresh.rate == pytest.approx(rate, rel=3e-4)
        due, shown = present(display, 2000)
    assert np.abs(due - shown)[50:].max() < 0.0005
    assert display.timing.n_dropped == 0


@pytest.mark.parametrize("flip_seconds", [0.0005, 0.004, 0.0125])
def test_missing_vsync_is_detected_and_paced_even_when_flips_are_slow(flip_seconds):
    clock = VirtualClock()
    with pytest.warns(FoveatagWarning, match="unverified.*vertical sync"):
        display = Display(Panel(clock, vsync=False, flip_seconds=flip_seconds), clock)
    with display:
        _, shown = present(display, 120)
    assert np.diff(shown) == pytest.approx(1 / 60)


def test_dropped_frames_are_counted_and_the_beat_is_kept():
    clock = VirtualClock()
    with Display(Panel(clock), clock) as display:
        present(display, 30)
        display.screen.stall_next = 2.5 / 60
        present(display, 1)
        due, shown = present(display, 30)
    assert display.timing.n_dropped == 2
    assert np.abs(due - shown).max() < 0.0005


def test_a_bit_rate_that_does_not_divide_the_refresh_rate_is_explained():
    assert [explain_bit_rate(60, rate) for rate in (59.94, 60, 119.88, 240)] == [None] * 4
    assert "bit rate of 72 Hz" in explain_bit_rate(60, 144)
    assert "bit rate of 50 Hz" in explain_bit_rate(60, 100)
    assert "never shown" in explain_bit_rate(120, 60)


def test_only_a_key_pressed_after_the_notice_appears_accepts_it():
    clock = VirtualClock()
    with Display(Panel(clock), clock) as display:
        display.screen.inputs = [UserInput(keys=("space",)), UserInput(), UserInput(quit=True)]
        with pytest.raises(NoticeDeclinedError):
            display.require_notice()
        assert not display.notice_accepted
        display.require_notice()
        assert display.notice_accepted
