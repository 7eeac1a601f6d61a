"""Each file that stands for a kind that researchers bring."""

import shlex

import numpy as np
import pytest

from foveatag.acquisition import read_trials
from tests.evaluation.signals import quietly

MAPPED = {"events": {1: 8, 2: 10, 3: 12}}
QUICK = ("--seconds", 2, "--no-learning-curve", "--json")


@pytest.fixture
def own(data, monkeypatch):
    monkeypatch.chdir(data / "own_recordings")


pytestmark = pytest.mark.usefixtures("own")


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("markers.csv", MAPPED | {"length": 2}),
        ("continuous.mat", MAPPED | {"length": 2}),
        ("continuous.mat", MAPPED | {"length": 2, "channel_type": {"4": "stim"}}),
        ("trials.mat", {}),
        ("trials-epo.fif", {}),
        ("epoched.set", MAPPED),
        ("numbered_no_unit.edf", {"unit": "uV", "channel_type": {"4": "stim"}, "order": "8,10,12"}),
        ("emotiv_marker.edf", MAPPED | {"length": 2}),
        ("key_freq.npz", {}),
        ("labels_in_hz.npz", {}),
        ("time_before_channels.npz", {}),
    ],
)
def test_gives_the_trials_of_the_good_file(name, options):
    found, good = quietly(name, **options), read_trials("good.npz")
    microvolts = found.X * (1 if name.endswith((".npz", "trials.mat")) else 1e6)
    rows = [0, 1] if "emotiv" in name else [0, 1, 2]
    microvolts -= 4200 * ("emotiv" in name)  # The headset's own offset.
    np.testing.assert_allclose(
        microvolts, good.X[:, rows], atol=1 if name.endswith("edf") else 0.06
    )
    assert (found.y.tolist(), found.frequencies.tolist()) == (good.y.tolist(), [8, 10, 12])


THREE = [(1, "8"), (4, "10"), (7, "12")]
OPENVIBE = [(1, "33025"), (4, "33026"), (7, "33027")]


@pytest.mark.parametrize(
    ("words", "sfreq", "n_eeg", "microvolts", "events"),
    [
        ("frequency_column.csv", 128, 3, 10.4, THREE),
        ("target_column.csv", 128, 3, 10.4, THREE),
        (
            "headless_trigger.csv --sfreq 128 --channel-type ch4=stim",
            128,
            3,
            10.4,
            [(1, "1"), (4, "2"), (7, "3")],
        ),
        ("word_then_numbers.csv", 128, 3, 10.4, [(0, "rest"), (1, "1"), (4, "2"), (7, "3")]),
        ("label_from_zero.csv", 128, 3, 10.4, [(0, "0"), (2, "1"), (4, "2"), (6, "0")]),
        ("numbered_no_unit.edf --unit uV", 128, 4, 10.6, []),
        ("openvibe_single.csv", 128, 3, 10.4, OPENVIBE),
        ("openvibe.csv", 128, 3, 10.4, [e for t, n in OPENVIBE for e in ((t, n), (t, "32779"))]),
        ("openbci_gui3_railed.txt", 250, 8, 10.1, []),
        ("enobio.easy", 500, 8, 10.1, [(1, "2")]),
        ("brainflow_23_columns.csv", 250, 8, 10.0, []),
        ("dsi.csv", 300, 2, 10.1, [(1, "1")]),
    ],
)
def test_info_tells_signals_from_the_rest(cli, words, sfreq, n_eeg, microvolts, events):
    found = cli("info", *words.split(), "--json").json
    assert (found["sfreq"], [one["type"] for one in found["channels"]]) == (sfreq, ["eeg"] * n_eeg)
    assert found["channels"][0]["std"] * 1e6 == pytest.approx(microvolts, abs=0.06)
    assert [(round(one["time"], 3), one["name"]) for one in found["events"]] == events


def test_the_command_that_is_offered_gives_a_score(cli):
    refused = cli("evaluate", "markers.csv")
    assert refused.code == 2
    assert ["2", "4", "4.00", "s", "9.00", "s"] in [
        line.split()[:6] for line in refused.err.splitlines()
    ]
    assert cli(*shlex.split(refused.err.splitlines()[-1])[1:], *QUICK).json["accuracy"] == 1
    assert "--channel-type 4=stim --order HZ,HZ" in cli("train", "numbered_no_unit.edf").err


def test_codes_score_either_way_round(cli):
    assert cli("evaluate", "codes_good.npz", *QUICK).json["accuracy"] == 1
    turned = cli("evaluate", "codes_transposed.npz", *QUICK)
    assert (turned.json["accuracy"], "axes were swapped" in turned.err) == (1, True)


def test_misordered_frequencies_are_named(cli, tmp_path):
    found = cli("evaluate", "reversed.npz", *QUICK)
    assert "Another order of the frequencies fits far better" in found.json["notes"][0]
    assert "12 Hz as 8 Hz" in found.err
    assert "Another order" in cli("train", "reversed.npz", "--out", tmp_path / "m.npz").err


def test_phases_that_do_not_hold_cost_nothing(cli):
    free, locked = (cli("evaluate", name, *QUICK) for name in ("jitter.npz", "jitter_phases.npz"))
    assert locked.json["accuracy"] == free.json["accuracy"] == 1
    assert "phase" in locked.err.replace("jitter_phases", "")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("good.npz --unit uV", "--unit would do nothing"),
        ("good.npz --sfreq 250", "own sfreq, 128 Hz"),
        ("good.npz --bit-rate 60", "--bit-rate would do nothing"),
        ("good.npz --length 3", "last 2 s"),
        ("good.npz --subject 1", "--subject would do nothing"),
        ("good.npz --channels Oz", "Unknown channel 'Oz'"),
        ("good.npz --phases 0,90,180", "look like degrees"),
        ("good.npz --phases 0,1", "each of the 3 frequencies"),
        ("codes_good.npz --phases 0", "--phases would do nothing"),
        ("codes_good.npz --window 1", "whole cycles"),
        ("trials-epo.fif --offset 1 --length 2", "epochs run from 0 to 2 s"),
        ("trials-epo.fif --board cyton", "not a BrainFlow table"),
        ("emotiv_marker.edf --event 1=8 --event 7=9 --length 2", "No marker is named '7'"),
        ("emotiv_marker.edf --event 1=8 --event 2=9", "give --length"),
        ("emotiv_marker.edf --event 1=left --length 2", "not a frequency"),
        ("emotiv_marker.edf --order 8,10 --length 2", "one marker that starts every trial"),
        ("emotiv_marker.edf --event 1=8 --length 2 --channels O1,MARKER", "give the answer away"),
        ("emotiv_marker.edf --event 1=8 --length 2 --offset 99", "reach past"),
    ],
)
def test_an_option_takes_effect_or_is_refused(cli, words, message):
    refused = cli("trials", *words.split())
    assert (refused.code, message in refused.err) == (2, True), refused.err
