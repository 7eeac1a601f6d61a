"""From the camera's pixels to the display's. Layers are built last, so they stay balanced."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import cv2
import numpy as np

from foveatag.overlay.captions import draw_caption
from foveatag.overlay.following import TrackedFrame
from foveatag.overlay.rings import Rings
from foveatag.stimulus import (
    DisplayAlignment,
    Layers,
    StimulusStyle,
    TagRegion,
    ViewingGeometry,
    build_moving_layers,
)
from foveatag.support.affine import resizing, shift
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.boxes import Box
from foveatag.support.pictures import fit_picture, fitted_size

_ZOOM_EASING_SECONDS = 0.12
_INSET_SHARE = 0.4
_CAPTION_MARGIN = 12


@dataclass(frozen=True)
class Effects:
    """A box of the camera's picture to `zoom` on, and lines of text for some tags."""

    zoom: Box | None = None
    factor: float = 1.0
    captions: Mapping[int, Sequence[str]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class TaggedFrame:
    """`regions` are in the display's pixels, and `to_camera (3, 3)` takes those to the camera's."""

    sighting: TrackedFrame
    layers: Layers
    regions: list[TagRegion]
    to_camera: FloatArray

    def camera_point(self, point: tuple[float, float]) -> tuple[float, float]:
        x, y, depth = self.to_camera @ (*point, 1)
        return x / depth, y / depth


@dataclass(eq=False)
class VideoView:
    """Shows the camera's picture, as large as fits in `size`."""

    size: tuple[int, int]
    geometry: ViewingGeometry
    style: StimulusStyle
    seed: int = 0
    _zoomed: FloatArray | None = None
    _time: float = -math.inf

    def __post_init__(self) -> None:
        self._builder = _LayerBuilder(self.geometry, self.style, self.seed)

    def tag(self, sighting: TrackedFrame, effects: Effects, time: float) -> TaggedFrame:
        height, width = sighting.picture.shape[:2]
        shown = fitted_size(sighting.picture.shape, self.size)
        crop = self._crop(Box(0, 0, width, height), effects, time)
        interpolation = cv2.INTER_AREA if shown[0] < crop.width else cv2.INTER_LINEAR
        picture = sighting.picture
        if (width, height) != shown or crop[2:] != shown or any(effects.captions.values()):
            scaled = cv2.resize(picture[crop.region], shown, interpolation=interpolation)
            picture = np.asarray(scaled, np.uint8)
        to_display = resizing(shown[0] / crop.width, shown[1] / crop.height) @ shift(
            -crop.left, -crop.top
        )
        regions = sighting.regions
        if crop != Box(0, 0, *shown):
            scaling = DisplayAlignment(to_display, shown)
            regions = [scaling.warp(region) for region in regions]
        _draw_captions(picture, regions, effects)
        layers = self._builder.build(picture, regions, time)
        return TaggedFrame(sighting, layers, regions, np.linalg.inv(to_display))

    def _crop(self, whole: Box, effects: Effects, time: float) -> Box:
        """The part of the picture in view. It glides, so that the eye can keep to its object."""
        wanted = np.array(
            whole if effects.zoom is None else _crop_round(effects.zoom, effects.factor, whole)
        )
        left_to_go = math.exp(min(self._time - time, 0) / _ZOOM_EASING_SECONDS)
        before = wanted if self._zoomed is None else self._zoomed
        self._zoomed, self._time = wanted + left_to_go * (before - wanted), time
        return Box(*np.rint(self._zoomed).astype(int).tolist()).intersect(whole)


@dataclass(eq=False)
class SeeThroughView:
    """Shows only overlays, on black. The world cannot be enlarged, so a zoom is an inset."""

    alignment: DisplayAlignment
    geometry: ViewingGeometry
    style: StimulusStyle
    seed: int = 0

    def __post_init__(self) -> None:
        overlay = "outline" if self.style.overlay == "none" else self.style.overlay
        style = self.style.model_copy(update={"overlay": overlay})
        self._builder = _LayerBuilder(self.geometry, style, self.seed)

    def tag(self, sighting: TrackedFrame, effects: Effects, time: float) -> TaggedFrame:
        regions = [self.alignment.warp(region) for region in sighting.regions]
        picture = np.zeros((*self.alignment.size[::-1], 3), np.uint8)
        if effects.zoom is not None:
            width, height = (math.ceil(_INSET_SHARE * side) for side in self.alignment.size)
            inset = fit_picture(sighting.picture[effects.zoom.region], (width, height))
            picture[: inset.shape[0], -inset.shape[1] :] = inset
        _draw_captions(
            picture, regions, effects, gap=self.geometry.pixels(self.style.overlay_degrees)
        )
        layers = self._builder.build(picture, regions, time)
        to_camera = np.linalg.inv(self.alignment.homography)
        return TaggedFrame(sighting, layers, regions, to_camera)


class _LayerBuilder:
    def __init__(self, geometry: ViewingGeometry, style: StimulusStyle, seed: int) -> None:
        self._rings, self._geometry, self._seed = Rings(geometry, style), geometry, seed
        # The stimulus would decide on rings anew in each frame.
        self._style = style.model_copy(update={"tiny_degrees": 0})

    def build(self, picture: Picture, regions: Sequence[TagRegion], time: float) -> Layers:
        regions = self._rings.add(regions, time)
        return build_moving_layers(
            picture, regions, geometry=self._geometry, style=self._style, seed=self._seed
        )


def _crop_round(target: Box, factor: float, whole: Box) -> tuple[float, float, float, float]:
    """A box of the picture's shape round the target, moved so as to lie within the picture."""
    width, height = max(whole.width / factor, 1), max(whole.height / factor, 1)
    x, y = target.center
    left = min(max(x - width / 2, 0), whole.width - width)
    return left, min(max(y - height / 2, 0), whole.height - height), width, height


def _draw_captions(
    picture: Picture, regions: Sequence[TagRegion], effects: Effects, *, gap: int = 0
) -> None:
    for region in regions:
        if region.area and (lines := effects.captions.get(region.tag)):
            draw_caption(picture, lines, region.box.grown(_CAPTION_MARGIN + gap))
