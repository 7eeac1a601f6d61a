import gc
import tracemalloc

import numpy as np
import pytest
from skimage import data as photos

from foveatag.errors import InputError
from foveatag.stimulus import (
    CodeSchedule,
    FlashChecker,
    FlickerSchedule,
    StimulusStyle,
    ViewingGeometry,
    build_layers,
    check_frames,
    check_layers,
    compose,
    make_codes,
    to_srgb,
)
from tests.stimulus.scenes import flat, gray

GEOMETRY = ViewingGeometry(10)
SIZE = (120, 200)


def light(level):
    return flat(to_srgb(np.array(level)), SIZE)


def alternate(first, second, hertz=10, seconds=0.75, fps=60):
    return [(first, second)[int(2 * hertz * n / fps + 1e-9) % 2] for n in range(int(seconds * fps))]


def passes(frames, fps=60, geometry=GEOMETRY):
    return check_frames(frames, fps, geometry).within_thresholds


@pytest.mark.parametrize("fps", [24, 25, 29.97, 60, 144])
@pytest.mark.parametrize(("hertz", "expected"), [(2, True), (3, True), (4, False), (10, False)])
def test_three_flashes_a_second_are_the_limit(hertz, fps, expected):
    dark, bright = light(0.1)[:60, :60], light(0.6)[:60, :60]
    assert passes(alternate(dark, bright, hertz, 2.5, fps), fps) == expected


@pytest.mark.parametrize(
    ("dark", "bright", "expected"),
    [(0.2, 0.29, True), (0.2, 0.31, False), (0.0, 0.09, True), (0.82, 1, True), (0.78, 1, False)],
)
def test_changes_are_judged_in_linear_light(dark, bright, expected):
    assert passes(alternate(light(dark), light(bright))) == expected


def test_a_change_may_take_many_frames():
    def sine(amplitude):
        return [light(0.3 + amplitude * np.sin(2 * np.pi * 5 * n / 120)) for n in range(110)]

    assert not passes(sine(0.06), 120) and passes(sine(0.04), 120)
    assert passes([light(n / 60) for n in range(60)])


@pytest.mark.parametrize(("degrees", "expected"), [(4, True), (5, False)])
@pytest.mark.parametrize("corner", [0, 60])
def test_area_is_judged_per_field(degrees, corner, expected):
    patch = light(0)
    patch[corner : corner + 10 * degrees, corner : corner + 10 * degrees] = 255
    assert passes(alternate(light(0), patch)) == expected


@pytest.mark.parametrize(("share", "expected"), [(0.23, True), (0.26, False)])
def test_a_quarter_of_a_field_is_the_limit(share, expected):
    rows, columns = np.indices((420, 330))
    disc = gray(255 * (np.hypot(rows - 300, columns - 160) < 5 * 37.8 * share**0.5))
    assert passes(alternate(disc * 0, disc, 5, 1, 10), 10, ViewingGeometry()) == expected


def test_small_patches_add_up_only_within_a_field():
    near, far = light(0), light(0)
    near[40:75, 20:55] = near[40:75, 60:95] = far[40:75, 0:35] = far[40:75, 160:195] = 255
    assert not passes(alternate(light(0), near)) and passes(alternate(light(0), far))


@pytest.mark.parametrize(
    ("element", "expected"), [(1, True), (2, True), (3, True), (4, False), (8, False), (100, False)]
)
@pytest.mark.parametrize("slope", [0, 1], ids=["stripes", "checks"])
def test_only_balanced_patterns_under_a_tenth_of_a_degree_are_exempt(element, slope, expected):
    rows, columns = np.indices((240, 240)) // element
    pattern = gray((slope * rows + columns) % 2 * 255)
    assert passes(alternate(pattern, 255 - pattern, 5, 1, 10), 10, ViewingGeometry()) == expected


def test_a_fine_pattern_that_changes_the_mean_is_not_exempt():
    pattern = gray(np.indices((240, 240)).sum(axis=0) % 2 * 255)
    assert not passes(alternate(pattern, pattern * 0, 5, 1, 10), 10, ViewingGeometry())


@pytest.mark.parametrize(
    ("first", "second", "kinds"),
    [
        ((255, 0, 0), (127, 127, 127), ["red"]),
        ((140, 0, 0), (0, 0, 0), ["red"]),
        ((255, 0, 0), (0, 255, 0), ["general", "red"]),
        ((255, 0, 0), (230, 0, 0), []),
        ((0, 0, 255), (0, 88, 0), []),
        ((2, 0, 0), (0, 0, 0), []),
    ],
)
def test_red_flashes(first, second, kinds):
    report = check_frames(alternate(flat(first, SIZE), flat(second, SIZE)), 60, GEOMETRY)
    assert sorted(failure.kind for failure in report.failures) == kinds


def test_a_gradual_red_flash_counts():
    shares = (1 + np.sin(2 * np.pi * 5 * np.arange(110) / 120)) / 2
    frames = [light(share * np.array([1, 0, 0]) + (1 - share) * 0.21) for share in shares]
    assert [failure.kind for failure in check_frames(frames, 120, GEOMETRY).failures] == ["red"]


def test_the_report_says_where_and_when():
    dark, patch = light(0), light(0)
    patch[30:100, 110:180] = 255
    burst = alternate(patch, dark, 10, 1)
    report = check_frames([dark] * 60 + burst + [dark] * 120 + burst, 60, GEOMETRY)
    times = [(failure.start, failure.stop) for failure in report.failures]
    np.testing.assert_allclose(times, [(1, 2), (4, 5)], atol=0.06)
    assert report.failures[0].box == (110, 30, 70, 70)
    assert report.failures[0].flashes_per_second == 10
    assert report.area_share == pytest.approx(49 / (25 * np.pi), abs=0.02)
    np.testing.assert_array_equal(report.where, patch[..., 0] > 0)
    assert "Over" in report.summary and "safe" not in report.summary


def test_memory_does_not_grow_with_length():
    checker, frames, used = FlashChecker(GEOMETRY), (flat(0, (60, 60)), flat(255, (60, 60))), []
    tracemalloc.start()
    for index in range(300):
        checker.add(frames[index % 2], index / 20)
        if index in (50, 299):
            gc.collect()
            used.append(tracemalloc.get_traced_memory()[0])
    tracemalloc.stop()
    assert used[1] - used[0] < 10 * frames[0].nbytes
    assert len(checker.report().failures) == 1


def test_bad_frames_are_named():
    checker = FlashChecker()
    with pytest.raises(InputError, match="no frames"):
        checker.report()
    checker.add(light(0), 0)
    with pytest.raises(InputError, match="one size"):
        checker.add(flat(0), 1)
    with pytest.raises(InputError, match="must rise"):
        checker.add(light(0), 0)
    with pytest.raises(InputError, match="frame rate"):
        check_frames([light(0)], 0)


@pytest.mark.parametrize(
    ("settings", "schedule", "expected"),
    [
        ({}, CodeSchedule(make_codes(n_tags=2)), True),
        ({"overlay": "fill"}, CodeSchedule(make_codes(n_tags=2)), True),
        ({"flicker": "whole"}, CodeSchedule(make_codes(n_tags=2)), False),
        ({"flicker": "whole"}, FlickerSchedule([2, 12]), False),
        ({"flicker": "whole"}, FlickerSchedule([2, 2.5]), True),
    ],
)
def test_layers_get_the_verdict_of_their_rendered_frames(settings, schedule, expected):
    picture = photos.astronaut()[200:430, :320]
    left = np.indices(picture.shape[:2])[1] < 160
    layers = build_layers(picture, [left, ~left], style=StimulusStyle(**settings))
    frames = (compose(layers, schedule.levels_at(frame / 60)) for frame in range(66))
    assert check_layers(layers, schedule, seconds=1.1, fps=60).within_thresholds == expected
    assert check_frames(frames, 60).within_thresholds == expected
