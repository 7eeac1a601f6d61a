"""Markers of other programs, sent over real LSL as PsychoPy and Unity send them."""

import threading
import time
from contextlib import closing, contextmanager

import pylsl
import pytest

from foveatag.acquisition import MarkerSource, open_recording, open_source
from foveatag.clock import SystemClock
from foveatag.errors import InputError
from tests.acquisition.devices import unique_name, wait_for, wait_for_notice


def outlet(name, kind="string", n_channels=1):
    return pylsl.StreamOutlet(pylsl.StreamInfo(name, "Markers", n_channels, 0, kind, name))


@pytest.mark.parametrize(
    ("kind", "sent", "name", "value"),
    [
        ("string", ["Tür auf"], "Tür auf", None),
        ("int32", [33025], "33025", 33025),
        ("float32", [7.5], "7.5", 7.5),
        ("string", ["cue", "left"], "cue,left", None),
    ],
)
def test_a_marker_keeps_its_text_and_its_time(kind, sent, name, value):
    stream, clock = unique_name(), SystemClock()
    sender = outlet(stream, kind, len(sent))
    with closing(open_source(f"lsl:{stream},timeout=60", clock)) as source:
        before, stamp, after = clock.now(), pylsl.local_clock(), clock.now()
        sender.push_sample(sent, stamp - 5)
        (marker,) = wait_for(source.take_markers)
    assert isinstance(source, MarkerSource)
    assert (marker.kind, marker.name, marker.value) == ("marker", name, value)
    assert before - 0.05 < marker.time + 5 < after + 0.05


def test_a_program_that_is_started_again_is_heard_again():
    stream, clock = unique_name(), SystemClock()
    sender = outlet(stream)
    with closing(open_source(f"lsl:{stream},timeout=60", clock)) as source:
        del sender
        wait_for_notice(source, "is down")
        sender = outlet(stream)
        wait_for_notice(source, "is back")
        before = clock.now()
        sender.push_sample(["in Unix time"], time.time())
        (marker,) = wait_for(source.take_markers)
        assert before <= marker.time <= clock.now()


def test_an_option_for_signals_is_refused():
    sender = outlet(stream := unique_name())
    with pytest.raises(InputError, match="marker stream, and takes no unit"):
        open_source(f"lsl:{stream},timeout=60,unit=uV", SystemClock())
    del sender


@contextmanager
def repeating(name, text):
    sender, done = outlet(name), threading.Event()

    def repeat():
        while not done.wait(0.1):
            sender.push_sample([text])

    thread = threading.Thread(target=repeat)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


RULES = """
[[rules]]
name = "on cue"
on = { type = "event", kind = "marker", name = "stimulus on" }
actions = [{ name = "beep" }]
"""


def test_markers_are_recorded_shown_and_fire_rules(cli, tmp_path):
    (tmp_path / "rules.toml").write_text(RULES)
    stream, folder = unique_name(), tmp_path / "run"
    sources = ["--source", "brainflow:synthetic", "--source", f"lsl:{stream},timeout=60"]
    with repeating(stream, "stimulus on"):
        words = ["--rules", tmp_path / "rules.toml", "--seconds", 2, "--out", folder, "--json"]
        result = cli("record", *sources, *words).json
    assert result["n_markers"] == len(open_recording(folder).markers()) > 0
    assert {action["name"] for action in result["actions"]} == {"beep"}
    assert list(result["n_samples"]) == ["Synthetic", "Synthetic auxiliary"]
    assert "stimulus on" in cli("info", folder).out
