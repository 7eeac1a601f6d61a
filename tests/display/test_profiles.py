"""Screen profiles and the choice of a display, on a real desktop of two."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from foveatag.display import ScreenProfile, choose_screen, profiles, save_profile
from foveatag.display.desktop import DisplayInfo

LAPTOP = DisplayInfo(0, "Built-in Retina", (1512, 982), 120.0)
DESK = DisplayInfo(1, "Desk", (1920, 1080), 60.0)


@pytest.fixture(autouse=True)
def own_profiles(tmp_path, monkeypatch):
    monkeypatch.setenv("FOVEATAG_CONFIG", str(tmp_path))
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)


XORG_CONF = """
Section "Device"
    Identifier "dummy"
    Driver "dummy"
    VideoRam 16000
EndSection
Section "Screen"
    Identifier "desktop"
    Device "dummy"
    SubSection "Display"
        Virtual 1600 900
    EndSubSection
EndSection
Section "ServerFlags"
    Option "AutoAddDevices" "false"
    Option "AutoAddGPU" "false"
EndSection
"""


@pytest.fixture(scope="module")
def two_screens(program, tmp_path_factory):
    """A desktop of two displays side by side, which Xvfb cannot give."""
    folder, xrandr = tmp_path_factory.mktemp("xorg"), program("xrandr")
    (folder / "xorg.conf").write_text(XORG_CONF)
    command = [program("/usr/lib/xorg/Xorg"), "-displayfd", "1", "-nolisten", "tcp", "-noreset"]
    command += ["-config", folder / "xorg.conf", "-logfile", folder / "log"]
    quiet = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, **quiet, text=True) as server:
        try:
            screen = f":{server.stdout.readline().strip()}"
            for words in (
                "--addmode DUMMY1 800x600",
                "--output DUMMY0 --primary --mode 640x480 --output DUMMY1 --mode 800x600 "
                "--right-of DUMMY0",
                "--query",  # Only now does the second count as connected.
            ):
                subprocess.run([xrandr, "-display", screen, *words.split()], check=True)
            yield screen
        finally:
            server.terminate()


def python(screen, *arguments):
    command, env = [sys.executable, *arguments], {**os.environ, "DISPLAY": screen}
    finished = subprocess.run(command, env=env, capture_output=True, text=True, timeout=200)
    assert finished.returncode == 0, finished.stderr
    return json.loads(finished.stdout), finished.stderr


def connect(monkeypatch, *displays):
    monkeypatch.setattr(profiles, "list_displays", lambda: list(displays))
    monkeypatch.setattr(profiles, "find_display", displays.__getitem__)


@pytest.mark.parametrize(
    "size", [("--diagonal", '24"'), ("--width", "53,13"), ("--width", "531.3mm")]
)
def test_a_typed_size_gives_the_known_geometry(cli, size):
    saved = cli("screen", *size, "--distance", "0.6m", "--resolution", "1920x1080", "--json").json
    assert saved["pixels_per_degree"] == pytest.approx(37.8, abs=0.1)
    assert not saved["assumed"]
    moved = cli("screen", "--distance", "120", "--resolution", "1920x1080", "--json").json
    assert moved["pixels_per_degree"] == pytest.approx(2 * saved["pixels_per_degree"])
    assert len(moved["profiles"]) == 1


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--diagonal big --distance 60", "--diagonal is a length"),
        ("--diagonal 24 --width 50 --distance 60", "once"),
        ("--diagonal 24 --distance 0.6", "distance_cm"),
        ("--width 1 --distance 900", "Pixels per degree"),
    ],
)
def test_an_impossible_screen_is_not_saved(cli, words, cause):
    refused = cli("screen", *words.split(), "--resolution", "1920x1080")
    assert (refused.code, cause in refused.err) == (2, True), refused.err
    assert not profiles.profiles_path().exists()


def test_a_damaged_file_is_named_and_left_alone(cli):
    profiles.profiles_path().write_text("{")
    refused = cli("screen", "--diagonal", 24, "--distance", 60, "--resolution", "1920x1080")
    assert "screens.json" in refused.err
    assert profiles.profiles_path().read_text() == "{"


def test_a_retina_profile_counts_real_pixels_and_follows_its_display(monkeypatch):
    connect(monkeypatch, LAPTOP, DESK)
    assert "37.8 pixels per degree is assumed" in choose_screen().assumption
    retina = {"name": LAPTOP.name, "size": LAPTOP.size, "resolution": (3024, 1964)}
    save_profile(ScreenProfile(display=1, **retina, width_cm=30.24, distance_cm=50))
    chosen = choose_screen()
    assert (chosen.display, chosen.assumption) == (0, None)
    assert chosen.geometry.pixels_per_degree == pytest.approx(87.3, abs=0.1)
    assert "display 1 (Desk" in choose_screen(1).assumption


def test_a_profile_of_version_1_opens():
    fixture = Path(__file__).parents[1] / "fixtures" / "screens_v1.json"
    shutil.copy(fixture, profiles.profiles_path())
    assert choose_screen().geometry.pixels_per_degree == pytest.approx(37.8, abs=0.1)


def test_the_measured_display_becomes_the_default(two_screens):
    words = ["screen", "--display", "1", "--width", "20", "--distance", "57.3", "--json"]
    listed, _ = python(two_screens, "-m", "foveatag", *words)
    assert [display["size"] for display in listed["displays"]] == [[640, 480], [800, 600]]
    assert (listed["display"], round(listed["pixels_per_degree"])) == (1, 40)


ON_THE_SECOND_SCREEN = """
import json, numpy as np
from foveatag.display import Refresh, open_display
from foveatag.display.bank_card import measure_with_card
from foveatag.display.sdl import pygame
from foveatag.errors import InputError

seen = {}
try:
    open_display((700, 500))
except InputError as error:
    seen["refusal"] = str(error)
with open_display(fullscreen=True, display=1) as display:
    seen["size"] = display.size
    for key in [pygame.K_UP] * 3 + [pygame.K_LEFT, pygame.K_RETURN]:
        pygame.event.post(pygame.Event(pygame.KEYDOWN, key=key, mod=0))
    seen["card"] = measure_with_card(display) * 8.56
with open_display((200, 200), display=1) as display:
    seen["left"] = display.screen._window.position[0]
    display.refresh = Refresh(144.0, vsync=True)
    display.screen._window.position = (50, 50)
    for _ in range(3):
        display.poll()
    seen["rate"] = display.refresh.rate
print(json.dumps(seen))
"""


def test_a_window_opens_where_asked_and_notices_a_move(two_screens):
    seen, notices = python(two_screens, "-c", ON_THE_SECOND_SCREEN)
    assert "700 x 500 is larger than display 0" in seen["refusal"]
    assert seen["size"] == [800, 600]
    assert seen["card"] == pytest.approx(200 + 29)
    assert seen["left"] == 640 + 300
    assert seen["rate"] == pytest.approx(60, abs=1)
    assert notices.count("has moved from display 1") == 1


WITH_A_SLOW_SWAP = """
import ctypes, json, threading, time
from foveatag.display.window import Window
from foveatag.display.sdl import Sdl

# A glFinish that blocks in C until another Python thread has run.
libc, semaphore = ctypes.CDLL(None), ctypes.create_string_buffer(64)
libc.sem_init(semaphore, 0, 0)
window, waits = Window((64, 64)), []
window.flip()
finish = type(window._sdl._opengl["glFinish"])
class Blocking(finish):
    _flags_, _restype_, _argtypes_ = finish._flags_, None, (ctypes.c_char_p,)
wait = Blocking(("sem_wait", libc))
window._sdl._opengl["glFinish"] = lambda: waits.append(wait(semaphore))
threading.Timer(0.2, libc.sem_post, [semaphore]).start()
window.flip()
print(json.dumps(len(waits)))
"""


def test_other_threads_run_while_a_flip_waits_for_vsync(two_screens):
    assert python(two_screens, "-c", WITH_A_SLOW_SWAP)[0] == 1
