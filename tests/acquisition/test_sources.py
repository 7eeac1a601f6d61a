import os
import select
import sys
import threading
import time
from contextlib import closing, contextmanager, suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.acquisition import ArraySource, Timeline, open_source, open_sources
from foveatag.acquisition.board_lines import VOLTS_PER_COUNT
from foveatag.acquisition.sources.spec import parse_spec
from foveatag.clock import SystemClock, VirtualClock
from foveatag.errors import DeviceError, InputError
from foveatag.streams import Channel, Samples, StreamInfo
from tests.acquisition.devices import listen, wait_for, wait_for_notice

INFO = StreamInfo("array", 100.0, (Channel("Oz"),))
RAMP = Samples.regular(np.arange(1000.0)[np.newaxis], sfreq=100.0, start=7.0)
needs_terminal = pytest.mark.skipif(sys.platform == "win32", reason="Needs a pseudo-terminal.")


@pytest.mark.parametrize("speed", [1.0, 50.0])
def test_an_array_plays_as_the_clock_goes_and_keeps_its_spacing(speed):
    clock = VirtualClock(100.0)
    source, timeline, chunks = ArraySource(INFO, RAMP, clock, speed=speed), Timeline(INFO), []
    while not source.finished:
        clock.sleep_until(clock.now() + 0.02)
        chunks += map(timeline.place, source.read())
    played = Samples.join(chunks)
    assert clock.now() == pytest.approx(100 + 10 / speed, abs=0.03)
    np.testing.assert_array_equal(played.data, RAMP.data)
    np.testing.assert_array_equal(played.times, RAMP.times + source.shift)
    assert (source.read(), timeline.take_notices()) == ([], [])


def test_files_play_together_with_their_gaps_and_options(tmp_path):
    path = tmp_path / "run, 2.csv"
    rows = [f"{n / 100},{n},{-n}" for n in range(300) if not 100 <= n < 120]
    path.write_text("\n".join(["time,Oz (uV),Fp1 (uV)", *rows]), encoding="utf-8")
    first, second = open_sources([str(path), f"{path},speed=1000,emg=Fp1"], SystemClock())
    assert first.info.name != second.info.name
    assert [channel.type for channel in second.info.channels] == ["eeg", "emg"]
    values = listen(second, 300).data[0]
    assert second.finished
    assert np.flatnonzero(np.isnan(values)).tolist() == list(range(100, 120))
    assert values[-1] == pytest.approx(299e-6)


def test_brainflow_synthetic_board():
    clock = SystemClock()
    with closing(open_source("brainflow:synthetic,eog=Fz", clock)) as source:
        samples = listen(source, 300)
    info = source.info
    assert (info.sfreq, len(info.rows_of("eeg")), info.rows_of("eog")) == (250, 15, [0])
    assert 1e-6 < np.nanstd(samples.data[1]) < 1e-3
    counter = samples.data[info.rows_of("counter")[0]]
    assert (np.diff(counter[np.isfinite(counter)]) % 256 == 1).all()
    assert abs(samples.times[-1] - clock.now()) < 30


def test_brainflow_playback_board_keeps_the_gap_that_its_counter_shows(tmp_path):
    numbers = np.delete(np.arange(500), [254, 255, 256])
    table = np.zeros((len(numbers), 24))
    table[:, 0], table[:, 1], table[:, 22] = numbers % 256, numbers, 1.7e9 + numbers / 250
    np.savetxt(tmp_path / "cyton.csv", table, delimiter="\t", fmt="%.6f")
    spec = f"brainflow:playback,file={tmp_path / 'cyton.csv'},master_board=cyton"
    with closing(open_source(spec, SystemClock())) as source:
        values = listen(source, 400).data[0] * 1e6
    present = np.flatnonzero(np.isfinite(values))
    np.testing.assert_allclose(values[present], numbers[: len(present)], atol=1e-6)
    assert present[254] - present[253] >= 4


@contextmanager
def serial_board(link, *, sfreq=500, lose=()):
    """A pseudo-terminal at `link` that acts like the board. Yields the bytes sent to it."""
    import tty

    board, port = os.openpty()
    tty.setraw(port)
    os.set_blocking(board, False)
    link.symlink_to(os.ttyname(port))
    heard, unplugged = bytearray(), threading.Event()

    def run():
        start, sent, unsent = None, 0, b""
        while not unplugged.wait(0.005):
            if select.select([board], [], [], 0)[0]:
                heard.extend(os.read(board, 100))
            if start is None and heard.endswith(b"1"):
                start, unsent = time.monotonic(), b"ADS1299 ready\r\n\r\n\xff,12\r\n"
            if start is not None:
                due = int((time.monotonic() - start) * sfreq)
                lines = (
                    f"192,0,{n},{n},4,5,6,7,8,9,10\r\n"[: 9 if n in lose else None] + "\n"
                    for n in range(sent, due)
                )
                sent, unsent = due, unsent + "".join(lines).encode()
                with suppress(BlockingIOError):
                    unsent = unsent[os.write(board, unsent) :]

    thread = threading.Thread(target=run)
    thread.start()
    try:
        yield heard
    finally:
        unplugged.set()
        thread.join()
        link.unlink()
        os.close(board)
        os.close(port)


@needs_terminal
def test_the_serial_board_is_started_measured_read_and_stopped(tmp_path):
    with serial_board(tmp_path / "port", sfreq=1000, lose={700, 701}) as heard:
        with closing(open_source(f"serial:{tmp_path / 'port'},timeout=60", SystemClock())) as board:
            samples = listen(board, 1000)
        wait_for(lambda: heard.endswith(b"2"))
    assert board.info.sfreq == 1000
    assert (board.info.rows_of("emg"), board.info.rows_of("counter")) == ([2, 3, 8, 9], [1])
    expected = np.arange(1000.0)
    expected[[700, 701]] = np.nan
    np.testing.assert_allclose(samples.data[2, :1000] / VOLTS_PER_COUNT, expected)


@needs_terminal
def test_the_serial_board_is_found_again_after_being_unplugged(tmp_path):
    with serial_board(tmp_path / "port"):
        source = open_source(f"serial:{tmp_path / 'port'},sfreq=500,timeout=60", SystemClock())
    with closing(source):
        wait_for_notice(source, "is down")
        source.read()
        with serial_board(tmp_path / "port"):
            wait_for_notice(source, "is back")
            assert wait_for(source.read)[0].data[1, 0] == 0


@needs_terminal
def test_a_port_that_is_absent_or_mute_is_explained(tmp_path):
    with pytest.raises(DeviceError, match="Cannot open the serial port"):
        open_source(f"serial:{tmp_path / 'port'}", SystemClock())
    with (
        serial_board(tmp_path / "port", sfreq=0),
        pytest.raises(DeviceError, match="no line of 11"),
    ):
        open_source(f"serial:{tmp_path / 'port'},timeout=0.2", SystemClock())


def test_no_source_stays_open_when_another_fails():
    with pytest.raises(InputError, match="neither a file nor a device"):
        open_sources(["brainflow:synthetic", "lls:amp"], SystemClock())
    assert not [thread for thread in threading.enumerate() if thread.name == "source Synthetic"]


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("", "Name a source"),
        ("serial", "Name the port"),
        ("brainflow:cytn", "Did you mean 'cyton'"),
        ("brainflow:playback", "needs master_board"),
        ("brainflow:synthetic,serial_prt=3", "Did you mean 'serial_port'"),
        ("brainflow:synthetic,timeout=soon", "whole number"),
        ("brainflow:synthetic,emg=Fzz", "Did you mean 'Fz'"),
        ("brainflow:synthetic,unit=furlong", "Unknown unit"),
        ("brainflow:synthetic,sfreq=-1", "above 0"),
        ("brainflow:synthetic,emg=Fz,Cz", r"Join several channels with \+"),
    ],
)
def test_mistakes_in_a_spec_are_explained(spec, message):
    with pytest.raises(InputError, match=message):
        open_source(spec, SystemClock())


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("lsl", ("lsl", "", {})),
        ("LSL,Unit = uV,", ("lsl", "", {"unit": "uV"})),
        ("lsl:type=EMG", ("lsl", "", {"type": "EMG"})),
        ("lsl:Cap: left, 2,unit=uV", ("lsl", "Cap: left, 2", {"unit": "uV"})),
        (r"C:\a=b\run.edf,speed=2", ("file", r"C:\a=b\run.edf", {"speed": "2"})),
    ],
)
def test_specs(text, parts):
    spec = parse_spec(text)
    assert (spec.kind, spec.target, spec.options) == parts


@given(st.lists(st.sampled_from(["lsl", ":", ",", "=", "+", "emg", "sfreq"]) | st.text(max_size=4)))
def test_any_text_gives_a_spec_or_a_clear_error(words):
    with suppress(InputError):
        spec = parse_spec("".join(words))
        assert set(spec.channel_types.values()) <= {"emg"}
        assert (spec.positive_number("sfreq") or 1) > 0
