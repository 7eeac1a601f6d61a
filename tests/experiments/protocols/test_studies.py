"""A study from its first participant to BIDS, with a crash on the way."""

import csv
import json
import shutil
import subprocess
import sys
from collections import Counter
from itertools import pairwise
from pathlib import Path

import mne_bids
import numpy as np
import pytest
from scipy import stats

from foveatag.acquisition import open_recording
from foveatag.cli.main import main
from foveatag.errors import InputError
from foveatag.experiments.protocols import Participant, enrol, read_study
from foveatag.experiments.protocols.planning import latin_row, plan_blocks
from tests.experiments.protocols.stand_ins import STRONG, tiny_protocol

PROTOCOL = """
[tags]
keys = ["=A1 B", "C D"]
[stimulus]
tag_degrees = 4
[[conditions]]
name = "near"
[[conditions]]
name = "far"
gap_degrees = 2
[blocks]
order = "counterbalanced"
trials = 2
seconds = 1.5
cue_seconds = 0.1
stop_early = false
feedback = false
rest_seconds = 0.2
"""
SIMULATED = ["--source", STRONG, "--headless", "--pixels-per-degree", "18"]


def rows_of(path, **options):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, **options))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def crash(run, *, share):
    """Leave what a power cut would: the start of the recording, and no results."""
    data = run / "recording.xdf"
    data.write_bytes(data.read_bytes()[: round(share * data.stat().st_size)])
    for name in ("results.json", "results.csv", "trials.csv", "report.html"):
        (run / name).unlink()


@pytest.fixture(scope="module")
def first_command(tmp_path_factory, calibrated):
    path = tmp_path_factory.mktemp("protocol") / "gaps.toml"
    path.write_text(PROTOCOL, encoding="utf-8")
    return ["run", str(path), *SIMULATED, "--decoder", str(calibrated.model_path("default"))]


@pytest.fixture(scope="module")
def study(tmp_path_factory, first_command):
    """Participant 02 was resumed after a crash in the second block, and 01 came twice."""
    folder = tmp_path_factory.mktemp("study")
    with pytest.MonkeyPatch.context() as patch:  # Most of a run's time goes into its plots.
        patch.setattr("foveatag.support.page.Page.figure", lambda *_: None)
        for who in (["01"], ["02"], ["01", "--session", "2"]):
            assert main([*first_command, "--study", str(folder), "--participant", *who]) == 0
        crash(folder / "sub-02" / "ses-1", share=0.82)
        shutil.copytree(folder / "sub-02" / "ses-1", folder.with_name("crashed"))
        before = contents(folder)
        assert main(["run", "--resume", str(folder / "sub-02" / "ses-1"), "--headless"]) == 0
    assert before.items() < contents(folder).items()
    return folder


@pytest.mark.parametrize("n", range(1, 9))
def test_the_latin_square_balances_places_and_neighbours(n):
    rows = [latin_row(n, number) for number in range(1, n * (1 + n % 2) + 1)]
    assert all(sorted(row) == list(range(n)) for row in rows)
    assert all(len({row[place] for row in rows[:n]}) == n for place in range(n))
    neighbours = Counter(pair for row in rows for pair in pairwise(row))
    assert list(neighbours.values()) == [1 + n % 2] * (n * (n - 1))


def test_participants_differ_in_their_order_and_not_in_their_codes(study):
    runs = [open_recording(study / who / "ses-1") for who in ("sub-01", "sub-02")]
    blocks = [[m.name for m in run.markers() if m.kind == "block_start"] for run in runs]
    assert blocks == [["near", "far"], ["far", "near"]]
    codes = [np.load(run.folder / "schedule-1.npz")["codes"] for run in runs]
    assert np.array_equal(*codes)
    assert not np.array_equal(*(run.samples("viewer").data[:, :50] for run in runs))
    protocol = tiny_protocol(blocks={})
    plans = [plan_blocks(protocol, range(4), Participant("x", number=n)) for n in (1, 2)]
    assert plans[0] != plans[1]


def test_labels_are_checked_and_numbered(study):
    assert enrol("sub-P07", 2, study) == Participant("P07", 2, 7)
    assert enrol("anna", 1, study).number == 3
    for label, message in [("1", "has a participant '01'"), ("../x", "letters and digits")]:
        with pytest.raises(InputError, match=message):
            enrol(label, 1, study)


def test_mistakes_are_refused_before_anything_is_written(study, first_command, cli):
    before, crashed = contents(study.parent / study.name), study.with_name("crashed")
    for words, message in [
        ([*first_command, "--study", study, "--participant", "01"], "another --session"),
        ([*first_command, "--study", study], "need a --participant"),
        (["run", "--resume", study / "sub-01" / "ses-1"], "got to its end"),
        ([*first_command, "--resume", crashed, "--trials", 9], "differs in: blocks"),
        (["report", study / "nothing"], "neither a run nor a study"),
        (["export", study, "--out", study / "all.fif"], "one BIDS data set"),
    ]:
        refused = cli(*words)
        assert (refused.code, message in refused.err) == (2, True), refused.err
    assert contents(study) == before


def test_the_report_of_a_crashed_run_says_that_it_was_cut_short(study, tmp_path, cli):
    said = cli("report", study.with_name("crashed"), "--out", tmp_path, "--json").json
    assert (said["completed"], "cut short" in said["cut_short"]) == (False, True)
    assert [(each["name"], each["n_trials"]) for each in said["conditions"]] == [
        ("near", 1),
        ("far", 2),
    ]
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "cut short" in page
    assert "Visibility of each" in page


def test_a_resumed_run_repeats_only_its_unfinished_block(study):
    results = json.loads((study / "sub-02" / "ses-1" / "results.json").read_text(encoding="utf-8"))
    assert results["completed"]
    assert [(t["block"], t["part"]) for t in results["trials"]] == [(1, 1)] * 2 + [(2, 2)] * 2


def test_the_study_report_counts_each_person_once(study, tmp_path, cli):
    said = cli("report", study, "--out", tmp_path, "--json").json
    assert [(p["participant"], len(p["sessions"])) for p in said["participants"]] == [
        ("01", 2),
        ("02", 1),
    ]
    rows = rows_of(tmp_path / "trials.csv")
    assert len({(r["participant"], r["session"], r["part"], r["onset"]) for r in rows}) == 12
    assert not any(cell.startswith("=") for row in rows for cell in row.values())

    def seconds(who, condition):
        own = [row for row in rows if (row["participant"], row["condition"]) == (who, condition)]
        return np.mean([float(row["seconds"]) for row in own])

    near, far = ([seconds(who, name) for who in ("01", "02")] for name in ("near", "far"))
    first = said["conditions"][0]
    assert [point["mean_seconds"] for point in first["points"]] == pytest.approx(near)
    assert (first["n_participants"], first["mean_seconds"]) == (2, pytest.approx(np.mean(near)))
    expected = stats.ttest_1samp(near, 0).confidence_interval()
    assert first["intervals"]["mean_seconds"]["high"] == pytest.approx(expected.high)
    (compared,) = (each for each in said["comparisons"] if each["measure"] == "mean_seconds")
    assert compared["difference"] == pytest.approx(np.mean(near) - np.mean(far))


def test_a_study_tells_of_runs_that_are_cut_short_damaged_or_there_twice(study, tmp_path):
    shutil.copytree(study.with_name("crashed"), tmp_path / "a")
    shutil.copytree(study / "sub-01" / "ses-1", tmp_path / "b")
    (tmp_path / "b" / "settings.json").write_text("{", encoding="utf-8")
    damaged, cut_short = read_study(tmp_path).notes
    assert "is left out" in damaged
    assert "Participant 02, session 1: The run was cut short" in cut_short
    shutil.copytree(study / "sub-02" / "ses-1", tmp_path / "c")
    with pytest.raises(InputError, match="both session 1 of participant 02"):
        read_study(tmp_path)


@pytest.fixture(scope="module")
def bids(study):
    root = study.with_name("bids")
    assert main(["export", str(study), "--out", str(root)]) == 0
    return root


def test_the_data_set_has_trials_that_last_and_no_bookkeeping(bids):
    runs = [rows_of(path, delimiter="\t") for path in sorted(bids.glob("sub-02/*/*/*events.tsv"))]
    assert [[row["trial_type"] for row in run] for run in runs] == [
        ["block", "trial", "trial", "discarded_trial"],
        ["block", "trial", "trial"],
    ]
    trial = runs[1][1]
    assert (float(trial["duration"]), trial["condition"]) == (pytest.approx(1.5, abs=0.02), "near")
    assert trial["correct"] == str(int(trial["target"] == trial["selected"]))
    place = mne_bids.BIDSPath("02", "1", "foveatag", run=2, datatype="eeg", root=bids)
    raw = mne_bids.read_raw_bids(place, verbose="error")
    shown = np.isfinite(raw.get_data("tag 0")[0])
    assert np.flatnonzero(shown)[0] == pytest.approx(int(trial["sample"]), abs=1)


def test_the_validator_passes_the_data_set(bids, program):
    beside_python = shutil.which("bids-validator-deno", path=Path(sys.executable).parent)
    command = [beside_python or program("bids-validator-deno"), "--json", bids]
    found = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    assert [each for each in found["issues"]["issues"] if each["severity"] == "error"] == []
    assert sorted(found["summary"]["subjects"]) == ["01", "02"]
