"""Pausing a run while the amplifier is away."""

import math
from collections.abc import Callable, Sequence

from foveatag.display import text_card
from foveatag.loop import markers
from foveatag.loop.loop import Loop
from foveatag.loop.outages import OutageWatch
from foveatag.loop.pace import TURN_SECONDS
from foveatag.loop.pipeline import tell
from foveatag.stimulus import Layers

MAX_ATTEMPTS = 5
_SETTLING_SECONDS = 3.0  # For the filters to settle, and the viewer to get ready.
_SPARE_SECONDS = 0.25  # A trial can do without this much of its signal.


def wait_for_signal(loop: Loop, watches: Sequence[OutageWatch] | None = None) -> bool:
    """If the signal is gone, say so on the screen and wait. Returns whether the run goes on.

    After `loop.patience_seconds` the loop is stopped. `watches` are by default those of the EEG.
    """
    watches = loop.eeg_watches if watches is None else watches
    if loop.stopped or not any(watch.is_out for watch in watches):
        return not loop.stopped
    loop.rest()
    loop.mark(markers.WAITING)
    shown, marks = loop.stage.upcoming, loop.stage.marks
    loop.stage.marks = ()
    end, steady_seconds = loop.rig.clock.now() + loop.patience_seconds, 0.0
    while steady_seconds < _SETTLING_SECONDS and not loop.stopped:
        away = next((watch.info.name for watch in watches if watch.is_out), None)
        left = math.ceil(end - loop.rig.clock.now())
        if away is None:
            text = f"The signal is back. Get ready.\n\n{_SETTLING_SECONDS - steady_seconds:.0f}"
        elif left > 0:
            text = (
                f"Paused: the amplifier ({away}) gives no signal.\n\nCheck its power, its link and "
                f"the reference electrode.\n\nWaiting {left} s more. Esc: stop and save."
            )
        else:
            _give_up(loop, f"The amplifier ({away}) stayed away for {loop.patience_seconds:g} s.")
            break
        loop.update(Layers(text_card(text, loop.rig.size)))
        loop.wait(1.0)
        steady_seconds = steady_seconds + 1 if away is None else 0.0
    loop.update(shown)
    loop.stage.marks = marks
    return not loop.stopped


def repeat_while_lost(
    loop: Loop, trial: Callable[[], bool], watches: Sequence[OutageWatch]
) -> None:
    """Run a `trial`, which returns whether it was lost, until it is not. Waits out each outage."""
    for _ in range(MAX_ATTEMPTS):
        if not wait_for_signal(loop, watches) or not trial():
            return
    loop.wait(_SPARE_SECONDS)  # Listeners hear of the last loss before the loop stops.
    _give_up(loop, f"The amplifier's signal broke off in {MAX_ATTEMPTS} trials in a row.")


def lacks_signal(loop: Loop, start: float, watches: Sequence[OutageWatch]) -> bool:
    """Whether an outage spoilt the time from `start` until now. Waits for samples on their way."""
    stop = loop.rig.clock.now()
    deadline = stop + 2 * loop.settings.silence_seconds
    while loop.rig.clock.now() < deadline and not loop.stopped:
        if all(watch.is_out or watch.latest >= stop - _SPARE_SECONDS for watch in watches):
            break
        loop.wait(TURN_SECONDS)
    return any(watch.is_out or watch.seconds_out(start, stop) > _SPARE_SECONDS for watch in watches)


def _give_up(loop: Loop, reason: str) -> None:
    """End the run for want of a signal."""
    loop.mark(markers.GAVE_UP, reason)
    tell([f"{reason} The run ends with what there is."])
    loop.gave_up = True
    loop.stop()
