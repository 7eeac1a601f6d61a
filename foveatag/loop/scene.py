"""A picture made selectable: its layers, and the codes that they follow."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, count
from pathlib import Path

import cv2
import numpy as np

from foveatag.errors import InputError, unknown_name
from foveatag.segmentation import SceneObject, Segmenter, find_objects, read_picture
from foveatag.stimulus import (
    CodeSchedule,
    Layers,
    Schedule,
    StimulusStyle,
    TagLayer,
    ViewingGeometry,
    assign_codes,
    build_layers,
    make_codes,
    place_shapes,
)
from foveatag.stimulus.codes.families import DEFAULT_BIT_RATE, DEFAULT_FAMILY, FORMER_BIT_RATE
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY
from foveatag.stimulus.style import DEFAULT_STYLE
from foveatag.support.arrays import FloatArray, Picture
from foveatag.support.pictures import fit_picture


@dataclass(frozen=True, eq=False)
class Scene:
    """What the loop shows. Tag `i` of the `layers` follows level `i` of the `schedule`."""

    layers: Layers
    schedule: Schedule
    geometry: ViewingGeometry = DEFAULT_GEOMETRY
    default_codes: bool = False
    """Whether nobody chose the codes, so that a decoder's own may take their place."""

    def __post_init__(self) -> None:
        for layer in self.layers.tags:
            if not 0 <= layer.tag < self.schedule.n_tags:
                raise InputError(
                    f"{layer.name!r} is tag {layer.tag}, but the schedule has only "
                    f"{self.schedule.n_tags} tags. Make a code for every tag."
                )

    @property
    def names(self) -> dict[int, str]:
        return {layer.tag: layer.name for layer in self.layers.tags}

    def layer(self, tag: int | str) -> TagLayer:
        """The layer with this number or name."""
        for layer in self.layers.tags:
            if tag in (layer.tag, layer.name):
                return layer
        raise unknown_name("tag", tag, self.names.values())


def make_scene(
    picture: Picture | str | Path,
    size: tuple[int, int] | None = None,
    *,
    segmenter: Segmenter | None = None,
    max_objects: int = 12,
    codes: FloatArray | None = None,
    bit_rate: float | None = None,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    style: StimulusStyle = DEFAULT_STYLE,
    seed: int = 0,
) -> Scene:
    """Fit a picture into `size`, find its objects, and give each a code.

    Given `codes (n_tags, n_bits)`, tag `i` follows row `i`, and the rows for which there is no
    object go to shapes drawn on the picture. Such codes run at 60 Hz unless `bit_rate` says
    otherwise, and the default ones at 30 Hz.
    """
    pixels = picture if isinstance(picture, np.ndarray) else read_picture(picture)
    pixels = pixels if size is None else fit_picture(pixels, size)
    most = max_objects if codes is None else min(max_objects, len(codes))
    objects = find_objects(pixels, max_objects=most, segmenter=segmenter)
    masks, names = [found.mask for found in objects], distinct_names(objects)
    styles = [style] * len(objects)
    if codes is not None:
        shapes = place_shapes(pixels, len(codes) - len(objects), avoid=masks, geometry=geometry)
        masks += shapes
        names += [f"shape {number}" for number in range(1, len(shapes) + 1)]
        styles += [style.model_copy(update={"overlay": "fill"})] * len(shapes)
    if not masks:
        raise InputError("No objects were found in the picture. Try another segmenter.")
    layers = build_layers(pixels, masks, names=names, geometry=geometry, style=styles, seed=seed)
    is_default = codes is None and bit_rate is None
    if bit_rate is None:
        bit_rate = DEFAULT_BIT_RATE if is_default else FORMER_BIT_RATE
    if codes is None:
        codes = codes_for(layers.tags, family=DEFAULT_FAMILY, bit_rate=bit_rate, seed=seed)
    return Scene(layers, CodeSchedule(codes, bit_rate), geometry, default_codes=is_default)


def distinct_names(objects: Sequence[SceneObject]) -> list[str]:
    """The objects' names, numbered where they repeat: cup, cup 2."""
    names: list[str] = []
    for found in objects:
        numbered = (f"{found.name} {number}" for number in count(2))
        names.append(next(name for name in chain([found.name], numbered) if name not in names))
    return names


def codes_for(
    tags: Sequence[TagLayer],
    *,
    family: str = "modulated_gold",
    bit_rate: float = 60.0,
    seed: int = 0,
) -> FloatArray:
    """A code for each of these tags, such that neighbours are unlike."""
    codes = make_codes(family, len(tags), bit_rate=bit_rate, seed=seed)
    return codes[assign_codes(codes, [tag.box.center for tag in tags], bit_rate=bit_rate)]


def gaze_point(layer: TagLayer) -> tuple[float, float]:
    """Where one looks to look at a tag: deep inside it, which a ring's centre is not."""
    depth = cv2.distanceTransform(np.pad(layer.mask, 1).astype(np.uint8), cv2.DIST_L2, 3)
    rows, columns = np.nonzero(depth >= 0.9 * depth.max())
    nearest = np.argmin((rows - rows.mean()) ** 2 + (columns - columns.mean()) ** 2)
    return layer.left + float(columns[nearest]) - 1, layer.top + float(rows[nearest]) - 1
