"""A page whose frames are drawn one by one, however long each takes."""

import base64
import io
import json
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image
from selenium.webdriver import Chrome

from foveatag.clock import VirtualClock
from foveatag.support.arrays import Picture

_STEPPING = Path(__file__).with_name("stepping.js").read_text(encoding="utf-8")
_PICTURES_KEPT = 80
_PATIENCE_SECONDS = 120


class SteppedPage(VirtualClock):
    """A virtual clock that has the page draw a frame whenever a sleep passes one.

    `watcher` is given the pixels of the page's first canvas, and their time.
    """

    def __init__(self, driver: Chrome, *, fps: float = 30.0) -> None:
        super().__init__()
        self.driver, self.fps = driver, fps
        self.watcher: Callable[[Picture, float], None] | None = None
        self._n_frames = 0
        self._pictures: dict[str, Picture] = {}

    def open(self, url: str, size: tuple[int, int], *, pixel_ratio: float = 1.0) -> None:
        """Load a page into a window whose inside has this size in CSS pixels."""
        command = self.driver.execute_cdp_cmd
        self.driver.get("about:blank")
        metrics = {"width": size[0], "height": size[1], "deviceScaleFactor": pixel_ratio}
        command("Emulation.setDeviceMetricsOverride", metrics | {"mobile": False})
        script = command("Page.addScriptToEvaluateOnNewDocument", {"source": _STEPPING})
        self.driver.get(url)
        command("Page.removeScriptToEvaluateOnNewDocument", script)

    def run(self, script: str, *arguments: object) -> Any:
        """Run the body of an async function, in which `foveatag` is the library."""
        body = f"const foveatag = await import('foveatag'); {script}"
        return self.driver.execute_script(f"return (async () => {{ {body} }})()", *arguments)

    def until(self, condition: str) -> Any:
        """Draw frames until an expression holds, and return its value."""
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while not (value := self.run(f"return {condition}")):
            if time.monotonic() > deadline:
                raise TimeoutError(f"{condition} never held. {self.driver.get_log('browser')}")
            self.step()
        return value

    def answer_notice(self, answer: str = "accept") -> None:
        self.until("!!document.querySelector('dialog[open]')")
        self.driver.find_element("css selector", f"dialog button[value={answer}]").click()
        self.until("!document.querySelector('dialog')")

    def step(self, n_frames: int = 1) -> None:
        self.sleep_until((self._n_frames + n_frames) / self.fps)

    def sleep_until(self, moment: float) -> None:
        while (self._n_frames + 1) / self.fps <= moment:
            self._n_frames += 1
            super().sleep_until(self._n_frames / self.fps)
            known = None if self.watcher is None else list(self._pictures)
            canvas = self._evaluate(f"drawFrame({self.now()}, {json.dumps(known)})")
            if self.watcher is not None:
                self.watcher(self._picture(canvas), self.now())
        super().sleep_until(moment)

    def screenshot(self) -> Picture:
        return np.array(Image.open(io.BytesIO(self.driver.get_screenshot_as_png())).convert("RGB"))

    def _evaluate(self, expression: str) -> Any:
        """Quicker than `run`, which counts over thousands of frames."""
        options = {"expression": expression, "awaitPromise": True, "returnByValue": True}
        answer = self.driver.execute_cdp_cmd("Runtime.evaluate", options)
        if "exceptionDetails" in answer:
            raise RuntimeError(answer["result"].get("description", answer))
        return answer["result"].get("value")

    def _picture(self, canvas: dict[str, Any]) -> Picture:
        """A still scene has few different frames, so each crosses over from the browser once."""
        if "pixels" in canvas:
            flat = np.frombuffer(base64.b64decode(canvas["pixels"]), np.uint8)
            picture = flat.reshape(canvas["height"], canvas["width"], 4)[::-1, :, :3].copy()
        else:
            picture = self._pictures.pop(canvas["hash"])
        self._pictures[canvas["hash"]] = picture
        if len(self._pictures) > _PICTURES_KEPT:
            del self._pictures[next(iter(self._pictures))]
        return picture
