"""The content server and its client, over real HTTP on loopback."""

import json
import threading
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, HTTPServer

import numpy as np
import pytest
from PIL import Image

from benchmarks.library import poster, view_of
from foveatag.acquisition import Step
from foveatag.errors import FoveatagWarning, InputError
from foveatag.events import Event, Reading
from foveatag.frames import FrameLog
from foveatag.loop import Outcome
from foveatag.overlay.library import ContentLayer, Library, LibraryClient, LibraryServer, client
from foveatag.overlay.library.messages import LOOK_UP, MAX_REQUEST_BYTES, SYNC, encode_picture
from foveatag.segmentation import write_picture

TOKEN = "sixteen-letters+more"
CONTENT = """
text = "Television"
colour = "blue"
[[rules]]
state = "relaxed"
colour = "lime"
effect = "tint"
[[rules]]
state = "relaxed"
looked = 2
menu = ["On", "Off"]
image = "art/dot.png"
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("FOVEATAG_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("FOVEATAG_LIBRARY_TOKEN", raising=False)
    for number in range(4):
        write_picture(tmp_path / "library" / f"poster {number}.png", poster(number))
    (tmp_path / "library" / "art").mkdir()
    Image.new("RGBA", (8, 8), "red").save(tmp_path / "library" / "art" / "dot.png")
    (tmp_path / "library" / "Poster 3.TOML").write_text(CONTENT, encoding="utf-16")
    return tmp_path / "library"


def serve(folder, **options):
    return LibraryServer(Library(folder, n_primary=1), **options)


def names_in(device, number):
    return [item.name for item in device(view_of(poster(number)))]


def request(server, method, path, body=None, headers=None):
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=20)) as connection:
        connection.request(method, path, body, headers or {})
        response = connection.getresponse()
        return response.status, json.loads(response.read())


def test_starts_from_the_primary_set_asks_once_and_goes_on_without_the_server(folder):
    with serve(folder) as server:
        device = LibraryClient(server.url)
        assert device.names == ["poster 0"]
        assert names_in(device, 3) == ["poster 3"]
        assert names_in(device, 77) == []
        asked = server.n_look_ups
        assert (names_in(device, 77), server.n_look_ups) == ([], asked)
    with pytest.warns(FoveatagWarning, match="Going on with the 2 pictures"):
        assert names_in(device, 2) == []
    with pytest.warns(FoveatagWarning, match="No answer"):
        tomorrow = LibraryClient(server.url)
    assert names_in(tomorrow, 3) == ["poster 3"]


def test_the_most_used_become_primary_and_changed_content_replaces_the_cached(folder, monkeypatch):
    monkeypatch.setattr(client, "RETRY_SECONDS", 0)
    with serve(folder) as server:
        device = LibraryClient(server.url)
        names_in(device, 3), names_in(device, 3)
    with pytest.warns(FoveatagWarning, match="No answer"):
        names_in(device, 2)
    (folder / "Poster 3.TOML").write_text('text = "Radio"')
    library = Library(folder, n_primary=1)
    assert [library.name_of(each) for each in library.primary()] == ["poster 3"]
    with LibraryServer(library, port=server.port), pytest.warns(FoveatagWarning, match="is back"):
        assert names_in(device, 2) == ["poster 2"]
    assert device.known("poster 3").content.text == "Radio"


def test_in_real_time_a_call_does_not_wait_for_the_server(folder):
    library, may_answer = Library(folder, n_primary=0), threading.Event()
    look_up = library.look_up
    library.look_up = lambda view: may_answer.wait(60) and look_up(view)
    with LibraryServer(library) as server:
        device = LibraryClient(server.url, wait=False)
        assert names_in(device, 1) == []
        may_answer.set()
        while not device.names and device.is_online:
            time.sleep(0.02)
        device.wait = True
        assert names_in(device, 1) == ["poster 1"]


def test_content_follows_the_state_and_the_focus(folder):
    def turn(time, state, *events):
        step = Step(time, {}, FrameLog.empty(1))
        layer(Outcome(step, readings=[Reading(time, "state", state)], events=list(events)))

    with serve(folder) as server:
        device, view = LibraryClient(server.url), view_of(poster(3))
        (item,), layer = device(view), ContentLayer([device])
    assert (layer.lines(item.name), layer.appearance(item.name).rgb) == (
        ["Television"],
        (0, 0, 255),
    )
    turn(1.0, "relaxed", Event(1.0, "triggered", item.name))
    assert layer.painted(view, [item])[item.mask, 1].mean() > view[item.mask, 1].mean() + 20
    turn(3.5, "relaxed")
    assert layer.lines(item.name) == ["Television", "- On", "- Off"]
    assert (layer.painted(view, [item]) == (255, 0, 0)).all(axis=2).sum() > item.area / 4
    turn(4.0, "stressed")
    assert layer.lines(item.name) == ["Television"]


def test_a_token_is_needed_beyond_loopback_and_is_checked(folder, cli):
    assert "needs a token" in cli("library", folder, "--host", "0.0.0.0", "--seconds", 0).err
    assert "16 or more" in cli("library", folder, "--token", "short", "--seconds", 0).err
    with serve(folder, token=TOKEN) as server:
        with pytest.raises(InputError, match="needs its token"):
            LibraryClient(server.address, token="x" * 20)
        assert LibraryClient(server.url).names == LibraryClient(server.address, token=TOKEN).names


def test_requests_past_the_limits_are_refused(folder):
    with serve(folder) as server:
        for headers in ({"Host": "example.invalid"}, {"Origin": "http://example.invalid"}):
            assert request(server, "POST", SYNC, b"{}", headers)[0] == 403
        assert request(server, "POST", LOOK_UP, bytes(MAX_REQUEST_BYTES + 1))[0] == 413
        wide = encode_picture(np.zeros((2100, 2100), np.uint8))
        for path, body in [(LOOK_UP, b"text"), (LOOK_UP, wide), (SYNC, b"[" * 100_000)]:
            assert request(server, "POST", path, body)[0] == 400
        assert request(server, "POST", LOOK_UP, encode_picture(poster(0)[:1, :1]))[0] == 200
        assert request(server, "GET", "/v1/entries/../art/dot.png")[0] == 404
    with serve(folder, rate=0.01) as server:
        assert [request(server, "POST", LOOK_UP, b"")[0] for _ in range(2)] == [400, 429]


@contextmanager
def stand_in(status, body, headers=()):
    """Something that is not a library. Yields its address, and the paths that it was asked for."""
    paths = []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            paths.append(self.path)
            self.rfile.read(int(self.headers["Content-Length"]))
            self.send_response(status)
            for header in headers:
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", paths
        server.shutdown()


@pytest.mark.parametrize("answer", [b"<html>", b'{"primary": ["../../x"], "outdated": []}'])
def test_no_view_goes_to_what_is_not_a_library(folder, answer, monkeypatch):
    monkeypatch.setattr(client, "RETRY_SECONDS", 0)
    with (
        stand_in(200, answer) as (address, paths),
        pytest.warns(FoveatagWarning, match="No answer"),
    ):
        assert names_in(LibraryClient(address), 0) == []
    assert set(paths) == {SYNC}


def test_neither_a_redirect_nor_a_proxy_is_followed(folder, monkeypatch):
    with stand_in(200, b"") as (elsewhere, reached):
        monkeypatch.setenv("http_proxy", elsewhere)
        redirecting = stand_in(307, b"", [("Location", elsewhere)])
        with redirecting as (address, _), pytest.warns(FoveatagWarning, match="307"):
            LibraryClient(address)
    assert not reached


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('color = "red"', "Did you mean 'colour'"),
        ('colour = "rde"', "Expected a colour"),
        ('image = "../secret.png"', "outside the library"),
        ('image = "art/absent.png"', "Cannot read"),
        ('[[rules]]\ntext = "Hi"', "needs a condition"),
        ('[[rules]]\nstate = "relaxd"', "relaxed"),
        ('[[rules]]\nlooked = 1\nrun = "program"', "run"),
    ],
)
def test_a_mistake_in_the_content_names_its_file(folder, text, message):
    (folder / "poster 1.toml").write_text(text)
    with pytest.raises(InputError, match=f"poster 1.toml.*{message}"):
        Library(folder)


def test_the_command_leaves_out_what_cannot_be_recognised(folder, cli):
    write_picture(folder / "wall.png", np.zeros((99, 99, 3), np.uint8))
    finished = cli("library", folder, "--port", 0, "--seconds", 0, "--json")
    assert finished.json["n_pictures"] == 4
    assert "wall.png is left out" in finished.err
