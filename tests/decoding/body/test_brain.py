import numpy as np
import pytest

from benchmarks.body import course, movement_control, open_then_closed, run
from foveatag.decoding.body import (
    BandControl,
    BandPowers,
    BandThresholds,
    BodySignals,
    Ratio,
    SpectralParameter,
)
from foveatag.decoding.body.scaling import scale_to_127, trend
from foveatag.errors import InputError
from foveatag.loop.simulation.body import Act
from tests.decoding.body.wearer import INFO, events, process, record, sine, timeline, values

TIMES = timeline(12)


@pytest.mark.parametrize(
    ("band", "frequency"),
    [("delta", 2), ("theta", 5.5), ("alpha", 10), ("beta", 20), ("gamma", 35), ("high_gamma", 80)],
)
def test_a_sine_lands_in_its_band(band, frequency):
    outputs = process(sine(frequency, timeline(5, 250)), "bands", sfreq=250)
    powers = {name: values(outputs, name)[-1] for name in BandPowers().features[:-1]}
    assert powers.pop(band) == pytest.approx(0.5, rel=0.15)
    assert max(powers.values()) < 0.02


def test_slow_waves_have_a_longer_window_and_a_band_beyond_the_rate_is_none():
    outputs = process(sine(0.5, TIMES), BandPowers(features=("slow_wave", "high_gamma")))
    assert values(outputs, "slow_wave")[-1] == pytest.approx(0.5, rel=0.1)
    assert set(values(outputs, "high_gamma")) == {None}


def test_two_electrodes_are_averaged_or_the_cleaner_is_followed():
    noise = 10 * np.random.default_rng(0).standard_normal(len(TIMES))
    data = np.array([sine(10, TIMES) + noise * (TIMES > 6), 2 * sine(10, TIMES)])
    mean, cleanest = (process(data, BandPowers(combine=how)) for how in ("mean", "cleanest"))
    assert values(mean, "alpha", 5)[0] == pytest.approx(1.25, rel=0.02)
    assert values(cleanest, "alpha", 5)[0] == pytest.approx(0.5, rel=0.02)
    assert values(cleanest, "alpha", 8) == pytest.approx(
        [2.0] * len(values(mean, "alpha", 8)), rel=0.02
    )


def test_a_dead_electrode_is_left_out():
    outputs = process([sine(10, TIMES), np.zeros(len(TIMES))], "bands")
    assert values(outputs, "alpha")[-1] == pytest.approx(0.5, rel=0.02)


def test_a_feature_can_be_set_against_anothers_past():
    ratio = Ratio(feature="beta", against="alpha", state="mood", labels=("a", "b", "c"))
    outputs = process(sine(10, TIMES) + 2 * sine(20, TIMES), ratio)
    assert values(outputs, "ratio")[-1] == pytest.approx(0.8, abs=0.01)
    assert values(outputs, "mood")[-1] == "c"


def test_a_ratio_can_follow_another_processors_reading():
    ratio = Ratio(feature="heart_rate", sizes=(2, 5, 10), sliding=False)
    outputs = BodySignals(INFO, ["heart", ratio]).process(record(20, Act(14, "tense", 9)))
    assert values(outputs, "ratio")[-1] == pytest.approx(88 / (88 + 68), abs=0.01)


@pytest.mark.parametrize(
    ("parameter", "expected"),
    [
        ("peak_frequency", 20),
        ("peak_amplitude", 3),
        ("total_power", 5),
        ("median_frequency", 19.9),
        ("band_power", 0.5),
        ("band_amplitude", 1),
        ("relative_power", 0.1),
        ("band_median_frequency", 10),
    ],
)
@pytest.mark.parametrize("epoch", [64, 512])
def test_spectral_parameters(parameter, expected, epoch):
    data = 7 + sine(10, TIMES[:700]) + 3 * sine(20, TIMES[:700])
    outputs = process(data, SpectralParameter(name="x", parameter=parameter, epoch=epoch))
    assert values(outputs, "x_raw")[-1] == pytest.approx(expected, rel=0.02)


def test_the_overall_parameters_can_be_limited_to_a_range():
    data = sine(10, TIMES) + 3 * sine(20, TIMES)
    outputs = process(data, SpectralParameter(parameter="peak_frequency", within=(1, 15)))
    assert values(outputs, "level_raw")[-1] == 10


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ("linear", [0, 32, 127]),
        ("inverse", [127, 95, 0]),
        ("logarithmic", [0, 65, 127]),
        ("exponential", [0, 11, 127]),
    ],
)
def test_scaling_curves_are_clamped(curve, expected):
    assert [scale_to_127(value, 10, 30, curve) for value in (-5, 15, 99)] == expected


@pytest.mark.parametrize(
    ("options", "before", "after"),
    [
        ({"limits": (0, 4)}, 32, 64),
        ({"baseline": "rest"}, 42, 85),
        ({"baseline": "moving"}, 42, 42),
    ],
)
def test_the_range_is_fixed_or_follows_a_baseline(options, before, after):
    data = np.where(TIMES < 6, 1, 2) * sine(10, TIMES)
    outputs = process(data, SpectralParameter(baseline_seconds=3, **options))
    assert values(outputs, "level", 5)[0] == pytest.approx(before, abs=1)
    assert values(outputs, "level")[-1] == pytest.approx(after, abs=1)


def test_a_trend_counts_only_when_it_stands_out_from_the_scatter():
    outputs = process(0.5 * TIMES * sine(10, TIMES), "parameter")
    assert values(outputs, "level_trend")[-1] == pytest.approx(0.5, rel=0.02)
    zigzag = np.resize([1.0, -1.0], 10)
    assert trend(np.arange(10) + zigzag) == pytest.approx(1, abs=0.1)
    assert trend(np.arange(10) + 2 * zigzag) is None


def test_band_control_splits_three_ways_and_rejects_artefacts():
    times = timeline(16)
    data = np.array([1, 2, 3, 9])[(times // 4).astype(int)] * sine(15, times)
    thresholds = BandThresholds.from_training(lowering=[0.25], raising=[2.25])
    outputs = process(data, BandControl(thresholds=thresholds))
    commands = [values(outputs, "band_control", stop=stop)[-1] for stop in (4, 8, 12, 16)]
    assert commands == ["lower", "hold", "raise", None]
    assert values(outputs, "band_power", stop=8)[-1] == pytest.approx(2**2 / 4, rel=0.02)
    assert min(event.time for event in events(outputs, "artefact")) == pytest.approx(12.5, abs=0.5)


def test_training_that_did_not_separate_is_refused():
    with pytest.raises(InputError, match="Train again"):
        BandThresholds.from_training(lowering=[2.0], raising=[1.0])


def test_closed_eyes_are_flagged_within_two_seconds_on_real_eeg(data):
    stream, switch = open_then_closed(data)
    times, eyes = course(run(stream, "eyes"), "eyes")
    assert 0 < times[eyes == "closed"][0] - switch < 2
    assert (eyes[times > switch] == "closed").mean() > 0.95


def test_real_movement_lowers_the_band_power_more_often_than_rest_does(data):
    shares = movement_control(data, ("C3", "C4"), average=True)
    assert shares["fist"]["lower"] > shares["rest"]["lower"] + 0.2
    assert shares["rest"]["raise"] > shares["fist"]["raise"] + 0.2
