"""A sheet that shows each step from a picture to its ON and OFF looks."""

import math
from pathlib import Path

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.patches import Patch

from foveatag.experiments.reports.visibility import add_visibility, draw_visibility_map
from foveatag.experiments.still import Still
from foveatag.segmentation import write_picture
from foveatag.stimulus import (
    Balance,
    Branch,
    compose,
    to_linear,
    to_srgb,
)
from foveatag.stimulus.balance import MAX_LEAK
from foveatag.stimulus.detail.frequencies import coarser_than, cut_off
from foveatag.stimulus.light import luminance_of
from foveatag.support.arrays import FloatArray, IntArray, Picture
from foveatag.support.page import Page, new_figure
from foveatag.support.pictures import draw_outline, shrunk

BRANCHES = {
    Branch.OWN_DETAIL: ("own detail", (0, 158, 115)),
    Branch.MID_TONE_NOISE: ("texture on a mid-tone", (230, 159, 0)),
    Branch.EXTREME_NOISE: ("texture on bright or dark", (86, 80, 233)),
}
STIMULUS_FILES = ("on.png", "off.png", "sheet.png", "sheet.html", "visibility.png")
OUTLINE_COLOUR = (255, 230, 0)
PANEL_PIXELS = 512
CLOSE_UP_DEGREES = 4


def balance_rows(balance: Balance) -> list[tuple[str, str, str]]:
    """Each figure's name, value and target."""
    return [
        ("Energy under 3 cpd", f"{balance.leak:.3%}", f"at most {MAX_LEAK:.1%}"),
        ("Largest mean over 1°", f"{balance.local_mean:.4f}", ""),
        ("Weakest 2° patch, RMS", f"{balance.weakest_patch:.4f}", ""),
    ]


def write_stimulus_files(folder: Path, still: Still, *, name: str) -> None:
    """Write the two looks, the steps and the visibility as pictures, and all of it as a page."""
    on, off, sheet, html, visibility_map = (folder / file for file in STIMULUS_FILES)
    write_picture(on, still.on)
    write_picture(off, still.off)
    steps = _draw_steps(still)
    write_picture(sheet, steps)
    _describe(still, steps, name).write(html)
    draw_visibility_map(still.visibility, still.layers).savefig(visibility_map)


def _describe(still: Still, steps: Picture, name: str) -> Page:
    page = Page(f"Stimulus for {name}")
    page.figure(steps, "Only the close-ups keep every pixel. Judge detail in on.png and off.png.")
    page.heading(f"Visibility, with {still.code_family} codes at {still.bit_rate:g} Hz")
    add_visibility(page, still.visibility, still.layers)
    page.heading("Balance of the ON − OFF difference")
    page.table(("Figure", "Measured", "Target"), balance_rows(still.balance))
    page.heading("Tags")
    rows, visibility = [], still.visibility.by_tag
    for layer in still.layers.tags:
        taken = still.branches[layer.region][layer.mask]
        shares = (f"{np.mean(taken == branch):.0%}" for branch in BRANCHES)
        rows.append((layer.tag, layer.name, taken.size, f"{visibility[layer.tag]:.1f}", *shares))
    page.table(
        ("Tag", "Name", "Pixels", "Visibility", *(label for label, _ in BRANCHES.values())), rows
    )
    page.heading("Settings")
    settings = {"pixels_per_degree": still.geometry.pixels_per_degree, "seed": still.seed}
    page.table(("Setting", "Value"), (settings | still.style.model_dump()).items())
    return page


def _panels(still: Still) -> dict[str, Picture]:
    style, geometry, on, off = still.style, still.geometry, still.on, still.off
    small = shrunk(still.picture, PANEL_PIXELS)
    scale = max(still.picture.shape[:2]) / max(small.shape[:2])
    low_cpd, high_cpd = style.low_cpd, style.high_cpd
    if style.between == "both":
        low_cpd, high_cpd = high_cpd, low_cpd
    # Coarse structure survives shrinking, so it is filtered at the panel's size.
    low = coarser_than(to_linear(small), scale * cut_off(geometry, low_cpd))
    high = luminance_of(still.picture)
    high -= coarser_than(high, cut_off(geometry, high_cpd))
    # Averaging would cancel fine detail, so its panels pick pixels.
    picked = (slice(None, None, math.ceil(scale)),) * 2
    close_up = _close_up(still)
    return {
        "1. Picture and tags": _outlined(still),
        f"2. LSF, under {low_cpd:g} cpd": to_srgb(low),
        f"3. HSF, over {high_cpd:g} cpd": _signed(high[picked]),
        "4. The branch each patch took": _coloured(still.picture[picked], still.branches[picked]),
        "5. At rest": shrunk(compose(still.layers, np.nan), PANEL_PIXELS),
        "6. ON − OFF": _difference(on[picked], off[picked]),
        "7. ON": shrunk(on, PANEL_PIXELS),
        "8. OFF": shrunk(off, PANEL_PIXELS),
        "Close-up: picture": still.picture[close_up],
        "Close-up: ON": on[close_up],
        "Close-up: OFF": off[close_up],
        "Close-up: ON − OFF": _difference(on[close_up], off[close_up]),
    }


def _draw_steps(still: Still) -> Picture:
    height, width = still.picture.shape[:2]
    row_height = 4 * np.clip(height / width, 0.4, 1.3)
    figure = new_figure(16, 2 * row_height + 5.2)
    grid = figure.subplots(3, 4, height_ratios=[row_height, row_height, 4])
    for axes, (title, panel) in zip(grid.flat, _panels(still).items(), strict=True):
        axes.imshow(panel)
        axes.set(title=title, xticks=[], yticks=[])
    keys = [Patch(color=tuple(np.divide(rgb, 255)), label=text) for text, rgb in BRANCHES.values()]
    figure.legend(handles=keys, loc="outside upper right", ncols=len(keys))
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    return np.array(canvas.buffer_rgba())[..., :3]


def _difference(on: Picture, off: Picture) -> Picture:
    difference = luminance_of(on) - luminance_of(off)
    return _signed(difference, max(float(np.abs(difference).max()), 1e-3))


def _signed(values: FloatArray, limit: float = 0.15) -> Picture:
    """Zero as mid-gray, and `limit` either way as black and white."""
    gray = np.clip(128 + values * (127 / limit), 0, 255).astype(np.uint8)
    return np.dstack([gray] * 3)


def _outlined(still: Still) -> Picture:
    picture, width = still.picture.copy(), max(1, max(still.picture.shape) // 300)
    for layer in still.layers.tags:
        draw_outline(picture, layer.mask, layer.box, OUTLINE_COLOUR, width=width)
    return shrunk(picture, PANEL_PIXELS)


def _coloured(picture: Picture, branches: IntArray) -> Picture:
    colours = np.array([(0, 0, 0), *(BRANCHES[branch][1] for branch in sorted(Branch))]) * 2 // 3
    return (to_srgb(luminance_of(picture))[..., None] // 3 + colours[branches]).astype(np.uint8)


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
