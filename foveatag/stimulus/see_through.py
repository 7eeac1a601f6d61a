"""See-through displays add light to the world, so they show only overlays, on black."""

from collections.abc import Sequence

import numpy as np

from foveatag.stimulus.alignment import DisplayAlignment
from foveatag.stimulus.building import build_frame_layers
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.stimulus.layers import Layers
from foveatag.stimulus.regions import TagRegion
from foveatag.stimulus.style import DEFAULT_STYLE, StimulusStyle


def build_see_through_layers(
    regions: Sequence[TagRegion],
    alignment: DisplayAlignment,
    *,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    style: StimulusStyle = DEFAULT_STYLE,
    seed: int = 0,
) -> Layers:
    """Overlays on black for regions that the camera saw: outlines, unless the style names another.

    `geometry` is the display's. Shapes are warped first and filtered after, so they stay balanced.
    """
    warped = [alignment.warp(region) for region in regions]
    return build_overlays_on_black(
        warped, alignment.size, geometry=geometry, style=style, seed=seed
    )


def build_overlays_on_black(
    regions: Sequence[TagRegion],
    size: tuple[int, int],
    *,
    geometry: ViewingGeometry,
    style: StimulusStyle,
    seed: int,
) -> Layers:
    """The same for regions that are already in the pixels of a display of this `size`."""
    if style.overlay == "none":
        style = style.model_copy(update={"overlay": "outline"})
    black = np.zeros((*size[::-1], 3), np.uint8)
    return build_frame_layers(black, regions, geometry=geometry, style=style, seed=seed)
