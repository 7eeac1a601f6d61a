"""What a renderer does, and the NumPy renderer that defines the right pixels."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from foveatag.display.marks import Mark
from foveatag.stimulus import compose
from foveatag.stimulus.layers import Layers
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.boxes import Box


class Renderer(Protocol):
    """Draws layers pixel for pixel, never scaled. Positions are framebuffer pixels."""

    name: str
    size: tuple[int, int]

    def load(self, layers: Layers, place: Box) -> None:
        """Take the layers that the next frames show at `place`, with black round them."""

    def draw(self, levels: FloatArray, marks: Sequence[Mark] = ()) -> None:
        """Draw a frame with these levels, indexed by tag. NaN is a tag at rest."""

    def read(self, box: Box) -> Picture:
        """The pixels just drawn."""


class NumpyRenderer:
    """The reference that OpenGL must match, and its stand-in where there is none."""

    name = "numpy"

    def __init__(self, size: tuple[int, int]) -> None:
        self.size = size
        self._frame = np.zeros((size[1], size[0], 3), np.uint8)
        self._layers = Layers(self._frame.copy())
        self._place = Box(0, 0, *size)

    def load(self, layers: Layers, place: Box) -> None:
        self._layers, self._place = layers, place

    def draw(self, levels: FloatArray, marks: Sequence[Mark] = ()) -> None:
        if self._place[2:] != self.size:
            self._frame[:] = 0
        self._frame[self._place.region] = compose(self._layers, levels)
        for box, colour in marks:
            self._frame[box.clipped(self._frame.shape).region] = colour

    def read(self, box: Box) -> Picture:
        return self._frame[box.region].copy()
