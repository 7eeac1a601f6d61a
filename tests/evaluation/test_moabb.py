"""MOABB's synthetic set, and its own loaders on small files. Nothing is downloaded."""

import warnings

import mne
import numpy as np
import pytest
from scipy.io import savemat

from foveatag.errors import InputError
from foveatag.evaluation import evaluate_decoders, load_people, load_trials
from tests.evaluation.signals import CODES, NAMES, coded

with warnings.catch_warnings(action="ignore"):
    datasets = pytest.importorskip("moabb.datasets")


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    for name in ("MNE_DATA", "_MNE_FAKE_HOME_DIR"):
        monkeypatch.setenv(name, str(tmp_path))


def test_the_synthetic_set_by_name(cli):
    found = cli("trials", "FakeDataset:2", "--session", 1, "--json").json
    assert (found["name"], found["seconds"], found["simulated"]) == ("FakeDataset:2", 3, True)
    assert found["labels"] == {"13 Hz": 20, "17 Hz": 20, "21 Hz": 20}
    with pytest.raises(InputError, match="Did you mean 'Kalunga2016'"):
        load_people("Kalunga2017")
    with pytest.raises(InputError, match="of imagery, not of SSVEP"):
        load_people("BNCI2014_001")


def test_ssvep_trials_start_at_the_sets_own_interval(tmp_path, monkeypatch):
    hertz = np.array([float(name) for name in datasets.Nakanishi2015().event_id])
    waves = np.sin(2 * np.pi * np.outer(hertz, np.arange(1114) - 38) / 256)
    savemat(
        tmp_path / "s1.mat", {"eeg": np.tile(waves[:, None, :, None], (1, 8, 1, 15)).astype("f4")}
    )
    monkeypatch.setattr(datasets.Nakanishi2015, "data_path", lambda *_, **__: tmp_path / "s1.mat")
    trials = load_trials("nakanishi2015:1", length=1, channels="Oz")
    expected = np.sin(2 * np.pi * np.outer(trials.frequencies[trials.y], np.arange(256)) / 256)
    np.testing.assert_allclose(trials.X[:, 0] * 1e6, expected, atol=0.02)
    assert np.bincount(trials.y).tolist() == [15] * 12


def coded_raw(codes, bit_rate, seconds, listed_cycles, seed):
    from moabb.datasets.utils import add_stim_channel_epoch, add_stim_channel_trial

    y = np.arange(8) % 4
    X = np.pad(
        coded(codes / codes.max(), y, 256, bit_rate, seconds, seed), [(0, 0), (0, 0), (256, 0)]
    )
    raw = mne.io.RawArray(
        np.pad(np.hstack(list(X)), [(0, 0), (0, 256)]),
        mne.create_info(NAMES, 256, "eeg"),
        verbose="error",
    )
    onsets = 256 + X.shape[2] * np.arange(8)
    raw = add_stim_channel_trial(raw, onsets, y)
    return add_stim_channel_epoch(raw, onsets, y, np.tile(codes, listed_cycles).T, bit_rate)


def test_whole_cvep_trials_and_their_codes_come_from_the_flashes(monkeypatch):
    def runs(self, subject):  # The second run gives its labels to other codes.
        return {
            "0": {
                str(at): coded_raw(CODES[::step], 60, 2, 4, at) for at, step in enumerate((1, -1))
            }
        }

    monkeypatch.setattr(datasets.Thielen2021, "_get_single_subject_data", runs)
    trials = load_trials("moabb:Thielen2021:1")
    assert (trials.seconds, trials.bit_rate, trials.groups.tolist()) == (2, 60, [0] * 8 + [1] * 8)
    assert trials.codes[trials.y[[0, 8]], :30].tolist() == CODES[[0, 3]].tolist()
    assert evaluate_decoders([trials], seconds=[2], learning_curve=False).accuracy == 1


def test_sessions_with_other_codes_are_conditions_and_last_all_their_cycles(monkeypatch):
    three = np.random.default_rng(0).integers(0, 3, (4, 80))

    def sessions(self, subject):
        codes = {"0base2": np.tile(CODES, 2), "1base3": three}
        return {name: {"1train": coded_raw(each, 120, 7, 1, 0)} for name, each in codes.items()}

    monkeypatch.setattr(datasets.MartinezCagigal2023Pary, "_get_single_subject_data", sessions)
    found = load_people("MartinezCagigal2023Pary:1")
    assert [(one.condition, one.bit_rate, round(one.seconds, 2)) for one in found] == [
        ("base2", 120, 5),
        ("base3", 120, 6.67),
    ]
    assert found[1].codes[found[1].y[:4]].tolist() == (three / 2).tolist()


def test_a_set_that_lists_its_codes_is_believed_over_its_flashes(monkeypatch):
    def runs(self, subject):
        self.codes = dict(enumerate(np.tile(CODES, 4)))
        return {"0": {"0": coded_raw(CODES, 60, 2, 3, 0)}}

    monkeypatch.setattr(datasets.CastillosCVEP100, "_get_single_subject_data", runs)
    trials = load_trials("CastillosCVEP100:1")
    assert (trials.seconds, trials.codes[trials.y[:4], :30].tolist()) == (2, CODES.tolist())
