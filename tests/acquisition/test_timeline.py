import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.acquisition import Packet, Timeline
from foveatag.errors import InputError
from foveatag.streams import Channel, Samples, StreamInfo

START = 1000.0
INDEX = Channel("index")
COUNTER = Channel("counter", "counter", "")


def packets_of(seconds, *, rate=250.0, size=10, stamp=None, offset=0.0, delay=0.002, lose=()):
    """Packets whose channels hold each sample's true index, and that index in one byte."""
    rng = np.random.default_rng(0)
    arrival = 0.0
    for number in range(round(seconds * rate / size)):
        indices = np.arange(number * size, (number + 1) * size)
        times = START + indices / rate
        arrival = max(arrival, times[-1] + rng.exponential(delay))
        if number not in lose:
            stamps = times if stamp is None else stamp(times, arrival)
            yield Packet(np.array([indices, indices % 256], dtype=float), stamps, arrival, offset)


def back_dated(times, arrival):
    """As liblsl stamps a chunk: the last sample when it is pushed, the others before it."""
    return arrival - (times[-1] - times)


def unstamped(times, arrival):
    return np.full(len(times), np.nan)


def play(packets, *, sfreq=250.0, counter=False):
    timeline = Timeline(StreamInfo("amp", sfreq, (INDEX, COUNTER if counter else Channel("other"))))
    samples = Samples.join([*map(timeline.place, packets), timeline.flush()])
    assert (np.diff(samples.times) > 0).all()
    return timeline, samples


def errors(samples, *, rate=250.0, after=3.0):
    """How far each sample is from its true time, in seconds."""
    settled = samples.data[0] > after * rate
    return np.abs(samples.times - START - samples.data[0] / rate)[settled]


def assert_columns_match_indices(samples):
    present = np.flatnonzero(np.isfinite(samples.data[0]))
    np.testing.assert_array_equal(samples.data[0, present], present)


@pytest.mark.parametrize("size", [1, 7, 5000])
def test_clean_stamps_come_out_unchanged_and_at_once(size):
    timeline = Timeline(StreamInfo("amp", 250.0, (INDEX, COUNTER)))
    for packet in packets_of(20 if size > 1 else 2, size=size):
        placed = timeline.place(packet)
        np.testing.assert_array_equal(placed.times, packet.stamps)
        np.testing.assert_array_equal(placed.data, packet.data)
    assert (timeline.n_lost, timeline.take_notices()) == (0, [])


@pytest.mark.parametrize("stamp", [None, back_dated, unstamped])
def test_a_slow_amplifier_is_followed_and_its_rate_reported(stamp):
    timeline, samples = play(packets_of(60, rate=499.83, size=20, stamp=stamp), sfreq=500.0)
    assert timeline.effective_sfreq == pytest.approx(499.83, abs=0.01)
    assert errors(samples, rate=499.83).max() < 0.002
    assert timeline.n_lost == 0
    (notice,) = timeline.take_notices()
    assert "499.8" in notice
    assert timeline.take_notices() == []


def test_a_stream_that_stamps_from_its_sample_count_is_timed_by_arrivals():
    def counted(times, _):
        return (times - START) * 499.83 / 500

    packets = packets_of(60, rate=499.83, size=20, stamp=counted, offset=None)
    timeline, samples = play(packets, sfreq=500.0)
    assert timeline.effective_sfreq == pytest.approx(499.83, abs=0.02)
    assert errors(samples, rate=499.83).max() < 0.003


@pytest.mark.parametrize(("rate", "sfreq"), [(256, 250), (250, 256), (500, 250)])
def test_a_wrongly_declared_rate_is_measured(rate, sfreq):
    timeline, samples = play(packets_of(40, rate=rate, stamp=back_dated), sfreq=sfreq)
    assert timeline.effective_sfreq == pytest.approx(rate, rel=0.002)
    assert errors(samples, rate=rate, after=15).max() < 0.005
    assert any(f"not the {sfreq} Hz" in notice for notice in timeline.take_notices())


@pytest.mark.parametrize(
    ("origin", "scale", "named"),
    [
        (1.7e9, 1, "Unix time, in seconds"),
        (1.7e9, 1e3, "Unix time, in milliseconds"),
        (-START, 1e3, "its own, in milliseconds"),
        (-START, 1e6, "its own, in microseconds"),
    ],
)
def test_foreign_clocks_are_mapped_and_named(origin, scale, named):
    packets = packets_of(10, stamp=lambda times, _: (times + origin) * scale, lose={100})
    timeline, samples = play(packets)
    assert errors(samples).max() < 0.001
    assert_columns_match_indices(samples)
    assert named in timeline.take_notices()[0]


@pytest.mark.parametrize("jump", [-5000, -3, -0.4, 0.4, 3, 1.7e9])
@pytest.mark.parametrize("offset", [0.0, None])
def test_a_jump_in_the_stamps_restarts_the_fit_and_loses_nothing(jump, offset):
    def jumping(times, _):
        return times + jump * (times > START + 5.01)

    timeline, samples = play(packets_of(10, stamp=jumping, offset=offset))
    np.testing.assert_array_equal(samples.data[0], np.arange(2500))
    assert errors(samples).max() < 0.002
    (notice,) = timeline.take_notices()
    assert "jump" in notice


def test_stamps_that_stay_seconds_behind_are_named():
    timeline, _ = play(packets_of(8, stamp=lambda times, _: times - 3))
    (notice,) = timeline.take_notices()
    assert "arrives 3.0 s after its stamps" in notice


def test_a_small_step_back_is_followed_without_turning_time_round():
    _, samples = play(packets_of(10, stamp=lambda times, _: times - 0.1 * (times > START + 5)))
    assert len(samples) == 2500
    assert samples.times[-1] == pytest.approx(START + 2499 / 250 - 0.1)


@pytest.mark.parametrize("stray", [0.0, 1e12, np.nan, np.inf])
@pytest.mark.parametrize("position", [3, 9])
def test_one_stray_stamp_does_no_harm(stray, position):
    packets = list(packets_of(8))
    packets[100].stamps[position] = stray
    _, samples = play(packets)
    assert len(samples) == 2000
    assert errors(samples).max() < 0.002


def test_stamps_that_stand_still_give_way_to_arrivals():
    _, samples = play(packets_of(10, stamp=lambda times, _: np.zeros(len(times))))
    assert errors(samples).max() < 0.002


def test_bursts_are_evened_out_and_the_latency_setting_is_named():
    def on_arrival(times, arrival):
        return arrival - 1e-6 * np.arange(len(times))[::-1]

    timeline, samples = play(packets_of(60, size=125, stamp=on_arrival))
    assert timeline.n_lost == 0
    assert errors(samples).max() < 0.008
    assert np.median(np.diff(samples.times)) == pytest.approx(0.004, rel=1e-3)
    (notice,) = timeline.take_notices()
    assert "latency" in notice


def test_a_stall_is_not_taken_for_a_loss():
    packets = list(packets_of(10, stamp=back_dated))
    resumed = packets[115].arrival
    for number in range(100, 115):
        late = packets[number]
        packets[number] = Packet(late.data, back_dated(late.stamps, resumed), resumed, 0.0)
    timeline, samples = play(packets)
    assert timeline.n_lost == 0
    assert errors(samples).max() < 0.002


@pytest.mark.parametrize(
    ("stamp", "counter"),
    [(None, False), (back_dated, False), (unstamped, False), (back_dated, True), (unstamped, True)],
)
def test_lost_packets_stay_gaps(stamp, counter):
    lose = {25, 100, 101, 150, *range(200, 260)}  # 25 spans the counter's first wrap.
    timeline, samples = play(packets_of(15, stamp=stamp, lose=lose), counter=counter)
    assert timeline.n_lost == 10 * len(lose)
    assert_columns_match_indices(samples)
    assert errors(samples).max() < 0.003
    (notice,) = timeline.take_notices()
    assert "loses samples" in notice


def test_stamps_rounded_to_milliseconds_show_every_single_loss():
    lose = set(range(100, 2500, 37))
    rounded = packets_of(10, rate=250.07, size=1, stamp=lambda times, _: times.round(3), lose=lose)
    assert_columns_match_indices(play(rounded)[1])


@pytest.mark.parametrize("size", [5, 12])
def test_a_host_clock_that_ticks_every_16_ms_causes_no_false_gaps(size):
    def coarse(times, _):
        return np.full(len(times), np.ceil(times[-1] * 64) / 64)

    timeline, _ = play(packets_of(30, size=size, stamp=coarse))
    assert timeline.n_lost == 0
    assert timeline.effective_sfreq == pytest.approx(250, abs=0.1)


def test_a_counter_finds_single_losses_inside_bursts():
    rng = np.random.default_rng(1)
    packets = []
    for burst in packets_of(20, size=125, stamp=unstamped):
        kept = (rng.random(125) > 0.02) | (burst.data[0] == 0)
        packets.append(Packet(burst.data[:, kept], burst.stamps[kept], burst.arrival))
    timeline, samples = play(packets, counter=True)
    assert timeline.n_lost > 50
    assert_columns_match_indices(samples)


@pytest.mark.parametrize(
    "count",
    [
        lambda index: index % 200,
        lambda index: index % 100 + 1,
        lambda index: index // 12,
        lambda index: 2 * index % 256,
        lambda index: 0 * index,
        lambda index: np.where(index == 1005, 77, index % 256),
    ],
)
def test_other_counters_cause_no_false_gaps(count):
    packets = list(packets_of(8, stamp=back_dated))
    for packet in packets:
        packet.data[1] = count(packet.data[0])
    assert play(packets, counter=True)[0].n_lost == 0


@pytest.mark.parametrize("stamp", [None, back_dated])
def test_a_long_break_is_a_jump_in_time_not_a_wall_of_nan(stamp):
    _, samples = play(packets_of(40, stamp=stamp, lose=range(125, 875)))
    assert len(samples) == 2500
    assert errors(samples).max() < 0.003


def test_a_loss_just_before_the_end_stays_a_gap():
    _, samples = play(packets_of(6, stamp=back_dated, lose=range(100, 149)))
    assert errors(samples).max() < 0.01


def test_a_real_bluetooth_run_is_placed_within_a_sample(data):
    run = np.load(data / "cvep" / "mindaffect" / "live_run.npz")
    eeg, ends = run["eeg"], run["packet_end"]
    timeline = Timeline(StreamInfo("amp", 200.0, tuple(Channel(name) for name in "abcd")))
    placed = []
    for chunk, stamp, arrival in zip(
        np.split(eeg, ends[:-1], axis=1), run["packet_stamp"], run["packet_arrival"], strict=True
    ):
        stamps = np.append(np.full(chunk.shape[1] - 1, np.nan), stamp)
        placed.append(timeline.place(Packet(chunk, stamps, arrival)))
    samples = Samples.join([*placed, timeline.flush()])
    present = np.isfinite(samples.data[0])
    np.testing.assert_array_equal(samples.data[:, present], eeg)
    assert 4 <= timeline.n_lost <= 6  # The arrivals fall behind by 10 ms twice.
    assert timeline.effective_sfreq == pytest.approx(200, abs=0.03)
    delays = run["packet_arrival"] - samples.times[present][ends - 1]
    assert -0.002 < np.quantile(delays, 0.01) < np.median(delays) < 0.005


def test_memory_does_not_grow():
    timeline = Timeline(StreamInfo("amp", 250.0, (INDEX, COUNTER)))
    sizes = []
    for number, packet in enumerate(packets_of(240, size=100, stamp=back_dated)):
        timeline.place(packet)
        if number in (300, 599):
            sizes.append(len(pickle.dumps(timeline)))
    assert sizes[1] - sizes[0] < 1000  # One number kept per packet would add 2,700 bytes.


wild = st.one_of(st.floats(), st.floats(990, 1010))


@given(
    st.lists(
        st.tuples(st.lists(st.tuples(wild, wild), max_size=8), st.floats(0, 30), st.booleans()),
        max_size=30,
    )
)
def test_any_stamps_and_counters_give_every_sample_once_at_rising_times(drawn):
    packets, arrival, count = [], START, 0
    for samples, wait, knows_offset in drawn:
        stamps, counters = np.array(samples).reshape(-1, 2).T
        data = np.array([count + np.arange(len(stamps)), counters])
        arrival, count = arrival + wait, count + len(stamps)
        packets.append(Packet(data, stamps, arrival, 0.0 if knows_offset else None))
    _, placed = play(packets, counter=True)
    assert np.isfinite(placed.times).all()
    np.testing.assert_array_equal(placed.data[0][np.isfinite(placed.data[0])], np.arange(count))
    np.testing.assert_array_equal(play(packets, counter=True)[1].times, placed.times)


def test_a_packet_of_another_shape_is_refused():
    with pytest.raises(InputError, match=r"needs data \(2, n_times\)"):
        play([Packet(np.zeros((3, 4)), np.zeros(4), 0.0)])
