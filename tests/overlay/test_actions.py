from collections import deque

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.control import Do, OnEvent, Rule, RuleSet
from foveatag.errors import FoveatagWarning, InputError
from foveatag.overlay import with_actions
from foveatag.overlay.actions.snapshots import Snapshots
from foveatag.segmentation import read_picture
from tests.overlay.clips import SIDE, SIZE, Clip, overlay_on, picture_at


def on_a_key(*actions):
    return RuleSet(rules=[Rule(name="key", on=OnEvent(kind="key"), actions=actions)])


def select_the_standing_cup(overlay):
    """Look at it, press a key, and return the rest of the run."""
    playing = overlay.play(follow="cup")
    next(e for outcome in playing for e in outcome.events if e.kind == "triggered")
    overlay.loop.mark("key", "a")
    next(outcome for outcome in playing if outcome.actions)
    next(playing)
    return playing


def n_caption_pixels(overlay):
    return np.count_nonzero(overlay.frame.layers.background != overlay.frame.sighting.picture) // 3


def test_information_goes_after_the_look_but_a_note_stays(tmp_path):
    rules = on_a_key(
        Do(name="info", arguments={"seconds": 0.3}),
        Do(name="annotate", arguments={"text": "mine"}),
        Do(name="snapshot"),
    )
    with overlay_on(Clip(600), rules=rules, viewer=True, snapshots=tmp_path) as overlay:
        playing = select_the_standing_cup(overlay)
        with_both = n_caption_pixels(overlay)
        for _ in range(10):
            next(playing)
        assert n_caption_pixels(overlay) == pytest.approx(with_both, rel=0.1)
        overlay.loop.rig.viewers[0].see = lambda *_: None  # The viewer's eyes close.
        next(_ for _ in playing if n_caption_pixels(overlay) < with_both / 2)
        assert n_caption_pixels(overlay) > 300
    assert [path.name for path in tmp_path.iterdir()] == ["0001-cup.png"]
    saved = read_picture(tmp_path / "0001-cup.png")
    assert np.array_equal(saved[16 : 16 + SIDE, 16 : 16 + SIDE], picture_at(0)[48:112, 240:304])


def test_with_no_focus_a_snapshot_is_of_the_scene_and_a_zoom_does_nothing(tmp_path):
    with overlay_on(Clip(9), rules=on_a_key("zoom", "snapshot"), snapshots=tmp_path) as overlay:
        playing = overlay.play()
        next(playing)
        overlay.loop.mark("key", "a")
        deque(playing, 0)
    assert read_picture(tmp_path / "0001-scene.png").shape[1::-1] == SIZE
    assert n_caption_pixels(overlay) == 0


def test_mistakes_in_actions_are_told_before_the_run():
    with pytest.raises(InputError, match="Did you mean 'zoom'"):
        with_actions(RuleSet(), ["info,zom"])
    rules = on_a_key(Do(name="zoom", arguments={"factor": 0}))
    with pytest.raises(InputError, match=r"Rule 'key'.*factor"), overlay_on(Clip(1), rules=rules):
        pass


@given(st.text(max_size=300) | st.sampled_from(["../up", "/a/b", "C:\\x", "nul", "", "長" * 300]))
def test_any_name_gives_a_new_file_in_the_folder(tmp_path, name):
    before = set(tmp_path.rglob("*"))
    snapshots = Snapshots(tmp_path)
    snapshots.save(picture_at(0)[:4, :4], name)
    snapshots.close()
    assert set(tmp_path.rglob("*")) - before == set(snapshots.paths)
    assert [path.parent for path in snapshots.paths] == [tmp_path]


def test_a_snapshot_that_cannot_be_saved_gives_a_notice(tmp_path):
    (tmp_path / "file").touch()
    snapshots = Snapshots(tmp_path / "file")
    with pytest.warns(FoveatagWarning, match="snapshot of 'cup' is not saved"):
        snapshots.save(picture_at(0), "cup")
        snapshots.close()
