"""Real windows on Xvfb. Each runs in a process of its own, since a window needs the main thread."""

import json
import os
import subprocess
import sys
import threading

import pytest

from foveatag.display.window import Window
from foveatag.errors import DeviceError

SCRIPT = """
import json, subprocess, sys, numpy as np
from PIL import ImageGrab
from foveatag.display import open_display
from foveatag.display.sdl import pygame
from foveatag.stimulus.layers import Layers

picture = np.random.default_rng(0).integers(0, 256, (100, 200, 3), np.uint8)
with open_display((320, 200), fullscreen=False, opengl=sys.argv[1] == "opengl") as display:
    display.show(Layers(picture))
    left, top = display.screen._window.position
    subprocess.run(["xdotool", "mousemove", str(left + 70), str(top + 55), "key", "Escape"])
    closed = False
    for _ in range(600):
        due = display.next_flip()
        display.draw(np.empty(0))
        display.flip(due)
        given = display.poll()
        closed |= given.quit
        seen = np.asarray(ImageGrab.grab((left + 60, top + 50, left + 260, top + 150)))
        if closed and np.array_equal(seen, picture):
            break
    print(json.dumps({
        "renderer": display.screen.renderer.name, "version": display.screen.opengl_version,
        "exact": bool(np.array_equal(seen, picture)), "quit": closed, "pointer": given.pointer,
        "vsync": display.refresh.vsync,
        "forward": pygame.display.gl_get_attribute(pygame.GL_CONTEXT_FLAGS)
            if sys.argv[1] == "opengl" else None,
    }))
"""


@pytest.mark.parametrize("renderer", ["opengl", "numpy"])
def test_a_window_shows_the_exact_pixels_and_hears_escape(xvfb, program, renderer):
    program("xdotool")
    finished = subprocess.run(
        [sys.executable, "-c", SCRIPT, renderer],
        env={**os.environ, "DISPLAY": xvfb},
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert finished.returncode == 0, finished.stderr
    seen = json.loads(finished.stdout)
    assert (seen["renderer"], seen["exact"], seen["quit"]) == (renderer, True, True)
    assert seen["pointer"] == [10, 5]
    assert not seen["vsync"]
    assert "Vsync is off" in finished.stderr
    if renderer == "opengl":
        assert "Core Profile" in seen["version"]
        assert seen["forward"] & 2


def test_a_window_is_refused_off_the_main_thread():
    caught = []

    def open_window():
        with pytest.raises(DeviceError, match="main thread") as error:
            Window((64, 64))
        caught.append(error)

    thread = threading.Thread(target=open_window)
    thread.start()
    thread.join()
    assert caught
