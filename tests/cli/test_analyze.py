import csv

import numpy as np
import pytest

from foveatag.decoding.body import PROCESSORS
from foveatag.decoding.expressions import ExpressionClassifier
from foveatag.decoding.models import Model
from foveatag.loop.simulation.body import Act
from tests.decoding.body.wearer import INFO, record

SCRIPT = Act(3, "blink"), Act(5, "smile", 2), Act(8, "raise_brow")
READ = "--sfreq", 250, "--unit", "V"


def save(path, names, *, header=None):
    data = record(11, *SCRIPT).data[[INFO.channel_names.index(name) for name in names]]
    np.savetxt(path, data.T, delimiter=",", header=",".join(header or names), comments="")
    return path


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return save(tmp_path / "wearer.csv", ["Fp1", "O1", "ECG"])


def test_all_that_suit_give_json_tables_and_a_report(cli, file, tmp_path):
    result = cli("analyze", file, *READ, "--json").json
    assert {"bands", "blinks", "brow", "heart"} <= set(result["processors"])
    assert (result["counts"]["blink"], result["counts"]["gesture"]) == (1, 2)
    assert result["readings"]["heart_rate"]["median"] == pytest.approx(68, abs=3)
    assert result["readings"]["eyes"]["states"] == {"open": 1}
    readings = rows(tmp_path / result["files"]["readings"])
    assert len(readings) == 110
    assert {row["brow"] for row in readings} == {"", "neutral", "raised"}
    assert len(rows(tmp_path / result["files"]["events"])) == len(result["events"])
    report = (tmp_path / result["files"]["report"]).read_text(encoding="utf-8")
    assert report.count("data:image/png") >= 4


def test_processors_channels_and_types_can_be_picked(cli, file):
    save(file, ["O1", "ECG"], header=["a", "b"])
    by_channel = cli(
        "analyze", file, *READ, "--processor", "Heart", "--channel", "B", "--json"
    ).json
    assert (by_channel["processors"], by_channel["channels"]) == (["heart"], ["b"])
    by_type = cli("analyze", file, *READ, "--processor", "heart", "--channel-type", "b=ecg")
    assert f"{by_channel['counts']['heartbeat']} × heartbeat" in by_type.out


def test_settings_baselines_and_awkward_names(cli, file, tmp_path):
    settings = tmp_path / "body.toml"
    settings.write_text(
        "[[processors]]\ntype = 'parameter'\nname = '=<b>$\\x$'\n", encoding="utf-8"
    )
    words = "analyze", file, *READ, "--settings", settings, "--json"
    fresh = cli(*words, "--save-baseline", "me.npz").json["readings"]["=<b>$\\x$"]
    known = cli(*words, "--baseline", "me.npz").json["readings"]["=<b>$\\x$"]
    assert fresh["known"] < 0.6 < 0.9 < known["known"]
    assert "'=<b>$\\x$" in rows(tmp_path / "analysis/readings.csv")[0]
    assert "<b>$" not in (tmp_path / "analysis/report.html").read_text(encoding="utf-8")


def test_expressions_with_and_without_a_model(cli, file):
    names = ["cheek_left", "brow_left"]
    save(file, ["Fp1", *names])
    words = "analyze", file, *READ, "--processor", "expressions", "--json"
    words += ("--channel-type", "emg")
    assert [event["name"] for event in cli(*words).json["events"]] == ["smile"]

    training = record(20, Act(10, "smile", 10), seed=1).data[[7, 9]]
    X, y = training.reshape(2, 40, 125).swapaxes(0, 1), ["still"] * 20 + ["happy"] * 20
    classifier = ExpressionClassifier(sfreq=250.0, network="lda").fit(X, y)
    Model(classifier, tuple(names), 250.0).save("face.npz")
    events = cli(*words, "--model", "face.npz").json["events"]
    assert [event["name"] for event in events] == ["still", "happy", "still"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--processor", "blink"], "Did you mean 'blinks'"),
        (["--processor", "skin"], "needs a skin-conductance"),
        (["--channel", "O11"], "Did you mean 'O1'"),
        (["--channel", "ECG", "--channel-type", "ECG=misc"], "No processor suits"),
        (["--save-baseline", "."], "is not a baseline"),
        (["--stream", "other"], "Unknown stream"),
        (["--baseline", "absent.npz"], "Cannot read"),
        (["--save-baseline", "wearer.csv"], "would overwrite"),
    ],
)
def test_mistakes_are_named_and_nothing_is_written(cli, file, words, message):
    finished = cli("analyze", file, *READ, *words)
    assert finished.code == 2
    assert message in finished.err
    assert list(file.parent.iterdir()) == [file]


def test_the_help_lists_every_processor(cli):
    text = cli("analyze", "--help").out
    assert [name for name in PROCESSORS if name not in text] == []
