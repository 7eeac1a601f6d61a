import numpy as np
import pytest
from skimage import color

from foveatag.errors import InputError
from foveatag.stimulus import (
    ViewingGeometry,
    light,
    luminance,
    split_frequencies,
    to_linear,
    to_srgb,
)
from foveatag.stimulus.detail.frequencies import LowPass
from tests.stimulus.scenes import COLUMNS, gray


@pytest.mark.parametrize("shape", [(768,), (256, 3), (16, 16, 3), (256, 1, 3), (1, 256, 3)])
def test_every_code_survives_the_round_trip(shape):
    codes = np.arange(256, dtype=np.uint8).repeat(3).reshape(shape)
    np.testing.assert_array_equal(to_srgb(to_linear(codes)), codes)


def test_older_opencv_gives_the_same_codes(monkeypatch):
    linear = np.random.default_rng(0).uniform(-0.1, 1.1, (20, 30, 3)).astype(np.float32)
    expected = to_srgb(linear)
    monkeypatch.setattr(light, "_HAS_16_BIT_TABLES", False)
    np.testing.assert_array_equal(to_srgb(linear), expected)
    assert (expected[linear < 0] == 0).all() and (expected[linear > 1] == 255).all()


@pytest.mark.parametrize("size", [(9, 7), (1, 1), (1, 4), (4, 1)])
def test_luminance_agrees_with_scikit_image(size):
    picture = np.random.default_rng(0).integers(0, 256, (*size, 3), np.uint8)
    np.testing.assert_allclose(
        luminance(to_linear(picture)), color.rgb2xyz(picture)[..., 1], atol=2e-4
    )


def test_float_pictures_are_refused():
    with pytest.raises(InputError, match="float64"):
        to_linear(np.zeros((4, 4, 3)))


def test_geometry_of_the_reference_screen():
    screen = {"diagonal_inches": 24, "resolution": (1920, 1080)}
    geometry = ViewingGeometry.from_screen(**screen, distance_cm=60)
    assert geometry.pixels_per_degree == pytest.approx(37.8, abs=0.1)
    with pytest.raises(InputError, match="above zero"):
        ViewingGeometry.from_screen(**screen, distance_cm=0)


@pytest.mark.parametrize("value", [0, -3, np.nan, np.inf])
def test_impossible_geometry_is_refused(value):
    with pytest.raises(InputError, match="Pixels per degree"):
        ViewingGeometry(value)


@pytest.mark.parametrize(
    ("cpd", "between", "holders"),
    [
        (2, "static", {"low"}),
        (9, "static", {"high"}),
        (5, "static", {"static"}),
        (5, "both", {"low", "high"}),
        (5, "neither", set()),
    ],
)
def test_a_grating_goes_to_its_band(cpd, between, holders):
    grating = np.cos(2 * np.pi * cpd / 46 * (COLUMNS + 0.5))
    maps = split_frequencies(grating, ViewingGeometry(46), between=between)
    for name, image in vars(maps).items():
        np.testing.assert_allclose(image, grating * (name in holders), atol=1e-3)


def test_equal_cut_offs_leave_nothing_between():
    image = to_linear(gray(COLUMNS * 7 % 256))
    maps = split_frequencies(image, ViewingGeometry(), low_cpd=5, high_cpd=5)
    np.testing.assert_allclose(maps.low + maps.high, image, atol=1e-5)
    with pytest.raises(InputError, match="Cut-offs"):
        split_frequencies(image, ViewingGeometry(), low_cpd=8, high_cpd=5)


@pytest.mark.parametrize("margin", [0, 9])
def test_the_fft_for_large_pictures_agrees_with_the_matrix_for_small_ones(monkeypatch, margin):
    image = np.random.default_rng(0).random((37, 53), np.float32)
    by_matrix = LowPass(image.shape, keep=0.1, stop=0.15, margin=margin)(image)
    monkeypatch.setattr("foveatag.stimulus.detail.cosines.MAX_MATRIX_ROWS", 0)
    by_fft = LowPass(image.shape, keep=0.1, stop=0.15, margin=margin)(image)
    np.testing.assert_allclose(by_fft, by_matrix, atol=1e-4)
