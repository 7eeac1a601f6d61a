import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from foveatag.acquisition import QualityMonitor, assess_channels, read_file
from foveatag.events import Event
from foveatag.streams import Channel, Samples, StreamInfo

NAMES = ("O1", "Oz", "O2", "Pz")
INFO = StreamInfo("cap", 250.0, (*map(Channel, NAMES), Channel("counter", "counter", "")))
FAULTS = [
    ("flat", lambda values, times: 0 * values),
    ("flat", lambda values, times: 1e-5 * values),
    ("railed", lambda values, times: 0 * values - 0.1875),
    ("railed", lambda values, times: np.clip(1e5 * values, -0.1875, 0.1875)),
    ("hum", lambda values, times: values + 1e-3 * np.sin(2 * np.pi * 50 * times)),
    ("hum", lambda values, times: values + 1e-3 * np.sin(2 * np.pi * 59.9 * times)),
    ("noisy", lambda values, times: 12 * values),
    ("missing", lambda values, times: np.nan * values),
]


def background(seconds):
    noise = np.random.default_rng(0).normal(0, 15e-6, (5, 250 * seconds))
    return Samples.regular(noise, sfreq=250.0)


def statuses(samples, info=INFO):
    return [channel.status for channel in assess_channels(samples, info)]


@pytest.mark.parametrize(("status", "spoil"), FAULTS)
def test_a_bad_channel_is_named_with_its_reason(status, spoil):
    samples = background(3)
    samples.data[1] = spoil(samples.data[1], samples.times)
    assert statuses(samples) == ["good", status, "good", "good"]


def test_offset_drift_a_blink_and_a_few_lost_samples_are_no_fault():
    samples = background(3)
    samples.data[:] += 0.03 + 2e-3 * samples.times
    samples.data[0, 300:350] += 4e-4 * np.hanning(50)
    samples.data[:, ::17] = np.nan
    assert statuses(samples) == ["good"] * 4


def test_counts_are_judged_like_volts():
    samples = background(3)
    counts = np.rint(samples.data * 4e7 + 100_000)
    counts[0], counts[3] = 2**23 - 1, 12 * counts[3]
    info = StreamInfo("cap", 250.0, tuple(Channel(name, unit="") for name in NAMES))
    assert statuses(Samples(counts[:4], samples.times), info) == ["railed", "good", "good", "noisy"]


def test_sizes_are_rms_values():
    times = np.arange(750) / 250
    wave = np.sqrt(2) * (10e-6 * np.sin(2 * np.pi * 20 * times) + 4e-6 * np.sin(377 * times))
    found = assess_channels(Samples(np.tile(wave, (5, 1)), times), INFO)[0]
    assert (found.amplitude, found.hum) == pytest.approx((10e-6, 4e-6), rel=0.02)


def test_a_real_recording_is_good(data):
    stream = read_file(data / "eeg" / "eegmmidb" / "S001R01.edf").main
    assert statuses(stream.samples, stream.info) == ["good"] * 64


@pytest.mark.parametrize("chunk_seconds", [0.028, 12])
def test_a_channel_that_dies_midway_is_named_once_and_may_recover(chunk_seconds):
    samples, monitor = background(12), QualityMonitor(INFO)
    samples.data[2, 1000:2000] = 0.1875
    starts = np.arange(0, 12, chunk_seconds)
    chunks = map(samples.between, starts, [*starts[1:], 12])
    outputs = [output for chunk in chunks for output in monitor.process(chunk)]
    events = [
        (out.name, out.value, round(out.time, 1)) for out in outputs if isinstance(out, Event)
    ]
    assert events == [("O2", 0.0, 5.5), ("O2", 1.0, 9.5)]
    shares = [output.value for output in outputs if output.name == "quality"]
    assert shares == [1.0] * 10 + [0.75] * 8 + [1.0] * 6
    assert {output.value for output in outputs if output.name == "quality.O2"} == {"good", "railed"}
    (notice,) = monitor.take_notices()
    assert "O2 (railed)" in notice


@given(arrays(float, st.tuples(st.just(5), st.integers(0, 140))))
def test_any_values_get_a_verdict(values):
    assert len(statuses(Samples.regular(values, sfreq=250.0))) == 4


def test_a_stream_without_electrodes_has_no_quality():
    info = StreamInfo("light", 250.0, (Channel("diode", "photodiode", ""),))
    samples = background(2).pick([0])
    assert assess_channels(samples, info) == QualityMonitor(info).process(samples) == []
