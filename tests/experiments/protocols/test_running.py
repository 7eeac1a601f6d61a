import csv
import json
import os
import time

import numpy as np
import pytest

from foveatag.acquisition import open_recording
from foveatag.decoding import FrequencyDecoder, Model, load_model
from foveatag.errors import FoveatagWarning, InputError
from foveatag.evaluation.recordings import conditions_in, trials_from_recording
from foveatag.experiments.protocols import Protocol, run_protocol
from foveatag.experiments.protocols.lsl_markers import lsl_markers
from foveatag.experiments.replaying import replay_and_compare
from foveatag.experiments.reports.protocol import write_results
from foveatag.loop import Loop, open_rig
from foveatag.support import lsl
from tests.experiments.protocols.stand_ins import (
    GEOMETRY,
    STRONG,
    rig_for,
    seat_a_person,
    tiny_protocol,
)

QUICK = {"trials": 4, "seconds": 1.5, "cue_seconds": 0.1}
PERIODIC = {"tag_degrees": 4, "flicker": "whole", "frequencies": [9, 11, 13, 15]}


def run(protocol, folder, *, source=STRONG, person=None, **options):
    with rig_for(protocol, source) as rig:
        if person is not None:
            seat_a_person(rig, **person)
        return run_protocol(protocol, rig, folder, geometry=GEOMETRY, **options)


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    protocol = tiny_protocol(
        conditions=[
            {"name": "=detail"},
            {"name": "<i>$whole$", "flicker": "whole", "code_family": "m_sequence", "bit_rate": 60},
        ],
        error_rate=0.001,
        calibration=QUICK | {"seconds": 2.0},
        blocks=QUICK | {"trials": 2, "repeats": 2, "rest_seconds": 0.3, "comfort": True},
        free={"simulated_keys": ["<b>", "=A1", "delete", "enter"], "seconds": 20},
    )
    return run(protocol, tmp_path_factory.mktemp("study"), person={}, allow_flashing=True)


def test_each_condition_is_calibrated_scored_and_rated(study):
    assert study.completed
    assert [(each.name, each.n_trials, each.accuracy) for each in study.conditions] == [
        ("=detail", 4, 1.0),
        ("<i>$whole$", 4, 1.0),
    ]
    assert [(each.comfort, each.n_ratings) for each in study.conditions] == [(4, 2), (4, 2)]
    assert [load_model(study.model_path(name)).decoder.bit_rate for name in study.scenes] == [
        30,
        60,
    ]


def test_free_selections_are_typed(study):
    assert study.scorer.selections == ["<b>", "=A1", "delete", "enter"]
    assert study.typed == "<b>"


def test_the_results_are_written_with_names_as_text(study):
    page = write_results(study).read_text(encoding="utf-8")
    assert "&lt;i&gt;$whole$" in page
    assert "<i>" not in page
    assert "simulated" in page
    results = json.loads((study.folder / "results.json").read_text(encoding="utf-8"))
    assert [report["within_thresholds"] for report in results["flashes"].values()] == [True, False]
    for name, n_rows in (("results.csv", 2), ("trials.csv", 8)):
        with (study.folder / name).open(encoding="utf-8", newline="") as file:
            _, *rows = csv.reader(file)
        assert len(rows) == n_rows
        assert not any(cell.startswith("=") for row in rows for cell in row)


def test_the_recording_holds_the_settings_and_replays_to_the_same_results(study):
    recording = open_recording(study.folder)
    assert Protocol(**recording.settings["protocol"]) == study.protocol
    assert recording.settings["stimuli"]["=detail"]["code_family"] == "gold"
    replayed = replay_and_compare(recording)
    assert replayed.exact
    assert replayed.n_decisions > 20
    assert set(replayed.scorer.conditions(4)) == set(study.conditions)


def test_conditions_with_other_codes_are_taken_one_at_a_time(study):
    assert sorted(conditions_in(study.folder)) == sorted(study.scenes)
    with pytest.raises(InputError, match=r"different codes .*FOLDER:CONDITION"):
        trials_from_recording(study.folder)
    with pytest.warns(FoveatagWarning, match="end in missing samples"):
        trials = trials_from_recording(study.folder, condition="<I>$whole$")
    assert np.array_equal(trials.codes, study.scenes["<i>$whole$"].schedule.codes)
    assert np.unique(trials.groups, return_counts=True)[1].tolist() == [4, 2, 2]
    assert np.isfinite(trials.X[:4]).all()
    assert np.isnan(trials.X[4:, :, -1]).all()


def test_a_condition_over_the_thresholds_is_refused_before_anything_is_shown(study, tmp_path):
    with pytest.raises(InputError, match=r"whole\$'.*Over the WCAG.*--allow-flashing"):
        run(study.protocol, tmp_path / "run", person={})
    assert not (tmp_path / "run").exists()


def test_escape_saves_what_there_is_and_drops_the_cut_trial(study, tmp_path):
    protocol = tiny_protocol(blocks=QUICK | {"stop_early": False, "feedback": False})
    model = study.models["=detail"]
    result = run(protocol, tmp_path, person={"escape_at": 4.5}, model=model)
    assert not result.completed
    assert [(each.n_trials, each.accuracy) for each in result.conditions] == [(2, 1.0)]
    assert len(trials_from_recording(tmp_path).y) == 2


def test_escape_during_calibration_is_no_error(tmp_path):
    result = run(tiny_protocol(calibration=QUICK), tmp_path, person={"escape_at": 1.0})
    assert "stopped early" in write_results(result).read_text(encoding="utf-8")
    assert len(open_recording(tmp_path).frames()) > 30


def test_a_poor_calibration_is_told_before_the_blocks(tmp_path):
    brief = QUICK | {"seconds": 0.7}
    protocol = tiny_protocol(calibration=brief, blocks=brief | {"trials": 1})
    with pytest.warns(FoveatagWarning, match=r"calibration is poor.*electrodes"):
        assert run(protocol, tmp_path, source="simulated-body").completed


def test_frequencies_need_no_calibration_and_nobody_rates_a_headless_run(tmp_path):
    blocks = QUICK | {"seconds": 2.0, "trials": 3, "comfort": True}
    (result,) = run(tiny_protocol(stimulus=PERIODIC, blocks=blocks), tmp_path).conditions
    assert (result.accuracy, result.comfort, result.n_ratings) == (1.0, None, 0)
    assert "comfort" not in {marker.kind for marker in open_recording(tmp_path).markers()}


def test_what_cannot_be_decoded_is_refused_with_no_folder_left(study, tmp_path):
    codes, folder = study.models["=detail"], tmp_path / "run"
    periodic = Model(FrequencyDecoder([9, 11, 13, 14], sfreq=250), codes.channels, 250)
    for protocol, model, message in [
        (tiny_protocol(free={}), None, "needs a decoder"),
        (tiny_protocol(blocks={}), periodic, "shows codes, but .* 9 Hz"),
        (tiny_protocol(stimulus=PERIODIC, blocks={}), periodic, "15 Hz, but .* 14 Hz"),
        (study.protocol, codes, "60 bits a second"),
        (Protocol(expressions={}, window=(64, 64)), codes, "decoder of expressions"),
        (Protocol(expressions={}, window=(64, 64)), None, "need EMG channels"),
    ]:
        with pytest.raises(InputError, match=message):
            run(protocol, folder, model=model)
        assert not folder.exists()


def test_expressions_are_recorded_learnt_and_labelled_live(tmp_path, cli):
    plan = {"names": ["neutral", "happy", "angry"], "repeats": 2, "network": "lda"}
    plan |= {"seconds": 2.5, "rest_seconds": 1.0}
    result = run(Protocol(window=(64, 64), expressions=plan), tmp_path, source="simulated-body")
    assert sorted(result.scorer.poses) == [(name, name) for name in sorted(plan["names"])]
    assert load_model(tmp_path / "decoder.npz").channels[0] == "cheek_left"
    assert "3 of 3 poses" in write_results(result).read_text(encoding="utf-8")
    windows = trials_from_recording(tmp_path)
    assert (windows.kind, set(windows.groups)) == ("expressions", {0, 1, 2})
    assert cli("evaluate", tmp_path, "--decoder", "lda", "--json").json["accuracy"] > 0.85
    assert cli("replay", tmp_path, "--json").json["exact"]


def test_markers_reach_an_lsl_inlet_with_their_own_times(monkeypatch):
    name = f"markers-{os.getpid()}"  # Other tests' runs offer the usual name meanwhile.
    monkeypatch.setattr("foveatag.experiments.protocols.lsl_markers.STREAM_NAME", name)
    pylsl = lsl.load_pylsl()
    with open_rig("simulated", size=None, real_time=True) as rig:
        loop = Loop(rig)
        with lsl_markers(loop), loop:
            (found,) = pylsl.resolve_byprop("name", name, timeout=60)
            inlet, deadline, received = pylsl.StreamInlet(found), time.monotonic() + 60, None
            inlet.open_stream(timeout=60)
            before = pylsl.local_clock()
            loop.mark("comfort", "a", 3)
            after = pylsl.local_clock()
            while received is None and time.monotonic() < deadline:
                loop.wait(0.05)
                received, stamp = inlet.pull_sample(timeout=0.0)
            inlet.close_stream()
    assert json.loads(received[0]).items() >= {"kind": "comfort", "name": "a", "value": 3}.items()
    assert before - 0.005 <= stamp <= after + 0.005


def test_a_missing_liblsl_and_a_missing_decoder_are_only_notices(tmp_path, monkeypatch):
    def fail(name):
        raise RuntimeError("LSL binary library file was not found.")

    monkeypatch.setattr(lsl, "import_module", fail)
    with pytest.warns(FoveatagWarning) as notices:
        result = run(tiny_protocol(blocks=QUICK | {"trials": 1, "seconds": 0.5}), tmp_path)
    told = " ".join(str(notice.message) for notice in notices)
    assert "do not go out over LSL" in told
    assert "recorded but not decoded" in told
    assert [(each.n_trials, each.accuracy) for each in result.conditions] == [(1, None)]
