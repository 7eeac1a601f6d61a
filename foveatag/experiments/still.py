"""A picture file made into a stimulus: its objects found or read, and their layers built."""

import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from foveatag.arrays import Mask, Picture
from foveatag.errors import FoveatagWarning, InputError
from foveatag.pictures import check_picture
from foveatag.segmentation import find_objects, read_picture, read_regions
from foveatag.stimulus import (
    Balance,
    Layers,
    StimulusStyle,
    ViewingGeometry,
    build_layers,
    compose,
    measure_balance,
)


@dataclass(frozen=True, eq=False)
class Still:
    """The `layers` that a picture's `masks` gave, and the settings they were built with."""

    masks: list[Mask]
    layers: Layers
    geometry: ViewingGeometry
    style: StimulusStyle
    seed: int

    @property
    def picture(self) -> Picture:
        return self.layers.background

    @property
    def tagged(self) -> Mask:
        """The pixels that flicker, which for overlays are not those of the masks."""
        tagged = np.zeros(self.picture.shape[:2], bool)
        for layer in self.layers.tags:
            tagged[layer.region] |= layer.mask
        return tagged

    def measure_balance(self) -> Balance:
        on, off = compose(self.layers, 1), compose(self.layers, 0)
        return measure_balance(on, off, self.tagged, geometry=self.geometry)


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
    masks = [found.mask for found in objects] or [np.ones(picture.shape[:2], bool)]
    names = [found.name for found in objects] or ["whole picture"]
    layers = build_layers(picture, masks, names=names, geometry=geometry, style=style, seed=seed)
    return Still(masks, layers, geometry, style, seed)
