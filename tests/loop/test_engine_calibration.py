"""An engine draws the tags and sends its frame log over real UDP, in step with a virtual clock."""

import json
import socket

import numpy as np

from foveatag.clock import VirtualClock
from foveatag.control import FrameReceiver
from foveatag.display import open_display
from foveatag.loop import Loop, Rig, SimulatedViewer, gaze_point
from foveatag.loop.engines.calibration import calibrate_by_engine
from tests.loop.scenes import SIZE, small_scene

TRIAL_FRAMES, PAUSE_FRAMES, N_TRIALS = 150, 30, 4


class Engine(VirtualClock):
    """Draws a frame whenever the loop sleeps past one. Its own clock is 1000 s ahead."""

    def connect(self, link, display, viewer):
        self._link, self._display, self._viewer, self._frame = link, display, viewer, 0
        self.send(type="tag", tag=1, name="radio")

    def send(self, **message):
        for each in (message, {"type": "hello"}):  # The reply shows that both were read.
            self._link.send(json.dumps(each).encode())
        assert json.loads(self._link.recv(65507))["type"] == "hello"

    def sleep_until(self, moment):
        while self._frame / 60 <= moment:
            super().sleep_until(self._frame / 60)
            self.draw(*divmod(self._frame, TRIAL_FRAMES + PAUSE_FRAMES))
            self._frame += 1
        super().sleep_until(moment)

    def draw(self, trial, frame):
        scene, now, cued = small_scene(), self.now() + 1000, trial < N_TRIALS
        resting = cued and frame >= TRIAL_FRAMES
        levels = np.full(4, np.nan) if resting else scene.schedule.levels_at(frame / 60)
        self._viewer.gaze = gaze_point(scene.layer(trial if cued else 1))
        self._display.draw(levels)
        self._viewer.see(self._display, self.now())
        levels = np.nan_to_num(levels, nan=-1).tolist()
        self.send(type="frames", sent=now, times=[now], levels=levels)
        if cued and frame in (0, TRIAL_FRAMES):
            self.send(type="cue_stop" if frame else "cue_start", tag=trial, time=now, sent=now)


def test_an_engine_calibrates_by_its_cues_and_then_selects():
    engine = Engine()
    viewer = SimulatedViewer(engine, strength=3)  # Four short trials suit only a strong response.
    receiver = FrameReceiver(engine, n_tags=4, port=0)
    with (
        open_display(SIZE, headless=True) as display,
        socket.socket(type=socket.SOCK_DGRAM) as link,
        Rig(engine, [viewer], engine=receiver) as rig,
        Loop(rig, n_tags=4) as loop,
    ):
        display.show(small_scene().layers)
        link.settimeout(30)
        link.connect(("127.0.0.1", receiver.port))
        engine.connect(link, display, viewer)
        assert calibrate_by_engine(loop, small_scene().schedule, n_trials=N_TRIALS).accuracy == 1
        assert {e.name for e in loop.events(4) if e.kind == "triggered"} == {"radio"}


def test_serve_listens_until_its_time_is_up(cli, tmp_path):
    from tests.loop.scenes import calibration

    calibration().model.save(tmp_path / "model.npz")
    words = ["--source", "simulated", "--port", 0, "--decoder", tmp_path / "model.npz"]
    finished = cli("serve", *words, "--seconds", 0.2, "--monitor", "--json")
    assert finished.json == {"grade": None, "actions": []}
    assert "UDP port" in finished.err
