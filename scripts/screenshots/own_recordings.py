"""Follows the tutorial on one's own recordings, and photographs the terminal and the report."""

import contextlib
import html
import io
import os
import re
import shlex
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from selenium import webdriver

from foveatag.cli.main import main

DOCS = Path(__file__).parents[2] / "docs"
FLAGS = (
    "headless disable-gpu disable-quic no-first-run disable-background-networking "
    "disable-component-update disable-sync hide-scrollbars window-size=1000,1500"
)
TERMINAL = (
    '<meta charset="utf-8"><pre style="font-size:15px;padding:14px;margin:0;background:#eee">'
)


def follow_tutorial() -> None:
    text = (DOCS / "tutorials" / "own-recordings.md").read_text(encoding="utf-8")
    exec(re.findall(r"```python\n(.*?)```", text, re.S)[0], {})
    with contextlib.redirect_stderr(io.StringIO()) as said:
        main(["evaluate", "p1.csv"])
    shown = html.escape(f"$ foveatag evaluate p1.csv\n{said.getvalue()}")
    Path("terminal.html").write_text(TERMINAL + shown, encoding="utf-8")
    command = re.findall(r"```sh\n(.*?)```", text, re.S)[0].replace("\\\n", " ")
    if main(shlex.split(command)[1:]):
        raise SystemExit("The tutorial's command failed.")


def save(png: bytes, name: str) -> None:
    picture = Image.open(io.BytesIO(png)).convert("RGB").quantize(64)
    picture.save(DOCS / "pictures" / f"own-recordings-{name}.png", optimize=True)


if __name__ == "__main__":
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or ""
    for flag in FLAGS.split() + ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0):
        options.add_argument(f"--{flag}")
    service = webdriver.ChromeService(shutil.which("chromedriver"))
    with TemporaryDirectory() as folder, contextlib.chdir(folder):
        follow_tutorial()
        with webdriver.Chrome(options, service) as page:
            page.get(Path("terminal.html").resolve().as_uri())
            save(page.find_element("tag name", "pre").screenshot_as_png, "markers")
            page.get(Path("results/report.html").resolve().as_uri())
            save(page.get_screenshot_as_png(), "report")
