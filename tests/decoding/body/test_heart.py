import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import resample_poly

from benchmarks.body import ECG_RECORDS, count_matches
from benchmarks.heart import hard_leads
from foveatag.decoding.body import Heart, HeartbeatDetector, detect_heartbeats
from foveatag.errors import InputError
from tests.decoding.body.wearer import events, process, record, timeline, values


def beating(intervals, sfreq=128):
    """A lead with a beat after each interval, and the beats' times."""
    beats = np.cumsum(intervals)
    times = timeline(beats[-1] + 0.6, sfreq)
    lead = np.exp(-0.5 * ((times - beats[:, np.newaxis]) / 0.015) ** 2).sum(axis=0)
    return lead + 0.01 * np.random.default_rng(0).standard_normal(len(times)), beats


def mitdb(data, name):
    with np.load(data / f"ecg/mitdb/{name}.npz") as file:
        return file["ecg"], file["beats"]


def test_sensitivity_and_precision_on_mit_bih(data):
    counts = {}
    for name in ECG_RECORDS:
        ecg, true = mitdb(data, name)
        found = detect_heartbeats(ecg, sfreq=360.0)
        counts[name] = np.array([count_matches(found, true, 54), len(true), len(found)])
    pooled = sum(counts.values())
    assert min(pooled[0] / pooled[1:]) >= 0.993
    for clean in (100, 119, 200):
        assert min(counts[clean][0] / counts[clean][1:]) >= 0.997


def test_paced_and_very_small_beats(data):
    for name, (ecg, true) in hard_leads(data, minutes=2).items():
        found = detect_heartbeats(ecg, sfreq=360.0)
        assert count_matches(found, true, 54) >= 0.98 * max(len(true), len(found)), name


@pytest.mark.parametrize(("scale", "offset"), [(-1, 0), (1e6, 3e4), (-1e-9, 0)])
def test_polarity_scale_and_offset_change_nothing(data, scale, offset):
    ecg = mitdb(data, 200)[0][:50_000].astype(float)
    expected = detect_heartbeats(ecg, 360)
    np.testing.assert_allclose(detect_heartbeats(scale * ecg + offset, 360), expected, atol=2)


@pytest.mark.parametrize("sfreq", [64, 125, 1000])
def test_other_rates_with_mains_hum(data, sfreq):
    ecg, true = mitdb(data, 100)
    lead = resample_poly(ecg[:36_000], sfreq, 360)
    lead += (sfreq > 100) * 1e-3 * np.sin(2 * np.pi * 50 * np.arange(len(lead)) / sfreq)
    found, true = detect_heartbeats(lead, sfreq) / sfreq, true[true < 36_000] / 360
    assert count_matches(found, true, 0.05) >= max(len(true), len(found)) - 1


@given(st.lists(st.integers(0, 2750)).map(sorted))
def test_the_stream_finds_the_same_beats(cuts):
    ecg = record(11).data[12].copy()
    ecg[1200:1300] = np.nan
    detector = HeartbeatDetector(250)
    found = [*map(detector.push, np.split(ecg, cuts)), detector.finish()]
    np.testing.assert_array_equal(np.concatenate(found), detect_heartbeats(ecg, 250))


@pytest.mark.parametrize("rate", [35, 200])
def test_slow_and_fast_hearts(rate):
    lead, beats = beating([60 / rate] * 30)
    assert detect_heartbeats(lead, 128) / 128 == pytest.approx(beats, abs=0.01)


def test_it_recovers_when_the_lead_grows_ten_times_weaker():
    lead, beats = beating([0.8] * 30)
    lead[1320:] /= 10
    assert count_matches(detect_heartbeats(lead, 128) / 128, beats, 0.02) >= 27


def test_beats_with_clipped_tips_are_found():
    lead, beats = beating([0.8] * 20)
    assert detect_heartbeats(lead.clip(max=0.4), 128) / 128 == pytest.approx(beats, abs=0.03)


@pytest.mark.parametrize(
    "ecg", [[], [1.0], np.zeros(999), np.full(999, np.nan), [0] * 500 + [9] * 500]
)
def test_no_signal_has_no_beats(ecg):
    assert detect_heartbeats(ecg, 250).tolist() == []


def test_noise_has_no_heart_rate():
    noise = np.random.default_rng(0).standard_normal(60 * 128)
    assert set(values(process(noise, "heart", type="ecg"), "heart_rate")) == {None}


def test_wrong_input_is_named():
    with pytest.raises(InputError, match="one lead"):
        detect_heartbeats(np.zeros((2, 999)), 250)
    with pytest.raises(InputError, match="50 Hz or more, not 10"):
        detect_heartbeats(np.zeros(999), 10)


def test_rate_and_variability_ignore_a_premature_beat():
    steady = [0.75, 0.8125] * 8
    lead, beats = beating([*steady, 0.45, 1.1, *steady])
    outputs = process(lead, "heart", type="ecg")
    assert [each.time for each in events(outputs, "heartbeat")] == pytest.approx(beats, abs=0.01)
    assert values(outputs, "heart_rate")[-1] == pytest.approx(77, abs=1)
    assert values(outputs, "hrv")[-1] == pytest.approx(0.0625, abs=0.004)


def test_a_fall_in_variability_reads_as_stress():
    lead, _ = beating([0.75, 0.8125] * 30 + [0.75, 0.765625] * 12)
    outputs = process(lead, Heart(recent=5, hrv_beats=8), type="ecg")
    assert set(values(outputs, "heart_state", 15, 46)) == {"neutral"}
    assert values(outputs, "heart_state")[-1] == "stressed"
