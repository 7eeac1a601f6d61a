"""Tuning on simulated viewers who differ. `benchmarks.simulation` does it on the whole keypad."""

import json

import numpy as np
import pytest

from foveatag.clock import VirtualClock
from foveatag.display import open_display
from foveatag.loop import Loop, Rig, Scene, SimulatedViewer
from foveatag.loop.tag_stimulus import schedule_for, stimulus_for
from foveatag.loop.tuning import MAX_SECONDS, Rung, build_ladder, choose_rung, ladder, tune
from foveatag.segmentation import read_picture
from foveatag.stimulus import build_layers, check_layers

SIZE = (230, 110)
TWO_KEYS = (
    'window = [230, 190]\n[tags]\nkeys = ["a b"]\n[stimulus]\ntag_degrees = 2\n[calibration]\n'
)


def keys(stimulus, side=100):
    masks = np.zeros((2, side + 10, 2 * side + 30), bool)
    masks[0, 5:-5, 5 : side + 5] = masks[1, 5:-5, -side - 5 : -5] = True
    layers = build_layers(np.full((*masks.shape[1:], 3), 128, np.uint8), masks, style=stimulus)
    return Scene(layers, schedule_for(None, 2, stimulus=stimulus))


def tuned(rungs, **differences):
    clock = VirtualClock()
    display = open_display(SIZE, headless=True, clock=clock, refresh_rate=30)
    with (
        Rig(clock, [SimulatedViewer(clock, **differences)], display) as rig,
        Loop(rig, n_tags=2) as loop,
    ):
        return tune(loop, {name: keys(ladder()[name]) for name in rungs}, selection_seconds=2)


def test_a_strong_responder_ends_gentler():
    tuning = tuned(["gentler", "default"], strength=2.5)
    gentler, default = tuning.rungs
    assert tuning.chosen is gentler
    assert gentler.selection_seconds <= 2
    assert default.selection_seconds <= 2
    assert stimulus_for(tuning.calibration.model) == ladder()["gentler"]


def test_a_blurred_viewer_ends_coarser():
    tuning = tuned(["default", "coarser"], blur=1)
    assert tuning.outcome == "coarser"
    assert stimulus_for(tuning.calibration.model).pattern_cpd == 3.5
    assert tuning.calibration.accuracy >= 0.9


def test_noise_alone_ends_in_no_response_found(cli, tmp_path):
    (tmp_path / "two.toml").write_text(TWO_KEYS, encoding="utf-8")
    words = "--tune", "--source", "simulated,strength=0", "--headless", "--out", tmp_path / "run"
    told = cli("calibrate", tmp_path / "two.toml", *words).out
    assert "no response found" in told
    assert "foveatag doctor" in told
    results = json.loads((tmp_path / "run" / "results.json").read_text(encoding="utf-8"))
    assert [rung["name"] for rung in results["ladder"] if rung["n_trials"] >= 6] == list(ladder())
    assert results["seconds"] <= MAX_SECONDS
    assert not (tmp_path / "run" / "decoder.npz").exists()
    assert read_picture(tmp_path / "run" / "ladder.png").std() > 10


def test_on_large_tags_the_coarse_rungs_are_weakened_and_the_flashes_left_out():
    scenes = build_ladder(lambda stimulus: keys(stimulus, side=200))
    assert 35 <= scenes["coarser"].layers.tags[0].style.strength < ladder()["coarser"].strength
    assert check_layers(scenes["coarser"].layers, scenes["coarser"].schedule).within_thresholds
    clock = VirtualClock()
    display = open_display((430, 210), headless=True, clock=clock)
    with Rig(clock, [SimulatedViewer(clock)], display) as rig, Loop(rig, n_tags=2) as loop:
        loop.stop()
        tuning = tune(loop, scenes)
    assert [rung.name for rung in tuning.rungs if rung.left_out] == ["flashes"]
    assert (tuning.outcome, tuning.calibration, tuning.advice) == ("stopped", None, ())


@pytest.mark.parametrize(
    ("seconds", "kept"),
    [((None, 2.9, 1.0), 1), ((9.0, 4.0, 5.0), 1), ((3.0, 1.0, None), 0), ((None,) * 3, None)],
)
def test_the_gentlest_quick_rung_is_kept_or_else_the_quickest(seconds, kept):
    rungs = [Rung(str(n), ladder()["default"], selection_seconds=s) for n, s in enumerate(seconds)]
    assert choose_rung(rungs, 3.0) is (None if kept is None else rungs[kept])


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("--tune --trials 5", "leave out --trials"),
        ("--tune --selection-seconds nan", "0.3 to 60 s"),
        ("--selection-seconds 2", "Add --tune"),
        ("ssvep --tune", "not frequencies"),
    ],
)
def test_mistakes_are_named(cli, words, told):
    finished = cli("calibrate", *words.split(), "--source", "simulated", "--headless")
    assert finished.code == 2
    assert told in finished.err
