"""The simulated viewer answers as a visual cortex does, and so can fail."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foveatag.clock import VirtualClock
from foveatag.errors import InputError
from foveatag.loop import Loop, Scene, SimulatedViewer, calibrate, open_rig
from foveatag.loop.rig import viewer_options
from foveatag.stimulus import CodeSchedule, build_layers, make_codes, to_srgb
from foveatag.stimulus.sensitivity import contrast_sensitivity, screen_luminance
from foveatag.stimulus.style import FORMER_STYLE
from tests.loop.scenes import SIZE, calibration, small_scene

SIDE, PIXELS_PER_DEGREE, MEAN = 460, 37.8, 0.3
ACROSS = (np.arange(SIDE) - SIDE / 2) / PIXELS_PER_DEGREE


def grating(contrast, cpd=4.0, at=None):
    """A field of stripes, or a 2° square of them `at` degrees to the right of the gaze."""
    stripes = np.tile(np.sin(2 * np.pi * cpd * ACROSS), (SIDE, 1))
    if at is not None:
        stripes *= np.outer(abs(ACROSS) < 1, abs(ACROSS - at) < 1)
    return np.dstack([to_srgb(MEAN * (1 + contrast * stripes))] * 3)


def evoked(frames, hold=0.5, **options):
    """The response at Oz in µV, each millisecond from the second frame on, without the noise."""
    clock = VirtualClock()
    viewer, absent = (SimulatedViewer(clock, sfreq=1000, **options) for _ in range(2))
    viewer.gaze = (SIDE / 2, SIDE / 2)
    for number, frame in enumerate(frames):
        viewer.see_frame(frame, (number - 1) * hold)
    clock.sleep_until((len(frames) - 2) * hold + 0.5)
    row = viewer.info.channel_names.index("Oz")
    return 1e6 * (viewer.read()[0].data - absent.read()[0].data)[row]


def onset(pattern, **options):
    return evoked([grating(0), pattern], **options)


def test_there_is_no_response_under_threshold_and_a_logarithmic_one_above():
    threshold = 1 / contrast_sensitivity(12, 4, screen_luminance(MEAN))
    under, *above = (onset(grating(n * threshold, cpd=12)).max() for n in (0.9, 6, 12, 24))
    assert under == 0
    assert above[2] - above[1] == pytest.approx(above[1] - above[0], rel=0.2)
    assert above[0] > 0


def test_fine_or_faint_patterns_are_answered_later():
    usual = onset(grating(0.8, cpd=2)).argmax()
    assert 95 < usual < 120
    assert onset(grating(0.8, cpd=8)).argmax() > usual + 8
    assert onset(grating(0.08, cpd=2)).argmax() > usual + 8


def test_onset_evokes_more_than_offset_and_reversal_the_same_both_ways():
    appears, goes = evoked([grating(0), grating(0.5), grating(0)]).reshape(2, -1).max(axis=1)
    assert appears > 1.5 * goes > 0
    there, back = evoked([grating(c) for c in (0.5, -0.5, 0.5)]).reshape(2, -1).max(axis=1)
    assert there == pytest.approx(back, rel=0.02)
    assert there > goes


def test_neighbours_leak_in_less_the_farther_and_finer_they_are():
    sizes = [onset(grating(0.8, cpd=2, at=degrees)).max() for degrees in (0, 3, 5)]
    assert sizes[0] > sizes[1] > sizes[2] > 0
    fine = [onset(grating(0.8, cpd=9, at=degrees)).max() for degrees in (0, 5)]
    assert fine[1] / fine[0] < 0.7 * sizes[2] / sizes[0]


def test_fine_detail_that_flickers_too_fast_is_not_seen():
    frames = [grating(0), grating(0.15, cpd=8)] * 20
    slow, fast = (abs(evoked(frames, hold)[300:500]).max() for hold in (0.1, 1 / 60))
    assert slow > 0.3
    assert fast < 0.01


def test_blur_costs_fine_detail_most_and_strength_scales():
    kept = {
        cpd: onset(grating(0.8, cpd), blur=1).max() / onset(grating(0.8, cpd)).max()
        for cpd in (1, 7)
    }
    assert kept[1] > 0.95 > 0.6 > kept[7]
    assert onset(grating(0.5), strength=0.5) == pytest.approx(onset(grating(0.5)) / 2, abs=1e-6)


@settings(max_examples=15, deadline=None)
@given(st.floats(-300, 800), st.floats(-300, 800), st.sampled_from([3, 4]))
def test_the_gaze_may_be_anywhere(x, y, n_planes):
    clock = VirtualClock()
    viewer = SimulatedViewer(clock)
    viewer.gaze = (x, y)
    for level in (0, 255):
        viewer.see_frame(np.full((90, 120, n_planes), level, np.uint8), 0.0)
    clock.sleep_until(0.3)
    assert np.isfinite(viewer.read()[0].data).all()


def test_the_default_look_calibrates_and_the_former_one_does_not():
    assert calibration().accuracy >= 0.9
    layers = small_scene().layers
    masks = np.zeros((len(layers.tags), SIZE[1], SIZE[0]), bool)
    for mask, layer in zip(masks, layers.tags, strict=True):
        mask[layer.region] = layer.mask
    keys = build_layers(np.full_like(layers.background, 128), masks, style=FORMER_STYLE)
    scene = Scene(keys, CodeSchedule(make_codes("modulated_gold", 4), 60))
    with (
        pytest.warns(UserWarning, match="threshold"),
        open_rig(size=SIZE, headless=True) as rig,
        Loop(rig, scene) as loop,
    ):
        result = calibrate(loop, n_trials=8, cue_seconds=0.1, stop_early=False)
    assert result.grade == "poor"
    assert "calibrate --tune" in result.advice[-1]


def test_a_source_names_the_viewer_s_differences():
    assert viewer_options("Simulated, Strength = 0.5,blur=1") == {"strength": 0.5, "blur": 1}


@pytest.mark.parametrize(
    ("source", "told"),
    [
        ("simulated,blurr=1", "Did you mean 'blur'"),
        ("simulted,blur=1", "Did you mean 'simulated'"),
        ("simulated,strength=much", "must be a number"),
        ("simulated,strength=nan", "strength must be"),
        ("simulated,strength=-1", "strength must be"),
        ("simulated,0.5", "as in simulated,strength=0.5"),
        ("simulated-body,blur=1", "takes no options"),
    ],
)
def test_mistaken_options_are_named(source, told):
    with pytest.raises(InputError, match=told):
        open_rig(source, size=None)
