"""Finding and starting Chromium."""

import os
import shutil
import subprocess
import sys

from selenium import webdriver

_NAMES = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = (
    "headless use-angle=swiftshader enable-unsafe-swiftshader disable-gpu-compositing disable-quic "
    "no-first-run disable-background-networking disable-component-update disable-sync "
    "force-color-profile=srgb hide-scrollbars"
)
_IS_ROOT = hasattr(os, "geteuid") and os.geteuid() == 0


def find_browser() -> str | None:
    return next(filter(None, map(shutil.which, _NAMES)), None)


def install_chromium() -> None:
    """As root on Debian, install what is missing. Elsewhere Selenium fetches it by itself."""
    if (find_browser() and shutil.which("chromedriver")) or not (
        _IS_ROOT and shutil.which("apt-get")
    ):
        return
    print("Installing chromium and chromium-driver with apt-get.", file=sys.stderr)
    quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    for words in ("update", "install -y --no-install-recommends chromium chromium-driver"):
        subprocess.run(["apt-get", "-qq", *words.split()], check=True, env=quiet, stdout=sys.stderr)


def open_chromium(*, pixel_ratio: float = 1.0) -> webdriver.Chrome:
    """It renders WebGL in software, so that it draws alike on every machine."""
    options = webdriver.ChromeOptions()
    options.binary_location = find_browser() or ""
    flags = [
        *_FLAGS.split(),
        f"force-device-scale-factor={pixel_ratio}",
        *["no-sandbox"] * _IS_ROOT,
    ]
    for flag in flags:
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    driver = webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver")))
    driver.set_script_timeout(120)
    return driver
