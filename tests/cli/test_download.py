import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest
from skimage.data import astronaut, coffee

from foveatag.segmentation import write_picture


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture
def url(tmp_path, monkeypatch):
    """The address of `tmp_path / "served"` on a local server, with an empty cache."""
    monkeypatch.setenv("FOVEATAG_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=tmp_path)) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        monkeypatch.setenv("FOVEATAG_MIRROR", f"http://127.0.0.1:{server.server_port}")
        yield f"http://127.0.0.1:{server.server_port}/served"
        server.shutdown()


def test_weights_are_fetched_once_and_then_used(cli, url, tmp_path, data):
    write_picture(tmp_path / "a.png", astronaut())
    segment = ["segment", tmp_path / "a.png", "--classes", "person", "--out", tmp_path, "--json"]
    assert "foveatag download" in cli(*segment).err
    (tmp_path / "served").write_bytes((data / "vision" / "yolox_nano.onnx").read_bytes())
    assert cli("download", "--url", url, "--json").json["path"].endswith("yolox_nano.onnx")
    (tmp_path / "served").unlink()
    assert cli("download", "--url", url).code == 0
    assert cli(*segment).json["objects"][0]["name"] == "person"


@pytest.mark.parametrize(
    ("size", "message"), [(None, "not found"), (100, "SHA-256"), (5_000_000, "longer than")]
)
def test_a_bad_download_leaves_nothing_behind(cli, url, tmp_path, size, message):
    if size:
        (tmp_path / "served").write_bytes(bytes(size))
    finished = cli("download", "--url", url)
    assert finished.code == 2
    assert message in finished.err
    assert not any((tmp_path / "cache").iterdir())


@pytest.mark.parametrize("served", [None, b"<html>Log in to this network</html>"])
def test_the_detector_is_the_default_and_is_fetched_on_first_use(cli, url, tmp_path, data, served):
    def names(*words):
        finished = cli("segment", tmp_path / "a.png", "--out", tmp_path / "out", "--json", *words)
        return {item["name"] for item in finished.json["objects"]}, finished.err

    write_picture(tmp_path / "a.png", coffee()[::2, ::2])
    mirrored = tmp_path / "yolox_nano.onnx"
    if served:
        mirrored.write_bytes(served)
    regions, notice = names()
    assert "region 1" in regions and "foveatag download" in notice
    mirrored.write_bytes((data / "vision" / mirrored.name).read_bytes())
    things, notice = names()
    assert "cup" in things and "dining table" not in things and "missing" not in notice
    mirrored.unlink()
    assert names("--classes", "things,table")[0] == things | {"dining table"}


def test_the_tracker_is_fetched_from_beside_the_detector(cli, url, tmp_path, data):
    (tmp_path / "served").write_bytes((data / "vision" / "yolox_nano.onnx").read_bytes())
    assert "the tracker is not" in cli("download", "--url", url).err
    for path in (data / "vision" / "nanotrack").glob("*.onnx"):
        (tmp_path / path.name).write_bytes(path.read_bytes())
    assert len(cli("download", "--url", url, "--json").json["tracker"]) == 2
