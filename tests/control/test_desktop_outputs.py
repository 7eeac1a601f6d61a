"""Keys on a real X server, sound through SDL, and MIDI to mido's own server."""

import os
import socket
import subprocess
import sys

import numpy as np
import pytest

from foveatag.control import Dispatcher, MidiSettings, SoundSettings, read_rules
from foveatag.errors import InputError
from tests.control.helpers import PATIENCE, action, eventually


def fire_in_new_process(settings, names, **environment):
    """pynput and SDL choose their devices once in a process."""
    script = f"""
from foveatag.control import *
from foveatag.events import Action
outputs = Dispatcher({{"out": {settings}}})
outputs.publish([Action(0, name) for name in {names!r}])
outputs.close(timeout={PATIENCE})
print(*outputs.take_notices(), end="")
"""
    command = [sys.executable, "-c", script]
    return subprocess.run(
        command, env=os.environ | environment, capture_output=True, text=True, timeout=60
    )


def test_keys_reach_the_focused_window(xvfb):
    X = pytest.importorskip("Xlib.X")
    from Xlib import XK, display

    screen = display.Display(xvfb)
    window = screen.screen().root.create_window(
        0, 0, 99, 99, 0, 0, event_mask=X.KeyPressMask | X.KeyReleaseMask
    )
    window.map()
    window.set_input_focus(X.RevertToParent, X.CurrentTime)
    screen.sync()
    settings = 'KeySettings(keys={"jump": "Space", "save": "Ctrl+S"})'
    result = fire_in_new_process(settings, ["jump", "unlisted", "save"], DISPLAY=xvfb)
    screen.sync()
    events = [screen.next_event() for _ in range(screen.pending_events())]
    keys = [e for e in events if e.type in (X.KeyPress, X.KeyRelease)]
    seen = [(e.type == X.KeyPress, screen.keycode_to_keysym(e.detail, 0)) for e in keys]
    screen.close()
    assert (result.returncode, result.stdout) == (0, "")
    assert seen == [
        (True, XK.XK_space), (False, XK.XK_space),
        (True, XK.XK_Control_L), (True, XK.XK_s), (False, XK.XK_s), (False, XK.XK_Control_L),
    ]  # fmt: skip


@pytest.mark.skipif(sys.platform != "linux", reason="Elsewhere there is always a desktop.")
def test_keys_without_a_desktop_say_so():
    pytest.importorskip("Xlib")
    result = fire_in_new_process('KeySettings(keys={"a": "a"})', [], DISPLAY="")
    assert "Output 'out': Key presses need a desktop" in result.stderr


def test_a_tone_is_played_at_its_pitch(tmp_path):
    file = tmp_path / "played.raw"
    settings = 'SoundSettings(sounds={"select": 660})'
    result = fire_in_new_process(
        settings, ["select"], SDL_AUDIODRIVER="disk", SDL_DISKAUDIOFILE=str(file)
    )
    assert (result.returncode, result.stdout) == (0, "")
    left = np.fromfile(file, np.int16)[::2]
    peak = np.fft.rfftfreq(len(left), 1 / 44_100)[np.abs(np.fft.rfft(left)).argmax()]
    assert peak == pytest.approx(660, abs=10)
    assert left.max() == pytest.approx(16_000, rel=0.05)


def test_sound_files_are_looked_for_beside_the_rules(tmp_path):
    (tmp_path / "r.toml").write_text(
        'outputs.bell = {type="sound", sounds={a="bell.wav"}}', encoding="utf-8"
    )
    bell = read_rules(tmp_path / "r.toml").outputs["bell"]
    assert bell == SoundSettings(sounds={"a": str(tmp_path / "bell.wav")})
    with pytest.raises(InputError, match=r"no sound file .*bell\.wav"):
        bell.open()


def test_midi_notes_end_and_controllers_are_clamped():
    mido = pytest.importorskip("mido")
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(PATIENCE)
        port = server.getsockname()[1]
        settings = MidiSettings(port=port, channel=2, notes={"play": 60}, controls={"volume": 7})
        with Dispatcher({"synth": settings}) as outputs:
            outputs.publish([action("volume", value=300), action("play")])
            with server.accept()[0] as connection, connection.makefile("rb") as stream:
                connection.settimeout(PATIENCE)
                messages = mido.parse_all(stream.read(9))
    assert messages == [
        mido.Message("control_change", channel=1, control=7, value=127),
        mido.Message("note_on", channel=1, note=60, velocity=100),
        mido.Message("note_off", channel=1, note=60),
    ]


def test_a_missing_midi_device_is_reported():
    pytest.importorskip("mido")
    with Dispatcher({"synth": MidiSettings(device="no such synth", notes={"play": 60})}) as outputs:
        outputs.publish([action("play")])
        assert "cannot reach the MIDI receiver" in eventually(outputs.take_notices)[0]
