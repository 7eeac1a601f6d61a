"""The parts that plug into the loop: sources, a display and a clock, real or simulated."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Protocol, Self, runtime_checkable

from foveatag.acquisition import Source, open_sources
from foveatag.acquisition.sources.spec import parse_spec
from foveatag.clock import Clock, SystemClock, VirtualClock
from foveatag.control import FrameReceiver
from foveatag.display import DEFAULT_SIZE, Display, open_display, will_open_window
from foveatag.errors import InputError
from foveatag.experiments.simulation.body import SimulatedBody
from foveatag.experiments.simulation.viewer import SimulatedViewer
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry

SIMULATED_VIEWER = "simulated"
SIMULATED_BODY = "simulated-body"


@runtime_checkable
class Viewer(Protocol):
    """A source that watches the display. The loop moves its gaze to each cue, and by the mouse."""

    gaze: tuple[float, float] | None

    def see(self, display: Display, time: float) -> None: ...


@dataclass(eq=False)
class Rig:
    """Closing the rig closes its parts. An `engine` draws the tags in the display's place."""

    clock: Clock
    sources: list[Source] = field(default_factory=list)
    display: Display | None = None
    engine: FrameReceiver | None = None

    @property
    def size(self) -> tuple[int, int]:
        """The display's width and height in framebuffer pixels, to build the stimulus at."""
        if self.display is None:
            raise InputError("This rig has no display. Open it with a size.")
        return self.display.size

    @property
    def viewers(self) -> list[Viewer]:
        return [source for source in self.sources if isinstance(source, Viewer)]

    @property
    def simulated(self) -> bool:
        """Whether any source is, which it says by an attribute of this name."""
        return any(getattr(source, "simulated", False) for source in self.sources)

    def close(self) -> None:
        with ExitStack() as closing:
            for part in (*self.sources, self.engine, self.display):
                if part is not None:
                    closing.callback(part.close)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def open_rig(
    sources: str | Sequence[str] = SIMULATED_VIEWER,
    *,
    size: tuple[int, int] | None = DEFAULT_SIZE,
    headless: bool = False,
    fullscreen: bool = False,
    real_time: bool = False,
    network: bool = False,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    seed: int = 0,
) -> Rig:
    """Open a display, unless `size` is None, and the sources.

    A source is "simulated" (a viewer), "simulated-body", or anything `open_source` takes. With no
    window and no device, time runs as fast as it can, unless `real_time` is asked for.
    """
    specs = [sources] if isinstance(sources, str) else list(sources)
    real = [spec for spec in specs if not _is_simulated(spec)]
    for spec in real:
        _check_spelling(spec)
    has_device = names_a_device(specs)
    has_window = size is not None and will_open_window(headless=headless)
    rig = Rig(SystemClock() if real_time or has_device or has_window else VirtualClock())
    with ExitStack() as unless_all_opens:
        unless_all_opens.callback(rig.close)
        if size is not None:
            rig.display = open_display(
                size, headless=headless, fullscreen=fullscreen, clock=rig.clock
            )
        opened = iter(open_sources(real, rig.clock, network=network))
        for place, spec in enumerate(specs):
            rig.sources.append(
                next(opened) if spec in real else _simulate(specs, place, rig.clock, geometry, seed)
            )
        unless_all_opens.pop_all()
    return rig


def names_a_device(specs: Sequence[str]) -> bool:
    """Whether any of these sources runs in real time, as no file or simulation has to."""
    return any(parse_spec(spec).kind != "file" for spec in specs if not _is_simulated(spec))


def _is_simulated(spec: str) -> bool:
    return spec.lower() in (SIMULATED_VIEWER, SIMULATED_BODY)


def _check_spelling(spec: str) -> None:
    meant = get_close_matches(spec[:100].lower(), (SIMULATED_VIEWER, SIMULATED_BODY), 1, 0.8)
    if meant and "," not in spec and not Path(spec).suffix and not Path(spec).exists():
        raise InputError(f"Unknown source {spec!r}. Did you mean {meant[0]!r}?")


def _simulate(
    specs: list[str], place: int, clock: Clock, geometry: ViewingGeometry, seed: int
) -> Source:
    kind = specs[place].lower()
    earlier = sum(spec.lower() == kind for spec in specs[:place])
    number = f" {earlier + 1}" if earlier else ""
    if kind == SIMULATED_BODY:
        return SimulatedBody(clock, seed=seed + earlier, name=f"body{number}")
    return SimulatedViewer(clock, geometry=geometry, seed=seed + earlier, name=f"viewer{number}")
