"""From the numbers in a file to a `Stream`: what every reader ends with."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import cast

import numpy as np

from foveatag.acquisition.channels import (
    UNITS,
    Column,
    PerChannel,
    describe_channels,
    distinct_names,
    unit_from_text,
)
from foveatag.acquisition.files.contents import Stream
from foveatag.acquisition.files.on_disk import OnDisk, excerpt
from foveatag.acquisition.files.options import ReadOptions
from foveatag.acquisition.files.triggers import trigger_events
from foveatag.acquisition.timeline.offline import with_gaps
from foveatag.errors import FoveatagWarning
from foveatag.events import Event
from foveatag.streams import Samples, StreamInfo
from foveatag.support.arrays import FloatArray, IntArray


def make_stream(
    name: str,
    sfreq: float,
    data: OnDisk,
    columns: Sequence[Column],
    options: ReadOptions,
    *,
    times: FloatArray | None = None,
    positions: IntArray | None = None,
) -> Stream:
    """`data (n_channels, n_times)` in SI units, with the types and units that the user chose.

    `options` must name channels exactly (see `ReadOptions.for_channels`), but may name those of
    other streams too. Where `positions` skip a number, a sample was lost.
    """
    names = distinct_names([column.name for column in columns])
    unit, channel_type = _own(options.unit, names), _own(options.channel_type, names)
    columns = _overruled(columns, names, unit, channel_type)
    is_guessed = any(column.unit is None for column in columns)
    values = excerpt(data) if is_guessed else np.empty((len(columns), 0))
    channels, factors = describe_channels(values, columns, unit=unit, channel_type=channel_type)

    def read(rows: Sequence[int], start: int, stop: int) -> FloatArray:
        part = data[rows, start:stop]
        part *= factors[list(rows), np.newaxis]
        return part

    scaled, info = OnDisk(data.shape, read), StreamInfo(name, sfreq, channels)
    times = np.arange(data.shape[1]) / sfreq if times is None else times
    if not options.preload:
        return Stream(info, Samples(cast(FloatArray, scaled), times))
    if positions is None:
        return Stream(info, Samples(scaled[:, :], times))
    return Stream(info, with_gaps(scaled[:, :], positions, times, sfreq))


def events_by_channel(stream: Stream, options: ReadOptions) -> dict[str, list[Event]]:
    """The events of each of the stream's trigger channels."""
    info, samples = stream.info, stream.samples
    return {
        (name := info.channels[row].name): trigger_events(
            samples.data[row], samples.times, info.sfreq, name=name, keep_zero=options.keep_zero
        )
        for row in info.rows_of("stim")
    }


def _own(choice: PerChannel, names: Sequence[str]) -> dict[str, str]:
    chosen = {"*": choice} if isinstance(choice, str) else choice or {}
    return {name: value for name, value in chosen.items() if name == "*" or name in names}


def _overruled(
    columns: Sequence[Column],
    names: Sequence[str],
    unit: Mapping[str, str],
    types: Mapping[str, str],
) -> Sequence[Column]:
    """One unit for all fills in where the file is silent. Failing that, it corrects the file."""
    given = unit_from_text(unit.get("*", ""))
    columns = [
        replace(column, unit="counts") if types.get(name, "").lower() == "stim" else column
        for column, name in zip(columns, names, strict=True)
    ]
    if given is None:
        return columns
    ones = np.ones((len(columns), 1))
    with warnings.catch_warnings(action="ignore"):
        channels, _ = describe_channels(ones, columns, unit=None, channel_type=types)
    kinds = ("eda",) if UNITS[given][0] == "S" else ("eeg", "emg", "eog", "ecg")
    meant = [at for at, one in enumerate(channels) if one.type in kinds and one.name not in unit]
    stated = {columns[at].unit for at in meant}
    if None in stated or stated <= {given}:
        return columns
    warnings.warn(
        f"The file's own unit is {', '.join(sorted(map(str, stated)))}. Its numbers were read as "
        f"{given}, as --unit says.",
        FoveatagWarning,
        stacklevel=2,
    )
    return [replace(one, unit=given) if at in meant else one for at, one in enumerate(columns)]
