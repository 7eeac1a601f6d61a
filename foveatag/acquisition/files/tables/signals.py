"""Tables as signals: choose the layout, then put the rows in their places in time."""

import re
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.acquisition import board_lines
from foveatag.acquisition.channels import Column, column_from_heading, distinct_names
from foveatag.acquisition.files.contents import SignalFile, Stream
from foveatag.acquisition.files.on_disk import only_at
from foveatag.acquisition.files.options import ReadOptions, checked_rate
from foveatag.acquisition.files.sidecar import read_sidecar, sidecar_path, with_sidecar
from foveatag.acquisition.files.streams import make_stream
from foveatag.acquisition.files.tables.brainflow_layout import brainflow_layout
from foveatag.acquisition.files.tables.exported import events_beside
from foveatag.acquisition.files.tables.headless import enobio_layout, unicorn_layout
from foveatag.acquisition.files.tables.layouts import Layout, device_layout, plain_layout
from foveatag.acquisition.files.tables.table import Table, read_table
from foveatag.acquisition.files.tables.time_column import seconds_in
from foveatag.acquisition.files.triggers import told_apart, trigger_events
from foveatag.acquisition.timeline import offline
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event
from foveatag.support.arrays import FloatArray, IntArray

_BOARD = "PhysioHMD board"


def read_signal_table(path: Path, options: ReadOptions) -> SignalFile:
    table, about = read_table(path, preload=options.preload), read_sidecar(sidecar_path(path))
    if len(table.numbered_columns()) == board_lines.N_FIELDS:
        table = replace(table, values=table.values[:, :])  # The board's layout changes them.
    try:
        layout = (
            _exported_layout(table, about)
            or brainflow_layout(table, options.board)
            or device_layout(table)
            or enobio_layout(table, path)
            or unicorn_layout(table)
            or _board_layout(table, path, options.sfreq)
            or plain_layout(table)
        )
        file = _assemble(table, layout, path, options)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    listed = events_beside(path)
    noted = {(round(event.time * file.main.info.sfreq), event.name) for event in listed}
    own = [e for e in file.events if (round(e.time * file.main.info.sfreq), e.name) not in noted]
    start = float(table.values[0][0]) if about else 0.0  # Rows may have been deleted since.
    listed = [replace(event, time=event.time - start) for event in listed]
    return with_sidecar(replace(file, events=(*listed, *own)), about, start=start)


def _exported_layout(table: Table, about: dict[str, Any]) -> Layout | None:
    """foveatag's own export, whose sidecar knows what its headings cannot tell."""
    if not about or not table.headings:
        return None
    types, signals = about.get("channel_types", {}), {}
    for at, heading in enumerate(table.headings[1:], start=1):
        column = column_from_heading(heading.removeprefix("'"))
        signals[at] = replace(column, type=types.get(column.name))
    markers = tuple(at for at, column in signals.items() if column.type == "stim")
    signals = {at: column for at, column in signals.items() if at not in markers}
    return Layout("foveatag CSV", signals, about.get("sfreq"), time=0, markers=markers)


def _board_layout(table: Table, path: Path, sfreq: float | None) -> Layout | None:
    """The layout of the serial board's lines. Turns the table's counts into volts."""
    if not isinstance(table.values, np.ndarray):
        return None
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
    layout, options = _as_chosen(table, layout, options)
    _check_signals(table, layout)
    stated = options.sfreq or layout.sfreq
    stamps = None if layout.time is None else seconds_in(table, layout.time, stated)
    rows = _sample_rows(table, layout, stamps)
    sfreq, positions = _place_rows(table, layout, rows, stamps, options.sfreq, path)
    times = positions / sfreq

    def stream(name: str, columns: dict[int, Column], options: ReadOptions) -> Stream:
        data, described = only_at(table.values, list(columns), rows), list(columns.values())
        return make_stream(name, sfreq, data, described, options, times=times, positions=positions)

    streams = [stream("signals", layout.signals, options)]
    if others := _other_columns(table, layout):
        unit, types = (
            {name: value for name, value in choice.items() if name != "*"}
            if isinstance(choice, dict) else None
            for choice in (options.unit, options.channel_type)
        )  # fmt: skip
        streams.append(stream("auxiliary", others, replace(options, unit=unit, channel_type=types)))
    row_times = np.interp(np.arange(len(table.lines)), rows, times)
    names = _column_names(table, layout)
    events = {
        names[at]: _events(table, at, names[at], row_times, sfreq, layout, options)
        for at in layout.markers
    }
    return SignalFile(
        layout.format,
        tuple(streams),
        tuple(told_apart(events)),
        simulated=layout.format == "BrainFlow (synthetic)",
    )


def _column_names(table: Table, layout: Layout) -> list[str]:
    headings, known = dict(enumerate(table.headings or ())), layout.others | layout.signals
    return distinct_names(
        [
            known[at].name if at in known else headings.get(at) or f"column {at + 1}"
            for at in range(len(table.values))
        ]
    )


def _as_chosen(table: Table, layout: Layout, options: ReadOptions) -> tuple[Layout, ReadOptions]:
    """Any column may be typed as a trigger, and a supposed trigger as a signal."""
    names = _column_names(table, layout)
    options = options.for_channels(names)
    signals, markers = dict(layout.signals), set(layout.markers)
    for at, name in enumerate(names):
        if (kind := options.types.get(name)) is None:
            continue
        if at == layout.time:
            raise InputError(f"{name} was read as the time column, and cannot be typed {kind}.")
        if kind == "stim":
            markers.add(at)
            signals.pop(at, None)
        else:
            markers.discard(at)
            if kind not in ("misc", "counter"):
                signals.setdefault(at, Column(name))
    others = {at: Column(names[at], "stim", "counts") for at in markers & layout.signals.keys()}
    chosen = {"signals": dict(sorted(signals.items())), "markers": tuple(sorted(markers))}
    return replace(layout, others=layout.others | others, **chosen), options  # type: ignore[arg-type]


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
    has_signal = np.zeros(len(table.lines), bool)
    for at in layout.signals:
        has_signal |= np.isfinite(table.values[at])
        if has_signal.all():
            break
    if layout.format == "OpenBCI GUI" and not np.nansum(np.abs(table.values[:, :1])):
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
        steps = offline.steps_from_counter(table.values[layout.counter][rows], stamps, sfreq)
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
    if layout.separator is not None:
        return {}
    headings = dict(enumerate(table.headings or ()))
    others = {}
    for at in table.numbered_columns():
        column = Column(headings.get(at) or f"column {at + 1}", "misc", "counts")
        if at == layout.counter or at in layout.markers:
            column = replace(column, type="counter" if at == layout.counter else "stim")
        if at not in used:
            others[at] = layout.others.get(at, column)
    return others


def _events(
    table: Table,
    column: int,
    name: str,
    times: FloatArray,
    sfreq: float,
    layout: Layout,
    options: ReadOptions,
) -> list[Event]:
    values, words = table.values[column], table.words.get(column, {})
    if layout.separator is None:
        return trigger_events(
            values, times, sfreq, name=name, words=words, keep_zero=options.keep_zero
        )
    # OpenViBE lists a chunk's markers on one row, and the true time of each in the next column.
    late = times[0] - table.values[0][0]
    dates = table.values[min(column + 1, len(table.values) - 1)]
    events = []
    for row in sorted({*np.flatnonzero(np.isfinite(values)).tolist(), *words}):
        codes = words.get(row, f"{values[row]:.15g}").split(layout.separator)
        moments = table.words.get(column + 1, {}).get(row, str(dates[row])).split(layout.separator)
        try:
            events += [
                Event(float(moment.replace(",", ".")) + late, "marker", code, float(code))
                for code, moment in zip(codes, moments, strict=True)
            ]
        except ValueError:
            raise InputError(
                f"Line {table.lines[row]} must have a number in Event Date for each in Event Id."
            ) from None
    return [event for event in events if np.isfinite(event.time)]


def _rate_in_name(path: Path) -> float | None:
    found = re.search(r"(?<![\d.])(\d{2,5}) ?hz", path.stem, re.IGNORECASE)
    return float(found[1]) if found else None


def _notice(text: str) -> None:
    warnings.warn(text, FoveatagWarning, stacklevel=3)
