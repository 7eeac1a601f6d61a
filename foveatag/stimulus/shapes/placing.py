"""Room for free discs, which carry the tags for which a picture has no object."""

from collections.abc import Sequence

import numpy as np

from foveatag.errors import InputError
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.stimulus.regions import TagRegion
from foveatag.stimulus.shapes.overlays import choose_shape, distance_from
from foveatag.stimulus.style import DEFAULT_STYLE, StimulusStyle
from foveatag.support.arrays import FloatArray, Mask, Picture

MIN_SHAPE_DEGREES = 0.6


def place_shapes(
    picture: Picture,
    n_shapes: int,
    *,
    avoid: Sequence[Mask] = (),
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    style: StimulusStyle = DEFAULT_STYLE,
    degrees: float = 2.0,
) -> list[Mask]:
    """Masks of discs that are spread over the picture, clear of each other and of `avoid`.

    They also keep clear of the overlays that `style` gives those objects. The discs are `degrees`
    wide, or smaller if they do not fit. Build them with `overlay="fill"`.
    """
    if not (0 < degrees < np.inf and n_shapes >= 0):
        raise InputError(f"Cannot place {n_shapes} shapes of {degrees}°: both must be positive.")
    free = np.ones(picture.shape[:2], bool)
    for tag, mask in enumerate(avoid):
        if mask.shape != free.shape:
            raise InputError(f"A mask to avoid is {mask.shape}, but the picture is {free.shape}.")
        region = TagRegion(tag, "", 0, 0, mask).trimmed(free.shape)
        overlay, _ = choose_shape(region, free.shape, geometry, style)
        free[overlay.box.region] &= ~overlay.mask
        free &= ~mask
    clearance = distance_from(~np.pad(free, 1))[1:-1, 1:-1]
    rows, columns = np.arange(picture.shape[0])[:, None], np.arange(picture.shape[1])
    radius = degrees * geometry.pixels_per_degree / 2
    while True:
        centres = _spread_centres(clearance, n_shapes, radius=1.15 * radius)
        if len(centres) >= n_shapes:
            return [(rows - y) ** 2 + (columns - x) ** 2 <= radius**2 for y, x in centres]
        radius *= 0.9
        if radius < MIN_SHAPE_DEGREES * geometry.pixels_per_degree / 2:
            raise InputError(
                f"The picture has room for {len(centres)} free shapes, not {n_shapes}. "
                "Use a larger picture, fewer objects or fewer tags."
            )


def _spread_centres(clearance: FloatArray, wanted: int, *, radius: float) -> list[tuple[int, int]]:
    """Centres of discs that touch nothing, each as far as can be from those before it."""
    step = max(1, int(radius / 6))
    places = np.argwhere(clearance[::step, ::step] >= radius) * step
    distance = np.full(len(places), np.inf)
    centres: list[tuple[int, int]] = []
    while len(centres) < wanted and distance.max(initial=0) >= 2 * radius:
        row, column = places[distance.argmax()]
        centres.append((row, column))
        distance = np.minimum(distance, np.hypot(*(places - (row, column)).T))
    return sorted(centres)
