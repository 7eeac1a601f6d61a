"""calibrate, run, record and replay, as a user meets them."""

import json
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest

from foveatag.acquisition import open_recording
from foveatag.cli.main import main
from foveatag.decoding import load_model
from foveatag.errors import InputError
from foveatag.loop import SimulatedViewer
from tests.experiments.protocols.stand_ins import STRONG, TINY

SIMULATED = ["--source", STRONG, "--headless", "--pixels-per-degree", "18"]
RULES = '[[rules]]\nname = "any look"\non = { type = "look" }\nactions = [{ name = "go" }]\n'
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="Needs signals and file limits.")


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """A folder with a protocol, rules, and a calibration."""
    folder = tmp_path_factory.mktemp("lab")
    stages = "[calibration]\ncue_seconds = 0.1\n[blocks]\ncue_seconds = 0.1\ntrials = 1000\n"
    (folder / "tiny.toml").write_text(TINY + stages, encoding="utf-8")
    (folder / "rules.toml").write_text(RULES, encoding="utf-8")
    words = ["calibrate", folder / "tiny.toml", *SIMULATED, "--seconds", 2, "--out", folder / "cal"]
    assert main([str(word) for word in words]) == 0
    return folder


def start(*words):
    command = [sys.executable, "-m", "foveatag", *map(str, words)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def wait_until(process, folder, is_enough):
    deadline = time.monotonic() + 200
    while time.monotonic() < deadline and process.poll() is None:
        with suppress(InputError):
            if is_enough(open_recording(folder)):
                return
        time.sleep(0.2)
    process.kill()
    pytest.fail(process.communicate()[1])


def test_calibration_stops_once_it_is_good_enough_and_keeps_its_raw_data(lab):
    results = json.loads((lab / "cal" / "results.json").read_text(encoding="utf-8"))
    (calibration,) = results["calibrations"].values()
    assert (calibration["grade"], calibration["n_trials"]) == ("excellent", 6)
    assert load_model(calibration["model"]).channels[4] == "Oz"
    recording = open_recording(lab / "cal")
    assert len(recording.samples("viewer")) > 12 * 250
    assert len(recording.frames()) > 12 * 60


def test_record_train_evaluate_and_replay_with_another_decoder(lab, tmp_path, cli):
    assert cli("train", lab / "cal", "--out", tmp_path / "trained.npz").code == 0
    assert cli("evaluate", lab / "cal", "--json").json["accuracy"] == 1
    options = ["--decoder", lab / "cal" / "decoder.npz", "--trials", 4, "--seed", 1]
    live = cli("run", lab / "tiny.toml", *SIMULATED, *options, "--out", tmp_path / "run", "--json")
    assert (live.json["calibrations"], live.json["conditions"][0]["n_trials"]) == ({}, 4)

    same = cli("replay", tmp_path / "run", "--json").json
    assert (same["exact"], same["conditions"]) == (True, live.json["conditions"])
    other = cli("replay", tmp_path / "run", "--decoder", tmp_path / "trained.npz", "--json")
    assert (other.code, other.json["exact"]) == (0, False)
    assert other.json["conditions"][0]["accuracy"] >= 0.75
    ruled = cli("replay", tmp_path / "run", "--rules", lab / "rules.toml", "--json").json
    assert [action["object"] for action in ruled["actions"]] == [
        selection["name"] for selection in same["selections"]
    ]

    shutil.copy(tmp_path / "trained.npz", tmp_path / "run" / "model-1.npz")
    tampered = cli("replay", tmp_path / "run")
    assert (tampered.code, "decisions differ" in tampered.out) == (1, True)


def test_frequencies_calibrate_too(lab, tmp_path, cli):
    options = ["--frequencies", "9,11,13,15", "--trials", 4, "--seconds", 1, "--out", tmp_path]
    said = cli("calibrate", lab / "tiny.toml", *SIMULATED, *options, "--json").json
    assert said["advice"]
    assert list(load_model(said["model"]).decoder.frequencies) == [9, 11, 13, 15]


@pytest.mark.parametrize("command", [["calibrate"], ["run", "keypad"], ["record"]])
def test_an_earlier_recording_is_never_overwritten(lab, cli, command):
    refused = cli(*command, "--source", "simulated", "--out", lab / "cal")
    assert (refused.code, "nothing is overwritten" in refused.err) == (2, True)


def test_a_misspelled_simulation_is_named(cli):
    assert "Did you mean 'simulated-body'" in cli("record", "--source", "simulated_body").err


def test_serve_keeps_to_its_time_and_spares_a_saved_decoder(lab, cli):
    words, saved = ["serve", "--source", "simulated", "--port", 0], lab / "cal" / "decoder.npz"
    assert "ended after 0 trials" in cli(*words, "--seconds", 0.1).err
    assert "never overwritten" in cli(*words, "--save-decoder", saved).err


def test_protocols_are_listed_copied_and_checked_by_name(tmp_path, cli):
    assert "speller" in cli("run", "--json").json["protocols"]
    assert cli("run", "ssvep", "--copy", tmp_path / "mine.toml").code == 0
    assert cli("check", tmp_path / "mine.toml").code == 0
    assert cli("check", "keypad", "--json").json["within_thresholds"]


def test_record_takes_several_sources_for_so_long(tmp_path, cli):
    sources = ["--source", "simulated", "--source", "simulated-body"]
    said = cli("record", *sources, "--seconds", 2, "--out", tmp_path, "--json").json
    assert said["n_samples"] == pytest.approx({"viewer": 500, "body": 500}, abs=5)
    assert len(open_recording(tmp_path).samples("body")) == said["n_samples"]["body"]


@posix_only
def test_a_real_time_run_replays_exactly_after_kill_9(lab, tmp_path, cli):
    options = ["--decoder", lab / "cal" / "decoder.npz", "--rules", lab / "rules.toml"]
    with start(
        "run", lab / "tiny.toml", *SIMULATED, *options, "--real-time", "--out", tmp_path
    ) as run:
        wait_until(run, tmp_path, lambda recording: len(recording.outputs()) >= 8)
        run.kill()
    replayed = cli("replay", tmp_path, "--json").json
    assert (replayed["exact"], replayed["n_decisions"] >= 8) == (True, True)
    assert replayed["actions"]


@posix_only
def test_record_keeps_its_data_after_kill_9(tmp_path, cli):
    with start("record", "--source", "simulated", "--out", tmp_path) as record:
        wait_until(record, tmp_path, lambda recording: len(recording.samples("viewer")) > 100)
        record.kill()
    replayed = cli("replay", tmp_path, "--json").json
    assert (replayed["exact"], replayed["seconds"] > 0) == (True, True)


def test_record_goes_on_until_ctrl_c(tmp_path, cli, monkeypatch):
    read = SimulatedViewer.read

    def read_and_interrupt(viewer):
        packets = read(viewer)
        if sum(len(packet.stamps) for packet in packets) and not interrupted:
            interrupted.append(True)
            signal.raise_signal(signal.SIGINT)
        return packets

    interrupted = []
    monkeypatch.setattr(SimulatedViewer, "read", read_and_interrupt)
    said = cli("record", "--source", "simulated", "--out", tmp_path, "--json").json
    assert len(open_recording(tmp_path).samples("viewer")) == said["n_samples"]["viewer"] > 0


@posix_only
def test_a_full_disk_stops_a_run_with_a_message_and_keeps_its_start(lab, tmp_path, cli):
    import resource

    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, usual[1]))
    try:
        stopped = cli("run", lab / "tiny.toml", *SIMULATED, "--out", tmp_path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert (stopped.code, "What was recorded until now is kept" in stopped.err) == (2, True)
    assert cli("replay", tmp_path, "--json").json["seconds"] > 1
