"""Finding and starting Chromium."""

import os
import shutil
import subprocess
import sys

from selenium import webdriver

_NAMES = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = (
    "headless disable-gpu-compositing disable-quic no-first-run disable-background-networking "
    "disable-component-update disable-sync force-color-profile=srgb hide-scrollbars"
)
_PACKAGES = "chromium chromium-driver libegl1 libgles2 libgl1-mesa-dri"
_IS_ROOT = hasattr(os, "geteuid") and os.geteuid() == 0


def find_browser() -> str | None:
    return next(filter(None, map(shutil.which, _NAMES)), None)


def install_chromium() -> None:
    """As root on Debian, install what is missing. Elsewhere Selenium fetches it by itself."""
    if (find_browser() and shutil.which("chromedriver")) or not (
        _IS_ROOT and shutil.which("apt-get")
    ):
        return
    print(f"Installing {_PACKAGES} with apt-get.", file=sys.stderr)
    quiet = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    for words in ("update", f"install -y --no-install-recommends {_PACKAGES}"):
        subprocess.run(["apt-get", "-qq", *words.split()], check=True, env=quiet, stdout=sys.stderr)


def open_chromium() -> webdriver.Chrome:
    """With the system's OpenGL if that works: even in software, it is the faster by far."""
    driver = _start("use-gl=angle use-angle=gl-egl ignore-gpu-blocklist enable-gpu")
    if driver.execute_script("return !!document.createElement('canvas').getContext('webgl2')"):
        return driver
    driver.quit()
    return _start("use-angle=swiftshader enable-unsafe-swiftshader")


def _start(graphics_flags: str) -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    options.binary_location = find_browser() or ""
    for flag in [*_FLAGS.split(), *graphics_flags.split(), *["no-sandbox"] * _IS_ROOT]:
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with_no_screen = {"EGL_PLATFORM": "surfaceless", **os.environ}
    service = webdriver.ChromeService(shutil.which("chromedriver"), env=with_no_screen)
    driver = webdriver.Chrome(options, service)
    driver.set_script_timeout(120)
    return driver
