"""From the camera's pixels to the display's. Layers are built last, so they stay balanced."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import cv2
import numpy as np

from foveatag.arrays import FloatArray, Picture
from foveatag.boxes import Box
from foveatag.display import draw_text
from foveatag.experiments.overlay.following import Sighting
from foveatag.pictures import fit_picture
from foveatag.stimulus import (
    DisplayAlignment,
    Layers,
    StimulusStyle,
    TagRegion,
    ViewingGeometry,
    build_frame_layers,
    build_see_through_layers,
)

_ZOOM_EASING_SECONDS = 0.12
_INSET_SHARE = 0.4
_CAPTION_MARGIN = 12
_LONGEST_CAPTION = 60


@dataclass(frozen=True)
class Effects:
    """A box of the camera's picture to `zoom` on, and lines of text for some tags."""

    zoom: Box | None = None
    factor: float = 1.0
    captions: Mapping[int, Sequence[str]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class TaggedFrame:
    """`regions` are in the display's pixels, and `to_camera (3, 3)` takes those to the camera's."""

    sighting: Sighting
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

    def tag(self, sighting: Sighting, effects: Effects, time: float) -> TaggedFrame:
        height, width = sighting.picture.shape[:2]
        scale = min(self.size[0] / width, self.size[1] / height)
        shown = max(1, round(width * scale)), max(1, round(height * scale))
        crop = self._crop(Box(0, 0, width, height), effects, time)
        interpolation = cv2.INTER_AREA if shown[0] < crop.width else cv2.INTER_LINEAR
        picture = np.asarray(
            cv2.resize(sighting.picture[crop.region], shown, interpolation=interpolation), np.uint8
        )
        to_display = _stretch(crop, shown)
        regions = sighting.regions
        if crop != Box(0, 0, *shown):
            scaling = DisplayAlignment(to_display, shown)
            regions = [scaling.warp(region) for region in regions]
        _draw_captions(picture, regions, effects)
        layers = build_frame_layers(
            picture, regions, geometry=self.geometry, style=self.style, seed=self.seed
        )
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

    def tag(self, sighting: Sighting, effects: Effects, time: float) -> TaggedFrame:
        layers = build_see_through_layers(
            sighting.regions,
            self.alignment,
            geometry=self.geometry,
            style=self.style,
            seed=self.seed,
        )
        regions = [self.alignment.warp(region) for region in sighting.regions]
        picture = layers.background
        if effects.zoom is not None:
            width, height = (math.ceil(_INSET_SHARE * side) for side in self.alignment.size)
            inset = fit_picture(sighting.picture[effects.zoom.region], (width, height))
            picture[: inset.shape[0], -inset.shape[1] :] = inset
        _draw_captions(
            picture, regions, effects, gap=self.geometry.pixels(self.style.overlay_degrees)
        )
        to_camera = np.linalg.inv(self.alignment.homography)
        return TaggedFrame(sighting, replace(layers, background=picture), regions, to_camera)


def _crop_round(target: Box, factor: float, whole: Box) -> tuple[float, float, float, float]:
    """A box of the picture's shape round the target, moved so as to lie within the picture."""
    width, height = max(whole.width / factor, 1), max(whole.height / factor, 1)
    x, y = target.center
    left = min(max(x - width / 2, 0), whole.width - width)
    return left, min(max(y - height / 2, 0), whole.height - height), width, height


def _stretch(crop: Box, size: tuple[int, int]) -> FloatArray:
    """What `cv2.resize` does to the centres of pixels, as a matrix `(3, 3)`."""
    across, down = size[0] / crop.width, size[1] / crop.height
    left, top = across * (0.5 - crop.left) - 0.5, down * (0.5 - crop.top) - 0.5
    return np.array([[across, 0, left], [0, down, top], [0, 0, 1]])


def _draw_captions(
    picture: Picture, regions: Sequence[TagRegion], effects: Effects, *, gap: int = 0
) -> None:
    for region in regions:
        if region.area and (lines := effects.captions.get(region.tag)):
            beside = Box(region.left, region.top, *region.mask.shape[::-1])
            draw_caption(picture, lines, beside.grown(_CAPTION_MARGIN + gap))


def draw_caption(picture: Picture, lines: Sequence[str], beside: Box) -> None:
    """Write on a dark plate, to the right of a box if there is room, and else to its left."""
    lines = [line[:_LONGEST_CAPTION] for line in lines]
    pixels = max(12, picture.shape[0] // 32)
    width, row = round(pixels * (1 + 0.58 * max(map(len, lines)))), round(1.4 * pixels)
    has_room = beside.right + width <= picture.shape[1]
    left = beside.right if has_room else max(beside.left - width, 0)
    top = max(min(beside.top, picture.shape[0] - row * len(lines)), 0)
    picture[Box(left, top, width, row * len(lines)).clipped(picture.shape).region] //= 4
    for number, line in enumerate(lines):
        at = (left + pixels / 2, top + row * (number + 0.5))
        draw_text(picture, line, at, pixels=pixels, anchor="lm")
