"""`foveatag info` and `foveatag export`."""

import numpy as np
import pytest

from foveatag.decoding import Model
from foveatag.decoding.expressions import ExpressionClassifier
from tests.acquisition.files.samples import saved, table_text


def test_info_as_json_and_as_text(cli, tmp_path):
    path = saved(tmp_path, table_text())
    summary = cli("info", path, "--json").json
    assert (summary["sfreq"], summary["n_samples"]) == (250, 375)
    assert [(c["name"], c["type"]) for c in summary["channels"]] == [("Oz", "eeg"), ("EMG", "emg")]
    assert summary["channels"][0]["std"] == pytest.approx(20e-6, rel=0.1)
    assert summary["gaps"] == [pytest.approx({"start": 0.4, "duration": 0.1, "n_samples": 25})]
    assert summary["events"] == [{"time": 0.8, "kind": "marker", "name": "go"}]
    text = cli("info", path).out
    assert all(part in text for part in ["375 samples at 250 Hz", "0.1 s at 0.400 s", "1 × 'go'"])


def test_info_asks_for_what_the_file_lacks(cli, tmp_path):
    path = saved(tmp_path, "a,b\n10.0,2.0\n30.0,4.0\n", name="arm_200hz.csv")
    refused = cli("info", path, "--json")
    assert (refused.code, refused.out) == (2, "")
    assert "--sfreq 200" in refused.err
    guessed = cli("info", path, "--sfreq", 200, "--json")
    assert "--unit" in guessed.err and "--unit" in guessed.json["notes"][0]
    options = ["--channel-type", "emg", "--unit", "uV", "--unit", "b=mV"]
    told = cli("info", path, "--sfreq", 200, *options, "--json").json
    assert [channel["std"] for channel in told["channels"]] == pytest.approx([1e-5, 1e-3])
    assert told["notes"] == []


def test_info_describes_trials_and_models(cli, tmp_path):
    X, y = np.random.default_rng(0).normal(size=(6, 2, 50)), ["a", "b"] * 3
    np.savez(tmp_path / "trials.npz", X=X, y=y, sfreq=200.0)
    trials = cli("info", tmp_path / "trials.npz", "--json").json
    assert (trials["sfreq"], trials["n_trials"], trials["labels"]) == (200, 6, {"a": 3, "b": 3})
    assert "3 × 'a'" in cli("info", tmp_path / "trials.npz").out
    np.savez(tmp_path / "other.npz", data=X, labels=y, srate=200.0)
    other = cli("info", tmp_path / "other.npz", "--json").json
    assert other | {"arrays": None} == trials | {"arrays": None}
    classifier = ExpressionClassifier(sfreq=200, network="lda").fit(X, y)
    Model(classifier, ("left", "right"), 200).save(tmp_path / "model.npz")
    model = cli("info", tmp_path / "model.npz", "--json").json
    assert (model["kind"], model["sfreq"]) == ("expression_classifier", 200)
    assert "left, right" in cli("info", tmp_path / "model.npz").out


@pytest.mark.parametrize("out", ["a_raw.fif", "a.csv", "study"])
def test_export_lists_what_it_wrote_and_does_it_only_once(cli, tmp_path, out):
    command = ["export", saved(tmp_path, table_text()), "--out", tmp_path / out, "--json"]
    files = cli(*command).json["files"]
    signals = next(name for name in files if name.endswith(("raw.fif", "a.csv", ".vhdr")))
    assert cli("info", signals, "--json").json["n_samples"] == 375
    assert cli(*command).code == 2


def test_a_recording_keeps_units_that_need_no_scaling(cli, tmp_path):
    cli("record", "--source", "simulated-body", "--seconds", 0.3, "--out", tmp_path / "run")
    found = cli("info", tmp_path / "run", "--json").json
    assert found["simulated"]
    assert "°C" in [one["unit"] for stream in found["streams"] for one in stream["channels"]]
