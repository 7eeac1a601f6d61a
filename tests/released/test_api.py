"""Every module, name, parameter and command option of each released commit is still there.

The known breaks are listed beside each release, and none may be a name that a package exported.
"""

import inspect
import json
from importlib import import_module
from pathlib import Path

import pytest

from scripts.list_api import command_options, members, parameters

RELEASES = sorted(Path(__file__).parent.glob("*.json"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)


def by_position(listed):
    cut = next((place for place, name in enumerate(listed) if name.startswith("*")), len(listed))
    return [name.rstrip("=") for name in listed[:cut]]


def broken_calls(old, new):
    """The ways in which a call that suited the parameters `old` does not suit `new`."""
    takes_any = any(name.startswith("**") for name in new)
    faults = [
        f"has lost {name}"
        for name in old
        if not (name in new or f"{name}=" in new or name.startswith("*") or takes_any)
    ]
    faults += [f"now needs {n}" for n in new if not (n in old or n.endswith("=") or "*" in n)]
    if by_position(new)[: len(by_position(old))] != by_position(old):
        faults.append(f"takes {by_position(new)} by position, not {by_position(old)}")
    return faults


def faults_of(module, name, listed):
    owner, _, member = name.partition(".")
    if not hasattr(module, owner):
        return [] if member else ["is gone"]
    thing = getattr(module, owner)
    if member:
        if not hasattr(thing, member) and member not in members(thing):
            return ["is gone"]
        thing = getattr(thing, member, None)
    if not listed or not (inspect.isclass(thing) or inspect.isroutine(inspect.unwrap(thing))):
        return []
    return broken_calls(listed.split(), parameters(thing))


def replaced_since(release):
    listed = release.with_name(f"{release.stem}-replaced.txt")
    lines = listed.read_text().splitlines() if listed.exists() else []
    return {line for line in lines if not line.startswith("#")}


@each_release
def test_programs_written_against_a_release_find_all_that_they_use(release):
    faults = {
        f"{path}:{name}": found
        for path, names in json.loads(release.read_text())["modules"].items()
        for name, listed in names.items()
        if (found := faults_of(import_module(path), name, listed))
    }
    assert faults.keys() == replaced_since(release), faults


@each_release
def test_each_module_of_a_release_is_importable(release):
    for path in json.loads(release.read_text())["modules"]:
        assert inspect.ismodule(import_module(path))


@each_release
def test_no_package_exported_a_name_that_was_replaced(release):
    modules = json.loads(release.read_text())["modules"]
    for replaced in replaced_since(release):
        path, _, name = replaced.partition(":")
        while path := path.rpartition(".")[0]:
            assert name.partition(".")[0] not in modules.get(path, ()), replaced


@each_release
def test_command_lines_of_a_release_still_parse(release):
    today = command_options()
    for command, options in json.loads(release.read_text())["commands"].items():
        now = today[command]
        flags, arguments = ([o for o in options if o.startswith(sign)] for sign in "-<")
        assert {flag.rstrip("!") for flag in flags} <= {o.rstrip("!") for o in now}, command
        assert {o for o in now if o.startswith("-") and o.endswith("!")} <= set(flags), command
        arguments_now = [option for option in now if option.startswith("<")]
        assert len(arguments_now) >= len(arguments), command
        assert "".join(arguments_now).count("!") <= "".join(arguments).count("!"), command


@pytest.mark.parametrize(
    ("new", "fault"),
    [
        ("a * c=", "has lost b="),
        ("a b * c=", "now needs b"),
        ("a b= * c= d", "now needs d"),
        ("b= a * c=", "by position"),
        ("a * b= c=", "by position"),
    ],
)
def test_a_breaking_change_is_noticed(new, fault):
    assert fault in " ".join(broken_calls(["a", "b=", "*", "c="], new.split()))
