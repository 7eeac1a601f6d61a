import tomllib
from itertools import groupby
from pathlib import Path

import pytest
from hypothesis import given, settings

from foveatag.control import FilmPlayer, FilmScript, read_film_script
from foveatag.errors import InputError
from foveatag.events import Event, Reading
from tests.control.helpers import damaged, each_value_swapped, steady, turns

FIXTURE = Path(__file__).parents[1] / "fixtures" / "film-v1.toml"
TEXT = FIXTURE.read_text(encoding="utf-8")
FORK = [{"name": "calm", "max": 0.5, "frames": [0, 9]}, {"name": "storm", "frames": [10, 19]}]


def play(script, items=(), seconds=10):
    """The step at each time. `script` may be just the sets, at 10 frames a second."""
    player = FilmPlayer(FilmScript(fps=10, sets=script) if isinstance(script, dict) else script)
    return {turn[0]: player.update(*turn) for turn in turns(items, seconds)}


def frames(steps):
    return [frame for frame, _ in groupby(step.frame for step in steps.values())]


def entries(steps):
    runs = groupby(steps.items(), key=lambda item: item[1].scene)
    return [(next(run)[0], scene) for scene, run in runs if scene]


def one_scene(**scene):
    return {"only": {"scenes": [scene]}}


def test_version_1_plays_whole():
    script = read_film_script(FIXTURE)
    steps = play(
        script, [*steady("arousal", 0.2, 0, 1.25), *steady("arousal", 1.0, 1.25), Event(4, "blink")]
    )
    assert entries(steps) == [(0, "forest 1"), (1.5, "sea 1"), (4, "the wave")]
    assert frames(steps) == [*range(20), *range(18, 9, -1), *range(20, 40)]
    assert [(a.time, a.name, a.event.name) for s in steps.values() for a in s.actions] == [
        (4, "spray", "the wave")
    ]
    assert (steps[4.5].frame, steps[4.5].finished, steps[5].finished) == (30, False, True)
    assert script.n_frames == 50


@pytest.mark.parametrize(("value", "scene"), [(0.2, "calm"), (0.9, "storm")])
def test_a_set_picks_by_range_once_it_has_a_reading(value, scene):
    assert entries(play({"a": {"reading": "x", "scenes": FORK}}, steady("x", value, 2))) == [
        (2, scene)
    ]


def test_a_range_must_fit_for_its_hold_time():
    fork = {"a": {"reading": "x", "scenes": [FORK[0] | {"hold": 2}, FORK[1] | {"hold": 2}]}}
    assert entries(play(fork, steady("x", 0.9, 0, 1.5) + steady("x", 0.1, 1.5))) == [(3.5, "calm")]


@pytest.mark.parametrize("items", [[], [Event(0, "stream_lost", "eeg"), *steady("x", 0.1)]])
def test_without_data_the_last_scene_plays_at_the_timeout(items):
    fork = {"a": {"reading": "x", "delay": 1, "timeout": 2, "scenes": FORK}}
    assert entries(play(fork, items)) == [(3, "storm")]


def test_waiting_for_a_value():
    sets = {"a": {"wait_for": {"type": "value", "reading": "y", "min": 1}, "scenes": FORK[1:]}}
    assert entries(play(sets, steady("y", 0, 0, 3) + steady("y", 2, 3))) == [(3, "storm")]


def tagged(pick, keep="forever"):
    """Tags a, b and c in turn, and then compares them again and again."""
    sets = {
        name: {
            "scenes": [
                {
                    "frames": [0, 9],
                    "next": following,
                    "tag": {
                        "name": name,
                        "reading": "x",
                        "keep": keep if name == "b" else "forever",
                    },
                }
            ]
        }
        for name, following in zip("abc", ["b", "c", "end"], strict=True)
    }
    scenes = [{"name": name, "one_of": name, "frames": [0, 9], "next": "end"} for name in "abc"]
    sets["end"] = {"compare": {"tags": list("abc"), "pick": pick}, "scenes": scenes}
    steps = play(sets, steady("x", 1, 0, 1) + steady("x", 9, 1, 2) + steady("x", 5, 2, 3))
    return "".join(steps[time].scene for time in (3.5, 4.5, 5.5))


def test_tagged_values_are_compared_for_as_long_as_they_are_kept():
    assert [tagged(pick) for pick in ("smallest", "largest", "median")] == ["aaa", "bbb", "ccc"]
    assert [tagged("largest", keep) for keep in ("once", 2)] == ["bcc", "bbc"]


def test_backwards_and_there_and_back():
    assert frames(play(one_scene(frames=[5, 2]))) == [5, 4, 3, 2]
    assert frames(play(one_scene(frames=[2, 4], and_back=True))) == [2, 3, 4, 3, 2]


def test_a_reading_sets_the_end_frame():
    scene = one_scene(frames=[10, 20], steer={"what": "end", "reading": "x"}, and_back=True)
    assert frames(play(scene, steady("x", 0.3))) == [10, 11, 12, 13, 12, 11, 10]


def test_the_picture_follows_a_moving_destination():
    scene = one_scene(frames=[0, 40], steer={"what": "destination", "reading": "x"}, seconds=8)
    steps = play(scene, steady("x", 0.5, 0, 4) + steady("x", 0.25, 4))
    assert [steps[time].frame for time in (1, 3, 7)] == [10, 20, 10]
    assert (steps[7.95].finished, steps[8].finished) == (False, True)


def test_a_reading_sets_speed_and_direction():
    scene = one_scene(frames=[0, 500], steer={"what": "speed", "reading": "x", "speeds": [-2, 2]})
    steps = play(scene, steady("x", 1, 0, 3) + steady("x", 0.25, 3, 5) + steady("x", None, 5))
    assert [steps[time].frame for time in (2, 4, 6, 9)] == pytest.approx([40, 50, 40, 40], abs=2)


def test_a_loop_keeps_time_however_often_it_is_updated():
    script = FilmScript(fps=30, sets=one_scene(frames=[0, 6], next="only"))
    for step in (0.02, 0.37):
        player = FilmPlayer(script)
        for turn in range(int(100 / step)):
            player.update(turn * step)
        assert player.update(100.01).frame == 3000 % 7
    assert 0 <= player.update(1e9).frame <= 6


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ('next = "sea"', 'next = "see"', "Unknown set 'see'. Did you mean 'sea'"),
        ('name = "forest"', 'name = "forrest"', "Unknown tag 'forest'"),
        ('["sea"]', '["see"]', "sets.favourite: Unknown compared tag 'see'"),
        ('"largest"', '"larges"', "Did you mean 'largest'"),
        ("[0, 9]", "[0, 9]\nmin = 1", "sets.forest: Give the set a reading"),
        ("[0, 9]", "[-1, 9]", r"sets.forest.scenes\[1\].frames\[1\]"),
        ('to = "stage"', 'to = "stag"', "Unknown output"),
    ],
)
def test_mistakes_are_named(right, wrong, message):
    with pytest.raises(InputError, match=message):
        FilmScript(**tomllib.loads(TEXT.replace(right, wrong)))


def stays_in_the_video(read):
    try:
        script = read()
    except InputError:
        return True
    player = FilmPlayer(script)
    steps = [player.update(t, [Event(t, "blink")], [Reading(t, "arousal", t)]) for t in range(9)]
    return all(0 <= step.frame < script.n_frames for step in steps)


@settings(max_examples=100)
@given(text=damaged(TEXT))
def test_a_damaged_script_plays_or_gives_a_clear_error(tmp_path, text):
    (tmp_path / "film.toml").write_text(text, encoding="utf-8")
    assert stays_in_the_video(lambda: read_film_script(tmp_path / "film.toml"))


def test_a_wild_value_anywhere_plays_or_gives_a_clear_error():
    for table in each_value_swapped(tomllib.loads(TEXT)):
        assert stays_in_the_video(lambda table=table: FilmScript(**table))
