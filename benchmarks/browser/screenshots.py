"""Screenshots of a page's tags ON and OFF, and the figures that a stimulus is judged by."""

from typing import NamedTuple

import cv2
import numpy as np

from benchmarks.browser.page import SteppedPage
from foveatag.stimulus import (
    CodeSchedule,
    Layers,
    TagLayer,
    ViewingGeometry,
    check_frames,
    compose,
    default_schedule,
    measure_balance,
    measure_visibility,
)
from foveatag.support.arrays import Mask, Picture

_SET_VISIBLE = """
    const { target } = foveatag.connect().tags[arguments[0]];
    if (target.isObject3D) target.visible = arguments[1];
    else target.style.opacity = arguments[1] ? "" : "0";"""
_FLASH_SECONDS = 2.1


class Shots(NamedTuple):
    on: Picture
    off: Picture
    layers: Layers


def in_unison(page: SteppedPage, n_tags: int = 32) -> CodeSchedule:
    """Codes for the server to give out, by which all tags are ON in every other frame."""
    return CodeSchedule(np.tile([0, 1], (n_tags, 1)), page.fps)


def shoot(page: SteppedPage) -> Shots:
    """Of a page whose tags flicker `in_unison`. A tag's mask is what goes when it is hidden."""
    page.until("foveatag.connect().tags.every((tag) => tag.active)")
    off, on = (screenshot_at(page, level) for level in (0, 1))
    tags = []
    for number, name in enumerate(page.run("return foveatag.connect().tags.map((t) => t.name)")):
        page.run(_SET_VISIBLE, number, False)
        page.step(4)
        mask = _differs(page.screenshot(), on)
        page.run(_SET_VISIBLE, number, True)
        page.step(4)
        page.until("foveatag.connect().tags.every((tag) => tag.active)")
        _step_to(page, 1)
        left, top, width, height = cv2.boundingRect(mask.astype(np.uint8))
        box = np.s_[top : top + height, left : left + width]
        tags.append(TagLayer(number, name, left, top, on[box], off[box], mask[box]))
    return Shots(on, off, Layers(off, tuple(tags)))


def judge(shots: Shots, geometry: ViewingGeometry) -> dict[str, float | bool]:
    """Under the default codes, the flash check included."""
    on, off, layers = shots
    schedule = default_schedule(len(layers.tags))
    visibility = measure_visibility(layers, schedule, geometry)
    times = np.arange(0, _FLASH_SECONDS, 1 / schedule.bit_rate)
    frames = (compose(layers, schedule.levels_at(time)) for time in times)
    return {
        "median": visibility.median,
        "weakest": visibility.weakest,
        "selectivity": visibility.selectivity,
        "leak": measure_balance(on, off, layers.tagged, geometry=geometry).leak,
        "within_flash_thresholds": check_frames(
            frames, schedule.bit_rate, geometry
        ).within_thresholds,
    }


def meets_targets(figures: dict[str, float | bool]) -> bool:
    return bool(
        figures["median"] >= 25
        and figures["weakest"] >= 15
        and figures["selectivity"] >= 10
        and figures["leak"] <= 0.001
        and figures["within_flash_thresholds"]
    )


def screenshot_at(page: SteppedPage, level: int) -> Picture:
    _step_to(page, level)
    return page.screenshot()


def _step_to(page: SteppedPage, level: int) -> None:
    page.step()
    page.until(f"foveatag.connect().tags.every((tag) => tag.surface.shownLevel === {level})")


def _differs(one: Picture, other: Picture) -> Mask:
    """With the gaps closed in which a stripe happens to match what lies behind."""
    changed = (cv2.absdiff(one, other).max(axis=2) > 1).astype(np.uint8)
    closed = cv2.morphologyEx(changed, cv2.MORPH_CLOSE, np.ones((3, 3), np.uint8))
    _, labels, stats, _ = cv2.connectedComponentsWithStats(closed)
    return labels == 1 + stats[1:, cv2.CC_STAT_AREA].argmax()
