"""What the demo shows: the things in a photo, and lettered keys for any codes that are left."""

import math
from pathlib import Path
from string import ascii_uppercase

import numpy as np

from foveatag.display import draw_text
from foveatag.display.cards import CARD_COLOUR
from foveatag.loop.scene import distinct_names
from foveatag.segmentation import (
    default_segmenter,
    find_objects,
    read_picture,
    sample_objects,
    sample_photo,
)
from foveatag.stimulus import Layers, StimulusStyle, ViewingGeometry, build_layers
from foveatag.support.arrays import Mask, Picture
from foveatag.support.boxes import Box
from foveatag.support.pictures import fit_picture

MAX_OBJECTS = 8
KEYS_PER_ROW = 10
KEY_COLOUR, LABEL_COLOUR = (150, 150, 150), (10, 10, 10)


class DemoPhoto:
    """The bundled photo or the user's own, with what finds its objects."""

    def __init__(self, path: Path | None) -> None:
        self._picture = sample_photo() if path is None else read_picture(path)
        self._segmenter = sample_objects if path is None else default_segmenter()

    def tag(
        self,
        size: tuple[int, int],
        *,
        min_tags: int,
        geometry: ViewingGeometry,
        style: StimulusStyle,
        seed: int,
    ) -> Layers:
        """Layers of `size`. Where the photo has too few objects, keys under it make up the rest."""
        pitch, n_rows = size[0] // KEYS_PER_ROW, 0
        while True:  # Keys shrink the photo, in which fewer objects may then be found.
            room = size[0], size[1] - n_rows * pitch
            picture, masks = self._draw_objects(room, size)
            n_keys = max(0, min_tags - len(masks))
            if n_keys <= n_rows * KEYS_PER_ROW:
                break
            n_rows = math.ceil(n_keys / KEYS_PER_ROW)
        masks |= _draw_keys(picture, n_keys, top=room[1], pitch=pitch)
        return build_layers(
            picture,
            list(masks.values()),
            names=list(masks),
            geometry=geometry,
            style=style,
            seed=seed,
        )

    def _draw_objects(
        self, room: tuple[int, int], size: tuple[int, int]
    ) -> tuple[Picture, dict[str, Mask]]:
        photo = fit_picture(self._picture, room)
        height, width = photo.shape[:2]
        region = Box((room[0] - width) // 2, (room[1] - height) // 2, width, height).region
        picture = np.full((size[1], size[0], 3), CARD_COLOUR, np.uint8)
        picture[region] = photo
        objects = find_objects(photo, max_objects=MAX_OBJECTS, segmenter=self._segmenter)
        masks = {}
        for name, found in zip(distinct_names(objects), objects, strict=True):
            masks[name] = np.zeros(picture.shape[:2], bool)
            masks[name][region] = found.mask
        return picture, masks


def _draw_keys(picture: Picture, n_keys: int, *, top: int, pitch: int) -> dict[str, Mask]:
    masks, side = {}, round(0.78 * pitch)
    per_row = math.ceil(n_keys / max(1, math.ceil(n_keys / KEYS_PER_ROW)))
    for index, letter in enumerate(ascii_uppercase[:n_keys]):
        row, column = divmod(index, per_row)
        left = round((column + 0.5) * picture.shape[1] / per_row - side / 2)
        region = Box(left, top + row * pitch + (pitch - side) // 2, side, side).region
        picture[region] = KEY_COLOUR
        draw_text(picture[region], letter, (side / 2,) * 2, pixels=side // 2, colour=LABEL_COLOUR)
        mask = masks[f"key {letter}"] = np.zeros(picture.shape[:2], bool)
        mask[region] = True
    return masks
