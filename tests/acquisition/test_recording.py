import json
import subprocess
import sys
import tracemalloc
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
import pyxdf
from hypothesis import given
from hypothesis import strategies as st

from foveatag.acquisition import (
    OtherOutput,
    Packet,
    Recorder,
    Step,
    Timeline,
    as_recorded,
    open_recording,
)
from foveatag.acquisition.recording.appending import AppendOnlyFile
from foveatag.errors import InputError
from foveatag.events import Action, Event, Reading
from foveatag.frames import FrameLog
from foveatag.streams import Channel, Samples, StreamInfo

ROOT = Path(__file__).parents[2]
EEG = StreamInfo("eeg <µ>", 250.0, (Channel("Oz"), Channel("a&b\x01", "eog")))
SKIN = StreamInfo("skin", 20.0, (Channel("hand", "eda", "S"),))
START, UNIX = 50.0, 1.7e9


@dataclass(frozen=True)
class Decision:
    allowed: bool
    because: tuple[str, ...]
    event: Event


def step_at(number):
    """A tenth of a second: EEG stamped in Unix time, skin without stamps, and six frames."""
    now = START + (number + 1) / 10
    indices = 25 * number + np.arange(25)
    data = np.array([indices / 7, -indices * 1e-6])
    stamps = UNIX + START + (indices + 1) / 250
    eeg = [
        Packet(data[:, :10], stamps[:10], now - 0.06, -UNIX),
        Packet(data[:, 10:], stamps[10:], now, -UNIX),
    ]
    skin = [Packet(np.full((1, 2), number, np.float32), np.full(2, np.nan), now)]
    levels = np.tile([number % 2, 0.25, np.nan], (6, 1))
    markers = (Event(now, "cue", 'say "hé"\n', tag=1),) if number % 5 == 0 else ()
    frames = FrameLog(now - np.arange(6, 0, -1) / 60, levels)
    return Step(now, {EEG.name: eeg, SKIN.name: skin}, frames, markers)


def outputs_at(number):
    event = Event(START + number / 10, "triggered", "lamp", 0.99, 2)
    action = Action(event.time, "switch", event, {"level": 0.5})
    outputs = [action, Decision(True, ("relaxed",), event), event, Reading(event.time, "q", None)]
    return outputs if number % 7 == 0 else []


def record(folder, n_steps):
    with Recorder(folder, [EEG, SKIN], n_tags=3, settings={"seed": 7}) as recorder:
        for number in range(n_steps):
            recorder.write(step_at(number), outputs_at(number))
    return folder


def load_xdf(folder, **options):
    streams, _ = pyxdf.load_xdf(folder / "recording.xdf", **options)
    return {stream["info"]["name"][0]: stream for stream in streams}


def assert_same_step(found, expected):
    assert (found.time, found.markers) == (expected.time, expected.markers)
    np.testing.assert_array_equal(found.frames.times, expected.frames.times)
    np.testing.assert_array_equal(found.frames.levels, expected.frames.levels, strict=True)
    assert list(found.packets) == list(expected.packets)
    for name, packets in expected.packets.items():
        for got, packet in zip(found.packets[name], packets, strict=True):
            np.testing.assert_array_equal(got.data, packet.data, strict=True)
            np.testing.assert_array_equal(got.stamps, packet.stamps)
            assert (got.arrival, got.clock_offset) == (packet.arrival, packet.clock_offset)


def count_intact_steps(folder):
    steps = list(open_recording(folder).steps())
    for number, step in enumerate(steps):
        assert_same_step(step, step_at(number))
    return len(steps)


def test_a_recording_gives_back_what_was_written(tmp_path):
    recording = open_recording(record(tmp_path, 30))
    assert count_intact_steps(tmp_path) == 30
    assert (recording.streams, recording.n_tags) == ((EEG, SKIN), 3)
    assert recording.settings == {"seed": 7}
    assert recording.versions["numpy"] == np.__version__
    assert len(recording.frames()) == 180
    assert recording.markers() == [m for number in range(30) for m in step_at(number).markers]
    action, decision, event, reading = outputs_at(0)
    other = OtherOutput("Decision", {"allowed": True, "because": ["relaxed"], "event": event})
    assert recording.outputs()[:4] == [action, other, event, reading]
    assert (recording.events()[0], recording.actions()[0]) == (event, action)
    assert as_recorded(decision) == as_recorded(other) == other


def test_whole_run_samples_are_those_of_the_live_timeline(tmp_path):
    recording, timeline = open_recording(record(tmp_path, 30)), Timeline(SKIN)
    live = Samples.join([timeline.place(step_at(n).packets["skin"][0]) for n in range(30)])
    np.testing.assert_array_equal(recording.samples("skin").times, live.times)
    with pytest.raises(InputError, match="Did you mean 'skin'"):
        recording.samples("skinn")


def test_pyxdf_gets_raw_samples_and_frames_on_one_clock(tmp_path, caplog):
    record(tmp_path, 30)
    packets = [packet for number in range(30) for packet in step_at(number).packets[EEG.name]]
    raw = load_xdf(tmp_path, synchronize_clocks=False, dejitter_timestamps=False)[EEG.name]
    np.testing.assert_array_equal(raw["time_series"].T, np.hstack([p.data for p in packets]))
    np.testing.assert_array_equal(raw["time_stamps"], np.hstack([p.stamps for p in packets]))
    streams = load_xdf(tmp_path)
    for name, rate in [(EEG.name, 250), ("skin", 20)]:
        expected = START + np.arange(1, 3 * rate + 1) / rate
        np.testing.assert_allclose(streams[name]["time_stamps"], expected, atol=1e-3, rtol=0)
    assert streams["foveatag.frames"]["time_series"].shape == (180, 3)
    assert streams["foveatag.frames"]["time_stamps"][0] == pytest.approx(START)
    assert json.loads(streams["foveatag.actions"]["time_series"][0][0])["name"] == "switch"
    assert not caplog.records


def test_pyxdf_aligns_a_stream_that_is_stamped_in_milliseconds(tmp_path):
    times = START + np.arange(200) / 20
    with Recorder(tmp_path, [SKIN], n_tags=0, settings={}) as recorder:
        for pair in times.reshape(-1, 2):
            packet = Packet(np.zeros((1, 2)), 1000 * pair, pair[-1])
            recorder.write(Step(pair[-1], {"skin": [packet]}, FrameLog.empty(0)))
    np.testing.assert_allclose(load_xdf(tmp_path)["skin"]["time_stamps"], times, atol=0.005)


@given(st.lists(st.lists(st.lists(st.floats(allow_infinity=False), max_size=5), max_size=3)))
def test_any_packets_come_back_exactly(tmp_path_factory, drawn):
    folder = tmp_path_factory.mktemp("any")
    steps = [
        Step(
            float(number),
            {"skin": [Packet(np.array([values]), np.array(values), number) for values in packets]},
            FrameLog(np.array([number]), np.empty((1, 0))),
        )
        for number, packets in enumerate(drawn)
    ]
    with Recorder(folder, [SKIN], n_tags=0, settings={}) as recorder:
        for step in steps:
            recorder.write(step)
    for found, step in zip(open_recording(folder).steps(), steps, strict=True):
        assert_same_step(found, step)


def test_nothing_is_overwritten(tmp_path):
    before = (record(tmp_path / "run", 3) / "recording.xdf").read_bytes()
    for taken in (tmp_path / "run", tmp_path, tmp_path / "run" / "recording.xdf"):
        with pytest.raises(InputError, match="nothing is overwritten"):
            record(taken, 1)
    assert (tmp_path / "run" / "recording.xdf").read_bytes() == before


def test_a_refused_step_leaves_the_recording_whole(tmp_path):
    with Recorder(tmp_path, [EEG, SKIN], n_tags=3, settings={}) as recorder:
        recorder.write(step_at(0))
        with pytest.raises(InputError, match="dataclasses"):
            recorder.write(step_at(1), ["text"])
        with pytest.raises(InputError, match="Unknown stream"):
            recorder.write(Step(0.0, {**step_at(1).packets, "emg": []}, FrameLog.empty(3)))
        recorder.write(step_at(1))
    assert count_intact_steps(tmp_path) == 2


def test_both_readers_open_the_file_whichever_byte_was_the_last_written(tmp_path, monkeypatch):
    write, counts = AppendOnlyFile._write, set()

    def write_bytewise(file, position, content):
        for offset in range(len(content)):
            write(file, position + offset, content[offset : offset + 1])
            if offset < 20 or offset > len(content) - 25 or offset % 199 == 0:
                count = len(list(open_recording(tmp_path).steps()))
                assert len(load_xdf(tmp_path)[EEG.name]["time_stamps"]) == 25 * count
                counts.add(count)

    monkeypatch.setattr(AppendOnlyFile, "_write", write_bytewise)
    record(tmp_path, 2)
    assert counts == {0, 1, 2}


def test_a_copy_cut_short_gives_its_complete_steps(tmp_path):
    path = record(tmp_path, 5) / "recording.xdf"
    whole, counts = path.read_bytes(), []
    for size in range(4, len(whole), 61):
        path.write_bytes(whole[:size])
        counts.append(len(list(open_recording(tmp_path).steps())))
    assert counts == sorted(counts)
    assert (counts[0], counts[-1]) == (0, 5)


def start_recording(folder, *, before=""):
    script = f"""
import sys
from tests.acquisition.test_recording import *
from foveatag.errors import DeviceError
{before}
try:
    with Recorder(sys.argv[1], [EEG, SKIN], n_tags=3, settings={{}}) as recorder:
        for number in range(10**6):
            recorder.write(step_at(number), outputs_at(number))
            print(number, flush=True)
except DeviceError as error:
    print(error)
"""
    command = [sys.executable, "-c", script, folder]
    return subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True)


def test_a_killed_run_loses_under_a_second(tmp_path):
    with start_recording(tmp_path) as run:
        written = [run.stdout.readline() for _ in range(40)]
        run.kill()
        written += run.stdout.readlines()
    count = count_intact_steps(tmp_path)
    assert count > len(written) - 10
    assert len(load_xdf(tmp_path)[EEG.name]["time_stamps"]) == 25 * count


@pytest.mark.skipif(sys.platform == "win32", reason="Needs a limit on file size.")
def test_a_full_disk_stops_the_run_and_keeps_what_was_written(tmp_path, caplog):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))"
    with start_recording(tmp_path, before=limit) as run:
        *written, message = run.stdout.readlines()
    assert "is kept" in message
    count = count_intact_steps(tmp_path)
    assert count > len(written) - 10 > 0
    assert len(load_xdf(tmp_path)[EEG.name]["time_stamps"]) == 25 * count
    assert not caplog.records


def test_writing_and_reading_hold_only_a_sliver_of_the_run(tmp_path):
    info = StreamInfo("cap", 1000.0, tuple(Channel(str(row)) for row in range(64)))
    data = np.ones((64, 100))
    with Recorder(tmp_path, [info], n_tags=0, settings={}) as recorder:
        tracemalloc.start()
        for stamps in np.arange(60_000).reshape(-1, 100) / 1000:
            packets = {"cap": [Packet(data, stamps, stamps[-1], 0.0)]}
            recorder.write(Step(stamps[-1], packets, FrameLog.empty(0)))
    assert sum(1 for _ in open_recording(tmp_path).steps()) == 600
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < (tmp_path / "recording.xdf").stat().st_size / 10


@pytest.mark.filterwarnings("ignore::foveatag.errors.FoveatagWarning")
@given(st.sampled_from(["recording.xdf", "settings.json"]), st.floats(0, 1), st.binary(max_size=9))
def test_damage_gives_a_result_or_a_clear_error(tmp_path_factory, name, where, junk):
    path = record(tmp_path_factory.mktemp("damaged"), 6) / name
    content = path.read_bytes()
    position = int(where * len(content))
    path.write_bytes(content[:position] + junk + content[position + len(junk) :])
    try:
        assert len(list(open_recording(path.parent).steps())) <= 6
    except InputError as error:
        assert str(path.parent) in str(error)


def test_other_folders_and_later_formats_are_explained(tmp_path):
    with pytest.raises(InputError, match="is not a recording"):
        open_recording(tmp_path)
    path = record(tmp_path, 1) / "settings.json"
    path.write_text(json.dumps(json.loads(path.read_bytes()) | {"format_version": 2}), "utf-8")
    with pytest.raises(InputError, match="Upgrade"):
        open_recording(tmp_path)


def test_format_1_still_opens():
    folder = ROOT / "tests" / "fixtures" / "recording_v1"
    assert count_intact_steps(folder) == 8
    written = [as_recorded(output) for number in range(8) for output in outputs_at(number)]
    assert open_recording(folder).outputs() == written
