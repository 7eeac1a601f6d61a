"""The demo's report."""

from pathlib import Path

import numpy as np

from foveatag.experiments.demo.running import ERROR_RATE, DemoResult
from foveatag.experiments.reports import runs
from foveatag.experiments.reports.visibility import add_visibility
from foveatag.loop.cued_trials import accuracy, mean_seconds
from foveatag.loop.scene import Scene, gaze_point
from foveatag.stimulus import compose
from foveatag.support.arrays import Picture
from foveatag.support.boxes import Box
from foveatag.support.metrics import binomial_interval, information_transfer_rate
from foveatag.support.page import Page

_CLOSE_UP = 104


def write_demo_report(result: DemoResult, path: Path) -> Path:
    trials, names = result.trials, result.scene.names
    right, seconds = accuracy(trials) or 0.0, mean_seconds(trials) or 0.0
    n_right = sum(trial.correct for trial in trials)
    low, high = binomial_interval(n_right, len(trials))
    bits = information_transfer_rate(right, len(names), seconds + 1)

    page = Page("foveatag demo: selecting objects in a photo")
    page.notice(result.caveat)
    page.headline(
        {
            f"right: {n_right} of {len(trials)}, among {len(names)} tags": f"{right:.0%}",
            "of EEG per selection": f"{seconds:.2f} s",
            "bits a minute, with 1 s between selections": f"{bits:.0f}",
            "actions fired": str(len(result.actions)),
        }
    )
    page.paragraph(
        f"The decoder was calibrated on {result.training}. A trial ends once the chance of a "
        f"mistake falls to {ERROR_RATE:.0%}, and a rule then fires the action “select”. With so "
        f"few trials, the 95% interval of the accuracy is {low:.0%} to {high:.0%}."
    )
    page.heading("The picture and its tags")
    page.figure(runs.picture_with_tags(result.scene.layers), "Each outline is one selectable tag.")
    page.figure(
        _close_up(result.scene),
        "Part of the first tag, three times enlarged: at rest, off, and on. A fine pattern "
        "appears, and the light at coarse scale stays the same.",
    )
    page.heading("Visibility")
    add_visibility(page, result.visibility, result.scene.layers)
    page.heading("Evidence")
    runs.add_evidence(page, trials, ERROR_RATE)
    page.heading("What the decoder learned")
    runs.add_decoder(page, result.model)
    page.heading("Frame timing")
    page.paragraph(f"Renderer: {result.renderer}.")
    runs.add_frame_timing(page, result.timing, on_screen=result.on_screen)
    page.heading("Trials")
    runs.add_trials(page, trials, names)
    return page.write(path)


def _close_up(scene: Scene) -> Picture:
    x, y = (round(centre) - _CLOSE_UP // 2 for centre in gaze_point(scene.layers.tags[0]))
    region = Box(x, y, _CLOSE_UP, _CLOSE_UP).clipped(scene.layers.background.shape).region
    looks = [compose(scene.layers, level)[region] for level in (np.nan, 0, 1)]
    spaced = [np.pad(look, ((0, 0), (0, 2), (0, 0)), constant_values=255) for look in looks]
    return np.hstack(spaced).repeat(3, axis=0).repeat(3, axis=1)
