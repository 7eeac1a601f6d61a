import json

import numpy as np
import pytest
from PIL import Image
from skimage.data import coffee

from foveatag.segmentation import write_picture
from tests.segmentation.scenes import BACKDROP, BLUE, RED, scene, with_marker


@pytest.fixture
def photo(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_picture("größe.png", with_marker(scene((60, 60, RED), (70, 170, BLUE)), 7, 200, 100))
    return "größe.png"


def test_the_labels_agree_with_the_listed_objects(cli, photo, tmp_path):
    result = cli("segment", photo, "--find", "classical", "--out", "out", "--json").json
    labels = np.array(Image.open("out/labels.png"))
    assert len(result["objects"]) == labels.max() >= 2
    for item in result["objects"]:
        rows, columns = np.nonzero(labels == item["id"])
        assert item["box"] == [columns.min(), rows.min(), np.ptp(columns) + 1, np.ptp(rows) + 1]
    assert json.loads((tmp_path / "out/objects.json").read_text(encoding="utf-8")) == result
    again = cli("segment", photo, "--regions", "out/labels.png", "--json").json
    assert [item["area"] for item in again["objects"]] == [i["area"] for i in result["objects"]]


def test_own_boxes_and_markers_are_combined(cli, photo, tmp_path):
    (tmp_path / "boxes.csv").write_text("name,x,y,w,h\n[red]ball,30,30,60,60", encoding="utf-8")
    words = ["segment", photo, "--regions", "boxes.csv", "--find", "aruco"]
    ball, marker = cli(*words, "--json").json["objects"]
    assert (ball["pose"], marker["name"]) == (None, "marker 7")
    assert marker["pose"]["translation"][2] == pytest.approx(0.21, abs=0.02)
    assert "[red]ball" in cli(*words).out


def test_a_model_and_a_known_picture_name_their_objects(cli, photo, data):
    write_picture("coffee.png", coffee())
    model = data / "vision" / "yolox_nano.onnx"
    words = ["--model", model, "--classes", "cup", "--known", "coffee.png", "--json"]
    found = cli("segment", "coffee.png", *words).json["objects"]
    assert [item["name"] for item in found] == ["coffee", "cup"]


def test_finding_nothing_is_no_error(cli, photo):
    finished = cli("segment", photo, "--find", "qr")
    assert finished.code == 0
    assert "No objects found" in finished.out


def test_an_input_is_never_overwritten(cli, photo):
    write_picture("preview.png", BACKDROP)
    finished = cli("segment", "preview.png", "--out", ".")
    assert finished.code == 2
    assert "would overwrite" in finished.err
    assert np.array_equal(Image.open("preview.png"), BACKDROP)
