"""Opens whatever the user names as a source."""

import os
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from typing import Any, Protocol

from foveatag.acquisition.channels import distinct_names
from foveatag.acquisition.files import read_file
from foveatag.acquisition.packets import Source
from foveatag.acquisition.sources.brainflow_board import open_board
from foveatag.acquisition.sources.live import LiveSource
from foveatag.acquisition.sources.lsl import open_lsl
from foveatag.acquisition.sources.player import ArraySource
from foveatag.acquisition.sources.serial_board import open_serial_board
from foveatag.acquisition.sources.spec import SourceSpec, parse_spec
from foveatag.clock import Clock
from foveatag.errors import InputError


class OpenedSource(Source, Protocol):
    """A source that can tell of its end and of its troubles."""

    @property
    def finished(self) -> bool:
        """True once a file has been played. A device never finishes."""

    def take_notices(self) -> list[str]:
        """News of the link since the last call, such as that it is down or back."""


def open_source(
    spec: str, clock: Clock, *, network: bool = False, sfreq: float | None = None
) -> OpenedSource:
    """Open `lsl`, `lsl:NAME`, `brainflow:BOARD`, `serial:PORT` or a file.

    Options follow after commas: `lsl:type=EEG,unit=uV,emg=Fp1+Fp2`. `sfreq` serves a file that
    does not state its rate, and `network` lets LSL look beyond this machine.

    An LSL marker stream opens as a `MarkerSource`. A board with several rates has its other
    streams as `companions`; `with_companions` lists them all.
    """
    return open_sources([spec], clock, network=network, sfreq=sfreq)[0]


def open_sources(
    specs: Sequence[str], clock: Clock, *, network: bool = False, sfreq: float | None = None
) -> list[OpenedSource]:
    """Open all of these or none, and give their streams distinct names."""
    parsed = [parse_spec(spec) for spec in specs]
    sources: dict[int, ArraySource | LiveSource] = {}
    with ExitStack() as opened:
        # Files start to play when opened, so they wait for the devices, which take their time.
        for place, spec in sorted(enumerate(parsed), key=lambda item: item[1].kind == "file"):
            sources[place] = _open(spec, clock, network, sfreq)
            opened.callback(sources[place].close)
        opened.pop_all()
    ordered = [sources[place] for place in range(len(specs))]
    every = with_companions(ordered)
    for source, name in zip(every, distinct_names([s.info.name for s in every]), strict=True):
        source.info = replace(source.info, name=name)
    return list(ordered)


def with_companions(sources: Sequence[Any]) -> list[Any]:
    """These sources, and after them the further streams of their devices."""
    return [*sources, *(each for source in sources for each in getattr(source, "companions", ()))]


def _open(
    spec: SourceSpec, clock: Clock, network: bool, sfreq: float | None
) -> ArraySource | LiveSource:
    match spec.kind:
        case "lsl":
            return open_lsl(spec, clock, network=network)
        case "brainflow":
            return open_board(spec, clock)
        case "serial":
            return open_serial_board(spec, clock)
    options = spec.own_options(("speed", "stream", "board"))
    if not os.path.exists(spec.target):  # noqa: PTH110 (bears a name that is too long)
        raise InputError(
            f"The source {spec.target!r} is neither a file nor a device. "
            "Devices are named lsl, lsl:NAME, brainflow:BOARD or serial:PORT."
        )
    file = read_file(
        spec.target,
        sfreq=spec.positive_number("sfreq") or sfreq,
        unit=spec.options.get("unit"),
        channel_type=spec.channel_types or None,
        board=options.get("board"),
    )
    stream, speed = file.stream(options.get("stream")), spec.positive_number("speed") or 1
    source = ArraySource(stream.info, stream.samples, clock, speed=speed)
    source.simulated = file.simulated
    return source
