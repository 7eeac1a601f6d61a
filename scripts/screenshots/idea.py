"""Draws docs/pictures/idea.jpg. The stimulus is the real one; the EEG is a sketch."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke

from foveatag.loop import Scene, make_scene
from foveatag.segmentation import sample_objects, sample_photo
from foveatag.stimulus import compose
from foveatag.stimulus.codes.choice import RESPONSE_PEAKS
from foveatag.support.arrays import FloatArray

OUT = Path(__file__).parents[2] / "docs" / "pictures" / "idea.jpg"
COLOURS = {"cup": "#0072b2", "spoon": "#c76a00"}
LABEL_PLACES = {"cup": (300, 38), "spoon": (445, 305), "saucer": (150, 290), "coffee": (290, 145)}
TIMES = np.arange(0, 1.5, 0.002)


def main() -> None:
    scene = make_scene(sample_photo(), segmenter=sample_objects)
    figure = Figure(figsize=(12, 3.5), dpi=110, layout="constrained")
    at_rest, lit, traces = figure.subplots(1, 3, width_ratios=[1, 1, 1.15])
    draw_at_rest(at_rest, scene)
    draw_lit(lit, scene)
    draw_traces(traces, scene)
    for axes in (at_rest, lit):
        axes.set(xlim=(60, 520), ylim=(399, 0))
    for axes in (at_rest, lit, traces):
        axes.axis("off")
        axes.title.set_fontsize(13)
    figure.savefig(OUT, pil_kwargs={"quality": 88})


def draw_at_rest(axes: Axes, scene: Scene) -> None:
    axes.imshow(compose(scene.layers, np.nan))
    outline = [withStroke(linewidth=3, foreground="black")]
    for name, place in LABEL_PLACES.items():
        axes.annotate(name, place, color="white", size=13, ha="center", path_effects=outline)
    axes.set_title("1. Each object is a tag")


def draw_lit(axes: Axes, scene: Scene) -> None:
    cup = scene.layer("cup").tag
    frame = compose(scene.layers, np.arange(scene.schedule.n_tags) == cup)
    axes.imshow(frame, interpolation="antialiased")
    inset = axes.inset_axes((0.66, 0.02, 0.33, 0.38), xlim=(330, 380), ylim=(105, 55))
    inset.imshow(frame, interpolation="nearest")
    inset.set(xlim=(330, 380), ylim=(105, 55), xticks=[], yticks=[])
    inset.spines[:].set(color="white", linewidth=2)
    axes.indicate_inset_zoom(inset, edgecolor="white", alpha=1, linewidth=1.5)
    axes.set_title("2. A fine pattern comes and goes on it")


def draw_traces(axes: Axes, scene: Scene) -> None:
    levels = np.array([scene.schedule.levels_at(time) for time in TIMES])
    for row, (name, colour) in zip((5.6, 4.0), COLOURS.items(), strict=True):
        axes.fill_between(
            TIMES,
            row,
            row + 0.6 * levels[:, scene.layer(name).tag],
            color=colour,
            linewidth=0,
            step="post",
        )
        axes.text(0, row + 0.75, f"The {name}'s code", color=colour, size=12)
    response = evoked(levels[:, scene.layer("cup").tag])
    noise = np.convolve(np.random.default_rng(0).normal(size=len(TIMES)), np.hanning(9), "same")
    axes.plot(TIMES, 1.55 + 0.4 * response + 0.13 * noise, color="0.45", linewidth=1)
    axes.plot(TIMES, 1.55 + 0.4 * response, color=COLOURS["cup"], linewidth=1.6)
    axes.text(0, 3.25, "EEG (sketched), and what the cup's code predicts", color="0.25", size=12)
    axes.text(0.75, 0, "Selected: cup", color=COLOURS["cup"], size=15, weight="bold", ha="center")
    axes.set(ylim=(-0.3, 7), title="3. EEG follows the one you look at")


def evoked(code: FloatArray) -> FloatArray:
    """A textbook wave at each onset, scaled to unit variance."""
    latencies, widths, heights = np.array(RESPONSE_PEAKS).T
    wave = np.exp(-(((TIMES[:, None] - latencies) / widths) ** 2) / 2) @ heights
    response = np.convolve(np.maximum(np.diff(code, prepend=0), 0), wave)[: len(TIMES)]
    return np.asarray(response / response.std())


if __name__ == "__main__":
    main()
