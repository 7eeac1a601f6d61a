import math
import pickle
import tomllib
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foveatag.decoding.body import (
    PROCESSORS,
    BodySettings,
    BodySignals,
    FrontEndSettings,
    SpectralParameter,
    Stress,
)
from foveatag.decoding.body.front_end import stuck_samples
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event, Reading
from foveatag.loop.simulation.body import Act
from foveatag.streams import Channel, Samples, StreamInfo
from foveatag.support.storage import Stored, read_stored, write_stored
from tests.decoding.body.wearer import INFO, events, process, record, sine, timeline, values

ROOT = Path(__file__).parents[3]
BUSY = (Act(3, "blink"), Act(4, "startle"), Act(5, "raise_brow"), Act(7, "clench"))


def with_fault(fault, seconds=22, start=8, stop=14):
    samples = record(seconds)
    data = samples.data.copy()
    data[:, start * 250 : stop * 250] = fault
    return Samples(data, samples.times)


@pytest.fixture(scope="module")
def troubled():
    """A busy recording with a loss and a jump in time, and what it gives in one piece."""
    samples = record(11, *BUSY)
    data, times = samples.data.copy(), samples.times.copy()
    data[:, 2010:2040] = np.nan
    times[2310:] += 100
    return data, times, BodySignals(INFO).process(Samples(data, times))


@settings(max_examples=5)
@given(cuts=st.lists(st.integers(0, 2750), min_size=1), singles=st.integers(0, 2700))
def test_chunking_changes_nothing(troubled, cuts, singles):
    data, times, expected = troubled
    body = BodySignals(INFO)
    parts = np.split(
        np.arange(len(times)), sorted([*cuts, *cuts[:1], *range(singles, singles + 40)])
    )
    outputs = [each for part in parts for each in body.process(Samples(data[:, part], times[part]))]
    assert outputs == expected


def test_every_name_is_in_the_manual(troubled):
    manual = (ROOT / "docs/body-signals.md").read_text(encoding="utf-8")
    names = {each.kind if isinstance(each, Event) else each.name for each in troubled[2]}
    assert len(names) > 40
    assert [name for name in {*names, *PROCESSORS} if f"`{name}`" not in manual] == []


@pytest.mark.parametrize("fault", [np.nan, np.inf, 1e200, 0.0, 0.1875])
def test_lost_flat_or_clipped_input_reads_as_none_and_recovers(fault):
    outputs = BodySignals(INFO).process(with_fault(fault))
    names = {each.name for each in outputs if isinstance(each, Reading)}
    stuck_is_possible = {"temperature"} if fault < 1 else set()
    for name in names - stuck_is_possible:
        assert set(values(outputs, name, 12.5, 13.9)) == {None}, name
    for name in ("alpha", "state", "eyes", "gaze", "brow", "arousal", "heart_rate", "level"):
        assert None not in values(outputs, name, 21), name
    false = {"blink", "eye_movement", "gesture", "jaw_clench", "contraction", "heartbeat"}
    fired = [each for each in outputs if isinstance(each, Event) and 8.2 < each.time < 13.9]
    assert not false & {each.kind for each in fired}
    assert all(math.isfinite(each.value) for each in outputs if isinstance(each.value, float))


def test_scattered_losses_neither_blind_the_states_nor_fire_events():
    samples = record(22)
    data = samples.data.copy()
    data[:, np.random.default_rng(0).random(len(samples)) < 0.01] = np.nan
    outputs = BodySignals(INFO).process(Samples(data, samples.times))
    assert set(values(outputs, "state", 8)) == {"neutral"}
    assert values(outputs, "heart_rate")[-1] == pytest.approx(68, abs=3)
    assert {each.kind for each in outputs if isinstance(each, Event)} == {"heartbeat", "breath"}


@pytest.mark.parametrize("jump", [100.0, -100.0])
def test_nothing_is_joined_across_a_jump_in_time(jump):
    samples = record(22)
    later = samples.times >= 10.03
    jumped = Samples(samples.data * np.where(later, 1.1, 1), samples.times + jump * later)
    outputs = BodySignals(INFO).process(jumped)
    assert set(values(outputs, "alpha", 10.05 + jump, 10.8 + jump)) == {None}
    assert None not in values(outputs, "alpha", 11.2 + jump, 22 + jump)
    assert all(0.7 < beat.value < 1.1 for beat in events(outputs, "heartbeat") if beat.value)
    assert not events(outputs, "skin_response") + events(outputs, "eye_movement")


@settings(max_examples=15)
@given(
    sfreq=st.sampled_from([0.5, 4, 33, 64, 100, 499.83]),
    levels=st.lists(st.floats(), min_size=1, max_size=4),
    noisy=st.booleans(),
)
def test_any_numbers_at_any_rate_give_finite_values(sfreq, levels, noisy):
    count = round(3 * sfreq) + 8
    data = np.array(levels)[np.arange(count) * len(levels) // count] * np.ones((15, 1))
    data *= np.random.default_rng(0).random(data.shape) if noisy else 1
    body = BodySignals(StreamInfo("odd", sfreq, INFO.channels))
    outputs = body.process(Samples.regular(data, sfreq=sfreq))
    assert outputs
    assert all(math.isfinite(each.value) for each in outputs if isinstance(each.value, float))


def test_memory_stays_constant():
    samples, body, sizes = record(22), BodySignals(INFO), []
    for turn in range(6):
        body.process(Samples(samples.data, samples.times + 22 * turn))
        sizes.append(len(pickle.dumps(body)))
    assert sizes[-1] - sizes[2] < 3000  # One number kept per tick would add 6,000 bytes.


def test_only_runs_of_equal_samples_count_as_clipped():
    raw = np.arange(40.0)
    raw[2:11], raw[20:30] = 99, 99
    assert np.flatnonzero(stuck_samples(raw[np.newaxis], 10)).tolist() == list(range(20, 30))


@pytest.mark.parametrize("hum", [50, 60])
def test_the_front_end_removes_offset_and_hum(hum):
    times = timeline(4, 250)
    outputs = process(0.05 + 1e-5 * sine(10, times) + 1e-3 * sine(hum, times), "bands", sfreq=250)
    assert values(outputs, "alpha")[-1] == pytest.approx(5e-11, rel=0.02)
    assert values(outputs, "deflection")[-1] == pytest.approx(2e-5, rel=0.05)


def test_the_average_reference_removes_what_all_channels_share():
    times = timeline(4)
    data = sine(10, times) + np.outer([1, -1, 0], sine(20, times))
    data[2, 100:] = np.nan
    outputs = process(data, "bands", front_end=FrontEndSettings(average_reference=True))
    assert values(outputs, "alpha")[-1] < 1e-4
    assert values(outputs, "beta")[-1] == pytest.approx(0.5, rel=0.05)


@pytest.mark.parametrize(
    ("channels", "expected"),
    [
        ([Channel("x", "ecg"), Channel("y", "eda")], {"heart", "skin"}),
        ([Channel("x", "eog")], {"blinks", "eye_triggers"}),
        ([Channel("x", "stim")], set()),
        (
            [Channel("EEG O1-REF")],
            {"bands", "focus", "stress", "eyes", "parameter", "band_control", "jaw"},
        ),
    ],
)
def test_the_default_processors_suit_the_channels(channels, expected):
    body = BodySignals(StreamInfo("some", 250, tuple(channels)))
    assert {processor.type for processor in body.processors} == expected


def test_options_come_from_toml():
    text = """
        front_end = { mains = 60, hop = 0.25 }
        processors = ["Heart", { type = "parameter", name = "pointer", band = "beta" }]
    """
    options = BodySettings(**tomllib.loads(text))
    assert options.processors[1] == SpectralParameter(name="pointer", band=(13, 30))
    assert BodySettings(**options.model_dump()) == options
    outputs = BodySignals(INFO, options.processors, front_end=options.front_end).process(record(11))
    assert len(values(outputs, "pointer")) == 44


@pytest.mark.parametrize(
    ("processors", "message"),
    [
        (["hart"], "Did you mean 'heart'"),
        ([{"type": "parameter", "band": "alfa"}], "Did you mean 'alpha'"),
        ([{"type": "parameter", "limits": [3, 1]}], "low < high"),
        ([{"type": "parameter", "band": [200, 300]}], "ends at 125 Hz"),
        ([{"type": "jaw", "channels": ["Czz"]}], "Did you mean 'Cz'"),
        ([{"type": "ratio", "sizes": [5, 5], "short": 1}], "no deeper buffer"),
        (["heart", {"type": "ratio", "feature": "heart_rat"}], "Did you mean 'heart_rate'"),
        (["stress", "stress"], "Two processors give the reading 'stress'"),
    ],
)
def test_mistakes_are_named(processors, message):
    with pytest.raises(InputError, match=message):
        BodySignals(INFO, processors).process(record(11))


def test_a_stream_that_does_not_fit_is_refused():
    with pytest.raises(InputError, match="needs an ECG channel"):
        process(np.zeros(10), "heart")
    with pytest.raises(InputError, match="has 15 channels"):
        BodySignals(INFO).process(Samples.empty(3))


OPTION = st.recursive(
    st.none()
    | st.floats()
    | st.integers(-2, 40)
    | st.sampled_from(["alpha", "Cz", "", "a/b", "/"]),
    lambda inner: st.lists(inner, max_size=3),
)


@settings(max_examples=150)
@given(st.data())
def test_any_options_run_or_give_a_clear_error(data):
    name = data.draw(st.sampled_from(list(PROCESSORS)))
    key = data.draw(st.sampled_from(list(PROCESSORS[name].model_fields)))
    try:
        body = BodySignals(INFO, [{"type": name, key: data.draw(OPTION)}])
        outputs = body.process(record(11).between(0, 2.5))
    except InputError as error:
        assert str(error)
    else:
        assert all(math.isfinite(each.value) for each in outputs if isinstance(each.value, float))


@pytest.fixture(scope="module")
def warmed_up():
    body = BodySignals(INFO)
    body.process(record(11))
    return body


@pytest.fixture
def baseline(warmed_up, tmp_path):
    warmed_up.save_baseline(tmp_path / "baseline.npz")
    return tmp_path / "baseline.npz"


@pytest.mark.parametrize("fixture", [False, True])
def test_a_loaded_baseline_needs_no_warm_up(baseline, fixture):
    relaxed_from_the_start = record(9, Act(0, "relax", 9), seed=1)
    body = BodySignals(INFO)
    body.load_baseline(ROOT / "tests/fixtures/body_baseline_v1.npz" if fixture else baseline)
    outputs = body.process(relaxed_from_the_start)
    assert set(values(outputs, "state", 3)) == {"relaxed"}
    assert set(values(outputs, "band_control", 3)) <= {"raise", None}
    assert min(values(outputs, "level", 1.5)) > 70
    assert set(values(BodySignals(INFO).process(relaxed_from_the_start), "state")) == {
        None,
        "neutral",
    }


def test_a_baseline_that_does_not_fit_changes_nothing(baseline):
    body = BodySignals(INFO, ["focus", Stress(sizes=(5, 5))])
    with pytest.raises(InputError, match=r"stress.* does not fit"):
        body.load_baseline(baseline)
    assert set(values(body.process(record(11)), "focus", stop=4)) == {None}
    with pytest.warns(FoveatagWarning, match="no baseline for ratio"):
        BodySignals(INFO, ["ratio"]).load_baseline(baseline)


def test_other_files_are_refused_as_baselines(baseline):
    for stored, message in [
        (Stored("model", 1, {}, {}), "holds a 'model'"),
        (Stored("body baseline", 2, {}, {}), "Upgrade"),
        (Stored("body baseline", 1, {"names": ["eyes"]}, {}), "damaged"),
        (Stored("body baseline", 1, {"names": ["a"]}, {"cascade_0": np.array(["x"])}), "damaged"),
    ]:
        write_stored(baseline, stored)
        with pytest.raises(InputError, match=message):
            BodySignals(INFO).load_baseline(baseline)


@settings(max_examples=15)
@given(place=st.integers(0, 5), number=st.sampled_from([np.nan, -1, 0, 1, 1e308, -1e308]))
def test_a_damaged_baseline_works_or_gives_a_clear_error(baseline, place, number):
    stored = read_stored(baseline)
    for array in stored.arrays.values():
        array[place::7] = number
    write_stored(baseline.with_name("damaged.npz"), stored)
    body = BodySignals(INFO)
    try:
        body.load_baseline(baseline.with_name("damaged.npz"))
    except InputError as error:
        assert "damaged.npz" in str(error)
    else:
        assert body.process(record(11).between(0, 2))
