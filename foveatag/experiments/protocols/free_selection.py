"""Selecting with no cue, and the text that keys write."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from foveatag.control.outputs.keys import TYPED
from foveatag.display import confidence_marks
from foveatag.experiments.protocols import prompts
from foveatag.experiments.protocols.protocol import FreeSelection
from foveatag.experiments.protocols.scenes import with_caption
from foveatag.experiments.protocols.spelling import keystrokes, typed_text
from foveatag.loop import Loop
from foveatag.loop.scene import Scene, gaze_point
from foveatag.loop.waiting import wait_for_signal

SELECTED = "selected"
"""The viewer freely selected the tag `name`."""

PAUSED = "paused"
"""The viewer selected the pause key. `value` is 1 at the pause's start, and 0 at its end."""

SHOWN_SECONDS = 0.5
_LOOK_AWAY_SECONDS = 2.0  # Or a gaze that lingers on the pause key would select it again.
_N_RANDOM_SELECTIONS = 3


def select_freely(
    loop: Loop,
    scene: Scene,
    free: FreeSelection,
    rng: np.random.Generator,
    *,
    save_text: Callable[[str], None] | None,
    earlier: Sequence[str] = (),
) -> None:
    """Until time is up, enter is selected, or a simulated viewer with no mouse is done.

    With `save_text`, the tags are keys that write on after the `earlier` selections.
    """
    selections, is_paused = list(earlier), False
    end, looks = loop.rig.clock.now() + free.seconds, _simulated_looks(free, scene, rng)
    while True:
        caption = f"{typed_text(selections)}_" if save_text else "".join(selections[-1:])
        loop.update(with_caption(scene, f"{caption}  (paused)" if is_paused else caption))
        gaze = next(looks, None)
        for viewer in loop.rig.viewers:
            viewer.gaze = gaze
        loop.wait(SHOWN_SECONDS)
        if loop.rig.viewers and gaze is None and not prompts.has_viewer(loop):
            return
        if (tag := _await_selection(loop, end)) is None:
            return
        name = scene.names[tag]
        if name == free.pause_key:
            is_paused = not is_paused
            loop.mark(PAUSED, value=float(is_paused))
            show_selection(loop, scene, tag, seconds=_LOOK_AWAY_SECONDS)
        elif not is_paused:
            selections.append(name)
            loop.mark(SELECTED, name)
            if save_text:
                loop.mark(TYPED, keystrokes(selections))
                save_text(typed_text(selections))
            show_selection(loop, scene, tag)
            if name.lower() == "enter":
                return


def show_selection(loop: Loop, scene: Scene, tag: int, *, seconds: float = SHOWN_SECONDS) -> None:
    loop.stage.marks = confidence_marks(scene.layer(tag), 1.0, confirmed=True)
    loop.wait(seconds)
    loop.stage.marks = ()


def _await_selection(loop: Loop, end: float) -> int | None:
    tag, watches = None, loop.eeg_watches
    while tag is None and loop.rig.clock.now() < end - 1e-3 and wait_for_signal(loop):
        loop.flicker()
        onset = loop.rig.clock.now()
        for outcome in loop.outcomes(end - onset):
            triggered = (e for e in outcome.events if e.kind == "triggered" and e.time > onset)
            tag = next((event.tag for event in triggered), None)
            if tag is not None or any(watch.is_out for watch in watches):
                break
        loop.rest()
    return tag


def _simulated_looks(
    free: FreeSelection, scene: Scene, rng: np.random.Generator
) -> Iterator[tuple[float, float]]:
    at_random = rng.choice(list(scene.names), _N_RANDOM_SELECTIONS).tolist()
    return (gaze_point(scene.layer(tag)) for tag in free.simulated_keys or at_random)
