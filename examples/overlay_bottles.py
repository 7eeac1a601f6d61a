"""A simulated viewer follows a bottle that is carried in, the loop selects it, and it zooms.

    python examples/overlay_bottles.py bottle-detection.mp4 [yolox_nano.onnx]

The video is from github.com/intel-iot-devkit/sample-videos (CC BY 4.0). Without a network's file,
the one from `foveatag download` is used. The result is written to bottles.mkv.
"""

import sys

from foveatag.control import RuleSet
from foveatag.loop import Loop, LoopSettings, open_rig
from foveatag.overlay import Film, Overlay, with_actions
from foveatag.segmentation import CnnSegmenter, open_video

if len(sys.argv) not in (2, 3):
    sys.exit(__doc__)
bottles = CnnSegmenter(*sys.argv[2:], classes=["bottle"])
settings = LoopSettings(error_rate=0.01, rules=with_actions(RuleSet(), ["zoom", "info"]))

with (
    open_video(sys.argv[1]) as video,
    open_rig("simulated", size=video.size, headless=True) as rig,
    Loop(rig, n_tags=8, settings=settings) as loop,
    Film("bottles.mkv", loop.stage.display) as film,
    Overlay(loop, video, bottles, start=34.5) as overlay,
):
    print("Calibration of the simulated viewer:", overlay.calibrate().grade)
    for outcome in overlay.play(film=film):
        for action in outcome.actions:
            print(action.name, "on", action.event and action.event.name)
