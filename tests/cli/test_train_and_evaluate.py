import csv
import json
import sys

import numpy as np
import pytest

from foveatag.decoding import load_model
from foveatag.stimulus import FlickerSchedule
from tests.decoding.frequencies.simulation import FREQUENCIES, PHASES, SFREQ, trials
from tests.loop.test_recorded import record

NAMES = np.array(["Fz", "O1", "Oz", "O2", "Cz", "Pz"])


def save_flicker(path, seed=0, rows=slice(None), sfreq=SFREQ):
    X, y = trials(4, seconds=1.0, seed=seed, rest=True, strength=1.5)
    stimulus = {"frequencies": FREQUENCIES, "phases": PHASES}
    groups = np.arange(len(y)) // 10
    np.savez(path, X=X[:, rows], y=y, sfreq=sfreq, groups=groups, ch_names=NAMES[rows], **stimulus)
    return path


def test_a_folder_of_people_gives_json_a_table_and_a_report(cli, tmp_path):
    save_flicker(tmp_path / "=1+1 <b>&$x^$.npz")
    save_flicker(tmp_path / "b.npz", seed=1)
    found = cli("evaluate", tmp_path, "--out", tmp_path / "out", "--json").json

    assert (found["n_trials"], found["split"]) == (32, "block")
    assert found["accuracy"] >= 0.95
    first, _, everyone = found["results"]
    assert [score["seconds"] for score in everyone["curve"]] == [0.25, 0.5, 1.0]
    assert everyone["curve"][-1]["itr"] == pytest.approx(60, abs=10)  # 2 bits in 1 s and a pause
    assert everyone["idle"]["n_rest"] == 8
    assert everyone["stopping"]["seconds"] < 1
    assert everyone["learning_curve"][-1]["n_training"] == 10
    assert sum(band["n"] for band in everyone["reliability"]) == np.sum(everyone["confusion"]) == 32
    assert NAMES[np.argmax(first["pattern"])] == "Oz"

    assert json.loads((tmp_path / "out/results.json").read_text(encoding="utf-8")) == found
    with (tmp_path / "out/results.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert rows[0]["person"] == "'=1+1 <b>&$x^$"
    assert float(rows[-2]["accuracy"]) == found["accuracy"]
    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;&amp;" in page
    assert page.count("<img") == 5


def test_a_trained_model_finds_its_channels_or_says_what_is_wrong(cli, tmp_path):
    model = tmp_path / "model.npz"
    trained = cli("train", save_flicker(tmp_path / "a.npz"), "--out", model, "--json").json
    assert (trained["decoder"], trained["channels"]) == ("FrequencyDecoder", NAMES.tolist())

    def tested_on(**changes):
        data = save_flicker(tmp_path / "b.npz", seed=1, **changes)
        return cli("evaluate", data, "--model", model, "--seconds", 1, "--json")

    assert tested_on(rows=slice(None, None, -1)).json["accuracy"] >= 0.9
    assert "lacks the model's channels Fz" in tested_on(rows=slice(1, None)).err
    assert "sampled at 200 Hz" in tested_on(sfreq=200.0).err


def test_train_destroys_nothing_and_pickles_nothing(cli, tmp_path):
    data = save_flicker(tmp_path / "a.npz")
    before = data.read_bytes()
    assert "left alone" in cli("train", data, "--out", data).err
    assert data.read_bytes() == before
    refused = cli("train", data, "--out", tmp_path / "m.npz", "--decoder", "sklearn.svm.SVC")
    assert (refused.code, "pickle" in refused.err) == (2, True)


def test_says_what_is_wrong_with_its_input(cli, tmp_path):
    assert "holds no .npz" in cli("evaluate", tmp_path).err
    assert "not a file, a folder or a data set" in cli("evaluate", tmp_path / "absent").err
    assert "given twice" in cli("evaluate", save_flicker(tmp_path / "a.npz"), tmp_path).err
    assert "No Dask scheduler" in cli("evaluate", tmp_path, "--scheduler", "nonsense://").err


def test_compares_a_pipeline_from_the_current_folder(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path.copy())
    (tmp_path / "own_decoder.py").write_text(
        "from sklearn.dummy import DummyClassifier\n"
        "def make(sfreq, tag):\n"
        "    return DummyClassifier(strategy='constant', constant=tag * int(sfreq == 250))\n",
        encoding="utf-8",
    )
    data = save_flicker(tmp_path / "a.npz")
    found = cli("evaluate", data, "--decoder", "own_decoder:make(tag=2)", "--json").json
    assert found["results"][0]["confusion"] == [[0, 0, 4, 0]] * 4


@pytest.mark.filterwarnings("ignore:The visibility of the tags")  # Its tags are black.
def test_trains_on_a_recording(cli, tmp_path):
    record(tmp_path / "run", FlickerSchedule([10, 12]), cues=(0, 1, 0, 1))
    trained = cli("train", tmp_path / "run", "--out", tmp_path / "run/model.npz", "--json").json
    assert (trained["n_trials"], trained["channels"]) == (4, ["Oz"])
    assert load_model(trained["model"]).decoder.frequencies == [10, 12]
    assert "never overwritten" in cli("train", tmp_path, "--out", trained["model"]).err
    assert cli("train", tmp_path, "--out", tmp_path / "m.npz", "--json").json["n_trials"] == 4
    (tmp_path / "run/report.html").write_text("The run's own report", encoding="utf-8")
    assert "never overwritten" in cli("evaluate", tmp_path, "--out", tmp_path / "run").err
    assert "Unknown condition 'dim'" in cli("evaluate", f"{tmp_path / 'run'}:dim").err


def test_expressions_with_named_labels(cli, tmp_path):
    labels = np.tile(["neutral", "smile", "$frown$"], 4)
    loudness = np.tile([[1, 1], [6, 1], [1, 6]], (4, 1))[..., np.newaxis]
    X = loudness * np.random.default_rng(0).normal(size=(12, 2, 1000))
    data = tmp_path / "face.npz"
    np.savez(data, X=X, y=labels, sfreq=500.0, groups=np.arange(12) // 3)

    shown = cli("evaluate", data, "--decoder", "lda", "--train-block", 0, "--out", tmp_path).out
    assert ["smile", "0", "0", "12"] in [line.split() for line in shown.splitlines()]
    assert cli("train", data, "--decoder", "lda", "--out", tmp_path / "m.npz").code == 0
    assert load_model(tmp_path / "m.npz").decoder.predict(X[:3, :, :250]).tolist() == [*labels[:3]]


def test_real_forearm_gestures(cli, data):
    options = "--decoder", "lda", "--train-block", 0, "--no-learning-curve", "--json"
    found = cli("evaluate", data / "emg/myo/sub-01.npz", *options).json
    assert (found["n_trials"], found["accuracy"]) == (56, pytest.approx(0.97, abs=0.03))


def test_a_named_data_set_and_a_file_as_pyntbci_saves_it(cli, thielen, tmp_path):
    model, real = tmp_path / "model.npz", thielen(1)
    assert cli("train", "thielen2021:1", "--length", 4.2, "--out", model).code == 0
    unseen = real.X[:20, :, 1512:2016]  # The codes' fourth cycle.

    def tested_with(samples_per_bit):
        codes = np.repeat(real.codes[::-1], samples_per_bit, axis=1)
        np.savez(tmp_path / "a.npz", X=unseen, y=19 - real.y[:20], fs=240, V=codes)
        return cli("evaluate", tmp_path / "a.npz", "--model", model, "--seconds", 2.1, "--json")

    assert tested_with(4).json["accuracy"] >= 0.9
    assert "120 bits a second" in tested_with(2).err
