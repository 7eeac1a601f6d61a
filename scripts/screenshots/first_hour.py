"""The pictures of docs/tutorials/first-hour.md. The viewer in them is simulated."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from PIL import Image

from foveatag.acquisition import assess_channels
from foveatag.experiments.protocols import read_protocol, window_size
from foveatag.experiments.protocols.prompts import electrode_card
from foveatag.experiments.protocols.scenes import build_scenes, with_caption
from foveatag.experiments.protocols.tuning import run_tuning
from foveatag.experiments.reports.tuning import plot_ladder
from foveatag.loop import Loop, open_rig
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY
from foveatag.streams import Samples

PICTURES = Path(__file__).parents[2] / "docs" / "pictures"
KEYPAD = read_protocol("keypad")
SIZE = window_size(KEYPAD)


def electrodes_and_keys() -> None:
    """The electrode screen, with T7 come off, beside a calibration trial."""
    (scene,) = build_scenes(KEYPAD, SIZE, DEFAULT_GEOMETRY).values()
    with open_rig(size=SIZE, headless=True) as rig, Loop(rig, scene) as loop:
        loop.update(with_caption(scene, "Calibrating"))
        loop.cue("5")
        loop.flicker()
        info = rig.sources[0].info
        samples = Samples.join([outcome.samples[info.name] for outcome in loop.outcomes(2.5)])
        keys = loop.stage.display.read()
    samples.data[info.channel_names.index("T7")] = 0
    both = np.hstack([electrode_card(assess_channels(samples, info), SIZE), keys])
    Image.fromarray(both).save(PICTURES / "first-hour-calibrating.jpg", quality=80)


def ladder() -> None:
    with TemporaryDirectory() as out, open_rig("simulated,blur=1", size=SIZE, headless=True) as rig:
        run = run_tuning(KEYPAD, rig, Path(out) / "tuning")
    plot_ladder(run).savefig(PICTURES / "first-hour-ladder.png")


if __name__ == "__main__":
    electrodes_and_keys()
    ladder()
