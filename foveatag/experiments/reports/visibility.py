"""How visible a stimulus is: its figures, and a map."""

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from foveatag.stimulus import Layers, Visibility, to_srgb
from foveatag.stimulus.light import luminance_of
from foveatag.stimulus.visibility import (
    MEDIAN_AIM,
    MIN_VISIBILITY,
    SELECTIVITY_AIM,
    WEAKEST_AIM,
)
from foveatag.support.page import Page, new_figure
from foveatag.support.pictures import shrunk

VISIBILITY_COLUMNS = ("Times the detection threshold", "Modelled", "Aim")

_SCALE = LogNorm(1, 100, clip=True)
_MAP_PIXELS = 640


def visibility_rows(visibility: Visibility) -> list[tuple[str, str, str]]:
    """Each figure's name, value and aim."""
    return [
        ("At the fovea, median patch", f"{visibility.median:.1f}", f"at least {MEDIAN_AIM:g}"),
        ("At the fovea, weakest patch", f"{visibility.weakest:.1f}", f"at least {WEAKEST_AIM:g}"),
        ("At 8°, median patch", f"{visibility.peripheral:.1f}", ""),
        ("Fovea over 8°", f"{visibility.selectivity:.1f}", f"at least {SELECTIVITY_AIM:g}"),
    ]


def add_visibility(page: Page, visibility: Visibility, layers: Layers) -> None:
    """Add the figures, the map and any notice to a page, under a heading of the caller's."""
    if visibility.notice:
        page.notice(visibility.notice)
    page.table(VISIBILITY_COLUMNS, visibility_rows(visibility))
    page.figure(
        draw_visibility_map(visibility, layers),
        "Visibility of each 2° patch, by a model fitted to human thresholds. The evoked response "
        f"vanishes at about 1, and stimuli that are known to work on people have 45 to 107. Under "
        f"{MIN_VISIBILITY:g}, a tag is unlikely to work.",
    )


def draw_visibility_map(visibility: Visibility, layers: Layers) -> Figure:
    """The picture in gray, with its tags coloured by their visibility at the fovea and at 8°."""
    gray = to_srgb(luminance_of(shrunk(layers.background, _MAP_PIXELS)))
    height, width = layers.background.shape[:2]
    rows, columns = (
        np.linspace(0, full - 1, shown).round().astype(int)
        for full, shown in zip((height, width), gray.shape, strict=True)
    )
    figure = new_figure(9, 0.8 + 4 * float(np.clip(height / width, 0.3, 1.4)))
    panels, colours = figure.subplots(1, 2), colormaps["viridis"]
    for axes, title, away in zip(panels, ("Looked at", "8° away"), (False, True), strict=True):
        values = visibility.as_map(layers, peripheral=away)[np.ix_(rows, columns)]
        axes.imshow(gray, cmap="gray", vmin=0, vmax=255)
        axes.imshow(np.maximum(values, 1), cmap=colours, norm=LogNorm(1, 100), alpha=0.85)
        axes.set(title=title, xticks=[], yticks=[])
    bar = figure.colorbar(ScalarMappable(_SCALE, colours), ax=panels, label="Times threshold")
    bar.set_ticks([1, 3, 10, 30, 100], labels=["≤ 1", "3", "10", "30", "100"])
    return figure
