"""The operator's page, in a real browser, over a loop that runs on a thread."""

import json
import os
import re
import threading
import time
from dataclasses import replace
from http.client import HTTPConnection

import pytest
from hypothesis import given
from hypothesis import strategies as st
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from foveatag.acquisition import open_recording
from foveatag.control import Do, OnLook, Rule, RuleSet, Value
from foveatag.decoding.body import BodySettings
from foveatag.errors import InputError
from foveatag.loop import Loop, LoopSettings, Monitor, gaze_point, open_rig
from foveatag.loop.monitor.commands import Command, parse_command
from tests.loop.scenes import SIZE, calibration, small_scene

MARKUP = '<img src=x onerror="document.title=1">'
RULE = Rule(
    name="racing heart",
    on=OnLook(),
    gates=(Value(reading="heart_rate", min=200),),
    actions=(Do(name="alert"),),
)


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """A monitor of a viewer who looks at a tag with a name full of markup."""
    folder, ready, model = tmp_path_factory.mktemp("recordings"), [], calibration().model
    first, *others = small_scene().layers.tags
    layers = replace(small_scene().layers, tags=(replace(first, name=MARKUP), *others))
    settings = LoopSettings(body=BodySettings(), rules=RuleSet(rules=(RULE,)))

    def run():
        with (
            open_rig(["simulated", "simulated-body"], size=SIZE, headless=True) as rig,
            Loop(rig, replace(small_scene(), layers=layers), settings=settings) as loop,
            Monitor(loop, recordings=folder) as monitor,
        ):
            loop.use(model)
            loop.wait(8)
            rig.viewers[0].gaze = gaze_point(first)
            loop.flicker()
            loop.wait(3)
            ready.append((monitor, loop))
            for _ in loop.outcomes():
                time.sleep(0.05)

    thread = threading.Thread(target=run)
    thread.start()
    until(lambda: ready or not thread.is_alive())
    yield ready[0][0], folder
    ready[0][1].stop()
    thread.join()


@pytest.fixture
def browser(program):
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    flags += " disable-component-update disable-sync window-size=1400,950"
    flags += " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    for flag in flags.split():
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(program("chromedriver"))) as driver:
        yield driver


def until(condition):
    deadline = time.monotonic() + 90
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return result


def test_the_operator_sees_the_run_and_records_it_with_a_marker(served, browser):
    monitor, folder = served
    browser.get(monitor.url)

    def text(name):
        return browser.find_element("id", name).text

    def inked(name):
        script = """const c = document.getElementById(arguments[0]);
            return c.getContext('2d').getImageData(0, 0, c.width, c.height - 20).data
                .filter((value, i) => i % 4 == 3 && value).length"""
        return browser.execute_script(script, name)

    until(lambda: MARKUP in text("tags") and "blocked by value" in text("decisions"))
    until(lambda: min(map(inked, ("traces", "spectrum", "waterfall"))) > 500)
    assert re.search(r"heart_rate\s+[\d.]+ /min", text("states"))
    assert re.search(r"skin\s+[\d.]+ µS", text("states"))
    broken_words = """return [...document.querySelectorAll('#states span, #signals span')]
        .filter((span) => !span.textContent.includes(' '))
        .filter((span) => span.offsetHeight > 1.6 * parseFloat(getComputedStyle(span).lineHeight))
        .map((span) => span.textContent)"""
    assert browser.execute_script(broken_words) == []
    assert text("expression") == "neutral"
    assert "good" in text("signals")
    assert text("simulated") == "Simulated signals"
    for box in browser.find_elements("css selector", "#signals input")[:4]:
        box.click()
    browser.find_element("xpath", "//label[span='O2']/input").click()
    browser.find_element("xpath", "//label[span='ECG']/input").click()
    until(lambda: "O2" in text("waterfall-title"))

    browser.find_element("id", "record").click()
    until(lambda: text("record") == "Stop recording")
    browser.find_element("id", "marker-text").send_keys("<b>door slams</b>\n")
    until(lambda: "<b>door slams</b>" in text("events"))
    browser.find_element("id", "record").click()
    until(lambda: text("record") == "Start recording")
    (recording,) = folder.iterdir()
    assert "<b>door slams</b>" in [marker.name for marker in open_recording(recording).markers()]

    assert browser.title == "foveatag monitor"
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []
    assert browser.get_log("browser") == []


def test_only_the_printed_address_gets_the_page(served):
    monitor, _ = served
    path = monitor.url.partition(str(monitor.port))[2]

    def status(path, **headers):
        connection = HTTPConnection("127.0.0.1", monitor.port, timeout=30)
        connection.request("GET", path, headers=headers)
        with connection.getresponse() as response:
            connection.close()
            return response.status

    assert status(path) == 200
    assert [status("/"), status("/?token=wrong"), status("/?token=%C3%A9")] == [403] * 3
    assert status(path, Host=f"elsewhere.example:{monitor.port}") == 403


def test_the_socket_needs_the_token_and_our_own_origin_and_explains_bad_commands(served):
    monitor, _ = served
    url = monitor.url.replace("http", "ws", 1).replace("/?", "/live?")
    for address, origin in ((url[:-1], None), (url, "http://localhost:1"), (url, "null")):
        with pytest.raises(InvalidStatus, match="403"), connect(address, origin=origin, proxy=None):
            pass
    with connect(url, proxy=None, max_queue=None) as socket:
        socket.send(json.dumps({"type": "pick", "signals": [999]}))
        replies = (json.loads(socket.recv(30)) for _ in range(100))
        assert "only 23 signals" in next(r["text"] for r in replies if r["type"] == "error")


KEYS = st.sampled_from(["type", "signals", "text", "self", ""])
VALUES = st.recursive(st.none() | st.floats() | st.text() | st.just("pick"), st.lists, max_leaves=4)


@given(st.binary() | st.text() | st.dictionaries(KEYS, VALUES).map(json.dumps))
def test_any_message_is_a_command_or_a_clear_error(message):
    try:
        assert isinstance(parse_command(message), Command)
    except InputError as error:
        assert str(error)


def test_the_command_prints_its_address(cli):
    finished = cli("monitor", "--seconds", 0.2, "--json")
    assert finished.json["url"] in finished.err
    assert finished.json["url"].startswith("http://127.0.0.1:")
