"""A window's rows run the other way, and software OpenGL has a path of its own there."""

import os
import subprocess
import sys

SCRIPT = """
import numpy as np
from skimage import data
from foveatag.display import Box, opengl
from foveatag.display.renderer import NumpyRenderer
from foveatag.display.window import Window
from foveatag.stimulus import TagRegion, build_frame_layers, build_moving_layers

disc = np.hypot(*(np.indices((80, 80)) - 40)) < 38
regions = [TagRegion(tag, "", 10 + 50 * tag, 5 + 20 * tag, disc) for tag in range(4)]
for is_software in (opengl.is_software, lambda context: False):
    opengl.is_software = is_software
    window = Window((320, 200))
    for build in (build_frame_layers, build_moving_layers):
        layers, frames = build(data.coffee()[100:260, 150:420], regions), []
        for renderer in (window.renderer, NumpyRenderer((320, 200))):
            renderer.load(layers, Box(10, 30, 270, 160))
            renderer.draw(np.array([0, 1, np.nan, 0.3]))
            frames.append(renderer.read(Box(0, 0, 320, 195)).astype(int))
        print(window.renderer.name, np.abs(frames[0] - frames[1]).max())
    window.close()
"""


def test_tags_in_a_window_agree_with_the_reference(xvfb):
    finished = subprocess.run(
        [sys.executable, "-c", SCRIPT],
        env={**os.environ, "DISPLAY": xvfb},
        capture_output=True,
        text=True,
        timeout=120,
    )
    results = [line.split() for line in finished.stdout.splitlines()]
    assert [name for name, _ in results] == ["opengl"] * 4, finished.stderr
    assert max(int(error) for _, error in results) <= 2
