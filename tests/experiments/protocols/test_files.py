import tomllib
from collections import Counter
from contextlib import suppress
from pathlib import Path
from string import ascii_uppercase, digits

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from skimage.data import coins

from foveatag.errors import FoveatagWarning, InputError
from foveatag.experiments.protocols import (
    Protocol,
    check_protocol,
    copy_protocol,
    read_protocol,
    shipped_protocols,
    window_size,
)
from foveatag.experiments.protocols.scenes import build_scenes
from foveatag.experiments.protocols.selecting import plan_blocks, typed_text
from tests.experiments.protocols.stand_ins import GEOMETRY, TINY, tiny_protocol

FIXTURE = Path(__file__).parents[2] / "fixtures" / "protocol-v1.toml"


def written(folder, text, encoding="utf-8"):
    path = folder / "mine.toml"
    path.write_bytes(text.encode(encoding))
    return path


def test_a_file_of_format_1_opens_whole():
    protocol = read_protocol(FIXTURE)
    assert protocol.tags.keys == (("1", "2"), ("turn on", "enter"))
    assert protocol.free.simulated_keys == ("2", "enter")
    stated = tomllib.loads(FIXTURE.read_text(encoding="utf-8"))
    for key in stated.keys() - {"tags", "free"}:
        assert protocol.model_dump(mode="json", exclude_unset=True)[key] == stated[key]


def test_a_condition_changes_only_what_it_names():
    protocol = read_protocol(FIXTURE)
    scenes = build_scenes(protocol, window_size(protocol), GEOMETRY)
    assert [stimulus.contrast for stimulus in protocol.stimuli.values()] == [0.8, 0.8]
    assert [scene.layer("2").mask.shape for scene in scenes.values()] == [(45, 45), (36, 36)]
    assert scenes["bursts"].schedule.bit_rate == 30
    assert scenes["bursts"].schedule.codes.mean() < 0.2
    assert scenes["periodic"].schedule.phases[1] == pytest.approx(np.pi / 2)


@pytest.mark.parametrize(
    "name", ["keypad", "speller", "photo", "ssvep", "detail-vs-flicker", "expressions"]
)
def test_a_shipped_protocol_fits_a_laptop_is_within_thresholds_and_copies(name, tmp_path):
    assert name in shipped_protocols()
    copy_protocol(name, tmp_path / "mine.toml")
    protocol = read_protocol(tmp_path / "mine.toml")
    assert protocol == read_protocol(name.upper())
    assert np.all(np.array(window_size(protocol)) <= (1280, 720))
    assert check_protocol(name).within_thresholds
    with pytest.raises(InputError, match="left alone"):
        copy_protocol(name, tmp_path / "mine.toml")


def test_the_speller_and_the_expressions_have_their_usual_sizes():
    speller = read_protocol("speller")
    assert {*ascii_uppercase, *digits, speller.free.pause_key} < set(speller.tags.key_names)
    plan = read_protocol("expressions").expressions
    assert (len(plan.names), plan.repeats, plan.seconds, plan.rest_seconds) == (12, 12, 5, 3)


def test_the_flash_check_finds_the_worst_condition(tmp_path, cli):
    conditions = '[[conditions]]\nname = "a"\n[[conditions]]\nname = "b"\nflicker = "whole"\n'
    path = written(tmp_path, f"{TINY}[blocks]\n{conditions}")
    assert cli("check", path, "--pixels-per-degree", 18).code == 1


def test_a_picture_is_found_beside_its_protocol(tmp_path):
    Image.fromarray(coins()).save(tmp_path / "coins.png")
    text = 'window = [300, 260]\n[tags]\npicture = "coins.png"\nmax_objects = 3\n[calibration]\n'
    protocol = read_protocol(written(tmp_path, text))
    with pytest.warns(FoveatagWarning, match="detector is missing"):
        (scene,) = build_scenes(protocol, window_size(protocol), GEOMETRY).values()
    assert len(set(scene.names.values())) == 3
    assert scene.layers.background.shape == (260, 300, 3)


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("[blocks]\ntrails = 3", "blocks: Unknown key 'trails'. Did you mean 'trials'?"),
        ("[block]", "Unknown key 'block'. Did you mean 'blocks'?"),
        ('code_family = "gould"\n[blocks]', "stimulus.code_family: .*Did you mean 'gold'?"),
        ('[blocks]\n[[conditions]]\nname = "a"\ncontrst = 1', r"conditions\[1\]: .*'contrast'"),
        ("[blocks]\n[[conditions]]\nname = 1\n[[conditions]]\nname = 1", "'1' is given 2 times"),
        ("frequencies = [8, 9]\n[blocks]", "stimulus: There are 2 frequencies for 4 tags"),
        ("frequencies = [8, 9, 10, 8]\n[blocks]", "'8 Hz at 0°' is given 2 times"),
        ("phases_degrees = [0, 90, 0, 90]\n[blocks]", "phases_degrees needs"),
        ("[blocks]\ntrials = 100000", "blocks.trials: .* 1000, not 100000"),
        ('[free]\nsimulated_keys = ["entr"]', "free.simulated_keys: .*Did you mean 'enter'?"),
        ("[expressions]", "tags: Expressions show no tags"),
        ("", "nothing to run"),
    ],
)
def test_a_mistake_is_told_by_key(tmp_path, more, message):
    with pytest.raises(InputError, match=rf"mine\.toml: .*{message}"):
        read_protocol(written(tmp_path, TINY + more))


def test_a_later_format_an_unknown_name_and_keys_that_do_not_fit_are_refused(tmp_path):
    with pytest.raises(InputError, match="Upgrade"):
        read_protocol(written(tmp_path, f"version = 3\nnovelty = 1\n{TINY}[blocks]"))
    with pytest.raises(InputError, match="Did you mean 'speller'"):
        read_protocol("speler")
    with pytest.raises(InputError, match="need 186 x 213 pixels"):
        build_scenes(tiny_protocol(blocks={}), (100, 100), GEOMETRY)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_reads_as_people_save_it(tmp_path, encoding):
    text = FIXTURE.read_text(encoding="utf-8").replace("\n", "\r\n").replace("= 2.5", "= 2,5")
    text = text.replace('keys = ["1', 'Keys = ["1').replace('"burst"', "“Burst”")
    assert read_protocol(written(tmp_path, text, encoding)) == read_protocol(FIXTURE)


def test_a_guessed_code_page_is_mentioned(tmp_path):
    with pytest.warns(FoveatagWarning, match="save the file as UTF-8"):
        read_protocol(written(tmp_path, f'title = "Опыт"\n{TINY}[blocks]', "cp1251"))


VALUES = st.recursive(
    st.booleans() | st.integers() | st.floats() | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.text(max_size=4), inner),
    max_leaves=6,
)


@settings(max_examples=60)
@given(st.data(), VALUES)
def test_any_value_under_any_key_gives_scenes_or_a_clear_error(data, value):
    tables = tomllib.loads(FIXTURE.read_text(encoding="utf-8"))
    places = [tables, *tables["conditions"], *(t for t in tables.values() if isinstance(t, dict))]
    table = data.draw(st.sampled_from(places))
    table[data.draw(st.sampled_from(sorted(table)))] = value
    with suppress(InputError):
        protocol = Protocol(**tables)
        assert build_scenes(protocol, (200, 200), GEOMETRY).keys() == protocol.stimuli.keys()


@given(st.integers(0, 800), st.integers(0, 40), st.binary(max_size=12))
def test_a_damaged_file_gives_a_protocol_or_a_clear_error(tmp_path, at, cut, junk):
    content = FIXTURE.read_bytes().replace("öß".encode(), b"oss")
    (tmp_path / "damaged.toml").write_bytes(content[:at] + junk + content[at + cut :])
    with suppress(InputError, FoveatagWarning):
        assert read_protocol(tmp_path / "damaged.toml").stimuli


@given(st.integers(0, 2**31), st.integers(1, 5), st.integers(1, 9))
def test_the_seed_decides_an_order_that_is_balanced(seed, repeats, trials):
    conditions = [{"name": name} for name in "abc"]
    blocks = {"repeats": repeats, "trials": trials}
    protocol = tiny_protocol(seed=seed, conditions=conditions, blocks=blocks)
    plan = plan_blocks(protocol, [0, 1, 2, 3])
    assert plan == plan_blocks(protocol, [0, 1, 2, 3])
    for first in range(0, 3 * repeats, 3):
        assert sorted(name for name, _ in plan[first : first + 3]) == ["a", "b", "c"]
    counts = Counter(tag for name, cues in plan if name == "a" for tag in cues)
    assert counts.total() == repeats * trials
    assert max(counts.values()) - min(counts[tag] for tag in range(4)) <= 1


def test_seeds_differ_in_their_order_unless_it_is_as_written():
    def orders(order):
        tables = {"conditions": [{"name": name} for name in "abc"], "blocks": {"order": order}}
        plans = [plan_blocks(tiny_protocol(seed=seed, **tables), [0, 1]) for seed in range(8)]
        return {"".join(name for name, _ in plan) for plan in plans}

    assert len(orders("shuffled")) > 2
    assert orders("written") == {"abc"}


def test_any_protocol_can_be_shortened():
    assert read_protocol("speller").resized(repeats=1, trials=2).blocks.seconds == 6.3
    assert read_protocol("speller").resized(trials=2).blocks.trials == 2
    plan = read_protocol("expressions").resized(repeats=2, trials=3).expressions
    assert (plan.repeats, plan.names) == (2, ("neutral", "happy", "sad"))


def test_keys_can_be_changed_from_the_command_line():
    edits = ["Calibration.trials = 5", "stimulus.flicker=Whole", "free=none", "error-rate=0.01"]
    keypad = read_protocol("keypad").edited(edits)
    assert (keypad.calibration.trials, keypad.calibration.seconds, keypad.free) == (5, 3, None)
    assert (keypad.stimulus.flicker, keypad.error_rate) == ("whole", 0.01)
    for edit, message in [
        ("blocks.trails=2", "'trials'"),
        ("seed.x=1", "as in"),
        ("seed", "as in"),
    ]:
        with pytest.raises(InputError, match=message):
            keypad.edited([edit])


def test_keys_write_text():
    assert typed_text(["delete", "H", "space", "X", "Delete", "I", "enter"]) == "H I"


@pytest.mark.parametrize(
    ("settings", "find"),
    [
        ({}, "things"),
        ({"version": 1}, "patches"),
        ({"stimulus": {"frequencies": [8, 10]}}, "patches"),
        ({"conditions": [{"name": "ssvep", "frequencies": [8, 10]}]}, "patches"),
    ],
)
def test_whole_things_are_found_unless_the_protocol_needs_patches(settings, find):
    protocol = Protocol(tags={"picture": "desk.png", "max_objects": 2}, blocks={}, **settings)
    assert [tags.find for tags in protocol.tag_sets.values()] == [find]
