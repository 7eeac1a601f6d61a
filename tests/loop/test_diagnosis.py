import json
import os
import socket
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from tests.acquisition.devices import lsl_outlet, unique_name


@pytest.fixture
def table(tmp_path):
    values = np.random.default_rng(0).normal(0, 10, (750, 3)) * [1, 1, 0]
    path = tmp_path / "cap.csv"
    np.savetxt(path, values, delimiter=",", header="O1 (uV),Oz (uV),O2 (uV)", comments="")
    return f"{path},sfreq=250,speed=1000"


def test_doctor_finds_a_stream_and_names_its_flat_channel(cli):
    name = unique_name()
    with lsl_outlet(name):
        spec = f"lsl:{name},timeout=60"
        found = cli("doctor", "--headless", "--source", spec, "--seconds", 1.5, "--json").json
    assert found["display"]["renderer"] in ("opengl", "numpy")
    assert name in [stream["name"] for stream in found["streams"]]
    channels = found["sources"][0]["channels"]
    assert [(c["name"], c["status"]) for c in channels] == [("Oz", "good"), ("O1", "flat")]
    assert any("O1: flat" in problem for problem in found["problems"])


def test_doctor_goes_on_past_a_source_that_fails(cli, table, tmp_path):
    port = f"serial:{tmp_path / 'port'}"
    finished = cli("doctor", "--headless", "--source", port, "--source", table)
    assert finished.code == 0
    for words in ("OpenGL", "Vsync", "750 samples", "O2: flat", "Cannot open the serial port"):
        assert words in finished.out


def test_a_missing_native_library_is_named_and_stops_nothing_else(tmp_path, table):
    (tmp_path / "liblsl.so").write_bytes(b"not a library")
    finished = subprocess.run(
        [sys.executable, "-m", "foveatag", "doctor", "--headless", "--source", table, "--json"],
        env=os.environ | {"PYLSL_LIB": str(tmp_path / "liblsl.so")},
        capture_output=True,
        check=True,
    )
    found = json.loads(finished.stdout)
    liblsl = found["libraries"][0]
    assert (liblsl["name"], liblsl["status"]) == ("liblsl", "broken")
    assert "pip install --force-reinstall pylsl" in liblsl["remedy"]
    assert liblsl["remedy"] in found["problems"]
    assert found["sources"][0]["n_samples"] == 750


def test_the_report_for_a_bug_times_real_decoding_and_names_nobody(cli, tmp_path):
    name, out = f"Participant {unique_name()}", tmp_path / "doctor.json"
    with lsl_outlet(name, labels=["Sample Counter", "Oz", "left inion"], origin=1e9):
        words = ["--source", f"lsl:{name},timeout=60", "--source", f"serial:{tmp_path / 'port'}"]
        finished = cli("doctor", "--headless", *words, "--seconds", 1.5, "--out", out)
    assert "While decoding" in finished.out
    report = json.loads(text := out.read_text())
    assert report["timing"]["updates_per_second"] > 0 < report["timing"]["n_frames"]
    assert report["sources"][0]["channels"] == {"good": 1, "flat": 1}
    assert report["sources"][0]["notices"]
    assert "numpy" in report["packages"]
    for personal in (
        name,
        "left inion",
        str(tmp_path),
        str(Path.home()),
        f'"{socket.gethostname()}"',
    ):
        assert personal not in text
    assert "never overwritten" in cli("doctor", "--headless", "--out", out).err
