"""What keeps a score honest: chance, conditions, the model's own trials, and the frame log."""

import re
import shutil
import warnings
from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import ttest_rel

from foveatag.acquisition.files import export_file, read_file
from foveatag.acquisition.trials import Trials
from foveatag.errors import FoveatagWarning, InputError
from foveatag.evaluation import evaluate_decoders, load_trials, tables, train_model
from foveatag.evaluation.diagnosis import doubts_about
from foveatag.frames import FrameLog
from foveatag.stimulus import CodeSchedule
from tests.evaluation.signals import CODES, coded, quietly, raw_with
from tests.loop.test_recorded import record

SPELLED = ["8Hz", "10Hz", "12Hz"]
NOISE = np.random.default_rng(0).normal(size=(12, 3, 256))
QUICK = {"learning_curve": False}
Y = np.random.default_rng(0).permutation(16) % 4
CODED = Trials(
    coded(CODES, Y, 120, 30, 2), Y, 120.0, np.arange(16) // 8, codes=CODES * 1.0, bit_rate=30.0
)


def record_quietly(*arguments, **options):
    with warnings.catch_warnings(action="ignore", category=FoveatagWarning):  # Its tags are black.
        return record(*arguments, **options)


def flickering(**options):
    return replace(quietly(raw_with(SPELLED, **options), length=2), groups=np.arange(12) // 6)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: flickering(delay=3, every=8), "start about 3 s later"),
        (lambda: replace(flickering(), sfreq=200.0), "rate seems to be .*128 Hz"),
        (
            lambda: replace(flickering(), X=np.ones((12, 3, 256)), with_margins=None),
            "3 of 3 channels are dead",
        ),
        (lambda: replace(CODED, bit_rate=60.0), "run at 30 Hz"),
        (lambda: replace(CODED, y=(Y + 1) % 4), "Another order|off by one"),
        (lambda: replace(flickering(), X=NOISE, with_margins=None), "none explains it"),
    ],
)
def test_the_usual_causes_of_chance_are_told_apart(make, cause):
    (note,) = doubts_about(make(), "At chance.", is_searched=True)
    assert re.search(cause, note)


def test_conditions_are_compared_within_people():
    noise = np.random.default_rng(0).normal(0, 1.4e-5, CODED.X.shape)
    people = [
        replace(
            CODED,
            X=coded(CODES, Y, 120, 30, 2, seed) + noise * (condition == "faint"),
            person=f"p{seed}",
            condition=condition,
            simulated=seed == 0,
        )
        for seed in range(3)
        for condition in ("full", "faint")
    ]
    found = evaluate_decoders(people, seconds=[0.6], **QUICK)
    scores = {
        name: [
            one.curve[0].accuracy
            for one in found.results
            if one.condition == name and one.person != "all"
        ]
        for name in ("full", "faint")
    }
    assert [(one.condition, one.accuracy.n) for one in found.conditions] == [
        ("full", 3),
        ("faint", 3),
    ]
    assert found.conditions[1].accuracy.sd == pytest.approx(np.std(scores["faint"], ddof=1))
    (contrast,) = found.comparisons
    assert (contrast.between, contrast.n) == ("conditions", 3)
    assert contrast.p == pytest.approx(ttest_rel(*scores.values()).pvalue)
    for make in (
        tables.accuracy_table,
        tables.speed_table,
        tables.people_table,
        tables.comparison_table,
    ):
        assert "(simulated)" in " ".join(make(found)[1][0])


def test_folds_without_copies_give_the_same_and_put_the_trials_back():
    trials = replace(CODED, X=CODED.X.copy(), groups=np.arange(16) % 3)
    found = [evaluate_decoders([trials], seconds=[0.5], copy=copy, **QUICK) for copy in (1, 0)]
    assert found[0] == found[1]
    np.testing.assert_array_equal(trials.X, CODED.X)


def test_trials_that_trained_the_model_are_known_in_any_cut_and_unit():
    raw = raw_with(SPELLED)
    model = train_model([quietly(raw.copy().crop(0, 18.5), length=2)])
    later = quietly(raw, offset=0.25, length=1.5, channels="O2,Oz,O1")
    later = replace(later, X=(later.X * 1e6).astype("f4"))
    with pytest.warns(FoveatagWarning, match="6 of 12 trials trained the model"):
        found = evaluate_decoders([later], [], model=model, seconds=[1.5])
    assert (found.n_trials, found.results[0].n_left_out, found.accuracy) == (6, 6, 1)
    with pytest.raises(InputError, match="All 6 trials trained the model"):
        evaluate_decoders([later.pick(np.arange(6))], [], model=model)


def test_decoders_read_the_frames_that_were_shown():
    """The screen ran a fifth slower than planned, which only the log knows."""
    log = FrameLog(np.arange(48) / 24, CODES.T[np.arange(48) % 30] * 1.0)
    slow = replace(CODED, X=coded(CODES, Y, 120, 24, 2), frames=(log,) * 16)
    timely = FrameLog(np.arange(60) / 30, np.tile(CODES, 2).T * 1.0)
    is_slow = np.arange(16) % 3 > 0
    X = np.where(is_slow[:, None, None], slow.X, CODED.X)
    mixed = replace(CODED, X=X, frames=tuple(log if late else timely for late in is_slow))
    found = evaluate_decoders([mixed], seconds=[2], **QUICK)
    assert (found.accuracy, found.results[0].stopping.seconds < 1.5) == (1, True)
    model = train_model([replace(slow, codes=None).pick(np.arange(8))])
    assert evaluate_decoders([slow.pick(np.arange(8, 16))], [], model=model).accuracy == 1


@pytest.mark.parametrize("name", ["a_raw.fif", "a.csv", "bids"])
def test_an_export_comes_back_in_whole(cli, tmp_path, name, recording):
    export_file(replace(read_file(recording), simulated=True), tmp_path / name, stream="Oz")
    found, own = quietly(tmp_path / name), quietly(recording)
    np.testing.assert_allclose(found.X, own.X, rtol=1e-6)
    assert (found.y.tolist(), found.codes.tolist(), found.bit_rate) == (
        own.y.tolist(),
        own.codes.tolist(),
        60,
    )
    np.testing.assert_allclose(found.frames[1].times, own.frames[1].times, atol=1e-6)
    np.testing.assert_array_equal(found.frames[1].levels, own.frames[1].levels)
    assert found.simulated is cli("info", tmp_path / name, "--json").json["simulated"] is True


def test_a_resumed_run_is_one_person_and_an_empty_part_is_passed_over(tmp_path, recording):
    shutil.copytree(recording, tmp_path / "run")
    record_quietly(tmp_path / "run/part-2", cues=[])
    record_quietly(tmp_path / "run/part-3", CodeSchedule([[0, 0, 1, 1], [0, 1, 0, 1]]), cues=[0])
    with pytest.warns(FoveatagWarning, match="left out: .*part-2"):
        trials = load_trials(tmp_path / "run")
    assert (trials.name, trials.kind, trials.groups.tolist()) == ("run", "codes", [0, 1, 2, 3])


def test_another_programs_markers_in_our_recording_cut_trials(tmp_path):
    def mark_each_onset(loop):
        names, note_onset = iter(["warm-up", "7", "9", "9"]), loop.stage.on_onset
        loop.stage.on_onset = lambda time: (note_onset(time), loop.mark("marker", next(names)))

    onsets = record_quietly(tmp_path, prepare=mark_each_onset)
    trials = quietly(tmp_path, events={7: 8, 9: 10}, length=1, channels="Oz")
    assert (trials.y.tolist(), trials.X[:, 0, 0]) == ([0, 1, 1], pytest.approx(onsets, abs=0.02))


@pytest.fixture(scope="module")
def recording(tmp_path_factory):
    record_quietly(folder := tmp_path_factory.mktemp("run"))
    return folder
