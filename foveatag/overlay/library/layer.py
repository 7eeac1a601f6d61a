"""Draws each known picture's content, as the wearer's state and focus have it."""

from collections.abc import Iterable, Sequence
from typing import Self

import cv2
import numpy as np

from foveatag.clock import VirtualClock
from foveatag.events import Reading
from foveatag.loop import Outcome
from foveatag.loop.rig import Rig
from foveatag.overlay.library.client import KnownPicture, LibraryClient
from foveatag.overlay.library.content import Appearance
from foveatag.segmentation import SceneObject
from foveatag.support.arrays import Picture
from foveatag.support.boxes import Box
from foveatag.support.pictures import Colour, draw_outline, fitted_size

_STALE_SECONDS = 2.0
_DEFAULT_COLOUR: Colour = (70, 190, 255)
_TINT = 0.35
_IMAGE_SHARE = 0.8


class ContentLayer:
    """Call it with each of the loop's outcomes, as `Loop.listen` does. Any thread may draw."""

    def __init__(self, libraries: Sequence[LibraryClient]) -> None:
        self.libraries = libraries
        self._readings: dict[str, Reading] = {}
        self._focus: tuple[str | None, float] = None, 0.0
        self._now = 0.0

    @classmethod
    def of(cls, segmenter: object, rig: Rig) -> Self | None:
        """For the libraries within a segmenter, if any. In real time they then never wait."""
        libraries = _libraries_in(segmenter)
        for library in libraries:
            library.wait = isinstance(rig.clock, VirtualClock)
        return cls(libraries) if libraries else None

    def __call__(self, outcome: Outcome) -> None:
        self._now = outcome.step.time
        self._readings = self._readings | {each.name.casefold(): each for each in outcome.readings}
        for event in outcome.events:
            if event.kind == "triggered":
                self._focus = event.name, event.time
            elif event.kind == "released" and event.name == self._focus[0]:
                self._focus = None, 0.0

    def appearance(self, name: str) -> Appearance | None:
        """That of the picture of this name, now. None if no library knows it."""
        if (known := self._known(name)) is None:
            return None
        now, (focused, since) = self._now, self._focus
        fresh = {k: e.value for k, e in self._readings.items() if now - e.time < _STALE_SECONDS}
        return known.content.appearance(fresh, now - since if focused == name else None)

    def lines(self, name: str) -> list[str]:
        """Its text and menu."""
        appearance = self.appearance(name)
        return appearance.lines if appearance else []

    def painted(self, picture: Picture, objects: Iterable[SceneObject]) -> Picture:
        """The picture with the colour, effect and image of these objects. It is a copy, if any."""
        painted = picture
        for item in objects:
            known, look = self._known(item.name), self.appearance(item.name)
            if known and look and (look.effect or look.colour or look.image):
                painted = picture.copy() if painted is picture else painted
                effect = look.effect or ("outline" if look.colour else "none")
                _draw_effect(painted, item, effect, look.rgb or _DEFAULT_COLOUR)
                if look.image in known.images:
                    _draw_image(painted, item.box, known.images[look.image])
        return painted

    def _known(self, name: str) -> KnownPicture | None:
        return next(filter(None, (library.known(name) for library in self.libraries)), None)


def _libraries_in(segmenter: object) -> list[LibraryClient]:
    if isinstance(segmenter, LibraryClient):
        return [segmenter]
    return [each for part in getattr(segmenter, "segmenters", ()) for each in _libraries_in(part)]


def _draw_effect(picture: Picture, item: SceneObject, effect: str, colour: Colour) -> None:
    width = max(2, picture.shape[0] // 160)
    if effect == "outline":
        draw_outline(picture, item.box_mask, item.box, colour, width=width)
    elif effect == "tint":
        _blend(picture, item.box, np.array(colour), _TINT * item.box_mask)
    elif effect == "glow":
        around = item.box.grown(8 * width).clipped(picture.shape)
        inside = item.mask_in(around).astype(np.float32)
        spread = cv2.blur(cv2.blur(inside, (8 * width, 8 * width)), (8 * width, 8 * width))
        _blend(picture, around, np.array(colour), np.minimum(2 * spread, 1) * (1 - inside))


def _draw_image(picture: Picture, box: Box, image: Picture) -> None:
    room = max(1, round(_IMAGE_SHARE * box.width)), max(1, round(_IMAGE_SHARE * box.height))
    width, height = fitted_size(image.shape, room)
    scaled = cv2.resize(image, (width, height), interpolation=cv2.INTER_AREA)
    left, top = box.left + (box.width - width) // 2, box.top + (box.height - height) // 2
    _blend(picture, Box(left, top, width, height), scaled[..., :3], scaled[..., 3] / 255)


def _blend(picture: Picture, box: Box, paint: np.ndarray, opacity: np.ndarray) -> None:
    under = picture[box.region].astype(np.float32)
    picture[box.region] = np.rint(under + opacity[..., np.newaxis] * (paint - under))
