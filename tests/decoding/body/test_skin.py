import numpy as np
import pytest

from benchmarks.body import count_matches, course, run, times_of
from foveatag.acquisition.files import read_file
from foveatag.decoding.body import SkinConductance
from tests.decoding.body.wearer import events, process, sine, timeline, values

# neurokit2 0.3 finds these, and one of 0.07 µS at 106.4 s where the level only falls more slowly.
PEER_RESPONSES = [15.0, 23.0, 27.5, 47.5, 70.2, 122.0, 132.7, 147.4]


def responding(times, microsiemens=1.0):
    """A level that rises from 10 to 12 s, and sinks back."""
    shape = np.interp(times, [10, 12, 22], [0, 1, 0])
    return 1e-6 * (5 + microsiemens * shape + 0.001 * sine(1.7, times))


def test_a_real_recording_agrees_with_the_peer(data):
    units = {"ECG": "mV", "EDA": "uS"}
    analysis = run(read_file(data / "eda/event_related_100hz.csv", sfreq=100, unit=units).main)
    responses = times_of(analysis, "skin_response")
    assert count_matches(responses, PEER_RESPONSES, 0.25) == 8
    assert len(responses) <= 11
    times, levels = course(analysis, "arousal_level")
    assert [levels[times.searchsorted(time)] for time in (15, 48, 71, 123)] == ["high"] * 4
    assert set(levels[(times > 85) & (times < 115)]) == {"low"}
    assert np.nanmedian(course(analysis, "breathing_rate")[1]) == pytest.approx(18, abs=1.5)
    assert np.nanmedian(course(analysis, "heart_rate")[1]) == pytest.approx(61, abs=1.5)


@pytest.mark.parametrize("sfreq", [4, 20, 51.2, 500])
def test_a_response_is_the_same_at_any_rate(sfreq):
    outputs = process(responding(timeline(25, sfreq)), "skin", sfreq=sfreq, type="eda", unit="S")
    (response,) = events(outputs, "skin_response")
    assert response.time == pytest.approx(12.2, abs=0.25)
    assert response.value == pytest.approx(0.5e-6, rel=0.05)
    assert values(outputs, "skin_rise", 14)[0] == pytest.approx(1e-6, rel=0.1)
    assert [values(outputs, "arousal_level", time)[0] for time in (9, 12, 24)] == [
        "low",
        "high",
        "low",
    ]
    assert len(events(outputs, "arousal_jump")) == 1


@pytest.mark.parametrize(("microsiemens", "duty"), [(0.4, 0), (1.05, 0.5), (3, 1)])
def test_the_duty_ratio_is_scaled_clamped_and_lapses(microsiemens, duty):
    skin = SkinConductance(duty_gain=2, duty_range=(1, 3))
    outputs = process(responding(timeline(25), microsiemens), skin, type="eda", unit="S")
    assert values(outputs, "duty_ratio", 14)[0] == pytest.approx(duty, abs=0.03)
    assert values(outputs, "duty_ratio")[-1] == 0


def test_counts_serve_as_well_as_siemens():
    outputs = process(responding(timeline(25)) * 3e9, "skin", type="eda", unit="")
    assert len(events(outputs, "skin_response")) == 1


def test_a_creeping_level_and_a_tiny_bump_are_no_responses():
    creep = np.interp(timeline(60), [0, 50, 60], [5e-6, 5.3e-6, 5.2e-6])
    for skin in (creep, responding(timeline(25), 0.02)):
        assert not events(process(skin, "skin", type="eda", unit="S"), "skin_response")


def test_breathing_rate_ends_when_the_breath_is_held():
    times = timeline(45, 25)
    chest = sine(0.2, times) * (times < 20) + 0.01 * sine(6, times)
    outputs = process(chest, "breathing", sfreq=25, type="resp")
    assert values(outputs, "breathing_rate", 19)[0] == pytest.approx(12, abs=0.3)
    assert values(outputs, "breathing_rate")[-1] is None


def test_a_steady_temperature_is_no_fault():
    outputs = process(np.full(30, 33.5), "temperature", sfreq=1, type="temperature")
    assert set(values(outputs, "temperature")) == {33.5}
