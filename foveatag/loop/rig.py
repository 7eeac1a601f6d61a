"""The parts that plug into the loop: sources, a display and a clock, real or simulated."""

from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Protocol, Self, runtime_checkable

from foveatag.acquisition import MarkerSource, Source, open_sources, with_companions
from foveatag.acquisition.sources.spec import parse_spec
from foveatag.clock import Clock, SystemClock, VirtualClock
from foveatag.control import FrameReceiver
from foveatag.display import DEFAULT_SIZE, Display, open_display, will_open_window
from foveatag.errors import InputError, unknown_name
from foveatag.loop.simulation.body import SimulatedBody
from foveatag.loop.simulation.viewer import SimulatedViewer
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry

SIMULATED_VIEWER = "simulated"
SIMULATED_BODY = "simulated-body"
_VIEWER_OPTIONS = ("strength", "blur")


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
    marker_sources: list[MarkerSource] = field(default_factory=list)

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
            for part in (*self.sources, *self.marker_sources, self.engine, self.display):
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
    display: int = 0,
) -> Rig:
    """Open a window on the screen numbered `display`, unless `size` is None, and the sources.

    A source is "simulated" (a viewer), "simulated-body", or anything `open_source` takes. A viewer
    may be unlike the median person, as in "simulated,strength=0.5,blur=1". With no window and no
    device, time runs as fast as it can, unless `real_time` is asked for.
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
                size, headless=headless, fullscreen=fullscreen, clock=rig.clock, display=display
            )
        opened = iter(open_sources(real, rig.clock, network=network))
        for place, spec in enumerate(specs):
            rig.sources.append(
                next(opened) if spec in real else _simulate(specs, place, rig.clock, geometry, seed)
            )
        every = with_companions(rig.sources)
        rig.marker_sources = [each for each in every if isinstance(each, MarkerSource)]
        rig.sources = [each for each in every if not isinstance(each, MarkerSource)]
        unless_all_opens.pop_all()
    return rig


def names_a_device(specs: Sequence[str]) -> bool:
    """Whether any of these sources runs in real time, as no file or simulation has to."""
    return any(parse_spec(spec).kind != "file" for spec in specs if not _is_simulated(spec))


def names_a_viewer(spec: str) -> bool:
    """Whether this source is the simulated viewer, with or without options."""
    return _kind(spec) == SIMULATED_VIEWER


def viewer_options(spec: str) -> dict[str, Any]:
    """The arguments of `SimulatedViewer` in a source such as "simulated,strength=0.5"."""
    parsed, options = parse_spec(spec), {}
    if parsed.target.strip(", ").count(","):
        raise InputError(f"Write the options as in simulated,strength=0.5, not as in {spec!r}.")
    for key, text in parsed.options.items():
        if key not in _VIEWER_OPTIONS:
            raise unknown_name("option of the simulated viewer", key, _VIEWER_OPTIONS)
        try:
            options[key] = float(text)
        except ValueError:
            raise InputError(f"{key} must be a number, such as 0.5, not {text!r}.") from None
    if options.get("strength", 0) < 0:
        raise InputError(f"strength must be 0 or more, not {options['strength']:g}.")
    return options


def _kind(spec: str) -> str:
    return spec.partition(",")[0].strip().lower()


def _is_simulated(spec: str) -> bool:
    return _kind(spec) in (SIMULATED_VIEWER, SIMULATED_BODY)


def _check_spelling(spec: str) -> None:
    path = Path(spec.partition(",")[0][:100])
    meant = get_close_matches(_kind(str(path)), (SIMULATED_VIEWER, SIMULATED_BODY), 1, 0.8)
    if meant and not path.suffix and not path.exists():
        raise InputError(f"Unknown source {spec!r}. Did you mean {meant[0]!r}?")


def _simulate(
    specs: list[str], place: int, clock: Clock, geometry: ViewingGeometry, seed: int
) -> Source:
    spec = specs[place]
    earlier = sum(_kind(each) == _kind(spec) for each in specs[:place])
    number = f" {earlier + 1}" if earlier else ""
    if names_a_viewer(spec):
        name, options = f"viewer{number}", viewer_options(spec)
        return SimulatedViewer(clock, geometry=geometry, seed=seed + earlier, name=name, **options)
    if "," in spec:
        raise InputError(f"{SIMULATED_BODY} takes no options, so leave them out of {spec!r}.")
    return SimulatedBody(clock, seed=seed + earlier, name=f"body{number}")
