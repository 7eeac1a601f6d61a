"""A small scene and a model of the simulated viewer, cheap enough for many tests."""

from functools import cache

import numpy as np
from skimage.data import gravel

from foveatag.display import UserInput
from foveatag.loop import Loop, Scene, calibrate, open_rig
from foveatag.stimulus import build_layers, default_schedule

SIZE = (256, 192)
NAMES = ("lamp", "radio", "door", "fan")


@cache
def small_scene():
    picture = np.dstack([gravel()[: SIZE[1], : SIZE[0]]] * 3)
    masks = np.zeros((4, SIZE[1], SIZE[0]), bool)
    for tag, mask in enumerate(masks):
        left, top = 16 + 144 * (tag % 2), 8 + 104 * (tag // 2)
        mask[top : top + 72, left : left + 80] = True
    return Scene(build_layers(picture, masks, names=NAMES), default_schedule(4))


@cache
def calibration():
    with open_rig(size=SIZE, headless=True) as rig, Loop(rig, small_scene()) as loop:
        # The mouse never rests, which must not draw the simulated gaze away from the cues.
        rig.display.screen.poll = lambda: UserInput(pointer=(rig.clock.now(), 0.0))
        return calibrate(loop, cue_seconds=0.2)
