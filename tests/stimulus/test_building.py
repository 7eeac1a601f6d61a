import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage
from skimage import data as photos
from skimage.metrics import structural_similarity

from foveatag.errors import InputError
from foveatag.stimulus import (
    Branch,
    StimulusStyle,
    ViewingGeometry,
    build_layers,
    compose,
    luminance,
    map_branches,
    place_shapes,
    read_style,
    split_frequencies,
    to_linear,
)
from tests.stimulus.scenes import (
    COLUMNS,
    EVERYWHERE,
    SHAPE,
    assert_fine,
    difference,
    disc,
    flat,
    gray,
)

GRAVEL = gray(photos.gravel()[: SHAPE[0], : SHAPE[1]])
CAT = photos.chelsea()[50 : 50 + SHAPE[0], 100 : 100 + SHAPE[1]]
MIDDLE = disc(95, 115, 60)


def whole(picture, **settings):
    return build_layers(picture, [EVERYWHERE], style=StimulusStyle(**settings))


def subtle(picture, **settings):
    return whole(picture, look="subtle", **settings)


def correlation(first, second):
    return np.corrcoef(first.ravel(), second.ravel())[0, 1]


def detail_of(picture):
    return split_frequencies(luminance(to_linear(picture)), ViewingGeometry()).high


def test_a_subtle_textured_object_flickers_its_own_detail_and_rests_as_itself():
    layers = subtle(GRAVEL)
    assert correlation(difference(layers), detail_of(GRAVEL)) > 0.9
    assert np.abs(compose(layers, np.nan).astype(int) - GRAVEL).max() <= 1
    for level in (0, 1):
        assert structural_similarity(CAT, compose(subtle(CAT), level), channel_axis=2) > 0.75


@pytest.mark.parametrize(
    ("picture", "branch"),
    [
        (GRAVEL, Branch.OWN_DETAIL),
        (flat((160, 110, 90)), Branch.MID_TONE_NOISE),
        (flat(255), Branch.EXTREME_NOISE),
        (flat(0), Branch.EXTREME_NOISE),
    ],
)
def test_subtle_patches_take_their_branch(picture, branch):
    branches = map_branches(picture, [MIDDLE], style=StimulusStyle(look="subtle"))
    np.testing.assert_array_equal(branches, MIDDLE * int(branch))


def test_thresholds_move_the_branches():
    for picture, settings in (
        (GRAVEL, {"detail_threshold": 0.5}),
        (flat(235), {"luminosity_margin": 0.5}),
    ):
        branches = map_branches(picture, [EVERYWHERE], style=StimulusStyle(**settings))
        assert (branches == Branch.MID_TONE_NOISE).all()


def test_plain_mid_tones_move_towards_their_median():
    rest = compose(whole(flat((180, 120, 100)), desaturation=0.5), np.nan)
    np.testing.assert_allclose(rest.mean(axis=(0, 1)), (150, 120, 110), atol=1)


def test_option_b_is_two_level_and_option_a_is_not():
    def share_near_peak(extremes):
        change = np.abs(difference(subtle(flat(0), extremes=extremes)))
        return np.mean(change > 0.7 * np.percentile(change, 90))

    assert share_near_peak("hard_noise") > 0.9 > 0.6 > share_near_peak("gray_overlay")


def test_no_patch_grid_shows():
    layers = whole(gray(COLUMNS * 255 / SHAPE[1]))
    rest = compose(layers, np.nan)[..., 1].mean(axis=0)
    assert np.abs(np.diff(rest, 2)).max() < 2.5
    strength = difference(whole(flat(128))).std(axis=0)
    assert strength.max() < 1.4 * strength.min()


def test_a_contrasting_background_draws_no_halo():
    picture = np.where(MIDDLE[..., None], flat(110), flat(255))
    layers = build_layers(picture, [MIDDLE])
    change, rim = difference(layers), MIDDLE & ~ndimage.binary_erosion(MIDDLE, iterations=4)
    assert change[rim].std() == pytest.approx(change[MIDDLE].std(), rel=0.2)
    np.testing.assert_array_equal(compose(layers, 1)[~MIDDLE], picture[~MIDDLE])
    assert np.abs(compose(layers, np.nan).astype(int) - picture).max() <= 1


def test_layouts_differ_in_what_stays_still():
    over_lsf = compose(whole(GRAVEL, layout="over_lsf"), np.nan)
    assert detail_of(over_lsf).std() < 0.25 * detail_of(GRAVEL).std()
    assert correlation(over_lsf, GRAVEL) > 0.8
    assert compose(whole(GRAVEL, layout="alone"), np.nan).std() < 1
    assert compose(whole(CAT, lsf_contrast=0.2), np.nan)[..., 1].std() < 0.6 * CAT[..., 1].std()


def test_contrast_scales_the_flicker():
    weak, strong = (difference(subtle(flat(128), contrast=gain)).std() for gain in (1, 2))
    assert strong == pytest.approx(2 * weak, rel=0.05)


def test_blends_and_axes_move_the_channels_as_named():
    def change(**settings):
        layer = subtle(flat((220, 150, 100)), desaturation=0, contrast=2, **settings).tags[0]
        return (to_linear(layer.on) - to_linear(layer.off)).reshape(-1, 3)

    def proportions(**settings):
        spread = change(**settings).std(axis=0)
        return spread / spread[0]

    colour = to_linear(np.uint8([220, 150, 100]))
    room = np.minimum(colour, 1 - colour)
    np.testing.assert_allclose(proportions(blend="add"), 1, atol=0.05)
    np.testing.assert_allclose(proportions(blend="multiply"), colour / colour[0], atol=0.05)
    np.testing.assert_allclose(proportions(blend="overlay"), room / room[0], atol=0.05)
    np.testing.assert_allclose(change(blend="subtract"), -change(blend="add"), atol=1e-6)
    for axis, channel in ("red_green", 0), ("blue_yellow", 2):
        along = change(axis=axis)
        assert luminance(along).std() < 0.05 * along[:, channel].std()


def test_overlapping_masks_go_to_the_smaller():
    small = disc(95, 160, 30)
    layers = build_layers(CAT, [MIDDLE, small], names=["cat", "eye"])
    assert [layer.name for layer in layers.tags] == ["cat", "eye"]
    assert [layer.mask.sum() for layer in layers.tags] == [(MIDDLE & ~small).sum(), small.sum()]
    assert_fine(layers)


@pytest.mark.parametrize("overlay", ["outline", "ring"])
def test_overlays_round_an_object_leave_it_untouched(overlay):
    layers = build_layers(CAT, [MIDDLE], style=StimulusStyle(overlay=overlay))
    assert not (layers.tagged & MIDDLE).any()
    assert layers.tagged[disc(95, 115, 76) & ~disc(95, 115, 64)].all()


def test_an_object_shows_between_strokes():
    strokes = build_layers(CAT, [MIDDLE], style=StimulusStyle(overlay="strokes")).tagged
    assert 0.1 < strokes[MIDDLE].mean() < 0.4 and not strokes[~MIDDLE].any()


def test_a_tiny_object_gets_a_larger_overlay():
    layers = build_layers(CAT, [disc(90, 100, 4)])
    assert layers.tagged.sum() > 2 * 37.8**2
    assert_fine(layers)


def test_free_shapes_keep_clear_of_objects_and_their_rings():
    picture, tiny = CAT.repeat(2, 0).repeat(2, 1), np.zeros((380, 460), bool)
    tiny[60:66, 60:66] = True
    objects = [MIDDLE.repeat(2, 0).repeat(2, 1), tiny]
    shapes = place_shapes(picture, 18, avoid=objects)
    styles = [StimulusStyle()] * 2 + [StimulusStyle(overlay="fill")] * 18
    layers = build_layers(picture, objects + shapes, style=styles)
    alone = build_layers(picture, objects).tagged
    assert len(shapes) == 18 and (sum(shapes) + alone).max() == 1
    assert_fine(layers)
    with pytest.raises(InputError, match="room for 0 free shapes"):
        place_shapes(CAT, 1, avoid=[EVERYWHERE])


def test_levels_mix_in_linear_light():
    layers = build_layers(CAT, [MIDDLE, ~MIDDLE], style=StimulusStyle(flicker="whole"))
    on, off = (to_linear(compose(layers, level)) for level in (1, 0))
    share = np.where(MIDDLE, 0.25, 0.5)[..., None]
    mixed = to_linear(compose(layers, [0.25, 0.5]))
    np.testing.assert_allclose(mixed, share * on + (1 - share) * off, atol=0.005)
    with pytest.raises(InputError, match="need 2 levels"):
        compose(layers, [1])


def test_the_seed_fixes_the_noise():
    first, again, other = (build_layers(flat(90), [MIDDLE], seed=seed) for seed in (1, 1, 2))
    np.testing.assert_array_equal(difference(first), difference(again))
    assert abs(correlation(difference(first), difference(other))) < 0.2


@pytest.mark.parametrize(
    ("picture", "masks", "options", "message"),
    [
        (CAT / 255, [MIDDLE], {}, "uint8"),
        (flat(0, (1, 9000)), [], {}, "8,192"),
        (CAT, MIDDLE, {}, "list of masks"),
        (CAT, [MIDDLE.astype(int)], {}, "bool"),
        (CAT, [MIDDLE, ~EVERYWHERE], {}, "Tag 1 .* no pixels"),
        (CAT, [MIDDLE, MIDDLE], {}, "Tag 1 .* no pixels"),
        (CAT, [MIDDLE], {"names": []}, "0 names for 1 masks"),
        (CAT, [MIDDLE], {"style": []}, "0 styles for 1 tags"),
    ],
)
def test_bad_input_is_named(picture, masks, options, message):
    with pytest.raises(InputError, match=message):
        build_layers(picture, masks, **options)


@given(
    st.tuples(st.integers(1, 40), st.integers(1, 40)),
    st.sampled_from(["none", "outline", "ring", "strokes", "fill"]),
    st.sampled_from(["over_object", "over_lsf", "alone"]),
    st.sampled_from([0, 1]),
)
def test_any_small_picture_gives_layers(shape, overlay, layout, tiny_degrees):
    picture = np.random.default_rng(0).integers(0, 256, (*shape, 3), np.uint8)
    style = StimulusStyle(overlay=overlay, layout=layout, tiny_degrees=tiny_degrees)
    layers = build_layers(picture, [np.ones(shape, bool)], style=style)
    assert compose(layers, 0.3).shape == picture.shape


def test_a_style_is_read_from_a_file_and_changed(tmp_path):
    path = tmp_path / "style.toml"
    path.write_text('noise = "gabor"\ncontrast = 2', encoding="utf-16")
    style = read_style(path, ["Contrast = 1.5", "overlay-colour=1, 2,3"])
    assert style == StimulusStyle(noise="gabor", contrast=1.5, overlay_colour=(1, 2, 3))
    for change, message in ("contrst=1", "contrast"), ("ring", "KEY=VALUE"), ("low_cpd=9", "high"):
        with pytest.raises(InputError, match=message):
            read_style(None, [change])


@given(st.sampled_from(list(StimulusStyle.model_fields)), st.text(max_size=12))
def test_any_setting_is_taken_or_refused(key, value):
    try:
        assert isinstance(read_style(None, [f"{key}={value}"]), StimulusStyle)
    except InputError as error:
        assert key in str(error)
