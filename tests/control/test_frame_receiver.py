import json
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from websockets.sync.client import connect

from foveatag.clock import VirtualClock
from foveatag.control import FrameReceiver
from foveatag.control.network.engine_log import EngineLog
from foveatag.errors import DeviceError, InputError
from foveatag.events import Event
from foveatag.frames import FrameLog
from tests.control.helpers import PATIENCE, damaged, each_value_swapped, udp_socket

CODES = np.array([[1, 0, 0.25], [0, 1, 1]])


def frames(times, levels, sent=None):
    sent = times[-1] if sent is None else sent
    return json.dumps({"type": "frames", "sent": sent, "times": list(times), "levels": levels})


def play(arrivals):
    """The log read from `(arrival, message)` pairs."""
    log, parts = EngineLog(2), []
    for arrival, message in sorted(arrivals):
        with suppress(InputError):
            log.receive(message, arrival)
        parts.append(log.read(arrival))
    return FrameLog.join([*parts, log.read(arrival + 0.1)])


def test_frames_survive_drift_jitter_reordering_and_loss():
    random = np.random.default_rng(0)
    shown = 100 + np.arange(1800) / 60
    stamps, levels = (shown - 100) * 1.0001 + 7, random.integers(0, 2, (1800, 2))
    arrivals = [
        (
            shown[n] + random.uniform(0, 0.02),
            frames(stamps[n - 2 : n + 1], levels[n - 2 : n + 1].ravel().tolist()),
        )
        for n in range(2, 1800)
        if n % 10 != 5
    ]
    log = play(arrivals)
    np.testing.assert_array_equal(log.levels, levels)
    np.testing.assert_allclose(log.times[120:], shown[120:], atol=0.002)


def test_tags_vanish_while_the_engine_restarts_and_its_new_clock_is_found():
    before = [(10 + n / 60, frames([500 + n / 60], [1, 0])) for n in range(60)]
    after = [(20 + n / 60, frames([n / 60], [0, 1])) for n in range(60)]
    log = play([*before, (10.5, frames([9e9], [1, 1])), *after])
    np.testing.assert_array_equal(log.between(0, 11).levels, [[1, 0]] * 60)
    assert np.isnan(log.between(11, 20).levels).tolist() == [[True, True]]
    np.testing.assert_allclose(log.times[-50:], 20 + np.arange(10, 60) / 60)


def test_a_backlog_is_not_taken_for_a_jump_of_the_clock():
    stalled = [
        (max(n / 60, 2 + n / 1e4) if n > 60 else n / 60, frames([n / 60], [n / 200, 0]))
        for n in range(180)
    ]
    log = play(stalled)
    shown = ~np.isnan(log.levels[:, 0])
    np.testing.assert_allclose(log.times[shown], log.levels[shown, 0] * 200 / 60, atol=1e-6)


@pytest.mark.parametrize(
    ("message", "error"),
    [
        (frames([1.0], [1]), "Expected 2 levels"),
        (frames([1.0], [255, 0]), "less than or equal to 1"),
        (frames([1000.0], [1, 0], sent=1.0), "Use seconds"),
        (frames([float("nan")], [1, 0], sent=1.0), "finite"),
        ('{"type": "tag", "tag": 2, "name": "x"}', "Tags run from 0 to 1"),
        ('{"type": "hello", "version": 2}', "version"),
        ("[" * 60_000, "Invalid JSON"),
        ('{"type": "frame"}', 'no message of type "frame". The types are hello, code'),
        ("[1, 2]", "The message has no `type`"),
        ('{"type": "cue_start", "tag": 0}', "A cue_start message needs `time`"),
        (
            '{"type": "code", "tag": "0"}',
            'In a code message, `tag` must be a whole number, not "0"',
        ),
        ('{"type": "marker", "name": "x", "time": 1}', "needs `sent` too"),
    ],
    ids=lambda text: text[:20],
)
def test_bad_messages_are_explained(message, error):
    with pytest.raises(InputError, match=error):
        EngineLog(2).receive(message, 0.0)


def survives(messages):
    log = play([(index / 100, message) for index, message in enumerate(messages)])
    shown = log.levels[~np.isnan(log.levels)]
    return (np.diff(log.times) > 0).all() and ((shown >= 0) & (shown <= 1)).all()


@settings(max_examples=60)
@given(
    st.lists(damaged(frames([0.01, 0.02], [1, 0, None, -1])), min_size=1)
    | st.lists(st.binary(), min_size=1)
)
def test_damaged_messages_never_spoil_the_log(messages):
    assert survives(messages)


@pytest.mark.parametrize("kind", ["hello", "code", "tag", "cue_start", "frames", "marker"])
def test_wild_values_never_spoil_the_log(kind):
    message = {
        "type": kind,
        "tag": 1,
        "name": "x",
        "time": 0,
        "sent": 0,
        "times": [0],
        "levels": [1, 0],
    }
    assert survives([json.dumps(wild) for wild in each_value_swapped(message)])


def test_an_engine_gets_its_codes_and_sends_its_log_over_udp():
    clock = VirtualClock(50.0)
    receiver = FrameReceiver(clock, n_tags=2, port=0, codes=CODES, bit_rate=60.0)
    with receiver, udp_socket() as engine:
        engine.connect(("127.0.0.1", receiver.port))
        cue = json.dumps({"type": "cue_start", "tag": 1, "time": 2.5, "sent": 3.0})
        name = json.dumps({"type": "tag", "tag": 1, "name": "Tür"})
        questions = ["junk", '{"type": "code", "tag": 0}', '{"type": "hello"}']
        for message in [name, name, cue, cue, frames([2.9, 3.0], [1, None, 0.5, -1]), *questions]:
            engine.send(message.encode())
        error, code, hello = (json.loads(engine.recv(9999)) for _ in questions)
        clock.sleep_until(50.1)
        log = receiver.read()
        assert (error["type"], code["levels"]) == ("error", [1, 0, 0.25])
        assert hello == {"version": 1, "type": "hello", "n_tags": 2, "n_bits": 3, "bit_rate": 60}
        np.testing.assert_allclose(log.times, [49.9, 50.0])
        np.testing.assert_array_equal(log.levels, [[1, np.nan], [0.5, np.nan]])
        assert len(receiver.read()) == 0
        assert receiver.take_markers() == [
            Event(50, "tag_named", "Tür", tag=1),
            Event(49.5, "cue_start", "Tür", tag=1),
        ]
        assert "Refused 1 " in receiver.take_notices()[0]
        with pytest.raises(DeviceError, match="choose another"):
            FrameReceiver(clock, n_tags=2, port=receiver.port)


def test_a_page_does_the_same_over_websocket():
    clock = VirtualClock()
    with (
        FrameReceiver(clock, n_tags=2, port=0, websocket_port=0) as receiver,
        connect(f"ws://127.0.0.1:{receiver.websocket_port}", proxy=None) as page,
    ):
        page.send(frames([3.0], [1, 0]))
        page.send('{"type": "hello"}')
        assert json.loads(page.recv(PATIENCE))["n_tags"] == 2
        clock.sleep_until(0.1)
        assert receiver.read().levels.tolist() == [[1, 0]]
