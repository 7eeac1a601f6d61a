import json
import re
import tomllib
import warnings
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings

from foveatag.control import FilmScript, RuleEngine, RuleSet, read_rules
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event
from tests.control.helpers import damaged, decide, each_value_swapped, look, steady

FIXTURE = Path(__file__).parents[1] / "fixtures" / "rules-v1.toml"
ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples" / "rules"
TEXT = FIXTURE.read_text(encoding="utf-8")


def read(tmp_path, text):
    (tmp_path / "rules.toml").write_text(text, encoding="utf-8")
    return read_rules(tmp_path / "rules.toml")


def test_version_1_opens_whole_and_is_stored_without_secrets():
    rule_set = read_rules(FIXTURE)
    assert (len(rule_set.rules), len(rule_set.rules[0].gates), len(rule_set.outputs)) == (7, 10, 10)
    assert rule_set.outputs["broker"].password == "not-a-real-secret"
    dump = rule_set.model_dump(mode="json")
    assert "secret" not in json.dumps(dump) + repr(rule_set)
    stored = RuleSet(**json.loads(json.dumps(dump)))
    assert stored.rules == rule_set.rules
    assert stored.model_dump(mode="json") == dump


@pytest.mark.parametrize(
    ("example", "items", "actions"),
    [
        (
            "lamp",
            [*look(1, 4), *steady("state", "relaxed"), Event(3, "expression", "smile")],
            ["toggle"],
        ),
        (
            "music",
            [*look(1, 3, "player"), *steady("level", 110), Event(5, "eye_movement")],
            ["selected", "play", "stop"],
        ),
        (
            "game",
            [Event(1, "gesture", "brow_raised"), *steady("level", 0, 2, 3)],
            ["jump", "highlight"],
        ),
        ("engine", look(1, 3, "door"), ["select"]),
    ],
)
def test_the_examples_do_what_they_say(example, items, actions):
    decisions = decide(read_rules(EXAMPLES / f"{example}.toml").rules, items + steady("quality", 1))
    assert [action.name for decision in decisions for action in decision.actions] == actions


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ('"dwell"', '"dwel"', r"rules\[1\].gates\[2\]: Unknown type 'dwel'. Did you mean 'dwell'"),
        (
            "seconds = 1.5",
            "second = 1.5",
            r"gates\[2\]: Unknown key 'second'. Did you mean 'seconds'",
        ),
        ("seconds = 1.5", "seconds = -1", r"gates\[2\].seconds: .* greater than 0, not -1"),
        ('to = "broker"', 'to = "brokr"', "Unknown output 'brokr'. Did you mean 'broker'"),
        ('to = "broker"', 'to = "keyboard"', "Unknown action for this output 'toggle'"),
        ("{room}", "{rom}", "Unknown placeholder 'rom'. Did you mean 'room'"),
        ("{room}", "+", r"without \+ or #"),
        ("ctrl+enter", "ctrl+entr", "Did you mean 'enter'"),
        ('"holder", appliance = "lamp"', '"holder", appliance = "lmp"', "Did you mean 'lamp'"),
        ("http://127.0.0.1:8123", "http://{name}", "fixed host"),
        ("http://127.0.0.1:8123", "file://", "Expected http"),
        ('"every gate"', '"dimmer: up"', "2 rules are named 'dimmer: up'"),
        ("version = 1", "version = 2", "version: .*1, not 2"),
        (TEXT, "# nothing yet", "has no rules"),
    ],
    ids=lambda text: text[:20],
)
def test_mistakes_are_named(tmp_path, right, wrong, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, TEXT.replace(right, wrong))


def test_a_misspelled_kind_of_event_gets_a_notice(tmp_path):
    with pytest.warns(FoveatagWarning, match="Did you mean 'expression'"):
        read(tmp_path, TEXT.replace('"expression"', '"expresion"'))


def test_letter_case_changes_nothing(tmp_path):
    text = TEXT.replace('type = "dwell"', 'Type = "Dwell"').replace("[[rules]]", "[[Rules]]")
    assert read(tmp_path, text.replace('"highest"', '"HIGHEST"')) == read_rules(FIXTURE)


def test_shorthands_count_towards_the_limit():
    pointer = {"name": "p", "reading": "r", "options": list(map(str, range(128)))}
    with pytest.raises(InputError, match="over the limit of 1,000"):
        RuleSet(pointers=[pointer] * 4)


@settings(max_examples=150)
@given(text=damaged(TEXT))
def test_a_damaged_file_gives_rules_or_a_clear_error(tmp_path, text):
    with warnings.catch_warnings(action="ignore", category=FoveatagWarning):
        try:
            rules = read(tmp_path, text).rules
        except InputError as error:
            assert "rules.toml" in str(error)
        else:
            assert RuleEngine(rules).update(0.0) == []


def test_a_wild_value_anywhere_gives_rules_or_a_clear_error():
    accepted = []
    for table in each_value_swapped(tomllib.loads(TEXT)):
        with suppress(InputError):
            accepted.append(RuleSet(**table))
    assert accepted
    for rule_set in accepted:
        assert RuleSet(**rule_set.model_dump(mode="json")).rules == rule_set.rules


@pytest.mark.parametrize(("page", "model"), [("rules", RuleSet), ("film-scripts", FilmScript)])
def test_the_toml_in_the_manual_is_valid(page, model):
    text = (ROOT / "docs" / f"{page}.md").read_text(encoding="utf-8")
    blocks = re.findall(r"```toml\n(.*?)```", text, re.DOTALL)
    assert [model(**tomllib.loads(block)) for block in blocks]
