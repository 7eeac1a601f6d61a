"""Each output against a real receiver on loopback."""

import json
import queue
import socket
import subprocess
import threading
import uuid
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from foveatag.control import (
    Dispatcher,
    LslSettings,
    MqttSettings,
    OscSettings,
    UdpSettings,
    UnitySettings,
    UnitySummary,
    WebhookSettings,
    WebSocketSettings,
)
from foveatag.errors import DeviceError
from foveatag.events import Event, Reading
from foveatag.streams import Channel, Samples, StreamInfo
from foveatag.support.lsl import load_pylsl
from tests.control.helpers import PATIENCE, action, eventually, free_port, udp_socket

ODD_NAME = '../a b/#+?x=1&"</script>\n{user}ü'


@pytest.fixture
def receiver():
    with udp_socket() as receiver:
        yield receiver


def send(settings, *items):
    outputs = Dispatcher({"out": settings})
    outputs.publish(items)
    outputs.close(timeout=PATIENCE)
    return outputs.take_notices()


def test_udp_json(receiver):
    settings = UdpSettings(port=receiver.getsockname()[1], readings="*")
    readings = Reading(1, "state", "relaxed", "a"), Reading(1, "level", np.float32("nan"))
    assert send(settings, action(about=ODD_NAME, to="out", level=np.int64(3)), *readings) == []
    first, state, level = (receiver.recv(9999) for _ in range(3))
    assert b"<" not in first
    assert json.loads(first) == {
        "version": 1, "type": "action", "time": 2.0, "action": "toggle", "kind": "maintained",
        "name": ODD_NAME, "value": 0.75, "state": None, "tag": 3, "user": None,
        "arguments": {"level": 3},
    }  # fmt: skip
    assert (json.loads(state)["state"], json.loads(level)["value"]) == ("relaxed", None)


def test_udp_tells_of_a_dead_receiver_and_reaches_it_once_it_is_back():
    with udp_socket() as gone:
        port = gone.getsockname()[1]
    output = UdpSettings(port=port).open()
    output.send(action("lost"))
    with udp_socket(port) as receiver:
        with pytest.raises(DeviceError, match="nothing listens"):
            output.send(action("found"))
        assert json.loads(receiver.recv(9999))["action"] == "found"
    output.close()


def test_osc(receiver):
    parse = pytest.importorskip("pythonosc.osc_message").OscMessage
    settings = OscSettings(port=receiver.getsockname()[1], address="/{name}/{action}", readings="*")
    send(settings, action(about="a/*\0"), action(level=3, room="hall"), Reading(1, "arousal", 0.5))
    assert [(m.address, m.params) for m in (parse(receiver.recv(9999)) for _ in range(3))] == [
        ("/a%2F%2A%00/toggle", ["a/*", 0.75, ""]),
        ("/lamp/toggle", [3, "hall"]),
        ("/foveatag/reading/arousal", [0.5, ""]),
    ]


def test_unity_lines_start_stop_and_quit(receiver):
    channels = (*(Channel(f"m{n}", "emg") for n in range(3)), Channel("skin", "eda", "S"))
    summary = UnitySummary(StreamInfo("board", 500.0, channels))
    data = np.outer([1, 2, 4, 1], np.arange(300.0)) * 1e-6
    data[0, 199] = np.nan
    samples = Samples.regular(data, sfreq=500.0)
    chunks = [summary.process(samples.between(start, start + 0.25)) for start in (0, 0.25)]
    unity = UnitySettings(
        port=receiver.getsockname()[1], control_port=0, wait_for_start=True
    ).open()
    for reading in chunks[0]:
        unity.send(reading)

    with Dispatcher({"unity": unity}) as outputs:
        for command in (b"\xff junk", b"1\n"):
            receiver.sendto(command, ("127.0.0.1", unity.control_port))
        eventually(lambda: unity.running)
        outputs.publish([Reading(0.3, "expression", "happy,sad"), *chunks[1]])
        assert receiver.recv(999) == b"49,99,198,0,149.500,happy%2Csad"
        receiver.sendto(b"2", ("127.0.0.1", unity.control_port))
        eventually(lambda: not unity.running)
        assert not outputs.quit_requested
        receiver.sendto(b"0", ("127.0.0.1", unity.control_port))
        eventually(lambda: outputs.quit_requested)


def test_lsl_markers():
    name = f"decisions-{uuid.uuid4()}"
    with Dispatcher({"lsl": LslSettings(name=name, events="blink")}) as outputs:
        pylsl = load_pylsl()
        (info,) = pylsl.resolve_byprop("name", name, timeout=PATIENCE)[:1]
        inlet = pylsl.StreamInlet(info, recover=False)
        inlet.open_stream(PATIENCE)
        outputs.publish([Event(1, "blink"), action()])
        markers = [json.loads(inlet.pull_sample(PATIENCE)[0][0]) for _ in range(2)]
        inlet.close_stream()
    assert (info.type(), markers[0]["kind"], markers[1]["action"]) == ("Markers", "blink", "toggle")


@pytest.fixture
def broker(program, tmp_path):
    """`with broker(port):` runs Mosquitto."""
    pytest.importorskip("paho.mqtt")

    def is_up(port):
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return True

    @contextmanager
    def run(port, anonymous="true"):
        config = tmp_path / "mosquitto.conf"
        config.write_text(
            f"listener {port} 127.0.0.1\nallow_anonymous {anonymous}\n", encoding="utf-8"
        )
        with subprocess.Popen(
            [program("mosquitto"), "-c", config], stderr=subprocess.DEVNULL
        ) as server:
            try:
                eventually(lambda: is_up(port))
                yield
            finally:
                server.kill()

    return run


def next_message(port):
    from paho.mqtt import client as paho

    messages = []
    client = paho.Client(paho.CallbackAPIVersion.VERSION2)
    client.on_message = lambda _client, _data, message: messages.append(message)
    client.connect("127.0.0.1", port)
    client.subscribe("home/+/set")
    eventually(lambda: (client.loop(0.05), messages)[1])
    client.disconnect()
    return messages[0]


def test_mqtt_keeps_names_as_text_and_outlives_its_broker(broker, monkeypatch):
    monkeypatch.setattr("foveatag.control.dispatcher.MAX_DELAY", PATIENCE)
    port = free_port()
    settings = MqttSettings(
        port=port, topic="home/{name}/set", payload='{"of": "{name}"}', retain=True
    )
    mqtt = settings.open()
    with Dispatcher({"home": mqtt}) as outputs:
        outputs.publish([action(about=ODD_NAME)])
        assert "is trying again: cannot reach the broker" in eventually(outputs.take_notices)[0]
        with broker(port):
            message = next_message(port)
        assert message.topic == 'home/..%2Fa b%2F%23%2B%3Fx=1&"<%2Fscript>%0A%7Buser%7Dü/set'
        assert json.loads(message.payload) == {"of": ODD_NAME}
        with broker(port):
            eventually(lambda: not (mqtt._client and mqtt._client.is_connected()))
            outputs.publish([action()])
            assert next_message(port).topic == "home/lamp/set"


def test_mqtt_tells_of_a_refused_login(broker):
    with broker(port := free_port(), anonymous="false"):
        notices = send(MqttSettings(port=port, username="me", password="wrong"), action())
    assert "Not authorized" in notices[0]


@contextmanager
def web_server(port=0, status=200):
    requests = queue.Queue()

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            requests.put(
                (self.path, self.headers, self.rfile.read(int(self.headers["content-length"])))
            )
            self.send_response(status)
            self.send_header("Location", "/elsewhere")
            self.end_headers()

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", port), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", requests
        finally:
            server.shutdown()


def test_webhook_keeps_names_as_text():
    with web_server() as (url, requests):
        hook = WebhookSettings(url=url + "/Küche/{name}?{action}", headers={"Authorization": "x"})
        notices = send(hook, action(about=ODD_NAME), action(about=".."), action(about=None))
    path, headers, body = requests.get_nowait()
    assert (
        path
        == "/K%C3%BCche/..%2Fa%20b%2F%23%2B%3Fx%3D1%26%22%3C%2Fscript%3E%0A%7Buser%7D%C3%BC?toggle"
    )
    assert (headers["authorization"], json.loads(body)["name"]) == ("x", ODD_NAME)
    assert requests.empty()
    assert "cannot go in a URL" in notices[0]
    assert "nothing to put for {name}" in notices[1]


@pytest.mark.parametrize("status", [307, 500])
def test_a_request_that_arrived_is_neither_repeated_nor_redirected(status):
    with web_server(status=status) as (url, requests):
        (notice,) = send(WebhookSettings(url=url + "/token"), action())
    assert requests.qsize() == 1
    assert f"status {status}" in notice
    assert "token" not in notice


def test_webhook_waits_for_a_server_that_is_starting(monkeypatch):
    monkeypatch.setattr("foveatag.control.dispatcher.MAX_DELAY", PATIENCE)
    port = free_port()
    with Dispatcher(
        {"hook": WebhookSettings(url=f"http://127.0.0.1:{port}", body="{action}")}
    ) as outputs:
        outputs.publish([action()])
        eventually(outputs.take_notices)
        with web_server(port) as (_, requests):
            assert requests.get(timeout=PATIENCE)[2] == b"toggle"


@pytest.fixture
def pages():
    output = WebSocketSettings(port=0, origins="https://lab.example/", events="*").open()
    yield output, f"ws://127.0.0.1:{output.server.port}"
    output.close()


@pytest.mark.parametrize("origin", [None, "http://localhost:5173", "https://lab.example"])
def test_websocket(pages, origin):
    output, url = pages
    with connect(url, origin=origin, proxy=None) as client:
        eventually(lambda: output.server.n_clients)
        output.send(action())
        assert json.loads(client.recv(PATIENCE))["action"] == "toggle"


@pytest.mark.parametrize("origin", ["https://other.example", "http://localhost.example", "null"])
def test_websocket_refuses_other_pages(pages, origin):
    with pytest.raises(InvalidStatus, match="403"), connect(pages[1], origin=origin, proxy=None):
        pass


def test_websocket_disconnects_a_client_that_stops_reading(pages):
    output, url = pages
    with connect(url, max_queue=1, proxy=None, close_timeout=0):
        eventually(lambda: output.server.n_clients)
        with pytest.raises(DeviceError, match="stopped reading"):
            for _ in range(2000):
                output.send(Event(1, "marker", "x" * 100_000))
    assert output.server.n_clients == 0
