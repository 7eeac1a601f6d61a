"""Rings round objects that are too small to carry a pattern of their own."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from foveatag.stimulus import StimulusStyle, TagRegion, ViewingGeometry
from foveatag.support.arrays import FloatArray
from foveatag.support.boxes import Box

_OUTGROWN = 1.6  # A ring stays until its object has this much more area than earned it.
_SHRINKING_SECONDS = 2.0  # An object that is half covered for a while has not become small.
_SLACK = 0.1  # Of the radius: how far an object's box may waver before its ring moves.
_GAP_PIXELS = 3


@dataclass(eq=False)
class _State:
    area: float
    time: float
    has_ring: bool = False
    centre: FloatArray | None = None


class Rings:
    """Remembers each object from frame to frame, so that its ring neither pops nor trembles.

    A ring has one size, and the scene shows through it. Where two would overlap, each keeps the
    side that is nearer to its own object.
    """

    def __init__(self, geometry: ViewingGeometry, style: StimulusStyle) -> None:
        self._small_area = (style.tiny_degrees * geometry.pixels_per_degree) ** 2
        self._inner = geometry.pixels(style.tiny_degrees)
        # These styles draw round the region that they are given.
        self._is_disc = style.overlay in ("outline", "ring")
        self._outer = self._inner + (0 if self._is_disc else geometry.pixels(style.overlay_degrees))
        self._states: dict[tuple[int, str], _State] = {}

    def add(self, regions: Sequence[TagRegion], time: float) -> list[TagRegion]:
        """The regions of a frame, with a ring added to each small one."""
        self._states = {
            key: state
            for key, state in self._states.items()
            if time - state.time <= _SHRINKING_SECONDS
        }
        centres = [self._centre(region, time) for region in regions]
        ringed = [centre for centre in centres if centre is not None]
        return [
            region if centre is None else self._with_ring(region, centre, ringed)
            for region, centre in zip(regions, centres, strict=True)
        ]

    def _centre(self, region: TagRegion, time: float) -> FloatArray | None:
        """Where the region's ring goes, if it has one."""
        if not (area := region.area):
            return None
        state = self._states.setdefault((region.tag, region.name), _State(area, time))
        faded = state.area * math.exp(min(0, state.time - time) / _SHRINKING_SECONDS)
        state.area, state.time = max(area, faded), time
        state.has_ring = state.area < self._small_area * (_OUTGROWN if state.has_ring else 1)
        if not state.has_ring:
            state.centre = None
            return None
        middle = np.array(region.box.center)
        drift = middle - (middle if state.centre is None else state.centre)
        slack = _SLACK * self._inner
        state.centre = middle - drift * min(1, slack / max(float(np.hypot(*drift)), 1e-9))
        return np.rint(state.centre).astype(int)

    def _with_ring(
        self, region: TagRegion, centre: FloatArray, centres: Sequence[FloatArray]
    ) -> TagRegion:
        x, y = centre
        box = region.box.union(Box(int(x), int(y), 1, 1).grown(self._outer))
        rows, columns = np.ogrid[box.region]
        distance = np.hypot(columns - x, rows - y)
        mask = distance <= self._outer
        if not self._is_disc:
            mask &= distance > self._inner
        for other in centres:
            if other is not centre and np.hypot(*other - centre) < 2 * self._outer + _GAP_PIXELS:
                mask &= distance + _GAP_PIXELS < np.hypot(columns - other[0], rows - other[1])
        mask[region.box.relative_to(box).region] |= region.mask
        return replace(region, left=box.left, top=box.top, mask=mask)
