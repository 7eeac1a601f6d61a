"""From a picture and its objects to layers."""

import warnings
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import cv2
import numpy as np

from foveatag.errors import FoveatagWarning, InputError
from foveatag.stimulus.detail.appearing import make_appear
from foveatag.stimulus.detail.frequencies import FINEST_CUT_OFF
from foveatag.stimulus.detail.modulation import modulate
from foveatag.stimulus.detail.patches import Modulated
from foveatag.stimulus.detail.plain_flash import flash_whole
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY, ViewingGeometry
from foveatag.stimulus.layers import Layers, TagLayer
from foveatag.stimulus.regions import TagRegion, share_out
from foveatag.stimulus.shapes.overlays import choose_shape, paint_overlay
from foveatag.stimulus.style import DEFAULT_STYLE, StimulusStyle
from foveatag.support.arrays import IntArray, Mask, Picture
from foveatag.support.pictures import check_picture

MAX_THREADS = 3
"""Tags are built side by side, on no more threads than `cv2.setNumThreads` allows."""
MIN_THREAD_PIXELS = 50_000
"""With less work than this each, threads would mostly wait for the interpreter."""

Styles = StimulusStyle | Sequence[StimulusStyle]
"""One style for all tags, or one for each."""


class TagPlan(NamedTuple):
    """The pixels that flicker for a tag, in what style, and whether an overlay is painted there."""

    region: TagRegion
    style: StimulusStyle
    is_painted: bool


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
    _check_none_hidden(regions, layers)
    return layers


def build_frame_layers(
    picture: Picture,
    regions: Sequence[TagRegion],
    *,
    geometry: ViewingGeometry = DEFAULT_GEOMETRY,
    style: Styles = DEFAULT_STYLE,
    seed: int = 0,
) -> Layers:
    """Tag the regions of a picture. One that is hidden or out of view gets no layer.

    For video in real time, `build_moving_layers` is much quicker.
    """
    return _layers_of(picture, _modulate_all(picture, regions, geometry, style, seed))


def build_with_branches(
    picture: Picture,
    regions: Sequence[TagRegion],
    *,
    geometry: ViewingGeometry,
    style: Styles,
    seed: int,
) -> tuple[Layers, IntArray]:
    """What `build_layers` and `map_branches` give, for the work of one."""
    looks = _modulate_all(picture, regions, geometry, style, seed)
    layers, branches = _layers_of(picture, looks), np.zeros(picture.shape[:2], np.uint8)
    _check_none_hidden(regions, layers)
    for plan, look in looks:
        if look.patches is not None:
            branches[plan.region.box.region] += look.patches.branches()
    return layers, branches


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
    return build_with_branches(picture, regions, geometry=geometry, style=style, seed=seed)[1]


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


def plan_tags(
    picture: Picture, regions: Sequence[TagRegion], geometry: ViewingGeometry, style: Styles
) -> list[TagPlan]:
    """Give each region its shape and its own pixels. One that is left with none is dropped."""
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
    return [
        TagPlan(region, own_style, is_painted)
        for region, own_style, (_, is_painted) in zip(owned, styles, shapes, strict=True)
        if region.mask.size
    ]


def _modulate_all(
    picture: Picture,
    regions: Sequence[TagRegion],
    geometry: ViewingGeometry,
    style: Styles,
    seed: int,
) -> list[tuple[TagPlan, Modulated]]:
    def look_of(plan: TagPlan) -> tuple[TagPlan, Modulated]:
        region, own_style, is_painted = plan
        if is_painted:
            content = paint_overlay(region, geometry, own_style, seed)
        else:
            content = np.ascontiguousarray(picture[region.box.region])
        if own_style.flicker == "whole":
            return plan, flash_whole(content, region.mask, own_style)
        if own_style.shown_look == "subtle":
            return plan, modulate(content, region, geometry, own_style, seed)
        return plan, make_appear(content, picture, region, geometry, own_style, seed)

    plans = plan_tags(picture, regions, geometry, style)
    n_threads = min(len(plans), cv2.getNumThreads(), MAX_THREADS)
    if n_threads < 2 or sum(plan.region.box.area for plan in plans) < n_threads * MIN_THREAD_PIXELS:
        return [look_of(plan) for plan in plans]
    with ThreadPoolExecutor(n_threads, "foveatag tags") as threads:
        return list(threads.map(look_of, plans))


def _layers_of(picture: Picture, looks: Sequence[tuple[TagPlan, Modulated]]) -> Layers:
    tags = [
        TagLayer(at.tag, at.name, at.left, at.top, look.on, look.off, at.mask, look.rest, style)
        for (at, style, _), look in looks
    ]
    return Layers(picture, tuple(tags))


def _check_none_hidden(regions: Sequence[TagRegion], layers: Layers) -> None:
    shown = {layer.tag for layer in layers.tags}
    for region in regions:
        if region.tag not in shown:
            raise InputError(
                f"Tag {region.tag} ({region.name}) has no pixels of its own: its mask is empty, or "
                "other masks cover it. Leave it out."
            )


def _warn_if_too_coarse(geometry: ViewingGeometry, styles: Sequence[StimulusStyle]) -> None:
    wanted = max((style.pattern_cpd for style in styles if style.flicker == "detail"), default=0)
    if geometry.cycles_per_pixel(wanted) > FINEST_CUT_OFF:
        warnings.warn(
            f"At {geometry.pixels_per_degree:g} pixels per degree the display cannot show the band "
            f"above {wanted:g} cpd, so coarser detail flickers and the periphery may see it. Sit "
            f"farther away or use a finer screen: it takes {wanted / FINEST_CUT_OFF:g}.",
            FoveatagWarning,
            stacklevel=5,
        )
