from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from foveatag.acquisition.trials import Trials
from foveatag.errors import FoveatagWarning, InputError
from foveatag.evaluation import evaluate_decoders, train_model
from foveatag.evaluation.decoders import make_decoder
from foveatag.evaluation.splits import held_out_blocks
from tests.decoding.frequencies.simulation import FREQUENCIES, PHASES, SFREQ, trials

NEAREST = "sklearn.neighbors.KNeighborsClassifier(n_neighbors=1)"
NAMES = ("Fz", "O1", "Oz", "O2", "Cz", "Pz")


def person(seed=0, **changes):
    X, y = trials(4, seconds=1.0, seed=seed, rest=True, strength=1.5)
    made = Trials(
        X, y, SFREQ, np.arange(20) // 10, f"p{seed}", NAMES, None, None, FREQUENCIES, PHASES
    )
    return replace(made, **changes)


def memorable(seed=0):
    """Trials of expressions whose labels can be remembered, but not learnt."""
    rng = np.random.default_rng(seed)
    X = np.repeat(rng.normal(size=(120, 4, 1)), 100, axis=2)
    return Trials(X, rng.integers(0, 4, 120), 100.0, np.arange(120) // 40, f"p{seed}")


def test_windows_of_one_trial_never_land_on_both_sides():
    (result,) = evaluate_decoders([memorable()], [NEAREST]).results
    assert np.sum(result.confusion) == 2 * result.n_trials == 240
    assert result.curve[0].low < 0.25 < result.curve[0].high


def test_a_person_held_out_is_not_trained_on():
    result = evaluate_decoders([memorable(0), memorable(1)], [NEAREST], split="person")
    assert [each.person for each in result.results] == ["p0", "p1", "all"]
    assert result.accuracy < 0.4


def test_people_are_pooled_by_channel_name():
    other = person(1)
    other = replace(other, X=other.X[:, ::-1], channels=tuple(name.upper() for name in NAMES[::-1]))
    result = evaluate_decoders([person(), other], split="person", seconds=[1], learning_curve=False)
    assert result.accuracy >= 0.95


@given(st.lists(st.integers(0, 30), min_size=2, max_size=60).filter(lambda g: len(set(g)) > 1))
def test_every_block_is_tested_once_and_whole(groups):
    groups = np.array(groups)
    tests = held_out_blocks(Trials(np.ones((len(groups), 1, 1)), groups * 0, 1.0, groups), [])
    assert (np.sum(tests, axis=0) == 1).all()
    assert not any(set(groups[test]) & set(groups[~test]) for test in tests)


def test_says_when_it_makes_up_the_blocks():
    with pytest.warns(FoveatagWarning, match="5 consecutive parts"):
        evaluate_decoders([replace(memorable(), groups=np.zeros(120))], [NEAREST])


def test_a_cluster_and_several_processes_give_what_one_process_gives():
    distributed = pytest.importorskip("distributed")
    people = [person(0), person(1)]
    people[1].X[:, 0] = 0
    options = {"decoders": ["auto", "sklearn.tree.ExtraTreeClassifier"], "seconds": [0.3]}

    def run(**where):
        with pytest.warns(FoveatagWarning, match="p1: .*channel 0"):
            return evaluate_decoders(people, learning_curve=False, **options, **where)

    alone = run()
    assert run(jobs=2) == alone
    # The worker is a thread, which spares a start of Python. Its work still travels over TCP.
    local = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=2, processes=False, **local
    ) as cluster:
        assert run(scheduler=cluster.scheduler_address) == alone


@pytest.mark.parametrize(
    ("people", "options", "message"),
    [
        ([person()], {"seconds": [2]}, "from 0.05 to 1,"),
        ([person()], {"split": "window"}, "Choose from: block, person"),
        ([person()], {"split": "person"}, "at least two people"),
        ([person()], {"train_blocks": ["7"]}, "Unknown block '7'"),
        ([person()], {"train_blocks": ["0", "1"]}, "too few blocks"),
        ([person()], {"jobs": 0}, "jobs must"),
        ([person()], {"pause": -1}, "pause must"),
        ([person()], {"decoders": ["cnn"]}, "Unknown decoder for frequencies"),
        ([person()], {"decoders": ["sklearn.svm.Absent"]}, "Cannot import"),
        ([person()], {"decoders": ["sklearn.svm.SVC(D=1)"]}, "'D'"),
        ([person()], {"decoders": ["sklearn.svm.SVC(C=-1)"]}, "fitted neither"),
        ([person()], {"decoders": ["sklearn.svm.SVC(C=abs(1))"]}, "plain values"),
        ([person()], {"decoders": ["collections.Counter"]}, "fit and predict"),
        ([person(), memorable(1)], {}, "Evaluate each kind apart"),
        ([person(), person(1, sfreq=256.0)], {"split": "person"}, "p1: .*256 Hz"),
        ([person(), person(1, phases=None)], {"split": "person"}, "differ in their phases"),
    ],
)
def test_refuses_what_it_cannot_evaluate(people, options, message):
    with pytest.raises(InputError, match=message):
        evaluate_decoders(people, **options)


def test_a_model_refuses_another_stimulus():
    model = train_model([person()])
    with pytest.raises(InputError, match=r"has the frequencies \[10.0"):
        evaluate_decoders([person(frequencies=FREQUENCIES + 1)], [], model=model)
    with pytest.raises(InputError, match="FrequencyDecoder cannot read"):
        evaluate_decoders([memorable()], [], model=model)


@settings(max_examples=100)
@given(st.text("C=1,.()[]{}*'\\ \n\0", max_size=20))
def test_any_options_give_a_decoder_or_a_clear_error(options):
    try:
        assert hasattr(make_decoder(f"sklearn.svm.SVC({options}", memorable(), seed=0), "fit")
    except InputError as error:
        assert "SVC" in str(error)
