"""A page that shows where and when content is over the flash thresholds."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from foveatag.experiments.flash_check import FAILURE_COLUMNS, failure_rows
from foveatag.experiments.reports.visibility import add_visibility
from foveatag.stimulus import FlashReport, Layers, Visibility
from foveatag.support.page import Page, new_figure

MARK = np.array([255, 0, 200], np.uint8)


def add_flash_check(page: Page, report: FlashReport) -> None:
    """Add the verdict to a page and, if it is a failure, where and when. Nothing in it moves."""
    page.notice(f"{report.summary} Some people react to flicker that is within the thresholds.")
    if report.picture is None or report.where is None:
        return
    marked = report.picture.copy()
    marked[report.where] = marked[report.where] // 2 + MARK // 2
    page.figure(marked, "Where: everything in magenta flashed in a field that was over the limit.")
    page.figure(_timeline(report), "When: the share of a 10° field that flashed in each failure.")
    page.table(FAILURE_COLUMNS, failure_rows(report))


def write_flash_report(
    path: Path,
    report: FlashReport,
    *,
    name: str,
    stimuli: Mapping[str, tuple[Visibility, Layers]] | None = None,
) -> Path:
    """Write the verdict, and the visibility of the `stimuli` that were checked, by their names."""
    page = Page(f"Flash check of {name}")
    add_flash_check(page, report)
    for title, (visibility, layers) in (stimuli or {}).items():
        page.heading(f"Visibility: {title}")
        add_visibility(page, visibility, layers)
    return page.write(path)


def _timeline(report: FlashReport) -> Figure:
    figure = new_figure(height=2.2)
    axes = figure.subplots()
    for kind, colour in (("general", "#14579b"), ("red", "#c62828")):
        if failures := [failure for failure in report.failures if failure.kind == kind]:
            axes.bar(
                [failure.start for failure in failures],
                [100 * failure.area_share for failure in failures],
                [failure.stop - failure.start for failure in failures],
                align="edge",
                color=colour,
                alpha=0.6,
                label=f"{kind} flashes",
            )
    axes.axhline(25, color="black", linestyle="--", label="limit")
    end = max(report.seconds, *(failure.stop for failure in report.failures))
    axes.set(xlim=(0, end), ylim=(0, 100), xlabel="Time (s)", ylabel="Area (%)")
    figure.legend(loc="outside right upper")
    return figure
