"""An engine talks to the service over real UDP, in step with a virtual clock."""

import json
import socket
import urllib.error
import urllib.request
from contextlib import ExitStack

import numpy as np
import pytest

from foveatag.acquisition import Packet
from foveatag.clock import VirtualClock
from foveatag.display.profiles import ScreenProfile
from foveatag.errors import FoveatagWarning
from foveatag.loop import Loop, Rig
from foveatag.loop.engines.opening import open_receiver
from foveatag.loop.engines.service import EngineService
from foveatag.loop.tag_stimulus import TagStimulus
from foveatag.stimulus import default_schedule
from foveatag.streams import Channel, StreamInfo

SCHEDULE = default_schedule(12)


class Engine(VirtualClock):
    """Logs a frame whenever the loop sleeps. It is also the EEG, which echoes the `looked` tag."""

    info = StreamInfo("eeg", 250.0, (Channel("Oz"), Channel("O1")))

    def __init__(self, n_tags):
        super().__init__()
        self.link = socket.socket(type=socket.SOCK_DGRAM)
        self.link.settimeout(30)
        self.heard, self.looked, self.draws, self.has_signal = [], 0, True, True
        self._n_tags, self._n_read, self._random = n_tags, 0, np.random.default_rng(0)

    def send(self, kind, **fields):
        """The reply to a request for a code shows that all before it has been read."""
        message = {"type": kind, "time": self.now() + 1000, "sent": self.now() + 1000, **fields}
        for each in (message, {"type": "code", "tag": 0}):
            self.link.send(json.dumps(each).encode())
        while (answer := json.loads(self.link.recv(65507)))["type"] != "code":
            self.heard.append(answer)

    def ask(self, kind):
        self.send(kind)
        return self.last(kind)

    def last(self, kind):
        return [message for message in self.heard if message["type"] == kind][-1]

    def sleep_until(self, moment):
        super().sleep_until(moment)
        if self.draws:
            levels = SCHEDULE.levels_at(self.now())[: self._n_tags].tolist()
            self.send("frames", times=[self.now() + 1000], levels=levels)

    def read(self):
        times = np.arange(self._n_read, int(self.now() * 250)) / 250
        self._n_read += len(times)
        if not len(times) or not self.has_signal:
            return []
        echo = [SCHEDULE.levels_at(time - 0.08)[self.looked] for time in times]
        volts = 1e-5 * (np.outer([2, 1], echo) + self._random.normal(0, 0.5, (2, len(times))))
        return [Packet(volts, times, self.now(), 0.0)]

    def close(self):
        self.link.close()

    def cue(self, service, tags, end="cue_stop"):
        for self.looked in tags:
            self.send("cue_start", tag=self.looked)
            service.run(2)
            self.send(end, tag=self.looked)
            service.run(0.2)


@pytest.fixture
def start():
    def start(n_tags=12, **options):
        engine = Engine(n_tags)
        receiver = open_receiver(engine, SCHEDULE, TagStimulus(), n_basic_tags=8, **options)
        engine.link.connect(("127.0.0.1", receiver.port))
        engine.page = f"http://127.0.0.1:{receiver.websocket_port}"
        rig = closing.enter_context(Rig(engine, [engine], engine=receiver))
        loop = closing.enter_context(Loop(rig, n_tags=12))
        return engine, EngineService(loop, SCHEDULE, TagStimulus(), n_trials=3)

    with ExitStack() as closing:
        yield start


def test_a_subscriber_calibrates_and_hears_of_looks_with_no_rules(start):
    engine, service = start()
    engine.send("subscribe")
    assert engine.last("status")["state"] == "uncalibrated"
    engine.send("tag", tag=11, name="lamp")
    for tag in (0, 1, 2, 3):
        engine.send("calibration_start", id=7, trials=4)  # A repeat must not start it anew.
        service.run(0.2)
        assert engine.ask("status")["trials_done"] == tag
        engine.cue(service, [5], "cue_cancel")
        engine.cue(service, [tag])
    engine.looked = 11
    service.run(3)
    grade = engine.last("grade")
    assert (grade["id"], grade["n_trials"], grade["accuracy"]) == (7, 4, 1)
    assert engine.last("status")["state"] == "ready"
    assert (engine.last("event")["kind"], engine.last("event")["name"]) == ("maintained", "lamp")
    assert np.argmax(engine.last("confidence")["values"]) == 11
    assert [channel["name"] for channel in engine.last("quality")["channels"]] == ["Oz", "O1"]
    assert service.model.stimulus == TagStimulus().settings()


def test_a_released_client_calibrates_by_its_cues_and_is_sent_nothing_unasked(start):
    engine, service = start(n_tags=8)
    engine.cue(service, [0, 1, 2])
    service.run(1)
    assert (service.calibration.accuracy, engine.heard) == (1, [])
    assert engine.ask("hello") == {
        "version": 1, "type": "hello", "n_tags": 8, "n_bits": 63, "bit_rate": 30,
    }  # fmt: skip


@pytest.mark.parametrize("how", ["cancelled", "went away"])
def test_the_earlier_decoder_outlives_a_calibration_that_is_given_up(start, how):
    engine, service = start()
    engine.cue(service, [0, 1, 2])
    engine.send("subscribe")
    engine.send("calibration_start", id=1)
    service.run(0.2)
    engine.send("cue_start", tag=1)
    if how == "cancelled":
        engine.send("calibration_cancel", id=1)
    engine.draws = False
    with pytest.warns(FoveatagWarning, match=f"{how}.*earlier decoder"):
        service.run(6)
    assert (engine.ask("grade")["grade"], engine.ask("status")["state"]) == (None, "ready")
    engine.draws, engine.looked = True, 4
    engine.send("subscribe")
    service.run(3)
    assert engine.last("event")["tag"] == 4


@pytest.mark.filterwarnings("ignore::foveatag.errors.FoveatagWarning")
def test_a_trial_without_signal_does_not_count(start):
    engine, service = start()
    engine.send("calibration_start")
    engine.cue(service, [0])
    engine.has_signal = False
    engine.cue(service, [1])
    status = engine.ask("status")
    assert (status["signal"], status["trials_done"]) == (False, 1)
    engine.has_signal = True
    service.run(2)
    engine.cue(service, [1, 2])
    assert service.calibration.n_trials == 3


def test_too_few_trials_are_refused_in_words(start):
    engine, service = start()
    engine.send("calibration_start", trials=2)
    service.run(0.2)
    assert "at least 3 trials" in engine.last("error")["message"]


def test_the_screen_profile_is_passed_on_with_its_resolution(start):
    size = (2560, 1440)
    profile = ScreenProfile(size=size, resolution=size, width_cm=60, distance_cm=70)
    stimulus = start(profile=profile)[0].ask("stimulus")
    assert stimulus["pixels_per_degree"] == pytest.approx(52.1, abs=0.1)
    assert stimulus["resolution"] == [2560, 1440]


def test_the_room_is_served_and_nothing_else(start):
    page, browser = start()[0].page, urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for path, media_type in (("/?mouse", "text/html"), ("/foveatag.js", "text/javascript")):
        with browser.open(page + path) as response:
            assert response.headers.get_content_type() == media_type
    with pytest.raises(urllib.error.HTTPError, match="404") as refusal:
        browser.open(f"{page}/../service.py")
    refusal.value.close()
