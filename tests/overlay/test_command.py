import csv
import json
import socket

import numpy as np
import pytest

from foveatag.acquisition import open_recording
from foveatag.loop import replay
from foveatag.segmentation import open_video
from foveatag.stimulus import DisplayAlignment
from foveatag.support.boxes import Box
from tests.loop.scenes import calibration
from tests.overlay.clips import (
    STANDING,
    STRONG_VIEWER,
    gliding_box,
    run_on_screen,
    save_clip,
)

RULES = """
[outputs.receiver]
type = "udp"
port = {port}

[[rules]]
name = "cups"
on = {{ type = "look", name = "cup" }}
actions = [{{ name = "pour", to = "receiver" }}, "snapshot"]
"""


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("FOVEATAG_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")


def test_with_no_options_and_no_screen_it_writes_a_video_that_passes_the_check(cli, tmp_path):
    frames, *_ = save_clip(tmp_path, 10)
    finished = cli("overlay", frames, "--json")
    assert "detector is missing" in finished.err and "foveatag download" in finished.err
    result = finished.json
    assert (result["n_video_frames"], result["n_frames"], result["fps"]) == (10, 20, 60)
    assert result["objects"] and not result["simulated"]
    written = [frame.picture for frame in open_video(result["out"])]
    assert len(written) == 20
    assert len({picture[Box(*STANDING).region].tobytes() for picture in written}) > 1
    assert cli("check", "overlay.mkv").code == 0
    assert "overlay.mkv exists already" in cli("overlay", frames).err


@pytest.mark.parametrize("dry_run", [[], ["--dry-run"]])
def test_a_look_goes_through_the_rules_to_a_receiver_and_replays(cli, tmp_path, dry_run):
    calibration().model.save("model.npz")
    with socket.socket(type=socket.SOCK_DGRAM) as receiver:
        receiver.bind(("127.0.0.1", 0))
        receiver.settimeout(0 if dry_run else 30)
        rules = RULES.format(port=receiver.getsockname()[1])
        (tmp_path / "rules.toml").write_text(rules, encoding="utf-8")
        words = (
            f"--source {STRONG_VIEWER} --decoder model.npz --rules rules.toml --record run --json"
        )
        result = cli("overlay", *save_clip(tmp_path, 75), *words.split(), *dry_run).json
        if dry_run:
            with pytest.raises(BlockingIOError):
                receiver.recv(65536)
        else:
            assert b"cup #2" in receiver.recv(65536)
    assert (result["simulated"], result["calibration"]) == (True, None)
    assert [(each["name"], each["object"]) for each in result["actions"][:2]] == [
        ("pour", "cup #2"),
        ("snapshot", "cup #2"),
    ]
    assert (tmp_path / "snapshots" / "0001-cup-2.png").exists() != bool(dry_run)
    replayed = [action.name for each in replay(open_recording("run")) for action in each.actions]
    assert replayed == [each["name"] for each in result["actions"]]


def test_the_simulated_viewer_selects_the_bottle_that_is_carried_in_and_it_zooms(cli, data):
    vision = data / "vision"
    calibration().model.save("model.npz")
    result = cli(
        *("overlay", vision / "bottles" / "bottle-detection.mp4", "--start", 34.5, "--seconds", 4),
        *("--model", vision / "yolox_nano.onnx", "--classes", "bottle"),
        *("--source", STRONG_VIEWER, "--decoder", "model.npz", "--json"),
    ).json
    assert result["objects"] == ["bottle", "bottle #2", "bottle #3"]
    assert {(each["name"], each["object"]) for each in result["actions"]} == {("zoom", "bottle #3")}
    # Only the blue caps are saturated. Zoomed in, they are high in the picture.
    caps = [
        np.nonzero(frame.picture[..., 2] - frame.picture[..., 1].astype(int) > 90)[0]
        for frame in open_video("overlay.mkv")
        if frame.index in (0, 239)
    ]
    assert np.median(caps[1]) < np.median(caps[0]) - 40


def test_without_a_decoder_it_calibrates_first_on_shapes_if_there_are_no_objects(cli, tmp_path):
    frames, *_ = save_clip(tmp_path, 1)
    words = "--find mouse --source simulated --max-objects 4 --follow cup --json"
    finished = cli("overlay", frames, *words.split())
    assert finished.json["calibration"] in ("good", "excellent")
    assert finished.json["objects"] == [] and "no object was named 'cup'" in finished.err


def test_tracks_are_in_the_videos_own_pixels_and_frames(cli, tmp_path):
    frames, _, regions = save_clip(tmp_path, 8)
    boxes = {"=tasse, grün": STANDING, "cup": gliding_box(3)}
    regions.write_text(json.dumps(boxes), encoding="utf-8")
    words = [frames, "--regions", regions, "--start", 0.1, "--size", "160x80", "--tracks", "t.csv"]
    assert cli("overlay", *words).code == 0
    with (tmp_path / "t.csv").open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    assert header == ["frame", "id", "name", "tag", "left", "top", "width", "height"]
    objects = [["1", "'=tasse, grün", "0"], ["2", "cup", "1"]]
    assert [row[:4] for row in rows] == [[str(n), *each] for n in range(3, 8) for each in objects]
    expected = [box for index in range(3, 8) for box in (STANDING, gliding_box(index))]
    assert np.abs(np.array([row[4:] for row in rows], int) - expected).max() <= 1
    assert "t.csv exists" in cli("overlay", *words, "--out", "other.mkv").err


def test_see_through_takes_its_size_from_the_alignment(cli, tmp_path):
    DisplayAlignment(np.eye(3), (400, 200)).save("glasses.npz")
    assert cli("overlay", *save_clip(tmp_path, 1), "--see-through", "glasses.npz").code == 0
    picture = next(iter(open_video("overlay.mkv"))).picture
    assert picture.shape == (200, 400, 3)
    assert 0 < picture.any(axis=2).mean() < 0.3


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("", "Give either a video"),
        ("frames --camera 0", "Give either a video"),
        ("nothing.mp4", "There is no video nothing.mp4"),
        ("--camera 99", "Camera 99 cannot be opened"),
        ("--camera 99 --fps 5", "keeps its own frame rate"),
        ("frames --size big", "as 1280x720"),
        ("frames --out a.mp4", "Lossless video"),
        ("frames --decoder model.npz", "Add --source"),
        ("frames --error-rate 2", "error_rate"),
    ],
)
def test_mistakes_get_a_message_and_leave_no_video(cli, tmp_path, words, told):
    save_clip(tmp_path, 1)
    finished = cli("overlay", *words.split())
    assert finished.code == 2
    assert told in finished.err
    assert not (tmp_path / "overlay.mkv").exists()


ON_SCREEN = """
import subprocess, sys, threading, time
from foveatag.cli.main import main
from foveatag.overlay import Overlay

def until(condition, meanwhile=lambda: None):
    while not condition():
        meanwhile()
        time.sleep(0.05)

def xdotool(*words):
    subprocess.run(["xdotool", *map(str, words)], check=True)

def use_the_mouse(overlay):
    stage = overlay.loop.stage
    left, top = stage.display.screen._window.position
    xdotool("mousemove", left + 360, top + 72)
    until(lambda: stage.display.notice_accepted, lambda: xdotool("key", "space"))
    until(lambda: overlay.frame)
    xdotool("mousedown", 1)
    until(lambda: stage.marks)
    xdotool("mousemove", left + 456, top + 168)
    until(lambda: stage.input.pointer == (456, 168))
    xdotool("mouseup", 1)
    until(lambda: overlay.frame.layers.tags)
    print(list(overlay.frame.sighting.objects[0].box), file=sys.stderr)
    xdotool("mousemove", left + 400, top + 120, "key", "BackSpace")
    until(lambda: not overlay.frame.layers.tags)
    xdotool("key", "Escape")

assert main("overlay frames --find mouse --set flicker=whole --size 64x32".split()) == 2

begin = Overlay._clear_for_viewing
def with_a_user(overlay):
    threading.Thread(target=use_the_mouse, args=[overlay], daemon=True).start()
    begin(overlay)
Overlay._clear_for_viewing = with_a_user
sys.exit(main("overlay frames --fps 3 --find mouse --size 480x240 --json".split()))
"""


def test_a_window_refuses_whole_object_flicker_and_takes_boxes_from_the_mouse(
    xvfb, program, tmp_path, monkeypatch
):
    program("xdotool")
    monkeypatch.delenv("SDL_VIDEODRIVER")
    save_clip(tmp_path, 300)
    finished = run_on_screen(xvfb, ON_SCREEN)
    assert "--allow-flashing" in finished.stderr
    assert "[240, 48, 64, 64]" in finished.stderr
    result = json.loads(finished.stdout)
    assert (result["objects"], result["out"]) == (["box 1"], None)
    assert result["n_video_frames"] < 300
