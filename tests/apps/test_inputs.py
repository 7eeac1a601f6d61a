"""The applications on a user's own sources, videos, scripts, decoders and keys."""

import json
import os
import select
import socket
import subprocess
import sys
from contextlib import ExitStack, suppress
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from skimage import data as photos

from foveatag.apps import APPS, load_app
from foveatag.apps.kit import AppOptions, Setup, run_app
from foveatag.apps.kit.footage import chosen_footage
from foveatag.apps.kit.gaze import EyeTracker
from foveatag.cli.commands.app import _place
from foveatag.clock import SystemClock, VirtualClock
from foveatag.decoding import ExpressionClassifier, FrequencyDecoder, Model
from foveatag.errors import FoveatagWarning, InputError
from foveatag.loop import Act, Rig, SimulatedBody
from foveatag.loop.schedules import load_schedule
from foveatag.segmentation import VideoWriter, read_picture, write_picture
from foveatag.support.lsl import load_pylsl
from tests.loop.scenes import calibration

SCRIPT = """
fps = 10
[sets.start]
reading = "{reading}"
[[sets.start.scenes]]
name = "backwards"
frames = [39, 30]
actions = [{{ name = "thunder", arguments = {{ loud = 3 }} }}]
"""


def table(path, sfreq=100, **columns):
    times = np.arange(len(next(iter(columns.values())))) / sfreq
    header = ",".join(["time", *columns])
    np.savetxt(path, np.column_stack([times, *columns.values()]), "%.6f", ",", "\n", header, "", "")
    return str(path)


def run(kind, **options):
    kind = load_app(kind) if isinstance(kind, str) else kind
    return run_app(kind, AppOptions(headless=True, **options))


@pytest.fixture(scope="module")
def video(tmp_path_factory):
    """Frame `i` is gray level `6 * i`."""
    path = tmp_path_factory.mktemp("video") / "gray.mkv"
    writer = VideoWriter(path, fps=10)
    for index in range(40):
        writer.write(np.full((36, 64, 3), 6 * index, np.uint8))
    writer.close()
    return path


def test_list(cli):
    assert cli("app", "list", "--json").json == {"apps": list(APPS)}
    assert len(APPS) == 9
    assert "ar-object" in cli("app").out


def test_the_command_says_what_fired_and_that_it_was_simulated(cli):
    words = "app", "alarm", "--headless", "--seconds", 5
    result = cli(*words, "--json").json
    assert result["simulated"]
    assert [(each["name"], each["object"]) for each in result["actions"]] == [("presence", "fern")]
    assert "presence (fern)\nActions: 1 in 5 s, on simulated signals." in cli(*words).out


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("avtar", "Did you mean 'avatar'"),
        ("game --stop-key x", "Game takes no --stop-key"),
        ("exposure --stop-key spcae", "The stop key cannot be 'spcae'"),
        ("exposure --max-sprites 0", "max_sprites"),
        ("alarm --sensor fern", "CHANNEL=EAST,NORTH"),
        ("alarm --sensor fern=nan,0", "finite"),
        ("alarm --disturbed 40 30", "LOW < HIGH"),
        ("alarm --source simulated-body --sensor oak=0,0", "Unknown channel 'oak'"),
        ("audience --reading joy", "arousal"),
        ("camera --video nowhere.mp4", "There is no video"),
        ("camera --snapshot last.doc", "picture suffix"),
    ],
)
def test_mistakes_are_named(cli, words, told):
    finished = cli("app", *words.split(), "--headless")
    assert finished.code == 2
    assert told in finished.err


@given(st.text(max_size=20) | st.builds("{}={},{}".format, *[st.text("a=,-.e19", max_size=3)] * 3))
def test_a_sensor_is_placed_or_refused(text):
    with suppress(InputError):
        channel, (east, north) = _place(text)
        assert _place(f"{channel}={east},{north}")[0] == channel != ""


@pytest.mark.filterwarnings("ignore::foveatag.errors.FoveatagWarning")
@pytest.mark.parametrize("name", APPS)
def test_a_source_without_the_needed_channels_is_refused(tmp_path, name):
    source = table(tmp_path / "belt.csv", Resp=np.sin(np.arange(300) / 50))
    with pytest.raises(InputError, match=r"needs .*(EEG|EMG|skin)"):
        run(name, sources=[source], seconds=1)


def test_earlier_results_are_not_overwritten(tmp_path):
    (tmp_path / "picture-0001.png").write_bytes(b"mine")
    with pytest.raises(InputError, match="nothing is overwritten"):
        run("camera", out=tmp_path)


def test_sensors_on_two_boards_give_a_direction(tmp_path):
    times = np.arange(800) / 100
    noise = np.random.default_rng(0).normal(0, 3, 800)
    sources = [
        table(tmp_path / f"{name}.csv", **{name: noise + 35 * np.sin(15 * times) * (times > start)})
        + ",unit=uV,eeg=all"
        for name, start in (("gate", 2), ("door", 5))
    ]
    result = run("alarm", sources=sources, sensors={"gate": (0, 0), "door": (0, 9)})
    assert [action.event.name for action in result.actions] == ["gate", "door", "north"]
    assert not result.simulated


def test_own_rules_read_other_signals_and_reach_an_output(tmp_path):
    with socket.socket(type=socket.SOCK_DGRAM) as receiver:
        receiver.bind(("127.0.0.1", 0))
        receiver.settimeout(20)
        (tmp_path / "rules.toml").write_text(
            '[[rules]]\nname = "b"\non = { type = "event", kind = "breath" }\nactions = ["sigh"]\n'
            f'[outputs.out]\ntype = "udp"\nport = {receiver.getsockname()[1]}\n',
            encoding="utf-8",
        )
        run("avatar", rules=tmp_path / "rules.toml", seconds=7)
        heard = set()
        while not {"sigh", "mirror"} <= heard:
            heard.add(json.loads(receiver.recv(65_000))["action"])


def test_a_dry_run_only_tells():
    with pytest.warns(FoveatagWarning, match="Dry run: 'presence'"):
        run("alarm", dry_run=True, seconds=5)


def test_own_script_plays_own_video(tmp_path, video):
    script, last = tmp_path / "film.toml", tmp_path / "last.png"
    script.write_text(SCRIPT.format(reading="temperature"), encoding="utf-8")
    result = run("film", video=video, script=script, snapshot=last)
    assert [(each.name, each.arguments) for each in result.actions] == [("thunder", {"loud": 3})]
    assert result.seconds < 5
    assert read_picture(last)[180, 320, 0] == 6 * 30

    script.write_text(SCRIPT.format(reading="arrousal"), encoding="utf-8")
    with pytest.raises(InputError, match="Did you mean 'arousal'"):
        run("film", video=video, script=script)
    with pytest.raises(InputError, match="the video has 40"):
        run("film", video=video)


def test_any_frame_of_a_video_can_be_asked_for(video):
    with ExitStack() as closing:
        setup = Setup(AppOptions(video=video), Rig(VirtualClock()), {}, [], None, closing)
        footage, order = chosen_footage(setup), [0, 1, 39, 7, 6, 20, 20, 0]
        assert [footage.frame(index)[0, 0, 0] // 6 for index in order] == order


def test_a_real_audience_is_kept_without_asking(tmp_path, monkeypatch, video):
    monkeypatch.chdir(tmp_path)
    skin = 8 + np.random.default_rng(0).normal(0, 0.002, 900)
    source = table(tmp_path / "skin.csv", EDA=skin) + ",unit=uS"
    result = run("audience", sources=[source, source], video=video)
    assert result.seconds == pytest.approx(4, abs=0.2)
    assert result.files[0].read_text(encoding="utf-8").startswith("media_seconds,user 1,user 2,")


def test_a_face_before_the_camera_stands_in_a_zone(tmp_path):
    room = np.full((256, 600, 3), 120, np.uint8)
    room[:, 20:276] = photos.astronaut()[:256, 96:352]
    write_picture(tmp_path / "room.png", room)
    options = {"sources": ["simulated"], "video": tmp_path / "room.png", "calibrate": False}
    result = run("appliances", seconds=2.5, **options)
    assert [dict(action.arguments) for action in result.actions] == [{"appliance": "lamp"}]


def test_a_known_picture_anchors_the_object(tmp_path):
    room = np.full((360, 640, 3), 120, np.uint8)
    room[50:306, 100:356] = photos.astronaut()[::2, ::2]
    write_picture(tmp_path / "room.png", room)
    write_picture(tmp_path / "poster.png", photos.astronaut())
    result = run(
        "ar-object",
        video=tmp_path / "room.png",
        known=tmp_path / "poster.png",
        seconds=0.2,
        calibrate=False,
    )
    assert result.summary["anchor"] == "poster"


def test_a_saved_decoder_sets_the_flicker(tmp_path):
    Model(FrequencyDecoder([8.5, 11, 13], sfreq=250), None, 250).save(tmp_path / "eeg.npz")
    run("ar-object", decoders=[tmp_path / "eeg.npz"], record=tmp_path / "run", seconds=0.3)
    assert load_schedule(tmp_path / "run" / "schedule-1.npz").frequencies.tolist() == [8.5, 11, 13]
    with pytest.raises(InputError, match="Nothing flickers"):
        run("game", decoders=[tmp_path / "eeg.npz"])


def test_a_saved_decoder_brings_its_stimulus_unless_told_otherwise(tmp_path):
    styles = []

    class Watched(load_app("ar-object")):
        def finish(self):
            styles.append(self.loop.stage.scene.layers.tags[0].style)
            return {}

    model = calibration().model
    replace(model, stimulus={**model.stimulus, "strength": 20.0}).save(tmp_path / "eeg.npz")
    run(Watched, decoders=[tmp_path / "eeg.npz"], seconds=0.2)
    with pytest.warns(FoveatagWarning, match="calibrated on another stimulus"):
        run(Watched, decoders=[tmp_path / "eeg.npz"], stimulus=["strength=30"], seconds=0.2)
    assert [style.strength for style in styles] == [20, 30]


def test_the_avatar_takes_a_trained_decoder(tmp_path):
    clock = VirtualClock()
    body = SimulatedBody(clock, [Act(10, "smile", 10)], seed=5)
    clock.sleep_until(20)
    rows = body.info.rows_of("emg")
    emg = np.hstack([packet.data[rows] for packet in body.read()])[:, :5000]
    classifier = ExpressionClassifier(sfreq=250, network="lda")
    classifier.fit(np.stack(np.split(emg, 40, axis=1)), ["neutral"] * 20 + ["happy"] * 20)
    Model(classifier, None, 250).save(tmp_path / "face.npz")
    result = run("avatar", decoders=[tmp_path / "face.npz"], seconds=7)
    assert result.summary["expression"] == "happy"


def test_the_camera_says_when_training_failed_and_stays_dark():
    with pytest.warns(FoveatagWarning, match="thresholds come from rest"):
        result = run("camera", sources=["simulated-body"], seconds=13)
    assert result.actions == []


def test_spiders_keep_within_the_limits_and_leave_at_the_stop_key():
    seen = []

    class Watched(load_app("exposure")):
        def update(self, outcome, seconds):
            before = self.places.copy()
            super().update(outcome, seconds)
            moved = np.median(np.hypot(*(self.places - before).T))
            seen.append((self._count(), moved / max(seconds, 1e-6) / 360))
            if self.time > 7 and not self.is_stopped:
                self.loop.mark("key", "x")

    result = run(Watched, seconds=8, max_sprites=3, max_speed=0.1, stop_key="X")
    count, speed = np.max(seen, axis=0)
    assert 0 < count <= 3
    assert 0 < speed <= 0.1
    assert [action.name for action in result.actions] == ["stop"]
    assert result.summary["sprites"] == 0


def test_gaze_lights_its_corner_and_heats_the_map(tmp_path):
    write_picture(tmp_path / "wall.png", np.full((36, 64, 3), 200, np.uint8))
    gaze = table(tmp_path / "eyes.csv", gaze_x=np.full(300, 0.8), gaze_y=np.full(300, 0.25))
    files = {"video": tmp_path / "wall.png", "out": tmp_path / "o", "snapshot": tmp_path / "s.png"}
    heat, last = map(read_picture, run("exposure", gaze=gaze, seconds=1, **files).files)
    assert last[90, 512, 0] > 190 > 70 > last[250, 60, 0]
    row, column = np.unravel_index(heat.sum(axis=2).argmax(), heat.shape[:2])
    assert (column / 1280, row / 720) == pytest.approx((0.8, 0.25), abs=0.02)

    pixels = table(tmp_path / "px.csv", gaze_x=np.full(300, 960.0), gaze_y=np.full(300, 540.0))
    with pytest.raises(InputError, match="looks like pixels"):
        run("exposure", gaze=pixels, seconds=2)


def test_gaze_comes_over_lsl():
    pylsl, clock = load_pylsl(), SystemClock()
    name = f"eyes-{os.getpid()}"
    outlet = pylsl.StreamOutlet(pylsl.StreamInfo(name, "Gaze", 2, 60, "float32", name))
    with ExitStack() as closing:
        tracker = EyeTracker(f"lsl:{name}", Setup(AppOptions(), Rig(clock), {}, [], None, closing))
        deadline = clock.now() + 30
        while (point := tracker.read()) is None and clock.now() < deadline:
            outlet.push_sample([0.25, 0.75])
            clock.sleep_until(clock.now() + 1 / 60)
    assert point == (0.25, 0.75)


def test_in_a_window_the_stop_key_stops_and_escape_ends(xvfb, program):
    environment = os.environ | {"DISPLAY": xvfb, "SDL_VIDEODRIVER": "x11", "PYTHONUNBUFFERED": "1"}
    command = [sys.executable, "-m", "foveatag", "app", "exposure", "--seconds", "60"]

    def press(*words):
        subprocess.run([program("xdotool"), *words], env=environment, check=True, timeout=60)

    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as app:
        try:
            while not select.select([app.stdout], [], [], 0.5)[0]:
                press("mousemove", "600", "300", "key", "space")
            press("key", "Escape")
            told = app.communicate(timeout=60)[0]
        finally:
            app.kill()
    assert "stop (space)" in told
    assert "Stopped: True" in told
