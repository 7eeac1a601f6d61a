"""Tables as signals: choose the layout, then put the rows in their places in time."""

import re
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np

from foveatag.acquisition import board_lines
from foveatag.acquisition.channels import Column, to_si_units
from foveatag.acquisition.files.contents import SignalFile, Stream
from foveatag.acquisition.files.options import ReadOptions, checked_rate
from foveatag.acquisition.files.tables.brainflow_layout import brainflow_layout
from foveatag.acquisition.files.tables.layouts import Layout, device_layout, plain_layout
from foveatag.acquisition.files.tables.table import Table, read_table
from foveatag.acquisition.files.tables.time_column import seconds_in
from foveatag.acquisition.timeline import offline
from foveatag.arrays import FloatArray, IntArray
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event
from foveatag.streams import StreamInfo

_BOARD = "PhysioHMD board"


def read_signal_table(path: Path, options: ReadOptions) -> SignalFile:
    table = read_table(path)
    try:
        layout = (
            brainflow_layout(table, options.board)
            or device_layout(table)
            or _board_layout(table, path, options.sfreq)
            or plain_layout(table)
        )
        return _assemble(table, layout, path, options)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _board_layout(table: Table, path: Path, sfreq: float | None) -> Layout | None:
    """The layout of the serial board's lines. Turns the table's counts into volts."""
    fields = table.values[: board_lines.N_FIELDS]
    has_status = fields[0] == board_lines.STATUS
    n_columns = len(table.numbered_columns())
    if not n_columns == len(fields) == board_lines.N_FIELDS or has_status.mean() < 0.5:
        return None
    garbled = np.isfinite(fields).any(axis=0) & ~(has_status & np.isfinite(fields).all(axis=0))
    table.words.clear()
    fields[1:] = board_lines.board_data(fields.T)
    fields[:, garbled] = np.nan
    if sfreq is None:
        sfreq = _rate_in_name(path) or board_lines.USUAL_SFREQ
        _notice(f"The board does not log its rate. {sfreq:g} Hz is assumed; else give --sfreq.")
    row = board_lines.counter_row(fields[1:, ~garbled])
    signals = {
        field: Column(channel.name, channel.type, channel.unit or "counts")
        for field, channel in enumerate(board_lines.BOARD_CHANNELS, start=1)
    }
    return Layout(_BOARD, signals, sfreq, counter=None if row is None else row + 1)


def _assemble(table: Table, layout: Layout, path: Path, options: ReadOptions) -> SignalFile:
    _check_signals(table, layout)
    stated = options.sfreq or layout.sfreq
    stamps = None if layout.time is None else seconds_in(table, layout.time, stated)
    rows = _sample_rows(table, layout, stamps)
    sfreq, positions = _place_rows(table, layout, rows, stamps, options.sfreq, path)
    times = positions / sfreq

    def stream(name: str, columns: dict[int, Column], options: ReadOptions) -> Stream:
        data = np.empty((len(columns), len(rows)))
        for start in range(0, len(rows), 4096):  # In pieces that fit the processor's cache.
            data[:, start : start + 4096] = table.values[:, rows[start : start + 4096]][[*columns]]
        channels = to_si_units(
            data, list(columns.values()), unit=options.unit, channel_type=options.channel_type
        )
        samples = offline.with_gaps(data, positions, times, sfreq)
        return Stream(StreamInfo(name, sfreq, channels), samples)

    streams = [stream("signals", layout.signals, options)]
    if others := _other_columns(table, layout):
        streams.append(stream("auxiliary", others, ReadOptions()))
    row_times = np.interp(np.arange(len(table.lines)), rows, times)
    events = [event for at in layout.markers for event in _events(table, at, row_times)]
    return SignalFile(layout.format, tuple(streams), tuple(events))


def _check_signals(table: Table, layout: Layout) -> None:
    if layout.signals.keys().isdisjoint(table.numbered_columns()):
        raise InputError("It has no column of signal values, only times, counters or words.")
    for at, column in layout.signals.items():
        for row, word in table.words.get(at, {}).items():
            raise InputError(
                f"Line {table.lines[row]} has {word[:40]!r} for {column.name}, where a number "
                "is expected. Correct it, or leave the cell empty for a lost sample."
            )


def _sample_rows(table: Table, layout: Layout, stamps: FloatArray | None) -> IntArray:
    """The rows that stand for a sample, be it a lost one."""
    has_signal = np.asarray(np.isfinite(table.values)[list(layout.signals)].any(axis=0))
    if layout.format == "OpenBCI GUI" and not np.nansum(np.abs(table.values[:, 0])):
        has_signal[0] = False  # Version 5 writes a row of zeros in place of the headings.
    if stamps is not None:
        for row in np.flatnonzero(has_signal & np.isnan(stamps)):
            raise InputError(f"Line {table.lines[row]} has values but no time. Mend or delete it.")
    if not has_signal.any():
        raise InputError("It holds no samples.")
    if stamps is not None or layout.counter is not None:
        return np.flatnonzero(has_signal)
    first, last = np.flatnonzero(has_signal)[[0, -1]]
    return np.arange(first, last + 1)


def _place_rows(
    table: Table,
    layout: Layout,
    rows: IntArray,
    stamps: FloatArray | None,
    given: float | None,
    path: Path,
) -> tuple[float, IntArray]:
    """The sampling rate, and the position of each of the `rows`."""
    stamps = None if stamps is None else stamps[rows]
    measured = None if stamps is None else offline.rate_from_stamps(stamps)
    sfreq = checked_rate(_settle_rate(given, layout.sfreq, measured, path, stamps is not None))
    steps = None
    if layout.counter is not None:
        steps = offline.steps_from_counter(table.values[layout.counter, rows], stamps, sfreq)
    if stamps is not None and measured:
        for at in np.flatnonzero(np.diff(stamps) < -1)[:1]:
            line = table.lines[rows[at + 1]]
            _notice(f"Time jumps back on line {line}. The rows were kept in their order.")
        if steps is None:
            steps = offline.steps_from_stamps(stamps, measured)
    return sfreq, np.arange(len(rows)) if steps is None else offline.positions_from(steps)


def _settle_rate(
    given: float | None, stated: float | None, measured: float | None, path: Path, timed: bool
) -> float:
    sfreq = given or stated or measured
    if sfreq is None:
        lack = "Its times do not rise" if timed else "It has no time column"
        named = _rate_in_name(path)
        hint = f" Its name suggests --sfreq {named:g}." if named else ""
        raise InputError(f"{lack}, so give its sampling rate with --sfreq.{hint}")
    own = measured or stated
    if own and abs(own / sfreq - 1) > 0.05:
        source = "its times show" if measured else "it states"
        _notice(f"The file was read at {sfreq:g} Hz, but {source} {own:.4g} Hz. Check --sfreq.")
    return sfreq


def _other_columns(table: Table, layout: Layout) -> dict[int, Column]:
    used = {*layout.signals, layout.time, *table.words}
    if layout.format == _BOARD:
        used.add(0)
    headings = dict(enumerate(table.headings or ()))
    others = {}
    for at in table.numbered_columns():
        column = Column(headings.get(at) or f"column {at + 1}", "misc", "counts")
        if at == layout.counter or at in layout.markers:
            column = replace(column, type="counter" if at == layout.counter else "stim")
        if at not in used:
            others[at] = layout.others.get(at, column)
    return others


def _events(table: Table, column: int, times: FloatArray) -> list[Event]:
    """A marker wherever the column changes to a word or to a number other than zero."""
    codes, words = np.nan_to_num(table.values[column]), table.words.get(column, {})
    if len(words) == len(codes) and len(set(words.values())) == 1:
        return []  # A name or remark, repeated on every row.
    onsets = np.flatnonzero((codes != 0) & (np.diff(codes, prepend=0) != 0))
    return [
        Event(float(times[row]), "marker", f"{codes[row]:.15g}", float(codes[row]))
        for row in onsets
    ] + [
        Event(float(times[row]), "marker", word)
        for row, word in words.items()
        if words.get(row - 1) != word
    ]


def _rate_in_name(path: Path) -> float | None:
    found = re.search(r"(?<![\d.])(\d{2,5}) ?hz", path.stem, re.IGNORECASE)
    return float(found[1]) if found else None


def _notice(text: str) -> None:
    warnings.warn(text, FoveatagWarning, stacklevel=3)
