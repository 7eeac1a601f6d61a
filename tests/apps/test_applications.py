"""Each application on its simulated signals: what it fires, and what comes of that."""

import csv
from functools import cache

import numpy as np
import pytest

from foveatag.acquisition import open_recording
from foveatag.apps import APPS, load_app
from foveatag.apps.kit import AppOptions, run_app
from foveatag.apps.kit.footage import marker_on_a_desk
from foveatag.control import Decision
from foveatag.experiments.replaying import replay_and_compare
from foveatag.segmentation import ArucoSegmenter, read_picture

# Long enough for all that is checked. The others end by themselves.
SECONDS = {
    "appliances": 24,
    "game": 19,
    "film": 20,
    "audience": 22,
    "ar-object": 25,
    "avatar": 18,
    "exposure": 19,
}
RECORDED = ("appliances", "film", "alarm", "ar-object", "exposure")


@pytest.fixture(scope="module")
def played(tmp_path_factory):
    """`played(name)` gives the default run, and the folder that it saved to."""

    @cache
    def play(name):
        folder, kind = tmp_path_factory.mktemp(name), load_app(name)
        options = AppOptions(
            headless=True,
            seconds=SECONDS.get(name),
            record=folder / "recording" if name in RECORDED else None,
            snapshot=folder / "last.png",
            out=folder / "out" if "out" in kind.takes else None,
        )
        return run_app(kind, options), folder

    return play


def names(run):
    return [action.name for action in run.actions]


def blocked(folder):
    outputs = open_recording(folder / "recording").outputs()
    decisions = [
        each.fields for each in outputs if getattr(each, "type", None) == Decision.__name__
    ]
    return {(each["rule"], each["gate"]) for each in decisions if not each["passed"]}


@pytest.mark.parametrize("name", APPS)
def test_it_fires_an_action_and_shows_a_picture(played, name):
    run, folder = played(name)
    assert run.actions
    assert run.simulated
    assert run.seconds == pytest.approx(SECONDS.get(name, 30), abs=0.2)
    picture = read_picture(folder / "last.png")
    assert picture.shape == (360, 640, 3)
    assert picture[30:].std() > 15


def test_a_replay_fires_the_film_cues_again(played):
    run, folder = played("film")
    replayed = replay_and_compare(open_recording(folder / "recording"))
    assert replayed.exact
    assert replayed.actions == run.actions


@pytest.mark.parametrize("name", ["game", "film", "avatar", "exposure"])
def test_a_wearer_who_does_nothing_fires_nothing(name):
    options = AppOptions(sources=["simulated-body"], headless=True, seconds=12)
    assert run_app(load_app(name), options).actions == []


def test_each_user_controls_the_appliance_that_they_took_first(played):
    run, folder = played("appliances")
    by_user = {
        user: [action.name for action in run.actions if action.event.user == user]
        for user in ("user 1", "user 2")
    }
    assert by_user["user 1"] == ["select", "on", "dim"]
    assert by_user["user 2"] == ["select", "play", "stop"]
    causes = [action.event.name for action in run.actions if action.name == "select"]
    assert causes == ["lamp", "position"]
    assert ("look at the lamp", "claim") in blocked(folder)
    assert run.summary == {"lamp": 0.5, "track": "Morning", "playing": False}


def test_the_pointer_starts_the_game_and_the_brow_clears_its_obstacles(played):
    run, _ = played("game")
    chosen = [action.arguments["option"] for action in run.actions if action.name == "select"]
    assert chosen == ["run"]
    assert {"jump", "duck"} <= set(names(run)[names(run).index("select") :])
    assert run.summary == {"best_score": 2, "lives": 3}


def test_the_film_returns_to_the_shot_that_startled(played):
    run, _ = played("film")
    assert run.summary["scenes"][3:] == ["back to the rocket", "among the stars"]
    assert names(run) == ["countdown", "dim_the_lights"]


def test_the_audience_table_peaks_just_after_the_launch(played):
    run, folder = played("audience")
    with (folder / "out" / "audience.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["n_people"] == "3"]
    peak = max(rows, key=lambda row: float(row["mean"]))
    assert 17 < float(peak["media_seconds"]) == run.summary["peak_seconds"] < 22
    people = [float(peak[f"user {number}"]) for number in (1, 2, 3)]
    assert float(peak["mean"]) == pytest.approx(np.mean(people), abs=1e-4)
    assert names(run).count("all_stirred") == 1


def test_the_alarm_follows_the_visitor_there_and_back(played):
    run, folder = played("alarm")
    assert open_recording(folder / "recording").settings["simulated"]
    told = [(action.name, action.event.name) for action in run.actions]
    visited = [place for kind, place in told if kind == "presence"]
    assert visited == ["fern", "ivy", "palm", "rose", "rose", "palm"]
    assert [way for kind, way in told if kind == "direction"][-2:] == ["east", "south-west"]


def test_only_the_relaxed_look_switches_the_television(played):
    run, folder = played("ar-object")
    assert names(run) == ["change_object", "change_object", "switch"]
    assert ("look while relaxed", "value") in blocked(folder)
    assert run.summary == {"television": "on", "anchor": "marker 7"}
    red, green, _ = read_picture(folder / "last.png")[150:200, 190:250].mean(axis=(0, 1))
    assert green > red + 30


def test_a_marker_with_a_narrow_margin_is_found_once_from_every_angle():
    desk, find = marker_on_a_desk(), ArucoSegmenter()
    assert [len(find(desk.at(seconds))) for seconds in (0, 5, 10, 15, 23)] == [1] * 5


def test_the_avatar_mirrors_each_expression(played):
    run, _ = played("avatar")
    mirrored = [action.event.name for action in run.actions if action.name == "mirror"]
    assert mirrored == ["smile", "frown"]
    assert names(run).count("blush") == 1


def test_exposure_eases_off_after_a_fright(played):
    run, folder = played("exposure")
    markers = open_recording(folder / "recording").markers()
    times, grades = np.array([(m.time, m.value) for m in markers if m.name == "grade"]).T
    before, after = np.interp([13, 18], times, grades)
    assert names(run) == ["ease_off"]
    assert after < 0.3 < 0.6 < before
    assert read_picture(folder / "out" / "heat_map.png").std() > 10


def test_the_camera_task_is_done_and_arousal_takes_the_pictures(played):
    run, folder = played("camera")
    milestones = [name for name in names(run) if name in ("beep", "task_done")]
    assert milestones == ["beep", "task_done"]
    assert run.summary["trained"]
    assert 40 <= run.summary["brightness"] <= 60
    assert (
        len(list((folder / "out").glob("picture-*.png"))) == names(run).count("take_picture") == 2
    )
