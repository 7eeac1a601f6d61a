"""The default look, on stills and on video."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from skimage.metrics import structural_similarity

from foveatag.display import draw_text
from foveatag.stimulus import (
    Branch,
    StimulusStyle,
    TagRegion,
    ViewingGeometry,
    build_frame_layers,
    build_layers,
    build_moving_layers,
    check_layers,
    compose,
    default_schedule,
    map_branches,
    measure_visibility,
    to_linear,
)
from foveatag.stimulus.carrier import sample_carrier, tile_for, to_texels
from foveatag.stimulus.detail.shading import Shading
from tests.stimulus.scenes import (
    EVERYWHERE,
    PICTURES,
    SHAPE,
    assert_fine,
    assert_meets_the_aims,
    difference,
    disc,
    flat,
    gray,
    light_of,
    ragged,
)

COLOURS = st.tuples(*[st.integers(0, 255)] * 3)


@pytest.fixture(params=[build_frame_layers, build_moving_layers], scope="module")
def tag(request):
    def build(picture, mask=None, pixels_per_degree=37.8, **settings):
        region = TagRegion(0, "", 0, 0, np.ones(picture.shape[:2], bool) if mask is None else mask)
        geometry, style = ViewingGeometry(pixels_per_degree), StimulusStyle(**settings)
        return request.param(picture, [region], geometry=geometry, style=style)

    return build


@pytest.mark.parametrize("name", ["astronaut", "coffee", "cat", "page", "gradient", "stripes"])
def test_pictures_meet_the_aims_under_any_default_code(tag, name):
    assert_meets_the_aims(tag(PICTURES[name]()))


@pytest.mark.parametrize("name", ["white", "black", "red", "blue", "yellow"])
def test_so_do_the_colours_with_the_least_room(tag, name):
    assert_meets_the_aims(tag(PICTURES[name]()), median=15)


@pytest.mark.parametrize("pixels_per_degree", [20, 80])
def test_other_screens_get_the_same_visibility(tag, pixels_per_degree):
    assert_meets_the_aims(tag(PICTURES["cat"](), None, pixels_per_degree), pixels_per_degree)


@settings(max_examples=10)
@given(COLOURS, st.integers(0, 1000))
def test_any_colour_under_any_mask_stays_fine_and_keeps_its_mean_colour(tag, colour, seed):
    layers = tag(flat(colour), ragged(seed=seed))
    assert_fine(layers)
    on, off = (to_linear(compose(layers, level))[layers.tagged].mean(axis=0) for level in (1, 0))
    np.testing.assert_allclose(on, off, rtol=0.03, atol=3e-4)


@pytest.mark.parametrize("colour", [255, (255, 0, 0), (255, 255, 0)])
def test_a_field_of_bright_colour_is_within_the_flash_thresholds(tag, colour):
    assert check_layers(tag(flat(colour, (400, 400))), default_schedule(1)).within_thresholds


def test_at_rest_an_object_looks_like_itself_and_shadows_stay_dark(tag):
    for picture in (PICTURES["astronaut"](), PICTURES["coffee"]()):
        rest = compose(tag(picture), np.nan)
        assert structural_similarity(picture, rest, channel_axis=2) >= 0.85
        shadows = picture.max(axis=2) < 100
        assert np.abs(rest[shadows].astype(int) - picture[shadows]).max() <= 1


def test_a_red_objects_shadow_flickers_in_red():
    picture = PICTURES["coffee"]()
    lifted = compose(build_layers(picture, [np.ones(picture.shape[:2], bool)]), 0)
    red, green, _ = lifted[picture.max(axis=2) < 20].mean(axis=0)
    assert red > 2 * green


@pytest.mark.parametrize(
    ("strength", "carrier_cpd"), [(8, None), (20, None), (45, None), (70, 3.5)]
)
def test_strength_is_the_multiple_of_threshold(strength, carrier_cpd):
    style = StimulusStyle(strength=strength, carrier_cpd=carrier_cpd)
    masks = [np.repeat(np.arange(8) == key, 80)[None].repeat(80, axis=0) for key in range(8)]
    for tone in (130, 240):
        layers = build_layers(flat(tone, (80, 640)), masks, style=style)
        assert measure_visibility(layers).median == pytest.approx(strength, rel=0.12)


def test_own_detail_counts_first_and_texture_tops_it_up():
    rng = np.random.default_rng(0)
    grain = gray(rng.integers(70, 190, (SHAPE[0] // 2, SHAPE[1] // 2)).repeat(2, 0).repeat(2, 1))
    carrier = difference(build_layers(flat(128), [EVERYWHERE]))
    for picture, branch in (
        (grain, Branch.OWN_DETAIL),
        (flat(128), Branch.MID_TONE_NOISE),
        (flat(255), Branch.EXTREME_NOISE),
        (flat(0), Branch.EXTREME_NOISE),
    ):
        assert (map_branches(picture, [EVERYWHERE]) == branch).mean() > 0.9
    layers = build_layers(grain, [EVERYWHERE])
    with_own, with_carrier = np.corrcoef(
        [each.ravel() for each in (difference(layers), light_of(grain), carrier)]
    )[0, 1:]
    assert with_own > 0.5 and with_carrier < 0.8
    assert (
        measure_visibility(layers).median
        < 1.2 * measure_visibility(build_layers(flat(128), [EVERYWHERE])).median
    )


def test_a_dark_object_on_a_bright_wall_flickers_up_to_its_edge():
    inside = disc(95, 115, 80)
    layers = build_layers(np.where(inside[..., None], flat(5), flat(140)), [inside])
    assert measure_visibility(layers).weakest >= 15


@settings(max_examples=10)
@given(COLOURS)
def test_a_plain_patch_follows_the_formula_for_one_pixel(colour):
    shading, region = (
        Shading.of(StimulusStyle(), ViewingGeometry()),
        TagRegion(0, "", 0, 0, EVERYWHERE),
    )
    mapping = to_texels(region, shading.cycles_per_pixel, 0)
    carrier = sample_carrier(tile_for(shading.cycles_per_pixel), mapping, SHAPE)
    expected = shading.shade(to_linear(flat(colour)), carrier, 1) @ [0.2126, 0.7152, 0.0722]
    built = light_of(compose(build_layers(flat(colour), [EVERYWHERE]), 1))
    # Rebalancing and two roundings to 8 bits make up the difference.
    assert np.abs(built - expected).mean() < 0.05 * expected.mean()


@pytest.mark.parametrize(
    "changes",
    [
        {"noise": "gabor"},
        {"extremes": "hard_noise"},
        {"layout": "over_lsf"},
        {"layout": "alone"},
        {"between": "both"},
        {"low_cpd": 5, "high_cpd": 5},
        {"contrast": 3, "lsf_contrast": 0.5},
        {"overlay": "outline"},
        {"overlay": "strokes"},
    ],
    ids=str,
)
def test_variations_stay_fine_and_differ_from_the_default(tag, changes):
    picture = PICTURES["coffee"]()[: SHAPE[0], : SHAPE[1]]
    layers = tag(picture, ragged(), **changes)
    assert_fine(layers)
    assert (compose(layers, 1) != compose(tag(picture, ragged()), 1)).any()


@pytest.mark.parametrize("flicker", ["detail", "whole"])
@pytest.mark.parametrize(("key", "ink"), [(128, 20), (255, 0), (30, 255), ((20, 70, 160), 240)])
def test_labels_stay_readable(flicker, key, ink):
    picture = flat(key, (114, 114))
    draw_text(picture, "8", (57, 57), pixels=57, colour=(ink,) * 3)
    label, ground = ((picture == flat(tone, (1, 1))).all(axis=2) for tone in (ink, key))
    layers = build_layers(
        picture, [np.ones((114, 114), bool)], style=StimulusStyle(flicker=flicker)
    )
    for level in (0, 1, np.nan):
        light = light_of(compose(layers, level)) + 0.05
        darker, lighter = sorted((light[label].mean(), light[ground].mean()))
        assert lighter / darker >= 3
    assert measure_visibility(layers).median >= (50 if flicker == "whole" else 15)


def test_a_tiny_objects_ring_lets_the_scene_show_through(tag):
    picture = PICTURES["cat"]()[: SHAPE[0], : SHAPE[1]]
    layers = tag(picture, disc(90, 100, 4))
    ring = layers.tagged
    assert np.abs(compose(layers, 0)[ring].astype(int) - picture[ring]).mean() < 10
