"""The report of `foveatag analyze`: signals, events and readings on one time axis."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from foveatag.decoding.body import BANDS
from foveatag.evaluation.analysis import Analysis, Series
from foveatag.events import Event
from foveatag.support.arrays import FloatArray
from foveatag.support.filters import StreamingFilter, design_filter
from foveatag.support.page import Page, literal, new_figure

MAX_CHANNELS_DRAWN = 16
_ROWS_PER_FIGURE = 12
_MAX_POINTS = 2000
_MAX_MARKER_NAMES = 8
_ELECTRIC = ("eeg", "eog", "emg", "ecg")


def write_analysis_report(
    analysis: Analysis, path: Path, *, title: str, markers: Sequence[Event] = ()
) -> Path:
    """`markers` are the file's own events, drawn beside the detected ones for comparison."""
    summary = analysis.summary()
    page = Page(title)
    counts = {kind: f"{count:,}" for kind, count in summary["counts"].items()}
    page.headline({"seconds": f"{analysis.seconds:,.1f}", **counts})
    page.paragraph(f"Processors: {', '.join(analysis.processors)}.")
    page.notice("State names are heuristics over signal power. They are no medical finding.")

    page.heading("Signals")
    n_channels = len(analysis.stream.info.channels)
    page.figure(
        _draw_signals(analysis),
        f"{min(n_channels, MAX_CHANNELS_DRAWN)} of {n_channels} channels, each on its own scale. "
        f"Voltages are shown without drift and mains hum.",
    )
    if rows := _event_rows(analysis.events, markers):
        page.heading("Events")
        page.figure(_draw_events(analysis, rows), "Detected events, and the file's own markers.")
    page.heading("Readings")
    known = [name for name, each in summary["readings"].items() if each["known"]]
    for first in range(0, len(known), _ROWS_PER_FIGURE):
        names = known[first : first + _ROWS_PER_FIGURE]
        page.figure(_draw_readings(analysis, names), "A gap is a value that was not known.")
    page.table(*reading_table(summary["readings"]))
    return page.write(path)


def reading_table(readings: Mapping[str, Any]) -> tuple[list[str], list[list[str]]]:
    """The columns and rows that sum up each reading."""
    rows = []
    for name, summary in readings.items():
        values = ", ".join(
            f"{state} {share:.0%}" for state, share in summary.get("states", {}).items()
        )
        if "median" in summary:
            values = "{median:.3g} ({min:.3g} to {max:.3g})".format(**summary)
        rows.append([name, f"{summary['known']:.0%}", values])
    return ["Reading", "Known", "Median and range, or states"], rows


def _stacked(
    analysis: Analysis, labels: Sequence[str], row_height: float
) -> tuple[Figure, list[Axes]]:
    """Rows on one time axis, with the same margins in every figure so that all line up."""
    height = row_height * len(labels) + 0.6
    figure = new_figure(10.0, height)
    figure.set_layout_engine("none")
    margins = {"left": 0.22, "right": 0.99, "bottom": 0.5 / height, "top": 1 - 0.1 / height}
    rows = list(figure.subplots(len(labels), sharex=True, squeeze=False, gridspec_kw=margins)[:, 0])
    for axes, label in zip(rows, labels, strict=True):
        axes.set_ylabel(literal(label[:24]), rotation=0, ha="left", va="center", fontsize=9)
        axes.yaxis.set_label_coords(-0.28, 0.5)
        axes.tick_params(labelsize=8)
        axes.spines[["top", "right"]].set_visible(False)
    rows[-1].set_xlim(analysis.stream.start, analysis.stream.start + analysis.seconds)
    rows[-1].set_xlabel("Seconds")
    return figure, rows


def _draw_signals(analysis: Analysis) -> Figure:
    info, samples = analysis.stream.info, analysis.stream.samples
    count = min(len(info.channels), MAX_CHANNELS_DRAWN)
    drawn = np.linspace(0, len(info.channels) - 1, count).round().astype(int)
    figure, rows = _stacked(analysis, [info.channels[row].name for row in drawn], 0.45)
    sections = design_filter(
        info.sfreq, low=min(0.5, info.sfreq / 4), notches=(50, 60, 100, 120), notch_quality=15
    )
    for axes, row in zip(rows, drawn, strict=True):
        values = samples.data[row]
        if info.channels[row].type in _ELECTRIC:
            values = StreamingFilter(sections)(values[np.newaxis])[0]
        axes.plot(*_outline(samples.times, values), linewidth=0.5)
        axes.set_yticks([])
    return figure


def _outline(times: FloatArray, values: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The lowest and highest value of each short span: the same picture from fewer points."""
    starts = np.arange(0, len(values), -(-len(values) // _MAX_POINTS))
    extremes = [np.fmin.reduceat(values, starts), np.fmax.reduceat(values, starts)]
    return times[starts].repeat(2), np.column_stack(extremes).ravel()


def _event_rows(events: Sequence[Event], markers: Sequence[Event]) -> dict[str, list[float]]:
    rows: dict[str, list[float]] = defaultdict(list)
    for event in events:
        rows[f"{event.kind}: {event.name}" if event.name else event.kind].append(event.time)
    marked: dict[str, list[float]] = defaultdict(list)
    for marker in markers:
        marked[f"file: {marker.name or marker.kind}"].append(marker.time)
    return dict(sorted(rows.items()) + list(marked.items())[:_MAX_MARKER_NAMES])


def _draw_events(analysis: Analysis, rows: Mapping[str, list[float]]) -> Figure:
    figure, (axes,) = _stacked(analysis, [""], 0.25 * len(rows) + 0.1)
    for height, times in enumerate(rows.values()):
        axes.plot(times, [height] * len(times), "|", markersize=11)
    axes.set_yticks(range(len(rows)), [literal(name[:32]) for name in rows])
    axes.set_ylim(len(rows) - 0.5, -0.5)
    return figure


def _draw_readings(analysis: Analysis, names: Sequence[str]) -> Figure:
    figure, rows = _stacked(analysis, names, 0.75)
    for axes, name in zip(rows, names, strict=True):
        series = analysis.readings[name]
        if series.is_state:
            _draw_states(axes, series)
            continue
        values = np.array(series.values, dtype=float)
        axes.plot(*_outline(np.array(series.times), values), linewidth=0.8)
        if name in BANDS and np.nanmin(values) > 0:
            axes.set_yscale("log")
            axes.minorticks_off()
        axes.yaxis.set_major_formatter("{x:.3g}")
    return figure


def _draw_states(axes: Axes, series: Series) -> None:
    spans: dict[str, list[tuple[float, float]]] = defaultdict(list)
    start = 0
    for state, run in groupby(series.values):
        stop = start + len(list(run))
        if state is not None:
            begin, end = series.times[start], series.times[min(stop, len(series.times) - 1)]
            spans[str(state)].append((begin, end - begin))
        start = stop
    states = sorted(spans)
    for height, state in enumerate(states):
        axes.broken_barh(spans[state], (height - 0.4, 0.8), color=f"C{height}")
    axes.set_yticks(range(len(states)), [literal(state[:12]) for state in states])
