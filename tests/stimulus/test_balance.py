"""The subtle look keeps its pixels and its balance."""

import json
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from skimage import data as photos

from foveatag.errors import FoveatagWarning
from foveatag.segmentation import read_picture
from foveatag.stimulus import (
    StimulusStyle,
    ViewingGeometry,
    build_layers,
    compose,
    measure_balance,
    to_srgb,
)
from foveatag.stimulus.style import FORMER_STYLE
from tests.stimulus.scenes import (
    COLUMNS,
    EVERYWHERE,
    PICTURES,
    ROWS,
    SHAPE,
    assert_balanced,
    flat,
    gray,
    ragged,
)


def subtle(picture, masks, **options):
    return build_layers(picture, masks, style=FORMER_STYLE, **options)


def test_the_subtle_look_is_the_one_of_the_first_release():
    discs = (95, 115, 70), (60, 170, 40), (170, 20, 5)
    masks = [np.hypot(ROWS - row, COLUMNS - column) < radius for row, column, radius in discs]
    layers = subtle(photos.coffee()[100:290, 150:380], masks, seed=3)
    with np.load(Path(__file__).parents[1] / "fixtures" / "subtle_look_v1.npz") as released:
        for look, level in (("on", 1), ("off", 0)):
            # Another processor or FFT may round a few pixels the other way.
            off_by = np.abs(compose(layers, level)[30:94, 130:194].astype(int) - released[look])
            assert off_by.max() <= 1 and off_by.mean() < 0.01


@pytest.mark.parametrize("pixels_per_degree", [24, 37.8, 70])
@pytest.mark.parametrize("name", PICTURES)
def test_the_subtle_look_is_balanced(name, pixels_per_degree):
    picture = PICTURES[name]()
    for mask in (np.ones(picture.shape[:2], bool), ragged(picture.shape[:2])):
        layers = subtle(picture, [mask], geometry=ViewingGeometry(pixels_per_degree))
        assert_balanced(layers, pixels_per_degree)


def test_real_photos_are_balanced(data):
    coco = data / "vision" / "coco"
    for image in json.loads((coco / "instances.json").read_text(encoding="utf-8"))["images"][:2]:
        picture = read_picture(coco / "images" / image["file_name"])
        assert_balanced(subtle(picture, [np.ones(picture.shape[:2], bool)]))


@settings(max_examples=15)
@given(st.tuples(*[st.integers(0, 255)] * 3), st.integers(0, 1000))
def test_any_colour_under_any_mask_is_balanced(colour, seed):
    assert_balanced(subtle(flat(colour), [ragged(seed=seed)]))


def test_tags_that_touch_are_balanced_together():
    tiles = ROWS // 64 * 4 + COLUMNS // 58
    picture = photos.astronaut()[250:440, 50:280]
    assert_balanced(subtle(picture, [tiles == tile for tile in range(12)]))


@pytest.mark.parametrize(
    "changes",
    [
        {"noise": "gabor"},
        {"extremes": "hard_noise"},
        {"layout": "over_lsf"},
        {"layout": "alone"},
        {"blend": "add"},
        {"blend": "subtract"},
        {"blend": "multiply"},
        {"between": "both"},
        {"between": "neither"},
        {"low_cpd": 5, "high_cpd": 5},
        {"contrast": 3, "lsf_contrast": 0.5},
        {"overlay": "outline"},
        {"overlay": "ring"},
        {"overlay": "strokes"},
        {"overlay": "fill"},
    ],
    ids=str,
)
def test_other_styles_are_balanced(changes):
    for picture in (PICTURES["astronaut"](), flat(255), flat(0), flat((0, 255, 0))):
        mask = ragged(picture.shape[:2])
        assert_balanced(
            build_layers(picture, [mask], style=StimulusStyle(look="subtle", **changes))
        )


def test_a_large_tag_needs_little_memory_for_each_pixel():
    picture = np.tile(photos.coffee(), (2, 3, 1))
    build_layers(flat(0), [EVERYWHERE])
    tracemalloc.start()
    layers = build_layers(picture, [np.ones(picture.shape[:2], bool)])
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 50 * picture.size / 3
    assert measure_balance(compose(layers, 1), compose(layers, 0)).meets_targets


def test_a_coarse_display_gets_a_notice():
    with pytest.warns(FoveatagWarning, match="cannot show the band above 7 cpd"):
        layers = build_layers(flat(128), [EVERYWHERE], geometry=ViewingGeometry(12))
    assert (layers.tags[0].on != layers.tags[0].off).mean() > 0.5


def test_measures_of_known_differences():
    def measure(swing):
        return measure_balance(*(gray(to_srgb(0.3 + sign * swing)) for sign in (1, -1)))

    flash = measure(np.full(SHAPE, 0.1))
    assert flash.leak > 0.95 and not flash.meets_targets
    assert (flash.local_mean, flash.weakest_patch) == pytest.approx((0.2, 0.2), abs=0.005)
    checks = 0.05 * (-1.0) ** (ROWS + COLUMNS)
    assert measure(checks).meets_targets
    assert measure(checks).weakest_patch == pytest.approx(0.1, abs=0.005)
    assert measure(checks * (COLUMNS > 80)).weakest_patch < 1e-4
