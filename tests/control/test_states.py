import typing

import pytest

from foveatag.acquisition.quality import Status
from foveatag.control import read_rules
from foveatag.control.rules import states
from foveatag.decoding.body import BodySettings, Stress
from foveatag.decoding.expressions import EXPRESSIONS
from foveatag.errors import FoveatagWarning
from foveatag.loop import Loop, LoopSettings, open_rig


def rules_with(folder, gate):
    text = '[[rules]]\nname = "lamp"\non = { type = "look" }\nactions = ["on"]\n'
    text += f"gates = [{{ {gate} }}]"
    (folder / "rules.toml").write_text(text, encoding="utf-8")
    return read_rules(folder / "rules.toml")


@pytest.mark.parametrize(
    ("gate", "message"),
    [
        (
            'type = "value", reading = "state", one_of = ["relaxd"]',
            "'relaxd'. Did you mean 'relaxed'",
        ),
        (
            'type = "value", reading = "eyes", one_of = ["shut"]',
            "'shut'. Choose from: open, closed",
        ),
        ('type = "value", reading = "quality.Oz", one_of = ["god"]', "Did you mean 'good'"),
        ('type = "confirm", kind = "expression", name = "smlie"', "Did you mean 'smile'"),
    ],
)
def test_a_misspelt_state_is_named(tmp_path, gate, message):
    with pytest.warns(FoveatagWarning, match=f"Rule 'lamp'.*{message}"):
        rules_with(tmp_path, gate)


def test_ones_own_states_pass_until_a_near_miss_comes(tmp_path):
    rules_with(tmp_path, 'type = "confirm", kind = "expression", name = "pout"')
    rules = rules_with(tmp_path, 'type = "presence", reading = "zone", one_of = ["kitchn"]')
    settings = LoopSettings(rules=rules, body=BodySettings(processors=()))
    with open_rig("simulated", size=None) as rig, Loop(rig, settings=settings) as loop:
        loop.mark("reading", "zone", "hall")
        loop.wait(0.1)
        loop.mark("reading", "zone", "Kitchen")
        with pytest.warns(FoveatagWarning, match="zone to be 'kitchn', and it is 'Kitchen'"):
            loop.wait(0.1)


def test_the_listed_states_are_those_that_the_detectors_give():
    assert states.STATES["state"] == Stress().labels
    assert states.STATES["quality"] == typing.get_args(Status)
    assert set(EXPRESSIONS) < set(states.EXPRESSIONS)
    settings = LoopSettings(body=BodySettings())
    with open_rig("simulated-body", size=None) as rig, Loop(rig, settings=settings) as loop:
        readings = [reading for outcome in loop.outcomes(8) for reading in outcome.readings]
    given = {(r.name.partition(".")[0], r.value) for r in readings if isinstance(r.value, str)}
    known = states.STATES | {"expression": states.EXPRESSIONS}
    assert len(given) >= 4
    assert [(name, state) for name, state in given if state not in known.get(name, ())] == []
