"""Photographs the monitor's page, over simulated body signals."""

import io
import os
import shutil
import time
from pathlib import Path

from PIL import Image
from selenium import webdriver

from foveatag.decoding.body import BodySettings
from foveatag.loop import Loop, LoopSettings, Monitor, open_rig

PICTURE = Path(__file__).parents[2] / "docs" / "pictures" / "monitor.jpg"
FLAGS = (
    "headless disable-gpu disable-quic no-first-run disable-background-networking "
    "disable-component-update disable-sync hide-scrollbars window-size=1200,920"
)


def photograph(url: str) -> None:
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for flag in FLAGS.split() + ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as page:
        page.get(url)
        time.sleep(18)  # The waterfall fills.
        Image.open(io.BytesIO(page.get_screenshot_as_png())).convert("RGB").save(
            PICTURE, quality=70
        )


if __name__ == "__main__":
    with (
        open_rig("simulated-body", size=None, real_time=True) as rig,
        Loop(rig, settings=LoopSettings(body=BodySettings())) as loop,
        Monitor(loop) as monitor,
    ):
        loop.work(lambda: photograph(monitor.url))
