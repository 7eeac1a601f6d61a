import os
import subprocess
import sys
from contextlib import closing

import numpy as np
import pytest

from foveatag.acquisition import MarkerOutlet, Timeline, find_lsl_streams, open_source, open_sources
from foveatag.clock import SystemClock
from foveatag.errors import DeviceError, InputError
from foveatag.streams import Channel
from foveatag.support.lsl import load_pylsl
from tests.acquisition.devices import listen, lsl_outlet, unique_name, wait_for, wait_for_notice

PATIENT = ",timeout=60"


class LateClock(SystemClock):
    """Far from LSL's clock, which on Linux is also Python's."""

    def now(self):
        return super().now() + 5000


def test_samples_arrive_whole_in_volts_on_the_given_clock():
    name, clock = unique_name(), LateClock()
    with lsl_outlet(name), closing(open_source(f"lsl:{name}{PATIENT}", clock)) as source:
        opened = clock.now()
        timeline = Timeline(source.info)
        samples = listen(source, 250, timeline)
    assert source.info.sfreq == 250
    assert source.info.channels[:2] == (Channel("Sample Counter", "counter", ""), Channel("Oz"))
    assert (np.diff(samples.data[0]) == 1).all()
    assert samples.data[1].std() == pytest.approx(10e-6, rel=0.2)
    assert opened < samples.times[-1] < clock.now()
    assert timeline.take_notices() == []


def test_several_at_once_with_types_and_units_overruled():
    name, clock = unique_name(), SystemClock()
    unix_milliseconds = {"origin": 1.7e9, "scale": 1000.0}
    with (
        lsl_outlet(name, source_id=name + "a"),
        lsl_outlet(name, source_id=name + "b", type="eeg", labels=None, **unix_milliseconds),
    ):
        wait_for(lambda: sum(s.name == name for s in find_lsl_streams(seconds=0.5)) == 2)
        with pytest.raises(InputError, match="Several LSL streams fit"):
            open_source(f"lsl:{name}", clock)
        specs = [f"lsl:source_id={name}a", f"lsl:type=EEG,source_id={name}b,emg=2,eda=3,unit=mV"]
        eeg, face = open_sources([spec + PATIENT for spec in specs], clock)
        with closing(eeg), closing(face):
            timeline = Timeline(face.info)
            samples = listen(face, 400, timeline)
    assert (eeg.info.name, face.info.name) == (name, f"{name}-2")
    assert face.info.channels[1:] == (Channel("2", "emg", "V"), Channel("3", "eda", ""))
    assert np.nanstd(samples.data[1]) == pytest.approx(10e-3, rel=0.2)
    assert abs(samples.times[-1] - clock.now()) < 30


def test_a_killed_stream_is_named_and_found_again_but_a_neighbour_is_not_taken_for_it():
    name = unique_name()
    with lsl_outlet(name):
        source = open_source(f"lsl:{name}{PATIENT}", SystemClock())
        timeline = Timeline(source.info)
        before = listen(source, 50, timeline)
    with closing(source), lsl_outlet(name, source_id="next door"):
        wait_for_notice(source, "is down")
        for packet in source.read():
            timeline.place(packet)
        with lsl_outlet(name):
            wait_for_notice(source, "is back")
            after = listen(source, 1, timeline)
    assert after.times[-1] > before.times[-1]
    assert timeline.n_lost > 0


def test_a_stream_that_sends_nothing_is_named_and_heard_from_its_first_sample(monkeypatch):
    monkeypatch.setattr("foveatag.acquisition.sources.live.SILENCE_SECONDS", 0.3)
    name = unique_name()
    spec = f"lsl:{name}{PATIENT}"
    with (
        lsl_outlet(name, silent=True) as outlet,
        closing(open_source(spec, SystemClock())) as source,
    ):
        assert name in wait_for_notice(source, "nothing came")
        assert source.read() == []
        outlet.stdin.close()
        assert listen(source, 1).data[0, 0] == 0
        wait_for_notice(source, "is back")


def test_an_absent_stream_is_explained():
    with pytest.raises(DeviceError, match=r"name=nowhere was found.*--network"):
        open_source("lsl:nowhere,timeout=0.1", SystemClock())


def test_markers_go_out_with_their_own_time():
    name, clock, pylsl = unique_name(), LateClock(), load_pylsl()
    with closing(MarkerOutlet(name, clock)) as outlet:
        inlet = pylsl.StreamInlet(pylsl.resolve_byprop("name", name, timeout=60)[0], recover=False)
        inlet.open_stream(60)
        wait_for(lambda: outlet.has_listeners)
        outlet.send("cue é", clock.now() - 1000)
        text, stamp = inlet.pull_sample(60)
        del inlet
    assert text == ["cue é"]
    assert pylsl.local_clock() - stamp == pytest.approx(1000, abs=100)


@pytest.mark.parametrize(
    ("network", "own_file", "expected"),
    [(False, False, "ResolveScope = machine"), (True, False, "[log]"), (False, True, "")],
)
def test_discovery_is_confined_unless_the_user_says_otherwise(
    tmp_path, network, own_file, expected
):
    """Only the configuration is looked at: nothing here searches, so nothing is sent."""
    if own_file:
        (tmp_path / "lsl_api.cfg").write_text("[lab]\nSessionID = mine\n", encoding="utf-8")
    script = (
        "import pylsl; pylsl.set_config_content = print\n"
        f"from foveatag.support.lsl import load_pylsl; load_pylsl(network={network})"
    )
    environment = os.environ | {"LSLAPICFG": "", "HOME": str(tmp_path)}
    given = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, text=True
    )
    assert expected in given
    assert ("machine" in given) == (not network and not own_file)
    assert bool(given) != own_file
