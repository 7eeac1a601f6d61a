"""From a picture and its objects to layers. Stills and camera frames take the same path."""

import warnings
from collections.abc import Iterator, Sequence

import numpy as np

from foveatag.arrays import IntArray, Mask, Picture
from foveatag.errors import FoveatagWarning, InputError
from foveatag.pictures import check_picture
from foveatag.stimulus.detail.frequencies import FINEST_CUT_OFF
from foveatag.stimulus.detail.modulation import Modulated, modulate
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.stimulus.layers import Layers, TagLayer
from foveatag.stimulus.regions import TagRegion, share_out
from foveatag.stimulus.shapes.overlays import choose_shape, paint_overlay
from foveatag.stimulus.style import DEFAULT_STYLE, StimulusStyle

Styles = StimulusStyle | Sequence[StimulusStyle]
"""One style for all tags, or one for each."""


def build_layers(
    picture: Picture,
    masks: Sequence[Mask],
    *,
    names: Sequence[str] | None = None,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    style: Styles = DEFAULT_STYLE,
    seed: int = 0,
) -> Layers:
    """Make tag `i` of `masks[i]`, a bool array of the picture's size.

    Give the picture at the size at which it is shown: scaling layers spoils their balance. Where
    masks overlap, the smaller one gets the pixels.
    """
    regions = _regions_of(picture, masks, names)
    layers = build_frame_layers(picture, regions, geometry=geometry, style=style, seed=seed)
    if hidden := set(range(len(masks))) - {layer.tag for layer in layers.tags}:
        tag = min(hidden)
        raise InputError(
            f"Tag {tag} ({regions[tag].name}) has no pixels of its own: its mask is empty, or "
            "other masks cover it. Leave it out."
        )
    return layers


def build_frame_layers(
    picture: Picture,
    regions: Sequence[TagRegion],
    *,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    style: Styles = DEFAULT_STYLE,
    seed: int = 0,
) -> Layers:
    """Tag the regions of a camera frame. One that is hidden or out of view gets no layer."""
    tags = tuple(
        TagLayer(region.tag, region.name, region.left, region.top, look.on, look.off, region.mask)
        for region, look in _modulate_all(picture, regions, geometry, style, seed)
    )
    return Layers(picture, tags)


def map_branches(
    picture: Picture,
    masks: Sequence[Mask],
    *,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    style: Styles = DEFAULT_STYLE,
    seed: int = 0,
) -> IntArray:
    """The `Branch` that `build_layers` takes at each pixel `(height, width)`, or else 0."""
    regions = _regions_of(picture, masks, None)
    branches = np.zeros(picture.shape[:2], np.uint8)
    for region, look in _modulate_all(picture, regions, geometry, style, seed):
        if look.patches is not None:
            branches[region.box.region] += look.patches.branches()
    return branches


def _regions_of(
    picture: Picture, masks: Sequence[Mask], names: Sequence[str] | None
) -> list[TagRegion]:
    check_picture(picture, for_screen=True)
    names = [f"tag {tag}" for tag in range(len(masks))] if names is None else names
    if len(names) != len(masks):
        raise InputError(f"There are {len(names)} names for {len(masks)} masks. Give one each.")
    for tag, mask in enumerate(masks):
        if np.shape(mask) != picture.shape[:2]:
            raise InputError(
                f"Mask {tag} has shape {np.shape(mask)}, but the picture is {picture.shape[:2]}. "
                "Give a list of masks, each of the picture's size."
            )
    return [
        TagRegion(tag, name, 0, 0, np.asarray(mask)).trimmed(picture.shape)
        for tag, (name, mask) in enumerate(zip(names, masks, strict=True))
    ]


def _modulate_all(
    picture: Picture,
    regions: Sequence[TagRegion],
    geometry: ViewingGeometry,
    style: Styles,
    seed: int,
) -> Iterator[tuple[TagRegion, Modulated]]:
    check_picture(picture, for_screen=True)
    styles = [style] * len(regions) if isinstance(style, StimulusStyle) else style
    if len(styles) != len(regions):
        raise InputError(f"There are {len(styles)} styles for {len(regions)} tags. Give one each.")
    _warn_if_too_coarse(geometry, styles)
    shapes = [
        choose_shape(region.trimmed(picture.shape), picture.shape, geometry, own_style)
        for region, own_style in zip(regions, styles, strict=True)
    ]
    owned = share_out([shape for shape, _ in shapes], picture.shape)
    for region, (_, painted), own_style in zip(owned, shapes, styles, strict=True):
        if region.area:
            if painted:
                content = paint_overlay(region, geometry, own_style, seed)
            else:
                content = np.ascontiguousarray(picture[region.box.region])
            yield region, modulate(content, region, geometry, own_style, seed)


def _warn_if_too_coarse(geometry: ViewingGeometry, styles: Sequence[StimulusStyle]) -> None:
    wanted = max((style.high_cpd for style in styles if style.flicker == "detail"), default=0)
    if geometry.cycles_per_pixel(wanted) > FINEST_CUT_OFF:
        warnings.warn(
            f"At {geometry.pixels_per_degree:g} pixels per degree the display cannot show the band "
            f"above {wanted:g} cpd, so coarser detail flickers and the periphery may see it. Sit "
            f"farther away or use a finer screen: it takes {wanted / FINEST_CUT_OFF:g}.",
            FoveatagWarning,
            stacklevel=4,
        )
