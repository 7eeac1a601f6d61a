"""Scenes that stand in for objects which the video has not shown yet."""

from dataclasses import replace

import numpy as np

from foveatag.loop.scene import Scene, make_scene
from foveatag.stimulus import Schedule, StimulusStyle, ViewingGeometry, build_layers, make_codes
from foveatag.stimulus.flashes.sampling import FIELD_DEGREES
from foveatag.support.arrays import Picture

_N_SHAPES = 4


def scene_of_shapes(
    picture: Picture, schedule: Schedule, geometry: ViewingGeometry, style: StimulusStyle
) -> Scene:
    """Free shapes on the picture, to calibrate on."""
    codes = make_codes(n_tags=min(_N_SHAPES, schedule.n_tags))
    shapes = make_scene(
        picture, segmenter=lambda _: [], codes=codes, geometry=geometry, style=style
    )
    return replace(shapes, schedule=schedule)


def scene_of_a_large_object(
    schedule: Schedule, geometry: ViewingGeometry, style: StimulusStyle
) -> Scene:
    """One tag that fills a field of the flash check, to judge the style on."""
    return scene_of_an_object(schedule, geometry, style, degrees=FIELD_DEGREES)


def scene_of_an_object(
    schedule: Schedule, geometry: ViewingGeometry, style: StimulusStyle, *, degrees: float = 4
) -> Scene:
    side = geometry.pixels(degrees)
    gray = np.full((side, side, 3), 160, np.uint8)
    if style.overlay != "none":
        style = style.model_copy(update={"overlay": "fill"})
    layers = build_layers(gray, [np.ones((side, side), bool)], geometry=geometry, style=style)
    return Scene(layers, schedule, geometry)
