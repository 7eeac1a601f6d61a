"""Checks this machine before an experiment: libraries, display, streams and electrodes."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Literal

from foveatag.acquisition import (
    ChannelQuality,
    LslStream,
    OpenedSource,
    Timeline,
    assess_channels,
    find_lsl_streams,
    open_source,
    with_companions,
)
from foveatag.acquisition.brainflow_boards import load_brainflow
from foveatag.clock import SystemClock
from foveatag.errors import DeviceError, InputError, MissingExtraError
from foveatag.streams import Samples
from foveatag.support.extras import import_extra
from foveatag.support.lsl import load_pylsl

if TYPE_CHECKING:
    from foveatag.display import DisplayProbe
    from foveatag.loop.doctor.timing_test import TimingTest

MAX_LISTEN_SECONDS = 120.0
_READ_EVERY_SECONDS = 0.03


@dataclass(frozen=True)
class LibraryCheck:
    """An "optional" library comes with an extra that is not installed."""

    name: str
    status: Literal["ok", "optional", "broken"]
    remedy: str | None = None


@dataclass(frozen=True)
class SourceCheck:
    name: str
    sfreq: float
    effective_sfreq: float | None
    n_samples: int
    n_lost: int
    channels: list[ChannelQuality]
    notices: list[str]


@dataclass(frozen=True)
class Diagnosis:
    """`problems` has a sentence, with the remedy, for everything that was found wrong."""

    libraries: list[LibraryCheck]
    display: "DisplayProbe | None"
    streams: list[LslStream]
    sources: list[SourceCheck]
    problems: list[str]
    timing: "TimingTest | None" = None


def diagnose(
    specs: Sequence[str] = (),
    *,
    seconds: float = 4.0,
    network: bool = False,
    headless: bool = False,
    sfreq: float | None = None,
    display: int = 0,
    timing: bool = False,
) -> Diagnosis:
    """Listen for `seconds` to the sources in `specs`, or else to every LSL signal on offer.

    `timing` adds a few seconds of drawing and decoding in real time.
    """
    if not 0 < seconds <= MAX_LISTEN_SECONDS:
        raise InputError(f"Listen for up to {MAX_LISTEN_SECONDS:g} seconds, not {seconds:g}.")
    liblsl = _check_library("liblsl", lambda: load_pylsl(network=network))
    problems: list[str] = []
    probe = _probe_display(headless, display, problems)
    libraries = [
        liblsl,
        _check_library("OpenCV", lambda: _load("cv2", "OpenCV", "opencv-python-headless")),
        _check_library("FFmpeg", lambda: _load("av", "FFmpeg", "av")),
        _check_library("BrainFlow", load_brainflow),
        _check_library("pyserial", lambda: import_extra("serial", extra="devices")),
    ]
    problems += [str(library.remedy) for library in libraries if library.status == "broken"]
    streams = find_lsl_streams(network=network) if liblsl.status == "ok" else []

    with ExitStack() as opened:
        clock, sources = SystemClock(), []
        for spec in specs or [f"lsl:uid={stream.uid}" for stream in streams if stream.is_signal]:
            try:
                sources.append(open_source(spec, clock, network=network, sfreq=sfreq))
                opened.callback(sources[-1].close)
            except DeviceError as error:
                problems.append(str(error))
        signals = [source for source in with_companions(sources) if source.info.sfreq]
        checks = _listen(signals, clock, seconds)
    problems += [problem for check in checks for problem in _problems_of(check)]
    timed = None
    if timing and probe is not None:
        from foveatag.loop.doctor.timing_test import run_timing_test

        timed = run_timing_test(headless=headless, display=display)
        problems += timed.problems
    return Diagnosis(libraries, probe, streams, checks, list(dict.fromkeys(problems)), timed)


def _check_library(name: str, load: Callable[[], object]) -> LibraryCheck:
    try:
        load()
    except MissingExtraError as error:
        return LibraryCheck(name, "optional", str(error))
    except DeviceError as error:
        return LibraryCheck(name, "broken", str(error))
    return LibraryCheck(name, "ok")


def _load(module: str, library: str, package: str) -> None:
    try:
        import_module(module)
    except (ImportError, OSError) as error:
        raise DeviceError(
            f"{library} cannot be loaded: {error}. Run `pip install --force-reinstall {package}`."
        ) from error


def _probe_display(headless: bool, display: int, problems: list[str]) -> "DisplayProbe | None":
    try:
        _load("foveatag.display", "The display", "pygame-ce moderngl opencv-python-headless")
        from foveatag.display import probe_display

        probe = probe_display(headless=headless, display=display)
    except DeviceError as error:
        problems.append(str(error))
        return None
    except (ImportError, OSError) as error:
        problems.append(f"SDL cannot be loaded: {error}. Reinstall pygame-ce with pip.")
        return None
    if probe.problem:
        problems.append(probe.problem)
    return probe


def _listen(sources: list[OpenedSource], clock: SystemClock, seconds: float) -> list[SourceCheck]:
    timelines = [Timeline(source.info) for source in sources]
    heard: list[list[Samples]] = [[] for _ in sources]
    end = clock.now() + seconds
    while clock.now() < end and not all(source.finished for source in sources):
        clock.sleep_until(clock.now() + _READ_EVERY_SECONDS)
        for source, timeline, chunks in zip(sources, timelines, heard, strict=True):
            chunks += map(timeline.place, source.read())
    return [_check_source(*each) for each in zip(sources, timelines, heard, strict=True)]


def _check_source(source: OpenedSource, timeline: Timeline, chunks: list[Samples]) -> SourceCheck:
    samples = Samples.join([*chunks, timeline.flush()])
    return SourceCheck(
        name=source.info.name,
        sfreq=source.info.sfreq,
        effective_sfreq=timeline.effective_sfreq if len(samples) > source.info.sfreq else None,
        n_samples=len(samples),
        n_lost=timeline.n_lost,
        channels=assess_channels(samples, source.info),
        notices=source.take_notices() + timeline.take_notices(),
    )


def _problems_of(check: SourceCheck) -> list[str]:
    if check.n_samples == 0:
        return [f"Stream {check.name!r} is connected but sends nothing. Start it in its program."]
    by_fault: dict[tuple[str, str], list[str]] = {}
    for channel in check.channels:
        if channel.status != "good":
            by_fault.setdefault((channel.status, channel.advice), []).append(channel.name)
    return check.notices + [
        f"Stream {check.name!r}, {', '.join(names)}: {status}. {advice}"
        for (status, advice), names in by_fault.items()
    ]
