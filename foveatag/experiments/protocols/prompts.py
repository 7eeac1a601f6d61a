"""What is said to the viewer between trials. With no screen, nobody is waited for."""

import math

from foveatag.display import text_card
from foveatag.experiments.loop import Loop
from foveatag.stimulus import Layers

COMFORT = "comfort"
"""The viewer gave the condition `name` the rating `value`, from 1 (worst) to 5."""

_QUESTION = (
    "How comfortable was the flicker in that block?\n\n"
    "1 very uncomfortable\n2 uncomfortable\n3 neither\n4 comfortable\n5 very comfortable\n\n"
    "Press 1 to 5, or Space to skip."
)
# The number pad's keys are named [1] and so on.
_RATINGS = {key: rating for rating in range(1, 6) for key in (f"{rating}", f"[{rating}]")}
_SETTLING_SECONDS = 0.2


def has_viewer(loop: Loop) -> bool:
    return loop.stage.display.screen.visible


def show_card(loop: Loop, text: str) -> None:
    loop.update(Layers(text_card(text, loop.rig.size)))


def instruct(loop: Loop, text: str) -> None:
    """Show the text until Space is pressed."""
    _ask(loop, f"{text.strip()}\n\nSpace: go on. Esc: stop and save.", {"space"})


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
