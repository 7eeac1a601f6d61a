"""What a protocol can ask of a viewer, which stimulus it shows, and what rules may do meanwhile."""

import json
import socket
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from foveatag.acquisition import open_recording
from foveatag.control import RuleSet
from foveatag.errors import FoveatagWarning, InputError
from foveatag.experiments.protocols import read_protocol, run_protocol, window_size
from foveatag.experiments.protocols.planning import plan_blocks
from foveatag.experiments.protocols.scenes import build_scenes, with_caption
from foveatag.experiments.protocols.spelling import keys_for, keystrokes, typed_text
from foveatag.loop import Monitor
from foveatag.stimulus.codes.families import DEFAULT_BIT_RATE, DEFAULT_FAMILY
from tests.experiments.protocols.stand_ins import GEOMETRY, rig_for, tiny_protocol

FIXTURES = Path(__file__).parents[2] / "fixtures"
KEYS = {"tag_degrees": 4}
QUICK = {"seconds": 2.0, "cue_seconds": 0.1}


def run(protocol, folder, **options):
    with rig_for(protocol) as rig:
        return run_protocol(protocol, rig, folder, geometry=GEOMETRY, **options)


def test_version_1_keeps_its_stimulus_with_a_notice_and_others_get_the_default(tmp_path):
    def shown(**tables):
        (stimulus,) = tiny_protocol(stimulus=KEYS, blocks={}, **tables).stimuli.values()
        return stimulus.look, stimulus.code_family, stimulus.bit_rate

    assert shown(version=1) == ("subtle", "modulated_gold", 60)
    assert shown() == shown(version=2) == ("texture", DEFAULT_FAMILY, DEFAULT_BIT_RATE)
    old = tiny_protocol(version=1, stimulus=KEYS, blocks={"trials": 1, "seconds": 0.5})
    with pytest.warns(FoveatagWarning) as notices:
        said = run(old, tmp_path).as_json()
    assert sum("under 10 times" in str(notice.message) for notice in notices) == 1
    assert said["visibility"]["default"]["median"] < 10


def test_a_decoder_brings_its_stimulus_unless_the_protocol_names_one(model, tmp_path):
    conditions = [{"name": "own"}, {"name": "other", "flicker": "detail"}]
    blocks = {"trials": 1, "seconds": 0.5, "cue_seconds": 0, "rest_seconds": 0}
    protocol = tiny_protocol(stimulus=KEYS, conditions=conditions, blocks=blocks)
    with pytest.warns(FoveatagWarning, match="calibrated on another stimulus"):
        run(protocol, tmp_path, model=model)
    stimuli = open_recording(tmp_path).settings["stimuli"]
    assert [each["flicker"] for each in stimuli.values()] == ["whole", "detail"]


def test_a_file_of_format_2_has_pictures_regions_and_cues_by_condition(tmp_path):
    (tmp_path / "mine.toml").write_bytes((FIXTURES / "protocol-v2.toml").read_bytes())
    Image.new("RGB", (1000, 500), (90, 140, 90)).save(tmp_path / "room.png")
    boxes = "name,left,top,width,height\ndoor,0,0,300,500\nlamp,500,0,250,250\nfan,750,250,250,250"
    (tmp_path / "room.csv").write_text(boxes, encoding="utf-8")
    protocol = read_protocol(tmp_path / "mine.toml")
    scenes = build_scenes(protocol, window_size(protocol), GEOMETRY)
    names = {condition: scene.names for condition, scene in scenes.items()}
    assert scenes["room"].layer("lamp").mask.shape == (100, 100)
    plan = plan_blocks(protocol, names)
    assert {name: [names[name][tag] for tag in cues] for name, cues in plan} == {
        "keys": ["yes", "turn on", "yes"],
        "room": ["lamp", "door"],
        "table": ["cup"],
    }
    with pytest.raises(InputError, match="Did you mean 'turn on'"):
        plan_blocks(protocol.changed(blocks={"cues": ["turn no"]}), names)


def test_the_photo_protocol_shows_things_with_names():
    protocol = read_protocol("photo")
    (scene,) = build_scenes(protocol, (320, 240), GEOMETRY).values()
    assert {"cup", "saucer", "spoon"} <= set(scene.names.values())


def test_copy_spelling_cues_the_text_and_reports_what_was_typed(model, tmp_path):
    tags, blocks = {"keys": ["H I", "space enter"]}, QUICK | {"copy_text": "hi h"}
    protocol = tiny_protocol(tags=tags, stimulus=KEYS, blocks=blocks, error_rate=0.001)
    result = run(protocol, tmp_path, model=model)
    assert result.copied == [{"block": 1, "text": "HI H", "typed": "HI H"}]
    with pytest.raises(InputError, match="needs a key 'o'"):
        run(protocol.changed(blocks={"copy_text": "oh"}), tmp_path / "none", model=model)


@given(st.lists(st.sampled_from(["a", "A", "ab", "thank you", "é", "space", "delete"]), min_size=1))
def test_keystrokes_and_copying_give_the_text_that_the_keys_wrote(keys):
    elsewhere = ""
    for count in range(1, len(keys) + 1):
        for character in keystrokes(keys[:count]):
            elsewhere = elsewhere[:-1] if character == "\b" else elsewhere + character
    assert elsewhere == typed_text(keys)
    assert typed_text(keys_for(elsewhere, keys)) == elsewhere


def test_the_text_stays_near_the_keys_on_a_large_screen():
    (scene,) = build_scenes(tiny_protocol(free={}), (600, 900), GEOMETRY).values()
    rows = np.flatnonzero(
        (with_caption(scene, "HI").background != scene.layers.background).any((1, 2))
    )
    assert 0 < scene.layer("<b>").top - rows[-1] < GEOMETRY.pixels(1.5)


@pytest.fixture
def receiver():
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as udp:
        udp.bind(("127.0.0.1", 0))
        udp.setblocking(False)
        yield udp


def received(udp):
    messages = []
    while True:
        try:
            messages.append(json.loads(udp.recv(65536)))
        except BlockingIOError:
            return [(message["action"], message["name"]) for message in messages]


def rules_for(udp, **ons):
    rules = [{"name": name, "actions": [name], **rule} for name, rule in ons.items()]
    return RuleSet(rules=rules, outputs={"out": {"type": "udp", "port": udp.getsockname()[1]}})


def test_rules_act_on_cued_looks_only_if_asked(model, tmp_path, receiver):
    look, at_cue = {"on": {"type": "look"}}, {"on": {"type": "event", "kind": "cue_start"}}
    rules = rules_for(receiver, plain=look, asked=look | {"during_cues": True}, trigger=at_cue)
    stages = {"blocks": QUICK | {"cues": ["<b>"]}, "free": {"simulated_keys": ["enter"]}}
    protocol = tiny_protocol(stimulus=KEYS, error_rate=0.001, **stages)
    with pytest.warns(FoveatagWarning, match="no actions during cued trials"):
        run(protocol, tmp_path / "held", model=model, rules=rules)
    sent = [("trigger", "<b>"), ("asked", "<b>"), ("plain", "enter"), ("asked", "enter")]
    assert received(receiver) == sent
    cued_only = protocol.changed(free=None)
    run(cued_only, tmp_path / "sent", model=model, rules=rules, actions_during_cues=True)
    assert ("plain", "<b>") in received(receiver)


def test_the_speller_pauses_saves_its_text_and_tells_a_rule(model, tmp_path, receiver):
    free = {"pause_key": "pause", "simulated_keys": ["É", "pause", "É", "pause", "B", "delete"]}
    tags = {"keys": ["É B", "pause delete"]}
    protocol = tiny_protocol(tags=tags, stimulus=KEYS, error_rate=0.001, free=free)
    rules = rules_for(receiver, type={"on": {"type": "event", "kind": "typed"}})
    assert run(protocol, tmp_path, model=model, rules=rules).typed == "É"
    assert (tmp_path / "typed.txt").read_text(encoding="utf-8") == "É"
    assert [name for _, name in received(receiver)] == ["É", "B", "\b"]


def test_the_operator_can_watch_but_cannot_stop_the_recording(model, tmp_path):
    from websockets.sync.client import connect

    seen = []

    @contextmanager
    def watch(loop):
        with Monitor(loop) as monitor:
            yield
            with connect(
                monitor.url.replace("http", "ws").replace("/?", "/live?"), proxy=None
            ) as page:
                page.send('{"type": "stop_recording"}')
                while not {"error", "state"} <= {message["type"] for message in seen}:
                    seen.append(json.loads(page.recv(timeout=30)))

    run(
        tiny_protocol(stimulus=KEYS, blocks=QUICK | {"trials": 1}),
        tmp_path,
        model=model,
        watch=watch,
    )
    assert {message["recording"] for message in seen if message["type"] == "state"} == {
        str(tmp_path)
    }
