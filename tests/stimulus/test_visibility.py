import numpy as np
import pytest

from foveatag.errors import InputError
from foveatag.stimulus import (
    CodeSchedule,
    FlickerSchedule,
    Layers,
    StimulusStyle,
    TagLayer,
    ViewingGeometry,
    build_layers,
    contrast_sensitivity,
    make_codes,
    measure_visibility,
    to_srgb,
)
from tests.stimulus.scenes import COLUMNS, EVERYWHERE, disc, flat, gray


@pytest.fixture(scope="module")
def thresholds(data):
    return np.genfromtxt(data / "contrast_thresholds" / "gratings.csv", delimiter=",", names=True)


def one_tag(on, off):
    return Layers(off, (TagLayer(0, "", 0, 0, on, off, np.ones(off.shape[:2], bool)),))


def grating(cpd, hz, luminance, contrast):
    """The patch of a grating that reverses sinusoidally."""
    mean, across = (luminance - 1) / 199, np.indices((160, 160))[1] / 80
    swing = contrast * luminance / 199 * np.sin(2 * np.pi * cpd * across)
    looks = (gray(to_srgb(mean + sign * swing)) for sign in (1, -1))
    schedule = FlickerSchedule([hz], graded=True)
    return measure_visibility(one_tag(*looks), schedule, ViewingGeometry(80)).patches[0]


def test_sensitivity_follows_453_human_thresholds(thresholds):
    given = (thresholds[key] for key in ("cpd", "hz", "luminance", "eccentricity", "area"))
    decibels = 20 * np.log10(contrast_sensitivity(*given) / thresholds["sensitivity"])
    assert len(decibels) == 453
    assert np.sqrt(np.mean(decibels**2)) < 4 and abs(decibels.mean()) < 1


def test_gratings_drawn_at_human_thresholds_score_about_1(thresholds):
    rows = thresholds[
        (thresholds["eccentricity"] == 0)
        & (thresholds["hz"] >= 1)
        & (thresholds["cpd"] >= 1)
        & (thresholds["luminance"] >= 10)
        & (thresholds["luminance"] <= 100)
    ]
    scores = []
    for row in rows:
        # Drawn well above threshold, since 8 bits are too few for it, and scaled back.
        shown = grating(row["cpd"], row["hz"], row["luminance"], 0.5).fovea
        scores.append(shown / 0.5 / row["sensitivity"])
    decibels = 20 * np.log10(scores)
    assert len(rows) > 30
    assert abs(decibels.mean()) < 3 and np.sqrt(np.mean(decibels**2)) < 6


@pytest.mark.parametrize(("cpd", "hz", "sensitivity"), [(8, 4, 74.8), (8, 20, 13.6)])
def test_a_reversing_grating_scores_its_multiple_of_threshold(cpd, hz, sensitivity):
    patch = grating(cpd, hz, 50, 10 / sensitivity)
    assert patch.fovea == pytest.approx(10, rel=0.03)
    assert patch.fovea / patch.periphery == pytest.approx(74.8 / 3.0, rel=0.03)


def test_black_and_white_flashes_are_seen_everywhere():
    codes = make_codes("modulated_gold", 20)
    layers = one_tag(flat(255, (76, 76)), flat(0, (76, 76)))
    seen = [measure_visibility(layers, CodeSchedule([code], 60)) for code in codes]
    assert np.median([each.median for each in seen]) == pytest.approx(107, rel=0.03)
    assert np.median([each.peripheral for each in seen]) == pytest.approx(63, rel=0.03)


def test_the_notice_and_the_map_single_out_a_faint_tag():
    styles = [StimulusStyle(), StimulusStyle(strength=5)]
    layers = build_layers(
        flat(128), [COLUMNS < 100, COLUMNS > 130], names=["cup", "ghost"], style=styles
    )
    visibility = measure_visibility(layers)
    assert "1 of 2 tags (ghost)" in visibility.notice
    values = visibility.as_map(layers)
    assert values[:, :100].min() > 25 and values[:, 131:].max() < 7
    assert np.isnan(values[:, 100:131]).all()
    assert measure_visibility(build_layers(flat(128), [EVERYWHERE])).notice is None


def test_a_tag_that_holds_still_is_invisible():
    layers = build_layers(flat(128), [EVERYWHERE])
    visibility = measure_visibility(layers, CodeSchedule([[1, 1]]))
    assert visibility.median == visibility.selectivity == 0 and visibility.notice


@pytest.mark.parametrize("radius", [3, 25])
def test_tags_smaller_than_a_patch_are_measured_too(radius):
    assert 10 < measure_visibility(build_layers(flat(128), [disc(95, 115, radius)])).median < 35


def test_bad_input_is_named():
    with pytest.raises(InputError, match="no tags"):
        measure_visibility(Layers(flat(0)))
    layers = build_layers(flat(128), [COLUMNS < 100, COLUMNS > 130])
    with pytest.raises(InputError, match="2 tags, but the schedule 1"):
        measure_visibility(layers, CodeSchedule([[0, 1]]))
