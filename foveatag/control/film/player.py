"""Plays a script: from time and readings to frame numbers and actions. It touches no video."""

import math
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass

from foveatag.control.film.script import Compare, FilmScript, Scene, SceneSet, Steer, Tag
from foveatag.control.rules.engine import RuleEngine
from foveatag.control.rules.rule import Do, Rule
from foveatag.control.rules.situation import Situation, has_passed
from foveatag.control.rules.triggers import OnValue, Trigger
from foveatag.events import Action, Event, Reading

MAX_CATCH_UP = 10.0
"""Seconds of film that one update may cover. After a longer stall, the film is simply late."""


@dataclass(frozen=True)
class FilmStep:
    """Show `frame`, and do `actions`. `scene` is None while the set waits or chooses."""

    frame: int
    set: str
    scene: str | None
    actions: tuple[Action, ...]
    finished: bool


class FilmPlayer:
    """Follows one `user`. The same calls to `update` always give the same steps."""

    def __init__(self, script: FilmScript, *, user: str | None = None) -> None:
        self._script, self._user = script, user
        self._situation = Situation(readings={name.casefold(): {} for name in _readings_of(script)})
        self._events: list[Event] = []
        self._lost: set[str | None] = set()
        self._tags: dict[str, tuple[float, float]] = {}  # The value, and its comparisons left.
        self._reached = math.nan  # The time up to which the film has played.
        self._set = script.start or next(iter(script.sets))
        self._scene: str | None = None
        self._frame = script.sets[self._set].scenes[0].frames[0]
        self._actions: list[Action] = []
        self._finished = False
        self._performance = self._perform()

    @property
    def readings_needed(self) -> list[str]:
        """The readings that the script goes by, in lower case."""
        return list(self._situation.readings)

    def update(
        self, time: float, events: Sequence[Event] = (), readings: Sequence[Reading] = ()
    ) -> FilmStep:
        """Play on until `time`. The first call starts the film."""
        self._situation.now = time
        self._reached = time if math.isnan(self._reached) else self._reached
        self._take_news(events, readings)
        next(self._performance, None)
        actions, self._actions = tuple(self._actions), []
        return FilmStep(self._frame, self._set, self._scene, actions, self._finished)

    def _take_news(self, events: Sequence[Event], readings: Sequence[Reading]) -> None:
        self._events = [event for event in events if event.user == self._user]
        for event in self._events:
            if event.kind == "stream_lost":
                self._lost.add(event.name)
                self._situation.readings = {name: {} for name in self._situation.readings}
            elif event.kind == "stream_restored":
                self._lost.discard(event.name)
        if self._lost:
            self._events = []
            return
        for reading in readings:
            if reading.user == self._user and reading.name.casefold() in self._situation.readings:
                self._situation.readings[reading.name.casefold()][self._user] = reading

    def _perform(self) -> Iterator[None]:
        """The script from start to end. Each `yield` waits for the next update."""
        while True:
            scene_set, self._scene = self._script.sets[self._set], None
            while not self._has_passed(scene_set.delay):
                yield
            self._reached = max(self._reached + scene_set.delay, self._now - MAX_CATCH_UP)
            scene = yield from self._choose(scene_set)
            self._scene = scene.name or f"{self._set} {scene_set.scenes.index(scene) + 1}"
            entry = Event(self._now, "scene", self._scene, user=self._user)
            self._actions += [action.fire(self._now, entry) for action in scene.actions]
            yield from self._play(scene)
            if scene.next is None:
                self._finished = True
                return
            self._set = scene.next

    def _choose(self, scene_set: SceneSet) -> Generator[None, None, Scene]:
        deadline = self._reached + (scene_set.timeout or math.inf)
        for scene in self._candidates(scene_set):
            if scene is not None:
                return scene
            if self._now >= deadline:
                break
            yield
            self._reached = self._now
        return scene_set.scenes[-1]

    def _candidates(self, scene_set: SceneSet) -> Iterator[Scene | None]:
        """For each update, the scene that may start, or None. It ends if none ever can."""
        if scene_set.wait_for:
            yield from self._wait_for(scene_set.wait_for)
        if scene_set.reading is None:
            picked = self._compare(scene_set.compare) if scene_set.compare else ""
            yield from (scene for scene in scene_set.scenes if scene.holds(picked))
            return
        fitting, since = None, self._now
        while True:
            value = self._situation.value(scene_set.reading, self._user)
            scene = next((scene for scene in scene_set.scenes if scene.holds(value)), None)
            if scene is not fitting:
                fitting, since = scene, self._now
            yield scene if scene and has_passed(scene.hold, since=since, now=self._now) else None

    def _wait_for(self, trigger: Trigger) -> Iterator[None]:
        engine = RuleEngine([Rule(name="wait", on=trigger, actions=(Do(name="go on"),))])
        while True:
            latest = [r for by_user in self._situation.readings.values() for r in by_user.values()]
            if any(decision.passed for decision in engine.update(self._now, self._events, latest)):
                self._events = []  # One blink ends one wait.
                return
            yield

    def _compare(self, compare: Compare) -> str | None:
        ranked = sorted(
            (t for t in dict.fromkeys(compare.tags) if t in self._tags),
            key=lambda t: self._tags[t][0],
        )
        for name in ranked:
            value, uses = self._tags.pop(name)
            if uses > 1:
                self._tags[name] = (value, uses - 1)
        place = {"smallest": 0, "largest": -1, "median": (len(ranked) - 1) // 2}[compare.pick]
        return ranked[place] if ranked else None

    def _play(self, scene: Scene) -> Iterator[None]:
        first, last = scene.frames
        if scene.steer and scene.is_steered_live:
            offsets = self._steered_offsets(scene, scene.steer, abs(last - first))
        else:
            offsets = self._timed_offsets(scene, abs(last - first))
        total, count = 0.0, 0
        for offset, is_last in offsets:
            self._frame = first + offset if last >= first else first - offset
            if scene.tag and (value := self._number(scene.tag.reading)) is not None:
                total, count = total + value, count + 1
            if not is_last:
                yield
        if scene.tag:
            self._keep(scene.tag, total / count if count else None)

    def _timed_offsets(self, scene: Scene, length: int) -> Iterator[tuple[int, bool]]:
        """For each update, how far the picture is from the first frame, and whether that is all."""
        if scene.steer and (share := self._share(scene.steer)) is not None:
            length = round(share * length)
        n_frames = 2 * length + 1 if scene.and_back else length + 1
        while not self._has_passed(n_frames / self._script.fps):
            played = max(0, int((self._now - self._reached) * self._script.fps + 1e-6))
            yield length - abs(length - min(played, n_frames - 1)), False
        self._reached += n_frames / self._script.fps
        yield 0 if scene.and_back else length, True

    def _steered_offsets(
        self, scene: Scene, steer: Steer, length: int
    ) -> Iterator[tuple[int, bool]]:
        """Without a reading the picture stands still. Without `seconds` the last frame ends it."""
        position, ending = 0.0, self._now + (scene.seconds or math.inf)
        self._reached = self._now
        yield 0, False
        while True:
            stride, self._reached = (self._now - self._reached) * self._script.fps, self._now
            share = self._share(steer)
            if share is not None and steer.what == "speed":
                position += stride * (steer.speeds[0] + share * (steer.speeds[1] - steer.speeds[0]))
            elif share is not None:
                position += min(stride, max(-stride, share * length - position))
            position = min(length, max(0.0, position))
            is_last = self._now >= ending if scene.seconds else round(position) == length
            yield round(position), is_last
            if is_last:
                return

    def _keep(self, tag: Tag, mean: float | None) -> None:
        if mean is None:
            self._tags.pop(tag.name, None)
        elif isinstance(tag.keep, int):
            self._tags[tag.name] = (mean, tag.keep)
        else:
            self._tags[tag.name] = (mean, 1 if tag.keep == "once" else math.inf)

    @property
    def _now(self) -> float:
        return self._situation.now

    def _has_passed(self, seconds: float) -> bool:
        return has_passed(seconds, since=self._reached, now=self._now)

    def _number(self, reading: str) -> float | None:
        return self._situation.numbers(reading).get(self._user)

    def _share(self, steer: Steer) -> float | None:
        value = self._number(steer.reading)
        return None if value is None else steer.share(value)


def _readings_of(script: FilmScript) -> list[str]:
    sets = script.sets.values()
    return [
        *(scene_set.reading for scene_set in sets if scene_set.reading),
        *(s.wait_for.reading for s in sets if isinstance(s.wait_for, OnValue)),
        *(part.reading for scene in script.scenes for part in (scene.tag, scene.steer) if part),
    ]
