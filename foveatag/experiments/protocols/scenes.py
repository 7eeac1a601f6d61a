"""The scene of each condition, built at the size of the screen, and its flash check."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image

from foveatag.display.cards import CARD_COLOUR
from foveatag.errors import InputError
from foveatag.experiments.protocols.files import SAMPLE_PICTURE, read_protocol
from foveatag.experiments.protocols.protocol import Protocol, Stimulus, Tags
from foveatag.loop.scene import Scene, codes_for
from foveatag.segmentation import (
    SceneObject,
    default_segmenter,
    find_objects,
    objects_from_boxes,
    read_picture,
    read_regions,
    sample_objects,
    sample_photo,
)
from foveatag.stimulus import (
    CodeSchedule,
    FlashReport,
    FlickerSchedule,
    Layers,
    Schedule,
    ViewingGeometry,
    Visibility,
    build_layers,
    check_layers,
    measure_visibility,
)
from foveatag.stimulus.codes.families import MAX_TAGS
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY
from foveatag.support.arrays import Mask, Picture
from foveatag.support.boxes import Box
from foveatag.support.lettering import draw_label, draw_text, text_width
from foveatag.support.pictures import fit_picture

CAPTION_DEGREES = 1.5
_MARGIN = 12  # Room for the frame of a cue.
_LONGEST_CAPTION = 120
_LONGEST_UNWRAPPED = 10  # Version 1 keeps its labels on one line, as long as they can be read.
_USUAL_WINDOW = (960, 680)
_KEY_COLOUR, _LABEL_COLOUR = (128, 128, 128), (20, 20, 20)

Size = tuple[int, int]
Drawing = tuple[Picture, dict[str, Mask]]


def window_size(protocol: Protocol, geometry: ViewingGeometry = DEFAULT_GEOMETRY) -> Size:
    """The protocol's own `window`, or else one that its largest keys fit in."""
    if protocol.window is not None:
        return protocol.window
    stimuli = protocol.stimuli
    needed = [
        _room_for_keys(tags, stimuli[name], geometry) if tags.keys else _USUAL_WINDOW
        for name, tags in protocol.tag_sets.items()
    ]
    width, height = np.max(needed or [_USUAL_WINDOW], axis=0).tolist()
    return width, height


def build_scenes(protocol: Protocol, size: Size, geometry: ViewingGeometry) -> dict[str, Scene]:
    """A scene of `size` for each condition, with room for a caption above its tags."""
    stimuli, scenes = protocol.stimuli, {}
    photos: dict[str, Drawing] = {}  # Conditions that share a picture share its objects.
    for name, tags in protocol.tag_sets.items():
        if tags.picture is not None and repr(tags) not in photos:
            photos[repr(tags)] = _draw_objects(tags, size, geometry)
        picture, masks = photos.get(repr(tags)) or _draw_keys(
            tags, stimuli[name], size, geometry, protocol.version
        )
        layers = build_layers(
            picture,
            list(masks.values()),
            names=list(masks),
            geometry=geometry,
            style=stimuli[name],
            seed=protocol.seed,
        )
        scenes[name] = Scene(layers, _schedule(stimuli[name], layers, protocol.seed), geometry)
    return scenes


def with_caption(scene: Scene, caption: str) -> Layers:
    """The scene's layers with a line of text just above them. Of a long one, the end is shown."""
    background, bar = scene.layers.background.copy(), scene.geometry.pixels(CAPTION_DEGREES)
    width, pixels = background.shape[1], max(8, round(0.5 * bar))
    first_row = int((background != CARD_COLOUR).any(axis=(1, 2)).argmax())
    top = max(0, first_row - _MARGIN - bar)
    shown, room = caption[-_LONGEST_CAPTION:], max(width - 2 * bar, 4 * pixels)
    while len(shown) > 2 and text_width(shown, pixels) > room:
        shown = "…" + shown[2:]
    draw_text(background[top : top + bar], shown, (width / 2, bar / 2), pixels=pixels)
    return replace(scene.layers, background=background)


def check_scenes(scenes: Mapping[str, Scene]) -> dict[str, FlashReport]:
    return {
        name: check_layers(scene.layers, scene.schedule, scene.geometry)
        for name, scene in scenes.items()
    }


def measure_scenes(scenes: Mapping[str, Scene]) -> dict[str, Visibility]:
    return {
        name: measure_visibility(scene.layers, scene.schedule, scene.geometry)
        for name, scene in scenes.items()
    }


def check_protocol(
    path: str | Path, *, pixels_per_degree: float = DEFAULT_GEOMETRY.pixels_per_degree
) -> FlashReport:
    """The flash check of the protocol's worst condition, as shown in its window."""
    protocol, geometry = read_protocol(path), ViewingGeometry(pixels_per_degree)
    reports = check_scenes(build_scenes(protocol, window_size(protocol, geometry), geometry))
    return max(reports.values(), key=lambda report: report.area_share, default=FlashReport(0.0))


def _schedule(stimulus: Stimulus, layers: Layers, seed: int) -> Schedule:
    if not stimulus.frequencies:
        rate = stimulus.bit_rate
        codes = codes_for(layers.tags, family=stimulus.code_family, bit_rate=rate, seed=seed)
        return CodeSchedule(codes, rate)
    n_tags = len(layers.tags)
    if len(stimulus.frequencies) < n_tags:
        raise InputError(f"There are {len(stimulus.frequencies)} frequencies for {n_tags} regions.")
    phases = np.radians(stimulus.phases_degrees[:n_tags]) if stimulus.phases_degrees else None
    graded = stimulus.waveform == "sine"
    return FlickerSchedule(stimulus.frequencies[:n_tags], phases, graded=graded)


def _room_for_keys(tags: Tags, stimulus: Stimulus, geometry: ViewingGeometry) -> Size:
    rows = tags.keys or ()
    side, gap = geometry.pixels(stimulus.tag_degrees), geometry.pixels(stimulus.gap_degrees)
    width = max(map(len, rows)) * (side + gap) - gap + 2 * _MARGIN
    height = len(rows) * (side + gap) - gap + 2 * _MARGIN
    return width, height + geometry.pixels(CAPTION_DEGREES)


def _draw_keys(
    tags: Tags, stimulus: Stimulus, size: Size, geometry: ViewingGeometry, version: int
) -> Drawing:
    width, height = _room_for_keys(tags, stimulus, geometry)
    if width > size[0] or height > size[1]:
        raise InputError(
            f"Keys of {stimulus.tag_degrees:g}° need {width} x {height} pixels, but the screen has "
            f"{size[0]} x {size[1]}. Lower tag_degrees or gap_degrees, or use a larger window."
        )
    picture, masks = np.full((size[1], size[0], 3), CARD_COLOUR, np.uint8), {}
    side, gap = geometry.pixels(stimulus.tag_degrees), geometry.pixels(stimulus.gap_degrees)
    top = (size[1] - height) // 2 + geometry.pixels(CAPTION_DEGREES) + _MARGIN
    for row in tags.keys or ():
        left = (size[0] - len(row) * (side + gap) + gap) // 2
        for key in row:
            region = Box(left, top, side, side).region
            picture[region] = _KEY_COLOUR
            _label(picture[region], key, version)
            masks[key] = np.zeros(picture.shape[:2], bool)
            masks[key][region] = True
            left += side + gap
        top += side + gap
    return picture, masks


def _label(key: Picture, name: str, version: int) -> None:
    if version > 1 or len(name) > _LONGEST_UNWRAPPED or not name.isascii():
        return draw_label(key, name, colour=_LABEL_COLOUR)
    pixels = max(6, round(len(key) * min(0.5, 1.4 / len(name))))
    return draw_text(key, name, (len(key) / 2,) * 2, pixels=pixels, colour=_LABEL_COLOUR)


def _draw_objects(tags: Tags, size: Size, geometry: ViewingGeometry) -> Drawing:
    path = str(tags.picture)
    original = sample_photo() if path == SAMPLE_PICTURE else read_picture(path)
    bar = geometry.pixels(CAPTION_DEGREES)
    room = (size[0] - 2 * _MARGIN, size[1] - bar - 2 * _MARGIN)
    photo = fit_picture(original, (max(1, room[0]), max(1, room[1])))
    height, width = photo.shape[:2]
    region = Box((size[0] - width) // 2, (size[1] + bar - height) // 2, width, height).region
    objects = _objects_in(photo, original, tags) if min(room) > _MARGIN else []
    if not 2 <= len(objects) <= MAX_TAGS:
        raise InputError(
            f"Selecting needs 2 to {MAX_TAGS} objects, but {len(objects)} were found in {path} at "
            f"{width} x {height} pixels. `foveatag segment` shows what is found, and `regions` "
            "gives your own."
        )
    picture, masks = np.full((size[1], size[0], 3), CARD_COLOUR, np.uint8), {}
    picture[region] = photo
    for found in objects:
        name = f"{found.name} {found.id}" if found.name in masks else found.name
        masks[name] = np.zeros(picture.shape[:2], bool)
        scaled = Image.fromarray(found.mask).resize((width, height), Image.Resampling.NEAREST)
        masks[name][region] = np.asarray(scaled)
        if not masks[name].any():
            raise InputError(f"The region {name!r} is too small to show. Make it larger.")
    return picture, masks


def _objects_in(photo: Picture, original: Picture, tags: Tags) -> list[SceneObject]:
    """The user's regions count in the pixels of the `original`."""
    if isinstance(tags.regions, str):
        return read_regions(tags.regions, original.shape)
    if tags.regions is not None:
        return objects_from_boxes(tags.regions, original.shape)
    if tags.find == "things":
        segmenter = sample_objects if tags.picture == SAMPLE_PICTURE else default_segmenter()
        named = find_objects(photo, max_objects=tags.max_objects, segmenter=segmenter)
        if len(named) >= 2:
            return named
    return find_objects(photo, max_objects=tags.max_objects)
