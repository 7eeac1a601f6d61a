"""The base of every application."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar

from foveatag.apps.kit.canvas import Area, Canvas
from foveatag.apps.kit.options import AppOptions
from foveatag.apps.kit.simulated import Script, SimulatedWearer, StandIn
from foveatag.control import RuleSet
from foveatag.control.rules.situation import Situation, User
from foveatag.decoding import Model
from foveatag.decoding.body import Processor, load_trained
from foveatag.events import Action, Reading
from foveatag.loop import Loop, Outcome, markers
from foveatag.loop.rig import Rig
from foveatag.loop.tag_stimulus import TagStimulus, stimulus_for
from foveatag.streams import StreamInfo

_TELL_AGAIN_SECONDS = 1.0


@dataclass(frozen=True, eq=False)
class Setup:
    """What an application runs on. `closing` unwinds when the run ends, however it ends."""

    options: AppOptions
    rig: Rig
    streams: Mapping[User, Sequence[StreamInfo]]
    models: Sequence[Model]
    out: Path | None
    closing: ExitStack
    files: list[Path] = field(default_factory=list)

    @property
    def stimulus(self) -> TagStimulus:
        """That of the first decoder, or else the default, with the user's changes."""
        return stimulus_for(self.models, self.options.stimulus)

    @property
    def trained(self) -> tuple[Processor, ...]:
        """The body processors that were fitted to the wearer."""
        return load_trained(self.options.body) if self.options.body else ()

    @property
    def users_by_stream(self) -> dict[str, str]:
        return {info.name: user for user, own in self.streams.items() if user for info in own}

    def new_file(self, name: str) -> Path | None:
        """Where to save a result, or None if this run keeps none."""
        if self.out is None:
            return None
        self.out.mkdir(parents=True, exist_ok=True)
        self.files.append(self.out / name)
        return self.files[-1]


class App:
    """Say which signals to read and which `rules` to apply, `act` on what fires, and `draw`.

    The methods are called one at a time, and never hold up a flip.
    """

    title: ClassVar[str]
    takes: ClassVar[tuple[str, ...]] = ()
    """Which of the options that not all applications share this one reads."""
    scripts: ClassVar[Sequence[Script]] = ((),)
    """What each simulated person does."""
    several_users: ClassVar[bool] = False
    """Whether each source is a person. Otherwise one person wears them all."""
    tags: ClassVar[Mapping[str, Area]] = {}
    """Parts of the first picture that flicker, and so can be selected by a look."""

    needs: Sequence[Processor] = ()
    """A source that cannot feed these processors is refused."""
    likes: Sequence[Processor] = ()
    """These run if the source can feed them."""
    loop: Loop

    def __init__(self, setup: Setup) -> None:
        self.setup, self.options = setup, setup.options
        self.time = 0.0
        """Seconds since the start."""
        self.pointer: tuple[float, float] | None = None
        """The mouse, in the canvas's units."""
        self._situation = Situation()
        self._told: dict[tuple[str, User], tuple[float, float | None]] = {}

    @classmethod
    def simulate(cls, rig: Rig, number: int, options: AppOptions) -> StandIn:
        """What takes the place of the source of this number."""
        return SimulatedWearer(rig.clock, number, options, watches=bool(cls.tags))

    def rules(self) -> RuleSet:
        return RuleSet()

    def rehearse(self, wearer: SimulatedWearer) -> None:
        """Move a simulated person on. Only their raw signals reach the rest."""
        wearer.follow(self.scripts[wearer.number % len(self.scripts)], self.time)

    def act(self, action: Action) -> None:
        """A rule has fired. The outputs have been told already."""

    def update(self, outcome: Outcome, seconds: float) -> None:
        """Take in one turn of the loop, `seconds` after the one before."""

    def draw(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def finish(self) -> dict[str, Any]:
        """Save what is to be kept, and sum up the run."""
        return {}

    def number(self, name: str, user: User = None) -> float | None:
        """A reading's present value, or None if it is missing or stale."""
        value = self._situation.value(name, user)
        return None if isinstance(value, str) else value

    def state(self, name: str, user: User = None) -> str | None:
        value = self._situation.value(name, user)
        return value if isinstance(value, str) else None

    def tell(self, name: str, value: float | None, user: User = None) -> None:
        """Give the rules a reading of the application's own. Call it every turn."""
        when, told = self._told.get((name, user), (-_TELL_AGAIN_SECONDS, None))
        if value != told or self.time - when >= _TELL_AGAIN_SECONDS:
            self._told[name, user] = self.time, value
            self.loop.mark(markers.READING, name, value, user=user)

    def advance(self, outcome: Outcome, time: float) -> None:
        """Bring the application to `time`, at which this turn was taken."""
        seconds, self.time = time - self.time, time
        self._note(outcome.step.time, outcome.readings)
        for action in outcome.actions:
            self.act(action)
        self.update(outcome, seconds)

    def _note(self, now: float, readings: Sequence[Reading]) -> None:
        self._situation.now = now
        for reading in readings:
            by_user = self._situation.readings.setdefault(reading.name.casefold(), {})
            by_user[reading.user] = reading
