"""A picture file made into a stimulus: its objects found or read, and their layers built."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from foveatag.errors import FoveatagWarning, InputError
from foveatag.loop.scene import distinct_names
from foveatag.segmentation import (
    ClassicalSegmenter,
    SceneObject,
    Segmenter,
    find_objects,
    read_picture,
    read_regions,
)
from foveatag.stimulus import (
    Balance,
    CodeSchedule,
    Layers,
    StimulusStyle,
    TagRegion,
    ViewingGeometry,
    Visibility,
    compose,
    make_codes,
    measure_balance,
    measure_visibility,
)
from foveatag.stimulus.building import build_with_branches
from foveatag.stimulus.codes.families import (
    DEFAULT_BIT_RATE,
    DEFAULT_FAMILY,
    FORMER_BIT_RATE,
    FORMER_FAMILY,
)
from foveatag.support.arrays import IntArray, Picture
from foveatag.support.pictures import check_picture


@dataclass(frozen=True, eq=False)
class Still:
    """A picture's `layers`, the `Branch` that each pixel took, and the settings behind them."""

    layers: Layers
    branches: IntArray
    geometry: ViewingGeometry
    style: StimulusStyle
    seed: int
    code_family: str = DEFAULT_FAMILY
    bit_rate: float = DEFAULT_BIT_RATE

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

    @cached_property
    def schedule(self) -> CodeSchedule:
        n_tags, rate = len(self.layers.tags), self.bit_rate
        return CodeSchedule(
            make_codes(self.code_family, n_tags, bit_rate=rate, seed=self.seed), rate
        )

    @cached_property
    def visibility(self) -> Visibility:
        return measure_visibility(self.layers, self.schedule, self.geometry)


def tag_picture(
    path: Path,
    *,
    geometry: ViewingGeometry,
    style: StimulusStyle,
    whole: bool = False,
    regions: Path | None = None,
    max_objects: int = 12,
    seed: int = 0,
    code_family: str | None = None,
    bit_rate: float | None = None,
    choose_segmenter: Callable[[], Segmenter] = ClassicalSegmenter,
) -> Still:
    """Tag the `whole` picture, the boxes or masks in `regions`, or else the objects found in it.

    Unless they are given, the codes are those that go with the style's look.
    """
    is_former = style.look == "subtle"
    if code_family is None:
        code_family = FORMER_FAMILY if is_former else DEFAULT_FAMILY
    if bit_rate is None:
        bit_rate = FORMER_BIT_RATE if is_former else DEFAULT_BIT_RATE
    make_codes(code_family, 1, bit_rate=bit_rate)  # Refused now, if at all.
    if whole and regions:
        raise InputError("The whole picture cannot be one tag and have boxes or masks. Give one.")
    picture = read_picture(path)
    check_picture(picture, for_screen=True)
    if regions:
        objects = read_regions(regions, picture.shape)
    elif whole:
        objects = []
    else:
        objects = find_objects(picture, max_objects=max_objects, segmenter=choose_segmenter())
    if not objects and not whole:
        message = f"No objects were found in {path}, so the whole picture is one tag."
        warnings.warn(message, FoveatagWarning, stacklevel=2)
    objects = objects or [
        SceneObject.from_mask(np.ones(picture.shape[:2], bool), name="whole picture")
    ]
    tags = [
        TagRegion(tag, name, item.box.left, item.box.top, item.box_mask)
        for tag, (name, item) in enumerate(zip(distinct_names(objects), objects, strict=True))
    ]
    layers, branches = build_with_branches(picture, tags, geometry=geometry, style=style, seed=seed)
    return Still(layers, branches, geometry, style, seed, code_family, bit_rate)
