"""Plots of a decoder that several reports share. Each draws on the axes that it is given."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from foveatag.streams import channel_key
from foveatag.support.arrays import FloatArray, IntArray
from foveatag.support.page import literal

_MOST_TICKS = 32
_MOST_COUNTS = 14
_INION_ANGLE = np.radians(115)


def plot_pattern(axes: Axes, pattern: FloatArray, channels: Sequence[str] | None) -> None:
    """How strongly each channel carries the response, `pattern (n_channels,)`.

    Drawn on a head if all names belong to the 10-10 system, and as bars otherwise.
    """
    scaled = np.nan_to_num(pattern) / (np.abs(np.nan_to_num(pattern)).max() or 1.0)
    names = list(channels or (str(row + 1) for row in range(len(pattern))))
    places = scalp_places() if channels else {}
    keys = [channel_key(name) for name in names]
    if all(key in places for key in keys):
        _plot_head(axes, scaled, names, np.array([places[key] for key in keys]))
    else:
        axes.bar(range(len(names)), scaled)
        axes.set_xticks(*_ticks(names), rotation=90 if channels else 0)
        axes.set(xlabel="Channel", ylabel="Relative strength")
    axes.set_title("Scalp pattern")


def plot_response(axes: Axes, response: FloatArray, times: FloatArray) -> None:
    """The learnt `response (n_times,)` or `(n_responses, n_times)` at `times` in seconds."""
    axes.axhline(0, color="0.8", linewidth=0.8)
    axes.plot(1000 * times, np.atleast_2d(response).T, linewidth=1.4)
    axes.set(title="Response", xlabel="Time (ms)", ylabel="Amplitude (arbitrary)", yticks=[0])


def plot_confusion(axes: Axes, counts: IntArray, labels: Sequence[object]) -> None:
    """`counts (n_labels, n_labels)`, with a row per true label and a column per decision."""
    shares = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)
    axes.imshow(shares, cmap="Blues", vmin=0, vmax=1)
    places, names = _ticks(labels)
    size = 9 if len(labels) <= _MOST_COUNTS else 6
    axes.set_xticks(places, names, fontsize=size, rotation=90 * (max(map(len, names)) > 2))
    axes.set_yticks(places, names, fontsize=size)
    axes.set(title="Confusion", xlabel="Decided", ylabel="True")
    if len(labels) <= _MOST_COUNTS:
        for row, column in np.argwhere(counts):
            colour = "white" if shares[row, column] > 0.5 else "black"
            text = str(counts[row, column])
            axes.text(column, row, text, ha="center", va="center", color=colour, fontsize=8)


def _ticks(labels: Sequence[object]) -> tuple[range, list[str]]:
    places = range(0, len(labels), -(-len(labels) // _MOST_TICKS))
    return places, [literal(str(labels[place])[:20]) for place in places]


def draw_head(axes: Axes) -> None:
    """The outline that `scalp_places` lie in, nose up."""
    axes.add_patch(Circle((0, 0), 1.0, fill=False, color="0.5"))
    axes.plot([-0.12, 0, 0.12], [0.99, 1.13, 0.99], color="0.5", linewidth=1)
    axes.set(xlim=(-1.2, 1.2), ylim=(-1.2, 1.2), aspect="equal")
    axes.set_axis_off()


def _plot_head(axes: Axes, values: FloatArray, names: Sequence[str], places: FloatArray) -> None:
    draw_head(axes)
    right, front = places.T
    size = 170 if len(names) <= 32 else 70
    dots = axes.scatter(
        right, front, s=size, c=values, cmap="RdBu_r", vmin=-1, vmax=1, edgecolors="0.3", zorder=2
    )
    if len(names) <= _MOST_TICKS:
        for name, value, place in zip(names, values, places, strict=True):
            colour = "white" if abs(value) > 0.6 else "black"
            axes.annotate(name, place, ha="center", va="center", fontsize=5.5, color=colour)
    axes.figure.colorbar(dots, ax=axes, shrink=0.7, ticks=[-1, 0, 1])


@cache
def scalp_places() -> dict[str, tuple[float, float]]:
    """Electrodes seen from above, with the ring through the nasion and inion at radius 1."""
    from mne.channels import make_standard_montage

    places = {}
    for name, place in make_standard_montage("easycap-M1").get_positions()["ch_pos"].items():
        right, front, up = place / np.linalg.norm(place)
        radius, angle = np.arccos(up) / _INION_ANGLE, np.arctan2(front, right)
        places[channel_key(name)] = (radius * np.cos(angle), radius * np.sin(angle))
    return places
