"""Runs the tutorial's study on six simulated viewers, and photographs its window and report."""

import io
import os
import re
import shutil
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from PIL import Image
from selenium import webdriver

from foveatag.display import UserInput
from foveatag.experiments.protocols import Protocol, enrol, read_study, run_protocol, window_size
from foveatag.experiments.reports.study import write_study
from foveatag.loop import Loop, open_rig
from foveatag.stimulus import ViewingGeometry
from foveatag.support.arrays import Picture

DOCS = Path(__file__).parents[2] / "docs"
GEOMETRY = ViewingGeometry(20)
STRENGTHS = (1.0, 1.6, 0.8, 1.3, 2.0, 1.1)
OUTAGE = (22, 27)
MOMENTS = (2.5, 19.5, 25.5)
FLAGS = (
    "headless disable-gpu disable-quic no-first-run disable-background-networking "
    "disable-component-update disable-sync hide-scrollbars window-size=1040,1130"
)


def photograph_window(protocol: Protocol, folder: Path) -> None:
    """Someone presses Space now and then. One electrode is loose, and the amplifier drops out."""
    frames: list[Picture] = []
    with open_rig("simulated", size=(480, 420), headless=True, geometry=GEOMETRY) as rig:
        display, source, now = rig.display, rig.sources[0], rig.clock.now
        assert display is not None
        read = source.read

        def faulty_read() -> list:
            packets = read()
            for packet in packets if now() < 2.6 else ():
                packet.data[-1] = 0
            return [] if OUTAGE[0] < now() < OUTAGE[1] else packets

        def poll() -> UserInput:
            presses = 3 < now() < 3.5 or 20 < now() < 20.1
            return UserInput(keys=("space",) * presses, quit=len(frames) == len(MOMENTS))

        @contextmanager
        def watch(loop: Loop) -> Iterator[None]:
            def keep() -> None:
                if len(frames) < len(MOMENTS) and now() > MOMENTS[len(frames)]:
                    frames.append(
                        np.pad(display.read(), ((0, 0), (4, 4), (0, 0)), constant_values=255)
                    )

            loop.stage.on_drawn = keep
            yield

        source.read, display.screen.poll, display.screen.visible = faulty_read, poll, True
        run_protocol(protocol, rig, folder, geometry=GEOMETRY, watch=watch)
    Image.fromarray(np.hstack(frames)).save(DOCS / "pictures" / "study-window.png", optimize=True)


def photograph_report(protocol: Protocol, study: Path) -> None:
    size = window_size(protocol, GEOMETRY)
    for number, strength in enumerate(STRENGTHS, start=1):
        who, source = enrol(f"{number:02}"), f"simulated,strength={strength}"
        with open_rig(source, size=size, headless=True, geometry=GEOMETRY, seed=number) as rig:
            run_protocol(protocol, rig, who.folder_in(study), geometry=GEOMETRY, participant=who)
    report = write_study(read_study(study), study / "report")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for flag in FLAGS.split() + ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as page:
        page.get(report.as_uri())
        shot = Image.open(io.BytesIO(page.get_screenshot_as_png())).convert("RGB")
    shot.quantize(128).save(DOCS / "pictures" / "study-report.png", optimize=True)


if __name__ == "__main__":
    tutorial = (DOCS / "tutorials" / "study.md").read_text(encoding="utf-8")
    protocol = Protocol(**tomllib.loads(re.findall(r"```toml.*?\n(.*?)```", tutorial, re.S)[0]))
    with TemporaryDirectory() as scratch:
        photograph_window(protocol, Path(scratch, "window"))
        photograph_report(protocol, Path(scratch, "study"))
