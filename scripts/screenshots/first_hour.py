"""The pictures of docs/tutorials/first-hour.md. The viewer on the screens is simulated."""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from matplotlib.colors import to_rgba
from PIL import Image

from foveatag.acquisition import assess_channels, load_thielen2021
from foveatag.decoding import CodeDecoder, Model
from foveatag.experiments.protocols import read_protocol, window_size
from foveatag.experiments.protocols.prompts import electrode_card
from foveatag.experiments.protocols.scenes import build_scenes, with_caption
from foveatag.experiments.protocols.tuning import run_tuning
from foveatag.experiments.reports.runs import plot_decoder
from foveatag.experiments.reports.tuning import plot_ladder
from foveatag.loop import Loop, open_rig
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY
from foveatag.streams import Samples, channel_key
from foveatag.support.page import new_figure
from foveatag.support.plots import draw_head, scalp_places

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


def electrode_places() -> None:
    """Where the tutorial's electrodes go, seen from above."""
    groups = {
        "Needed": ("tab:red", ("Oz", "O1", "O2", "POz", "Iz")),
        "If you have more": ("tab:orange", ("PO7", "PO8", "Pz", "Fpz")),
        "Reference, ground": ("0.75", ("TP9", "TP10")),
    }
    figure = new_figure(6.4, 4)
    axes = figure.subplots()
    draw_head(axes)
    for label, (colour, names) in groups.items():
        places = np.array([scalp_places()[channel_key(name)] for name in names])
        axes.scatter(*places.T, s=330, color=to_rgba(colour, 0.55), label=label, zorder=2)
        for name, place in zip(names, places, strict=True):
            axes.annotate(name, place, ha="center", va="center", fontsize=7.5)
    axes.annotate("Nose", (0, 1.16), ha="center")
    axes.annotate("Inion", (0, -1.2), ha="center")
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, labelspacing=1.5)
    figure.savefig(PICTURES / "first-hour-electrodes.png")


def good_calibration() -> None:
    """What the report shows of a real person: Thielen's first, who looked at plain flashes."""
    trials = load_thielen2021(1)
    decoder = CodeDecoder(trials.codes, sfreq=trials.sfreq, bit_rate=trials.bit_rate)
    decoder.fit(trials.X[:12, :, : round(3 * trials.sfreq)], trials.y[:12])
    figure = plot_decoder(Model(decoder, trials.channels, trials.sfreq))
    figure.savefig(PICTURES / "first-hour-response.png")


def ladder() -> None:
    with TemporaryDirectory() as out, open_rig("simulated,blur=1", size=SIZE, headless=True) as rig:
        run = run_tuning(KEYPAD, rig, Path(out) / "tuning")
    plot_ladder(run).savefig(PICTURES / "first-hour-ladder.png")


if __name__ == "__main__":
    electrode_places()
    electrodes_and_keys()
    good_calibration()
    ladder()
