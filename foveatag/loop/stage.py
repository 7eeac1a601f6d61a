"""The render thread's half of the loop: draw a frame, flip it, and log what was shown."""

import warnings
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Protocol

import numpy as np

from foveatag.display import Display, Mark, UserInput, confidence_marks, cue_marks, explain_bit_rate
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event
from foveatag.frames import FrameLog
from foveatag.loop import markers
from foveatag.loop.rig import Viewer
from foveatag.loop.scene import Scene, gaze_point
from foveatag.stimulus import CodeSchedule, Layers, check_layers, measure_visibility
from foveatag.support.arrays import FloatArray


class Patch(Protocol):
    """Marks that change with time, and whose changes are noted, such as a photodiode's patch."""

    def marks_at(self, due: float, *, flickering: bool) -> list[Mark]: ...

    def markers_at(self, shown: float) -> list[Event]:
        """What to note of the marks just drawn, now that their frame has appeared."""


class Stage:
    """Other threads may set `upcoming` and `feedback`, and call `take_frames`."""

    def __init__(
        self,
        display: Display,
        viewers: Sequence[Viewer],
        n_tags: int,
        post: Callable[[Event], None],
        *,
        allow_flashing: bool,
    ) -> None:
        self.display, self._viewers, self._post = display, viewers, post
        self.upcoming = self._shown = display.layers
        self.scene: Scene | None = None
        self.cued: int | None = None
        self.marks: Sequence[Mark] = ()
        self.patch: Patch | None = None
        self.feedback: tuple[FloatArray, set[int]] = (np.zeros(n_tags), set())
        self.input = UserInput()
        self.flickering = False
        self.mouse_is_gaze = True
        """Whether moving the mouse moves the first simulated viewer's gaze."""
        self.on_onset: Callable[[float], None] | None = None
        """Told the time of the flicker's first flip, just before that flip."""
        self.on_cue: Callable[[str | None], None] | None = None
        """Told the name of each tag that is cued."""
        self.on_drawn: Callable[[], None] | None = None
        """Called once a frame is drawn, while its pixels can still be read."""
        self.checks_visibility = True
        """Whether to give a notice of tags that are too faint, before they first flicker."""
        self._measured: set[object] = set()
        self._onset: float | None = None
        self._allow_flashing = allow_flashing
        self._cleared: Scene | None = None
        self._at_rest = np.full(n_tags, np.nan)
        self._present = np.zeros(n_tags, bool)
        self._names: dict[int, str] = {}
        self._log: deque[tuple[float, FloatArray]] = deque()

    def set_scene(self, scene: Scene) -> None:
        if scene.schedule.n_tags > len(self._at_rest):
            raise InputError(
                f"The scene has {scene.schedule.n_tags} tags, but the loop was made for "
                f"{len(self._at_rest)}. Give the loop a larger n_tags."
            )
        self.rest()
        self.scene, self.upcoming = scene, scene.layers

    def cue(self, tag: int | str | None) -> None:
        layer = None if tag is None else self._current_scene().layer(tag)
        self.cued = None if layer is None else layer.tag
        if self.on_cue is not None:
            self.on_cue(None if layer is None else layer.name)
        for viewer in self._viewers:
            viewer.gaze = None if layer is None else gaze_point(layer)

    def flicker(self) -> None:
        """Start the codes from their first bit at the next frame."""
        self.rest(keep_cue=True)
        self._clear_for_viewing(self._current_scene())
        self.flickering = True

    def rest(self, *, keep_cue: bool = False) -> None:
        if self._onset is not None and self.cued is not None:
            self._post(self._cue_marker(markers.CUE_STOP, self.display.next_flip()))
        self.flickering, self._onset = False, None
        self.cued = self.cued if keep_cue else None
        self.display.timing.pause()

    def present_frame(self) -> None:
        if (layers := self.upcoming) is not self._shown:
            self._load(layers)
        due = self.display.next_flip()
        starting = self.flickering and self._onset is None
        if starting:
            self._onset = due
            if self.on_onset is not None:
                self.on_onset(due)
        levels = self._levels(due)
        patch = self.patch.marks_at(due, flickering=self.flickering) if self.patch else []
        self.display.draw(levels, [*self._tag_marks(), *self.marks, *patch])
        for viewer in self._viewers:
            viewer.see(self.display, due)
        if self.on_drawn is not None:
            self.on_drawn()
        shown = self.display.flip(due)
        if starting and self.cued is not None:
            rate = self.display.refresh.rate
            missed = max(0, round((shown - due) * rate)) / rate
            self._post(replace(self._cue_marker(markers.CUE_START, shown), value=missed))
        for marker in self.patch.markers_at(shown) if self.patch else ():
            self._post(marker)
        self._log.append((shown, levels))
        if self.flickering:
            self.display.timing.add(shown)
        self._take_input(shown)

    def take_frames(self) -> FrameLog:
        taken = [self._log.popleft() for _ in range(len(self._log))]
        if not taken:
            return FrameLog.empty(len(self._at_rest))
        times, levels = zip(*taken, strict=True)
        return FrameLog(np.array(times), np.array(levels))

    def _levels(self, due: float) -> FloatArray:
        if self._onset is None or self.scene is None:
            return self._at_rest
        # The middle of the frame, so that jitter never tips a flip into the wrong bit.
        seconds = due - self._onset + 0.499 / self.display.refresh.rate
        levels = self._at_rest.copy()
        levels[: self.scene.schedule.n_tags] = self.scene.schedule.levels_at(seconds)
        return np.where(self._present, levels, np.nan)

    def _load(self, layers: Layers) -> None:
        for layer in layers.tags:
            if not 0 <= layer.tag < len(self._present):
                raise InputError(f"The loop has {len(self._present)} tags, and no tag {layer.tag}.")
            if self._names.get(layer.tag) != layer.name:
                self._names[layer.tag] = layer.name
                now = self.display.clock.now()
                self._post(Event(now, markers.TAG_NAMED, layer.name, tag=layer.tag))
        self.display.show(layers)
        self._shown = layers
        self._present = np.isin(np.arange(len(self._present)), [each.tag for each in layers.tags])

    def _tag_marks(self) -> list[Mark]:
        confidence, focused = self.feedback
        marks = []
        for layer in self._shown.tags:
            if layer.tag == self.cued:
                marks += cue_marks(layer)
            marks += confidence_marks(layer, confidence[layer.tag], confirmed=layer.tag in focused)
        return marks

    def _take_input(self, time: float) -> None:
        before, self.input = self.input, self.display.poll()
        for key in self.input.keys:
            self._post(Event(time, markers.KEY, key))
        moved = before.pointer is not None and self.input.pointer != before.pointer
        if moved and self.mouse_is_gaze and self._viewers:
            self._viewers[0].gaze = self.input.pointer

    def _cue_marker(self, kind: str, time: float) -> Event:
        return Event(time, kind, self._names.get(self.cued or 0), tag=self.cued)

    def _current_scene(self) -> Scene:
        """The scene with the layers that it has now, which for video are not its first."""
        if self.scene is None:
            raise InputError("There is no scene yet. Show one first.")
        if self.upcoming is not self.scene.layers:
            self.scene = replace(self.scene, layers=self.upcoming)
        return self.scene

    def _clear_for_viewing(self, scene: Scene) -> None:
        if scene is self._cleared:
            return
        if self.display.screen.visible and not self._allow_flashing:
            report = check_layers(scene.layers, scene.schedule, scene.geometry)
            if not report.within_thresholds:
                raise InputError(
                    f"{report.summary} To show it anyway, to people who have agreed to that, pass "
                    "--allow-flashing (in Python, allow_flashing=True)."
                )
        if isinstance(scene.schedule, CodeSchedule) and (
            advice := explain_bit_rate(scene.schedule.bit_rate, self.display.refresh.rate)
        ):
            warnings.warn(advice, FoveatagWarning, stacklevel=1)
        self._mind_visibility(scene)
        self.display.require_notice()
        self._cleared = scene

    def _mind_visibility(self, scene: Scene) -> None:
        """Once for each look and schedule, since a video's layers change with every frame."""
        if not (self.checks_visibility and scene.layers.tags):
            return
        shown = (id(scene.schedule), scene.layers.tags[0].style)
        if shown not in self._measured:
            self._measured.add(shown)
            if notice := measure_visibility(scene.layers, scene.schedule, scene.geometry).notice:
                warnings.warn(notice, FoveatagWarning, stacklevel=1)
