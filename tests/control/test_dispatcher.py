import threading

import pytest

from foveatag.control import Callback, Dispatcher, Output, UnitySettings, dispatcher
from foveatag.control.outputs.base import UnreachableError
from foveatag.errors import DeviceError
from foveatag.events import Event, Reading
from tests.control.helpers import PATIENCE, action, eventually, udp_socket


def test_actions_go_where_they_are_addressed_and_streams_subscribe():
    plain, stream = [], []
    blink, quality = Event(1, "blink"), Reading(1, "quality", 1.0)
    subscriber = Callback(stream.append, events=["blink"], readings=["*"])
    with Dispatcher({"plain": plain.append, "stream": subscriber}) as outputs:
        outputs.publish(
            [action(to="Plain"), blink, Event(1, "marker"), quality, action(), action(to="x")]
        )
    assert plain == [action(to="Plain"), action()]
    assert stream == [blink, quality, action()]
    assert outputs.take_notices() == ["No output 'x' takes the action 'toggle'."]


def test_a_stuck_receiver_delays_no_other_and_loses_readings_before_actions(monkeypatch):
    monkeypatch.setattr(dispatcher, "MAX_DELAY", PATIENCE)
    entered, gate, slow, quick = threading.Event(), threading.Event(), [], []
    stuck = Callback(
        lambda item: (entered.set(), gate.wait(PATIENCE), slow.append(item)), readings=["*"]
    )
    outputs = Dispatcher({"stuck": stuck, "quick": quick.append})
    outputs.publish([action("first"), action("second")])
    entered.wait(PATIENCE)
    outputs.publish([*(Reading(time, "level", 1.0) for time in range(1500)), action("last")])
    eventually(lambda: len(quick) == 3)
    assert slow == []
    assert outputs.take_notices() == [
        "Output 'stuck' dropped 502 messages: its receiver is too slow."
    ]
    gate.set()
    outputs.close(timeout=PATIENCE)
    assert [item.name for item in slow if item.name != "level"] == ["first", "second", "last"]


def test_closing_does_not_wait_for_a_stuck_receiver():
    gate = threading.Event()
    outputs = Dispatcher({"stuck": lambda item: gate.wait(PATIENCE)})
    outputs.publish([action()] * 3)
    outputs.close(timeout=0.05)
    assert "dropped 3 messages" in outputs.take_notices()[0]
    gate.set()


def test_a_failure_is_told_at_once_and_then_summed_up():
    outputs = Dispatcher({"broken": lambda item: 1 / 0})
    outputs.publish([action()])
    assert eventually(outputs.take_notices) == [
        "Output 'broken' dropped 1 message: division by zero."
    ]
    outputs.publish([action()] * 4)
    outputs.close(timeout=PATIENCE)
    assert outputs.take_notices() == ["Output 'broken' dropped 4 messages: division by zero."]


def test_an_action_that_cannot_be_delivered_in_time_is_dropped(monkeypatch):
    class Dead(Output):
        def send(self, item):
            raise UnreachableError("nobody home")

    monkeypatch.setattr(dispatcher, "MAX_DELAY", 0.1)
    monkeypatch.setattr(dispatcher, "NOTICE_SECONDS", 0.0)
    with Dispatcher({"dead": Dead()}) as outputs:
        outputs.publish([action()])
        assert eventually(lambda: any("dropped 1 message" in n for n in outputs.take_notices()))


def test_a_dry_run_opens_and_sends_nothing():
    sent = []
    with udp_socket() as taken:
        unity = UnitySettings(control_port=taken.getsockname()[1])
        with Dispatcher({"call": sent.append, "unity": unity}, dry_run=True) as outputs:
            outputs.publish([action(), Event(1, "blink")])
        with pytest.raises(DeviceError, match=r"Output 'unity': Cannot listen.*choose another"):
            Dispatcher({"unity": unity})
    assert (sent, outputs.take_notices()) == ([], ["Dry run: 'toggle' for call."])
