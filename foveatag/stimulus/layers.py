"""What the stimulus area hands the display."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from foveatag.stimulus.style import StimulusStyle
from foveatag.support.arrays import FloatArray, Mask, Picture
from foveatag.support.boxes import Box

REST_LEVEL = 0.5


@dataclass(frozen=True, eq=False)
class TagLayer:
    """A tag's looks, cut to the box round it, whose corner is at `left`, `top`.

    Only the pixels in `mask` are drawn. A level between 0 and 1 mixes `off` and `on` in linear
    light. A tag that is not flickering shows `rest`, or level 0.5 if it has none. `style` is what
    it was built in.
    """

    tag: int
    name: str
    left: int
    top: int
    on: Picture
    off: Picture
    mask: Mask
    rest: Picture | None = None
    style: StimulusStyle | None = None

    @property
    def box(self) -> Box:
        return Box(self.left, self.top, *self.mask.shape[::-1])

    @property
    def region(self) -> tuple[slice, slice]:
        """The rows and columns of the picture that the layer covers."""
        return self.box.region


@dataclass(frozen=True, eq=False)
class Layers:
    """A static picture and the tags on it. They lie inside it, and their masks do not overlap."""

    background: Picture
    tags: tuple[TagLayer, ...] = ()

    @property
    def tagged(self) -> Mask:
        """The pixels that belong to any tag."""
        tagged = np.zeros(self.background.shape[:2], bool)
        for layer in self.tags:
            tagged[layer.region] |= layer.mask
        return tagged


class Schedule(Protocol):
    """The level of every tag, as a function of the time since the flicker began."""

    @property
    def n_tags(self) -> int: ...

    def levels_at(self, seconds: float) -> FloatArray: ...
