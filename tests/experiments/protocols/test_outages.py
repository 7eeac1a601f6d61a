"""Runs on a bad day: the amplifier drops out, an electrode is bad, or the calibration is poor."""

import numpy as np
import pytest

from foveatag.acquisition import ChannelQuality, open_recording
from foveatag.display import UserInput
from foveatag.errors import FoveatagWarning
from foveatag.evaluation.recordings import trials_from_recording
from foveatag.experiments.protocols import Protocol, prompts, rebuild_run, run_protocol
from tests.experiments.protocols.stand_ins import (
    GEOMETRY,
    STRONG,
    drop_out,
    rig_for,
    seat_a_person,
    tiny_protocol,
)

pytestmark = pytest.mark.filterwarnings("ignore:Stream:foveatag.errors.FoveatagWarning")

KEYS = {"tag_degrees": 4}
BLOCK = {"trials": 3, "seconds": 1.5, "cue_seconds": 0.1, "stop_early": False, "feedback": False}


def run(protocol, folder, *spans, freeze=False, source=STRONG, **options):
    with rig_for(protocol, source) as rig:
        drop_out(rig, *spans, freeze=freeze)
        return run_protocol(protocol, rig, folder, geometry=GEOMETRY, **options)


@pytest.fixture
def cards(monkeypatch):
    """The text of every card that is shown."""
    from foveatag.display import cards

    texts, wrap = [], cards.wrap
    monkeypatch.setattr(cards, "wrap", lambda text, *rest: texts.append(text) or wrap(text, *rest))
    return texts


def test_the_run_pauses_for_an_outage_and_repeats_the_lost_trial(model, tmp_path, cards):
    result = run(tiny_protocol(stimulus=KEYS, blocks=BLOCK), tmp_path, (2.5, 8.5), model=model)
    said = result.as_json()
    (outage,) = said["outages"]
    assert (outage["start"], outage["seconds"]) == pytest.approx((2.5, 6), abs=0.15)
    assert (said["completed"], said["lost_trials"]) == (True, 1)
    assert [(each.n_trials, each.accuracy) for each in result.conditions] == [(3, 1.0)]
    assert any("gives no signal" in card for card in cards)
    during = open_recording(tmp_path).frames().between(4.2, 8.5)
    assert len(during) > 200
    assert np.isnan(during.levels).all()
    assert np.isfinite(trials_from_recording(tmp_path).X[:, :, :300]).all()
    rebuilt = rebuild_run(tmp_path, with_scenes=False).as_json()
    for key in ("outages", "trials", "conditions", "completed", "dropped_frames"):
        assert rebuilt[key] == said[key]


@pytest.mark.filterwarnings("ignore:Decoding without channel")
@pytest.mark.parametrize(
    ("span", "freeze"), [((1.2, 4.0), False), ((0.6, 1.5), False), ((0.6, 3.0), True)]
)
def test_so_it_does_for_a_late_a_short_and_a_frozen_one(model, tmp_path, span, freeze):
    protocol = tiny_protocol(stimulus=KEYS, blocks=BLOCK | {"trials": 1})
    result = run(protocol, tmp_path, span, freeze=freeze, model=model)
    (row,) = result.scorer.rows()
    assert (result.scorer.n_lost, row.correct, row.onset > span[1]) == (1, 1, True)


def test_an_amplifier_that_stays_away_ends_the_run_with_what_there_is(model, tmp_path):
    protocol = tiny_protocol(stimulus=KEYS, blocks=BLOCK, patience_seconds=2)
    with pytest.warns(FoveatagWarning, match="stayed away for 2 s"):
        result = run(protocol, tmp_path, (2.5, np.inf), model=model)
    assert "stayed away" in result.cut_short
    assert [(each.n_trials, each.accuracy) for each in result.conditions] == [(1, 1.0)]
    assert result.scorer.outages[0]["seconds"] > 3.5


def test_a_link_that_breaks_in_every_trial_ends_the_run(model, tmp_path):
    spans = [(start, start + 0.7) for start in range(30)]
    with pytest.warns(FoveatagWarning, match="5 trials in a row"):
        result = run(tiny_protocol(stimulus=KEYS, blocks=BLOCK), tmp_path, *spans, model=model)
    assert (result.completed, result.conditions) == (False, [])


def test_an_outage_in_calibration_is_not_blamed_on_the_electrodes(calibrated, tmp_path):
    (calibration,) = run(calibrated.protocol, tmp_path, (3, 18)).calibrations.values()
    assert (calibration.n_trials, calibration.accuracy) == (4, 1.0)
    assert not any("Channel" in line for line in calibration.advice)


def test_free_selection_and_poses_wait_too(model, tmp_path):
    free = {"simulated_keys": ["<b>", "enter"]}
    spelling = tiny_protocol(stimulus=KEYS, error_rate=0.001, free=free)
    assert run(spelling, tmp_path / "free", (0.8, 4), model=model).typed == "<b>"
    plan = {"names": ["neutral", "happy"], "repeats": 1, "network": "lda"}
    faces = Protocol(window=(64, 64), expressions=plan | {"seconds": 2.5, "rest_seconds": 0.5})
    run(faces, tmp_path / "faces", (1.5, 4), source="simulated-body")
    kinds = [marker.kind for marker in open_recording(tmp_path / "faces").markers()]
    assert (kinds.count("pose_start"), kinds.count("pose_stop")) == (5, 4)


def test_the_window_shows_the_electrodes_and_the_grade_and_can_calibrate_again(tmp_path, cards):
    stage = {"trials": 3, "seconds": 1.0, "cue_seconds": 0.1}
    protocol = tiny_protocol(calibration=stage)
    with rig_for(protocol) as rig:
        seat_a_person(rig)

        def press():
            now = rig.clock.now()  # The first grade shows after 5.5 s.
            return UserInput(keys=("a" if 4 < now < 7 else "space",) * (now > 1.5))

        rig.display.notice_accepted, rig.display.screen.poll = True, press
        run_protocol(protocol, rig, tmp_path, geometry=GEOMETRY)
    assert any("A: again. Space: go on" in card for card in cards)
    assert any("8 of 8 are good" in card for card in cards)
    kinds = [marker.kind for marker in open_recording(tmp_path).markers()]
    assert kinds.count("calibration_start") == 2


@pytest.mark.parametrize(
    ("n_channels", "size"), [(1, (64, 64)), (8, (400, 500)), (256, (960, 680))]
)
def test_a_bad_electrode_is_red_among_any_number(n_channels, size):
    def n_red(last):
        statuses = ["good"] * (n_channels - 1) + [last]
        card = prompts.electrode_card([ChannelQuality("Oz", s, 1, 1, "V") for s in statuses], size)
        return np.count_nonzero(card[..., 0] > 2 * card[..., 1].astype(int))

    assert n_red("flat") > n_red("good") == 0
