"""A picture file made into a stimulus: its objects found or read, and their layers built."""

import warnings
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from foveatag.arrays import IntArray, Picture
from foveatag.errors import FoveatagWarning, InputError
from foveatag.pictures import check_picture
from foveatag.segmentation import SceneObject, find_objects, read_picture, read_regions
from foveatag.stimulus import (
    Balance,
    Layers,
    StimulusStyle,
    TagRegion,
    ViewingGeometry,
    compose,
    measure_balance,
)
from foveatag.stimulus.building import build_with_branches


@dataclass(frozen=True, eq=False)
class Still:
    """A picture's `layers`, the `Branch` that each pixel took, and the settings behind them."""

    layers: Layers
    branches: IntArray
    geometry: ViewingGeometry
    style: StimulusStyle
    seed: int

    @property
    def picture(self) -> Picture:
        return self.layers.background

    @cached_property
    def on(self) -> Picture:
        return compose(self.layers, 1)

    @cached_property
    def off(self) -> Picture:
        return compose(self.layers, 0)

    @cached_property
    def balance(self) -> Balance:
        return measure_balance(self.on, self.off, self.layers.tagged, geometry=self.geometry)


def tag_picture(
    path: Path,
    *,
    geometry: ViewingGeometry,
    style: StimulusStyle,
    whole: bool = False,
    regions: Path | None = None,
    max_objects: int = 12,
    seed: int = 0,
) -> Still:
    """Tag the `whole` picture, the boxes or masks in `regions`, or else the objects found in it."""
    if whole and regions:
        raise InputError("The whole picture cannot be one tag and have boxes or masks. Give one.")
    picture = read_picture(path)
    check_picture(picture, for_screen=True)
    if regions:
        objects = read_regions(regions, picture.shape)
    else:
        objects = [] if whole else find_objects(picture, max_objects=max_objects)
    if not objects and not whole:
        message = f"No objects were found in {path}, so the whole picture is one tag."
        warnings.warn(message, FoveatagWarning, stacklevel=2)
    objects = objects or [
        SceneObject.from_mask(np.ones(picture.shape[:2], bool), name="whole picture")
    ]
    tags = [
        TagRegion(tag, item.name, item.box.left, item.box.top, item.box_mask)
        for tag, item in enumerate(objects)
    ]
    layers, branches = build_with_branches(picture, tags, geometry=geometry, style=style, seed=seed)
    return Still(layers, branches, geometry, style, seed)
