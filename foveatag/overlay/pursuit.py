"""Where a simulated viewer looks. It gets a gaze point, and is told nothing of tags or codes."""

import numpy as np

from foveatag.loop.scene import gaze_point
from foveatag.overlay.views import TaggedFrame
from foveatag.stimulus import TagLayer
from foveatag.support.arrays import FloatArray
from foveatag.support.boxes import Box

_MOVING_SHARE = 0.003
"""An object moves if it covers this share of the picture's width from one frame to the next."""
_CALM_FRAMES = 30
_CLEAR_PIXELS = 2


class Pursuit:
    """Eyes that follow the object of this `name`, or else whichever moved last."""

    def __init__(self, name: str | None = None) -> None:
        self._wanted = name
        self._name: str | None = None
        self._offset: FloatArray | None = None
        self._places: dict[str, FloatArray] = {}
        self._n_calm = 0

    def gaze(self, frame: TaggedFrame) -> tuple[float, float] | None:
        name = self._choose(frame)
        if name != self._name:
            self._name, self._offset = name, None
        layer = next((each for each in frame.layers.tags if each.name == name), None)
        anchor = next((each.anchor for each in frame.regions if each.name == name), None)
        if layer is None or anchor is None:
            return None
        # The eyes hold on to one spot of the object, for as long as that is on the tag.
        if self._offset is None or not _is_on(layer, anchor[:, 2] + self._offset):
            self._offset = gaze_point(layer) - anchor[:, 2]
        x, y = anchor[:, 2] + self._offset
        return float(x), float(y)

    def _choose(self, frame: TaggedFrame) -> str | None:
        regions = frame.sighting.regions
        if self._wanted is not None:
            wanted = self._wanted.casefold()
            return next((each.name for each in regions if each.name.casefold() == wanted), None)
        before = self._places
        self._places = {each.name: each.anchor[:, 2] for each in regions if each.anchor is not None}
        steps = {
            name: float(np.linalg.norm(place - before.get(name, place)))
            for name, place in self._places.items()
        }
        least = _MOVING_SHARE * frame.sighting.picture.shape[1]
        moving = [tag.name for tag in frame.layers.tags if steps[tag.name] >= least]
        self._n_calm = 0 if self._name in moving else self._n_calm + 1
        current = self._name if frame.sighting.named(self._name) else None
        if moving and (current is None or self._n_calm > _CALM_FRAMES):
            self._n_calm = 0
            return max(moving, key=steps.__getitem__)
        return current


def _is_on(layer: TagLayer, point: FloatArray) -> bool:
    spot = Box(round(point[0]), round(point[1]), 1, 1).grown(_CLEAR_PIXELS)
    box = layer.box
    return spot.intersect(box) == spot and bool(layer.mask[spot.relative_to(box).region].all())
