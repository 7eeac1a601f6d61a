"""A decoder keeps the stimulus that it was calibrated on."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foveatag.decoding import load_model
from foveatag.errors import FoveatagWarning, InputError
from foveatag.loop import Loop, calibrate, open_rig
from foveatag.loop.tag_stimulus import (
    TagStimulus,
    check_stimulus,
    family_of,
    schedule_for,
    stimulus_for,
)
from foveatag.stimulus import CODE_FAMILIES, CodeSchedule, build_layers, make_codes
from tests.loop.scenes import SIZE, calibration, small_scene

FIXTURES = Path(__file__).parents[1] / "fixtures"


def test_a_calibrated_decoder_is_saved_with_its_stimulus(tmp_path):
    calibration().model.save(tmp_path / "model.npz")
    model = load_model(tmp_path / "model.npz")
    assert model.stimulus == TagStimulus().settings()
    assert model.simulated
    assert np.array_equal(model.fingerprints, calibration().model.fingerprints)
    check_stimulus(model, small_scene().layers, small_scene().schedule)


def test_another_stimulus_is_told_and_another_bit_rate_refused():
    model, scene = calibration().model, small_scene()
    picture, whole = scene.layers.background, [np.ones(scene.layers.background.shape[:2], bool)]
    fainter = build_layers(picture, whole, style=stimulus_for(model, ["Strength = 20"]))
    with pytest.warns(FoveatagWarning, match=r"\(strength = 35\).*\(strength = 20\)"):
        check_stimulus(model, fainter, scene.schedule)
    with pytest.warns(FoveatagWarning, match="code_family = burst"):
        check_stimulus(model, scene.layers, CodeSchedule(make_codes("burst", 4, bit_rate=30), 30))
    with pytest.raises(InputError, match="trained at 30"):
        check_stimulus(model, scene.layers, CodeSchedule(scene.schedule.codes, 60))


def test_a_released_decoder_gets_its_own_codes_and_bit_rate():
    model = load_model(FIXTURES / "code_decoder_v1.npz")
    few, many = schedule_for(model, 4), schedule_for(model, 20)
    assert np.array_equal(few.codes, model.decoder.codes[:4])
    assert (few.bit_rate, many.bit_rate, many.n_tags) == (60, 60, 20)


def test_a_short_calibration_builds_on_an_earlier_decoder():
    earlier = calibration().model
    with open_rig(size=SIZE, headless=True) as rig, Loop(rig, small_scene()) as loop:
        loop.wait(1.3)  # Other noise than the earlier decoder met at each trial.
        result = calibrate(loop, n_trials=3, cue_seconds=0.1, earlier=earlier, seed=1)
    assert result.accuracy == 1
    assert np.isin(earlier.fingerprints, result.model.fingerprints).all()


def test_a_setting_from_a_later_release_is_named():
    with pytest.raises(InputError, match=r"'sparkle'.*Upgrade"):
        stimulus_for(replace(calibration().model, stimulus={"sparkle": 1}))


@settings(max_examples=30, deadline=None)
@given(
    st.sampled_from(CODE_FAMILIES), st.integers(1, 70), st.sampled_from([40, 60]), st.integers(0, 9)
)
def test_codes_tell_their_family(family, n_tags, bit_rate, seed):
    assert family_of(make_codes(family, n_tags, bit_rate=bit_rate, seed=seed), bit_rate) == family
