"""What is said to the viewer between trials. With no screen, nobody is waited for."""

import math
from collections.abc import Sequence

import numpy as np

from foveatag.acquisition import ChannelQuality
from foveatag.display import text_card
from foveatag.display.cards import CARD_COLOUR
from foveatag.loop import Loop
from foveatag.loop.calibration import Calibration
from foveatag.stimulus import Layers
from foveatag.support.arrays import Picture
from foveatag.support.boxes import Box
from foveatag.support.lettering import draw_lines

COMFORT = "comfort"
"""The viewer gave the condition `name` the rating `value`, from 1 (worst) to 5."""

_GO_ON = "Space: go on. Esc: stop and save."
_QUESTION = (
    "How comfortable was the flicker in that block?\n\n"
    "1 very uncomfortable\n2 uncomfortable\n3 neither\n4 comfortable\n5 very comfortable\n\n"
    "Press 1 to 5, or Space to skip."
)
# The number pad's keys are named [1] and so on.
_RATINGS = {key: rating for rating in range(1, 6) for key in (f"{rating}", f"[{rating}]")}
_SETTLING_SECONDS = 0.2
# Backspace has its name on every keyboard layout, which the letters do not.
_AGAIN_KEYS = {"a", "backspace"}
_GOOD_COLOUR, _BAD_COLOUR = (24, 104, 66), (170, 52, 36)
_REDRAW_SECONDS = 0.5


def has_viewer(loop: Loop) -> bool:
    return loop.stage.display.screen.visible


def show_card(loop: Loop, text: str) -> None:
    loop.update(Layers(text_card(text, loop.rig.size)))


def instruct(loop: Loop, text: str) -> None:
    """Show the text until Space is pressed."""
    _ask(loop, f"{text.strip()}\n\n{_GO_ON}", {"space"})


def check_electrodes(loop: Loop) -> None:
    """Show how good each electrode's signal is, live, until Space is pressed."""
    if not has_viewer(loop):
        return
    latest: dict[str, list[ChannelQuality]] = {}
    stop_listening = loop.listen(lambda outcome: latest.update(outcome.quality))
    loop.wait(_SETTLING_SECONDS)
    while not loop.stopped:
        silent = [name for name, watch in loop.watches.items() if watch.is_out]
        channels = [each for name in loop.watches for each in latest.get(name, ())]
        loop.update(Layers(electrode_card([] if silent else channels, loop.rig.size)))
        if loop.wait_for_key({"space"}, _REDRAW_SECONDS):
            break
    stop_listening()


def electrode_card(channels: Sequence[ChannelQuality], size: tuple[int, int]) -> Picture:
    """A tile for each channel with its status in words, over advice on the bad ones."""
    width, height = size
    bad = [channel for channel in channels if channel.status != "good"]
    advice = "\n".join(dict.fromkeys(f"{each.status}: {each.advice}" for each in bad))
    verdict = f"Electrodes: {len(channels) - len(bad)} of {len(channels)} are good.\n{advice}"
    text = verdict if channels else "Waiting for a signal from the amplifier…"
    card, grid_height = np.full((height, width, 3), CARD_COLOUR, np.uint8), height // 2
    below = (width, height - grid_height)
    card[grid_height:] = text_card(f"{text}\n\n{_GO_ON}", below, pixels=height // 26)
    n_columns = max(4, math.ceil(math.sqrt(0.75 * len(channels) * width / grid_height)))
    n_rows = max(2, math.ceil(len(channels) / n_columns))
    across, down = int(0.9 * width / n_columns), int(0.9 * grid_height / n_rows)
    for place, channel in enumerate(channels):
        row, column = divmod(place, n_columns)
        left, top = width // 20 + column * across, grid_height // 10 + row * down
        tile = card[Box(left, top, across, down).grown(-2).region]
        tile[:] = _GOOD_COLOUR if channel.status == "good" else _BAD_COLOUR
        pixels = max(6, min(down // 4, across // 6))
        draw_lines(tile, [channel.name, channel.status], pixels=pixels, spacing=1.3)
    return card


def wants_another_calibration(loop: Loop, calibration: Calibration) -> bool:
    """Show the grade, and ask whether to calibrate again or go on."""
    if not has_viewer(loop):
        return False
    text = (
        f"Calibration: {calibration.grade}.\n\n{calibration.accuracy:.0%} of "
        f"{calibration.n_trials} trials right, in {calibration.mean_seconds:.1f} s each.\n"
        f"{' '.join(calibration.advice[:4])}\n\nA: again. {_GO_ON}"
    )
    return _ask(loop, text, {"space", *_AGAIN_KEYS}) in _AGAIN_KEYS


def ask_comfort(loop: Loop, condition: str) -> None:
    key = _ask(loop, _QUESTION, {*_RATINGS, "space"})
    if key in _RATINGS:
        loop.mark(COMFORT, condition, _RATINGS[key])


def count_down(loop: Loop, text: str, seconds: float) -> None:
    end = loop.rig.clock.now() + seconds
    while not loop.stopped and (left := round(end - loop.rig.clock.now(), 3)) > 0:
        show_card(loop, f"{text}\n\n{math.ceil(left)}")
        loop.wait(left % 1 or 1)


def _ask(loop: Loop, text: str, keys: set[str]) -> str | None:
    show_card(loop, text)
    loop.wait(_SETTLING_SECONDS)  # A key pressed before the card could be read is no answer.
    return loop.wait_for_key(keys) if has_viewer(loop) else None
