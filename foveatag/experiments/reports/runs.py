"""Parts of a report on a run of the loop: its tags, trials, decoder and frames."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from foveatag.decoding import Model
from foveatag.display import FrameTiming
from foveatag.loop.cued_trials import TrialResult
from foveatag.segmentation import SceneObject, draw_objects
from foveatag.stimulus import Layers, compose
from foveatag.support.arrays import Picture
from foveatag.support.page import Page, literal, new_figure
from foveatag.support.plots import plot_pattern, plot_response

_MOST_PANELS = 20
_COLUMNS = 4


def picture_with_tags(layers: Layers) -> Picture:
    """The picture at rest, with each tag outlined and named."""
    objects = [
        SceneObject(
            box=layer.box,
            box_mask=layer.mask,
            picture_shape=layers.background.shape[:2],
            id=layer.tag + 1,
            name=layer.name,
        )
        for layer in layers.tags
    ]
    return draw_objects(compose(layers, np.nan), objects, with_ids=False)


def add_evidence(page: Page, trials: Sequence[TrialResult], error_rate: float) -> None:
    shown = [trial for trial in trials if trial.evidence][:_MOST_PANELS]
    if not shown:
        return
    n_rows = -(-len(shown) // _COLUMNS)
    height = 0.5 + 1.3 * n_rows
    figure = new_figure(9, height)
    # Fixed margins, since working them out for so many linked panels takes seconds.
    figure.set_layout_engine(None)
    figure.subplots_adjust(0.08, 0.55 / height, 0.985, 1 - 0.25 / height, wspace=0.1, hspace=0.3)
    panels = figure.subplots(n_rows, _COLUMNS, sharex=True, sharey=True, squeeze=False).ravel()
    for axes, trial in zip(panels, shown, strict=False):
        times, probabilities = trial.course()
        axes.axhline(1 - error_rate, color="0.6", linestyle=":", linewidth=0.8)
        axes.plot(times, probabilities, color="0.75", linewidth=0.8)
        axes.plot(times, probabilities[:, trial.cued], color="C0", linewidth=1.8)
        colour = "C2" if trial.correct else "C3"
        axes.plot(times[-1], np.nanmax(probabilities[-1]), "o", color=colour, markersize=5)
        axes.set_title(literal(trial.name or trial.cued)[:30], fontsize=9, pad=2)
    for axes in panels[len(shown) :]:
        axes.set_axis_off()
    panels[0].set(xlim=(0, None), ylim=(-0.05, 1.1))
    figure.supxlabel("Seconds of EEG", fontsize=10)
    figure.supylabel("Probability", fontsize=10)
    page.figure(
        figure,
        "Evidence over time, a panel per trial. Blue is the cued tag and gray the others. The dot "
        "is the selection: green if right, red if wrong.",
    )


def add_trials(page: Page, trials: Sequence[TrialResult], names: Mapping[int, str]) -> None:
    page.table(
        ("Trial", "Cued", "Selected", "Seconds", "Result"),
        (
            (
                number,
                trial.name or trial.cued,
                "" if trial.chosen is None else names.get(trial.chosen, trial.chosen),
                "" if trial.seconds is None else f"{trial.seconds:.2f}",
                _verdict(trial),
            )
            for number, trial in enumerate(trials, start=1)
        ),
    )


def add_decoder(page: Page, model: Model) -> None:
    caption = "The learned response to the flicker, and where on the head it shows."
    page.figure(plot_decoder(model), caption)


def plot_decoder(model: Model) -> Figure:
    decoder = model.decoder
    figure = new_figure(9, 3)
    response, pattern = figure.subplots(1, 2, width_ratios=(3, 2))
    if getattr(decoder, "response_", None) is None:
        response.set_axis_off()
    else:
        plot_response(response, decoder.response_, decoder.response_times_)
    plot_pattern(pattern, decoder.pattern_, model.channels)
    return figure


def add_frame_timing(page: Page, timing: FrameTiming, *, on_screen: bool) -> None:
    if timing.refresh.vsync:
        pacing = f"The screen refreshes at {timing.refresh.rate:.2f} Hz, measured from its flips."
    elif on_screen:
        pacing = "Vsync was off, so the clock paced the frames and their timing is unverified."
    else:
        pacing = "There was no screen, so these times say nothing about a real one."
    page.paragraph(
        f"{timing.n_frames:,} frames flickered, and {timing.n_dropped:,} were dropped. {pacing}"
    )
    figure = new_figure(9, 2)
    axes = figure.subplots()
    milliseconds = 1e3 * timing.BIN_SECONDS * np.arange(len(timing.histogram))
    axes.fill_between(milliseconds, timing.histogram, step="mid", linewidth=0)
    longest = max([2.2e3 / timing.refresh.rate, *milliseconds[timing.histogram > 0] + 1])
    axes.set(xlim=(0, longest), xlabel="Milliseconds since the last flip", ylabel="Frames")
    axes.set_yscale("symlog")
    axes.set_ylim(bottom=0)
    page.figure(figure, "Time between flips.")


def _verdict(trial: TrialResult) -> str:
    if trial.chosen is None:
        return "not decoded"
    return ("right" if trial.correct else "wrong") + ("" if trial.triggered else ", at time-out")
