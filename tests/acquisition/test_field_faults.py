"""Where libraries, formats and systems do not behave as one would think."""

import gc
import json
import os
import ssl
import subprocess
import sys
import threading
import time
from contextlib import closing

import numpy as np
import pytest
import pyxdf

from foveatag.acquisition import Packet, Recorder, Step, open_recording, open_source
from foveatag.acquisition.brainflow_boards import load_brainflow
from foveatag.acquisition.recording import appending
from foveatag.acquisition.sources import live
from foveatag.clock import SystemClock, VirtualClock
from foveatag.errors import DeviceError
from foveatag.frames import FrameLog
from foveatag.streams import Channel, StreamInfo
from foveatag.support.downloads import trusted_certificates
from foveatag.support.lsl import offset_from
from tests.acquisition.devices import listen, wait_for, wait_for_notice

EEG = StreamInfo("amp", 250.0, (Channel("Oz"), Channel("counter", "counter", "")))


def test_a_board_comes_back_after_every_dropout(monkeypatch):
    monkeypatch.setattr(live, "SILENCE_SECONDS", 0.3)
    monkeypatch.setattr(live, "_RETRY_SECONDS", 0.05)
    brainflow = load_brainflow()
    same_session = brainflow.BoardShim(-1, brainflow.BrainFlowInputParams())
    with closing(open_source("brainflow:synthetic", SystemClock())) as source:
        for _ in range(3):
            same_session.stop_stream()
            wait_for_notice(source, "is back")
            gc.collect()
            source.read()
            listen(source, 25)
            assert same_session.is_prepared()


def emotibit_files(folder, presets):
    shim, options = load_brainflow().BoardShim, []
    for preset in presets:
        layout = shim.get_board_descr(47, preset)
        table = np.full((600, layout["num_rows"]), 1.0 + preset)
        table[:, layout["timestamp_channel"]] = 1.7e9 + np.arange(600) / layout["sampling_rate"]
        np.savetxt(folder / f"{preset}.csv", table, delimiter="\t", fmt="%.6f")
        options.append(f"{['file', 'file_aux', 'file_anc'][preset]}={folder / f'{preset}.csv'}")
    return f"brainflow:playback,master_board=emotibit,unit=uS,{','.join(options)}"


def test_every_preset_of_a_board_is_a_stream(tmp_path):
    with closing(open_source(emotibit_files(tmp_path, [0, 1, 2]), SystemClock())) as board:
        pulse, skin = board.companions
        conductance = listen(skin, 3).pick(skin.info.rows_of("eda"))
    assert (pulse.info.channel_names[0], pulse.info.sfreq, skin.info.sfreq) == ("ppg1", 25, 15)
    np.testing.assert_allclose(conductance.data[0, 0], 3e-6)


def test_a_preset_that_sends_nothing_is_left_out(tmp_path):
    with closing(open_source(emotibit_files(tmp_path, [0, 2]), SystemClock())) as board:
        assert [source.info.name for source in board.companions] == ["Emotibit ancillary"]


@pytest.mark.parametrize(("board", "command"), [("muse_2", "p50"), ("muse_s_bled", "p61")])
def test_a_muse_is_told_to_send_its_pulse(monkeypatch, board, command):
    shim, told = load_brainflow().BoardShim, []
    for method in ("prepare_session", "start_stream", "release_session"):
        monkeypatch.setattr(shim, method, lambda _, method=method: told.append(method))
    monkeypatch.setattr(shim, "config_board", lambda _, text: told.append(text))
    monkeypatch.setattr(shim, "get_board_data_count", lambda *_: 1)
    monkeypatch.setattr(shim, "get_board_data", lambda *_, **__: np.empty((9, 0)))
    with closing(open_source(f"brainflow:{board}", SystemClock())) as muse:
        assert "ppg1" in muse.companions[1].info.channel_names
    assert told[:3] == ["prepare_session", command, "start_stream"]


@pytest.mark.parametrize("start", [0.001, 0.006, 0.012])
def test_a_clock_that_ticks_every_16_ms_is_read_at_its_tick(start):
    clock, tick = VirtualClock(start), 1 / 64

    def windows_time():
        clock.sleep_until(clock.now() + 0.0002)
        return 1000 + clock.now() // tick * tick

    assert offset_from(windows_time, clock) == pytest.approx(-1000, abs=0.0004)


def record(folder, *, lost=()):
    numbers = np.setdiff1d(np.arange(2500), lost)
    jitter = np.random.default_rng(0).uniform(0, 0.003, len(numbers))
    stamps = 500 + numbers / 250 + jitter
    with Recorder(folder, [EEG], n_tags=0, settings={}) as recorder:
        for part in np.array_split(np.arange(len(numbers)), 250):
            data, now = (
                np.array([numbers[part], numbers[part] % 256], float),
                stamps[part[-1]] - 490,
            )
            packet = Packet(data, stamps[part], now, -490.0)
            recorder.write(Step(now, {"amp": [packet]}, FrameLog.empty(0)))
    streams, _ = pyxdf.load_xdf(folder / "recording.xdf", select_streams=[{"name": "amp"}])
    return streams[0], 10.0015 + numbers / 250


def drops_samples(stream):
    return stream["info"]["desc"][0]["synchronization"][0]["can_drop_samples"][0]


def test_other_readers_may_smooth_an_unbroken_stream(tmp_path):
    stream, true_times = record(tmp_path)
    assert drops_samples(stream) == "false"
    np.testing.assert_allclose(stream["time_stamps"], true_times, atol=0.0003)
    offsets = stream["footer"]["info"]["clock_offsets"][0]["offset"]
    assert len(offsets) >= 2
    assert [float(offset["value"][0]) for offset in offsets] == pytest.approx([-490] * len(offsets))


def test_other_readers_keep_the_gaps_of_a_broken_stream(tmp_path):
    stream, true_times = record(tmp_path, lost=range(1000, 1050))
    assert drops_samples(stream) == "true"
    np.testing.assert_allclose(stream["time_stamps"], true_times, atol=0.002)
    assert len(open_recording(tmp_path).samples("amp")) == 2500


def test_a_recording_is_synced_as_it_grows_and_off_the_loops_thread(tmp_path, monkeypatch):
    monkeypatch.setattr(appending, "SYNC_EVERY_SECONDS", 0.02)
    with Recorder(tmp_path, [EEG], n_tags=0, settings={}):
        synced = []
        monkeypatch.setattr(os, "fsync", lambda _: synced.append(threading.current_thread()))
        wait_for(lambda: len(synced) > 2)
        assert threading.current_thread() not in synced


def test_a_disk_that_fails_to_sync_ends_the_recording(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(appending, "SYNC_EVERY_SECONDS", 0.02)
    recorder = Recorder(tmp_path, [EEG], n_tags=0, settings={})
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(DeviceError, match="No space left"):
        wait_for(lambda: recorder.write(Step(time.monotonic(), {}, FrameLog.empty(0))))


def test_certificates_are_found_where_the_system_offers_none(tmp_path, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "none.pem"))
    monkeypatch.setenv("SSL_CERT_DIR", str(tmp_path))
    context = trusted_certificates()
    assert context.cert_store_stats()["x509_ca"] > 50
    assert (context.verify_mode, context.check_hostname) == (ssl.CERT_REQUIRED, True)


TWO_OUTLETS = """
import sys
from foveatag.clock import SystemClock
from foveatag.support.lsl import MarkerOutlet
outlets = [MarkerOutlet(f"{sys.argv[1]} {number}", SystemClock()) for number in (1, 2)]
print(flush=True)
sys.stdin.read()
"""


def test_confined_outlets_say_how_they_are_found_and_the_advice_works(tmp_path):
    # With no file of the user's own, foveatag's configuration holds, which is loopback only.
    unconfigured = {**os.environ, "LSLAPICFG": "", "HOME": str(tmp_path)}
    command, pipe = [sys.executable, "-c", TWO_OUTLETS, tmp_path.name], subprocess.PIPE
    with subprocess.Popen(
        command, env=unconfigured, cwd=tmp_path, stdin=pipe, stdout=pipe, stderr=pipe, text=True
    ) as outlets:
        outlets.stdout.readline()
        search = (
            "import json, pylsl; print(json.dumps([s.name() for s in pylsl.resolve_streams(2)]))"
        )
        found = json.loads(subprocess.check_output([sys.executable, "-c", search]))
        said = outlets.communicate()[1]
    advice = "KnownPeers = {127.0.0.1}"
    assert said.count(advice) == 1
    with open(os.environ["LSLAPICFG"]) as searcher_configuration:  # noqa: PTH123
        assert advice in searcher_configuration.read()
    assert {f"{tmp_path.name} 1", f"{tmp_path.name} 2"} <= set(found)
