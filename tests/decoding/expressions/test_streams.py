"""Live labels, from a classifier and from the untrained detector."""

import pickle
from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foveatag.decoding.expressions import ExpressionClassifier, ExpressionStream, FaceMovements
from foveatag.errors import InputError
from foveatag.events import Event, Reading
from foveatag.streams import Channel, Samples, StreamInfo
from tests.acquisition.files.samples import read_quietly
from tests.decoding.expressions.faces import SFREQ, in_chunks, labelled, performance

NAMES = ("cheek_left", "cheek_right", "brow_left", "brow_right")
INFO = StreamInfo("face", SFREQ, tuple(Channel(name, "emg") for name in NAMES))
SHOW = ["neutral", "happy", "neutral", "angry"]


@cache
def classifier():
    return ExpressionClassifier(sfreq=SFREQ, network="lda").fit(*labelled())


def trained(**options):
    return ExpressionStream(classifier(), **options)


def untrained():
    return FaceMovements(INFO)


def events(outputs):
    return [(output.name, output.time) for output in outputs if isinstance(output, Event)]


def readings(outputs, start, stop):
    return {o.value for o in outputs if isinstance(o, Reading) and start <= o.time < stop}


@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (trained, [("neutral", 0), ("happy", 2), ("neutral", 4), ("angry", 6)]),
        (untrained, [("smile", 2), ("frown", 6)]),
    ],
)
def test_each_change_is_one_event_within_a_second(make, expected):
    outputs = make().process(performance(SHOW))
    assert [(name, int(time)) for name, time in events(outputs)] == expected
    assert readings(outputs, 5, 6) == {"neutral"}
    assert readings(outputs, 7, 8) == {expected[-1][0]}


@pytest.mark.parametrize("make", [trained, untrained])
@settings(max_examples=8)
@given(cuts=st.lists(st.integers(0, 1000), max_size=12))
def test_chunking_changes_nothing(make, cuts):
    samples = performance(SHOW, seconds=1)
    samples.data[:, 300:320] = np.nan
    assert in_chunks(make(), samples, cuts) == make().process(samples)


@pytest.mark.parametrize("make", [trained, untrained])
@pytest.mark.parametrize("fault", [np.nan, np.inf, 0.0, 4.5])
@pytest.mark.parametrize("late", [0, 12])
def test_lost_flat_and_railed_input_is_unsure_and_then_passes(make, fault, late):
    samples = performance(["neutral"] * 3 + ["happy"])
    samples.data[:, 500 + late : 1000 + late] = fault
    outputs = make().process(samples)
    assert readings(outputs, 2.6, 4) == {None}
    assert readings(outputs, 5, 6) == {"neutral"}
    moves = [(name, int(time)) for name, time in events(outputs) if name != "neutral"]
    assert moves in ([("happy", 6)], [("smile", 6)])


@pytest.mark.parametrize("make", [trained, untrained])
def test_a_clipped_expression_is_still_found(make):
    samples = performance(["neutral", "happy"])
    np.clip(samples.data, 0.02 - 15e-5, 0.02 + 15e-5, out=samples.data)
    assert readings(make().process(samples), 3, 4) in ({"happy"}, {"smile"})


@pytest.mark.parametrize("make", [trained, untrained])
def test_memory_does_not_grow(make):
    processor, rest, sizes = make(), performance(["neutral"], seconds=5), []
    for turn in range(8):
        processor.process(Samples(rest.data, rest.times + 5 * turn))
        sizes.append(len(pickle.dumps(processor)))
    assert sizes[-1] <= sizes[1] + 300


def test_doubt_is_unsure_rather_than_a_guess():
    outputs = trained(smoothing_seconds=1, confidence=0.9).process(performance(SHOW))
    assert None in readings(outputs, 2, 3)
    assert [name for name, _ in events(outputs)] == SHOW


def test_a_break_in_time_is_unsure_until_a_window_lies_beyond_it():
    samples = performance(["happy"] * 2)
    samples.times[500:] += 60
    outputs = trained().process(samples)
    assert (readings(outputs, 62, 62.5), readings(outputs, 63, 64)) == ({None}, {"happy"})


def test_other_channels_are_refused():
    with pytest.raises(InputError, match="2 channels"):
        trained().process(performance(SHOW).pick([0, 1]))
    forearm = StreamInfo("arm", SFREQ, (Channel("flexor", "emg"),))
    assert FaceMovements.suits(INFO) and not FaceMovements.suits(forearm)
    with pytest.raises(InputError, match="cheek or brow"):
        FaceMovements(forearm)
    fist = FaceMovements(forearm, muscles={"fist": ["flexor"]})
    assert [name for name, _ in events(fist.process(performance(SHOW).pick([0])))] == ["fist"]


@pytest.mark.parametrize(
    ("name", "movement", "counts"),
    [("smiles_1000hz", "smile", range(12, 15)), ("frowns_500hz", "frown", [3])],
)
def test_real_smiles_and_frowns_are_found_without_training(data, name, movement, counts):
    face = read_quietly(data / "emg/physiohmd" / f"{name}.csv").main
    found = [name for name, _ in events(FaceMovements(face.info).process(face.samples))]
    assert set(found) == {movement}
    assert len(found) in counts
