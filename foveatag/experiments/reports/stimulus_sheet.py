"""A sheet that shows each step from a picture to its ON and OFF looks."""

from pathlib import Path

import cv2
import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from foveatag.arrays import FloatArray, IntArray, Picture
from foveatag.experiments.reports.page import Page, new_figure
from foveatag.experiments.still import Still
from foveatag.pictures import shrunk
from foveatag.stimulus import (
    Balance,
    Branch,
    compose,
    luminance,
    map_branches,
    split_frequencies,
    to_linear,
    to_srgb,
)
from foveatag.stimulus.balance import MAX_LEAK, MAX_LOCAL_MEAN, MIN_PATCH_RMS

BRANCHES = {
    Branch.OWN_DETAIL: ("own detail", (0, 158, 115)),
    Branch.MID_TONE_NOISE: ("noise on a mid-tone", (230, 159, 0)),
    Branch.EXTREME_NOISE: ("noise on bright or dark", (86, 80, 233)),
}
PANEL_PIXELS = 900
CLOSE_UP_DEGREES = 4


def balance_rows(balance: Balance) -> list[tuple[str, str, str]]:
    """Each figure's name, value and target."""
    return [
        ("Energy under 3 cpd", f"{balance.leak:.3%}", f"at most {MAX_LEAK:.1%}"),
        ("Largest mean over 1°", f"{balance.local_mean:.4f}", f"at most {MAX_LOCAL_MEAN}"),
        ("Weakest 2° patch, RMS", f"{balance.weakest_patch:.4f}", f"at least {MIN_PATCH_RMS}"),
    ]


def write_stimulus_sheet(folder: Path, still: Still, balance: Balance, *, name: str) -> None:
    """Write the steps as `sheet.png`, and with the figures and settings as `sheet.html`."""
    branches = map_branches(
        still.picture, still.masks, geometry=still.geometry, style=still.style, seed=still.seed
    )
    steps = _draw_steps(still, branches)
    steps.savefig(folder / "sheet.png")
    page = Page(f"Stimulus for {name}")
    page.figure(steps, "Only the close-ups keep every pixel. Judge detail in on.png and off.png.")
    page.heading("Balance of the ON − OFF difference")
    page.table(("Figure", "Measured", "Target"), balance_rows(balance))
    page.heading("Tags")
    rows = []
    for layer in still.layers.tags:
        taken = branches[layer.region][layer.mask]
        shares = (f"{np.mean(taken == branch):.0%}" for branch in BRANCHES)
        rows.append((layer.tag, layer.name, taken.size, *shares))
    page.table(("Tag", "Name", "Pixels", *(label for label, _ in BRANCHES.values())), rows)
    page.heading("Settings")
    settings = {"pixels_per_degree": still.geometry.pixels_per_degree, "seed": still.seed}
    page.table(("Setting", "Value"), (settings | still.style.model_dump()).items())
    page.write(folder / "sheet.html")


def _draw_steps(still: Still, branches: IntArray) -> Figure:
    style = still.style
    maps = split_frequencies(
        to_linear(still.picture),
        still.geometry,
        low_cpd=style.low_cpd,
        high_cpd=style.high_cpd,
        between=style.between,
    )
    on, off = compose(still.layers, 1), compose(still.layers, 0)
    difference = _signed(luminance(to_linear(on)) - luminance(to_linear(off)))
    close_up = _close_up(still)
    panels = {
        "1. Picture and tags": _outlined(still),
        f"2. LSF, under {style.low_cpd:g} cpd": to_srgb(maps.low),
        f"3. HSF, over {style.high_cpd:g} cpd": _signed(luminance(maps.high)),
        "4. The branch each patch took": _coloured(still, branches),
        "5. At rest": compose(still.layers, np.nan),
        "6. ON − OFF": difference,
        "7. ON": on,
        "8. OFF": off,
        "Close-up: picture": still.picture[close_up],
        "Close-up: ON": on[close_up],
        "Close-up: OFF": off[close_up],
        "Close-up: ON − OFF": difference[close_up],
    }
    row_height = 4 * np.clip(on.shape[0] / on.shape[1], 0.4, 1.3)
    figure = new_figure(16, 2 * row_height + 5.2)
    grid = figure.subplots(3, 4, height_ratios=[row_height, row_height, 4])
    for axes, (title, panel) in zip(grid.flat, panels.items(), strict=True):
        axes.imshow(shrunk(panel, PANEL_PIXELS))
        axes.set(title=title, xticks=[], yticks=[])
    keys = [Patch(color=tuple(np.divide(rgb, 255)), label=text) for text, rgb in BRANCHES.values()]
    figure.legend(handles=keys, loc="outside upper right", ncols=len(keys))
    return figure


def _signed(values: FloatArray) -> Picture:
    """Zero as mid-gray, and 0.15 either way as black and white."""
    gray = np.clip(128 + values * (127 / 0.15), 0, 255).astype(np.uint8)
    return np.dstack([gray] * 3)


def _outlined(still: Still) -> Picture:
    picture = still.picture.copy()
    thickness = max(1, max(picture.shape) // 300)
    for layer in still.layers.tags:
        contours, _ = cv2.findContours(
            layer.mask.astype(np.uint8),
            cv2.RETR_LIST,
            cv2.CHAIN_APPROX_SIMPLE,
            offset=(layer.left, layer.top),
        )
        cv2.drawContours(picture, contours, -1, (255, 230, 0), thickness)
    return picture


def _coloured(still: Still, branches: IntArray) -> Picture:
    picture = np.dstack([to_srgb(luminance(to_linear(still.picture))) // 3] * 3)
    for branch, (_, colour) in BRANCHES.items():
        picture[branches == branch] += (np.array(colour) * 2 // 3).astype(np.uint8)
    return picture


def _close_up(still: Still) -> tuple[slice, ...]:
    """A few degrees round the middle of the largest tag's pixels."""
    layer = max(still.layers.tags, key=lambda layer: np.count_nonzero(layer.mask))
    row = layer.mask.sum(axis=1).cumsum().searchsorted(np.count_nonzero(layer.mask) / 2)
    columns = np.flatnonzero(layer.mask[row])
    centre = layer.top + row, layer.left + columns[len(columns) // 2]
    side = still.geometry.pixels(CLOSE_UP_DEGREES)
    starts = np.maximum(
        np.minimum(np.subtract(centre, side // 2), np.subtract(still.picture.shape[:2], side)), 0
    )
    return tuple(slice(start, start + side) for start in starts)
