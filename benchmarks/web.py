"""`make demo-web`: calibrate and select in the example room, in headless Chromium.

The simulated viewer is fed the pixels that the browser drew. Software rendering is slow, so the
canvas is small and not antialiased, and
the page's clock is stepped, a frame for each bit. The last line is JSON.
"""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image
from selenium.webdriver import Chrome

from benchmarks.browser.chromium import install_chromium, open_chromium
from benchmarks.browser.page import SteppedPage
from benchmarks.browser.screenshots import Shots, in_unison, judge, meets_targets, shoot
from foveatag.loop import Loop, Rig, SimulatedViewer, gaze_point
from foveatag.loop.cued_trials import shuffled_cues
from foveatag.loop.engines.opening import open_receiver
from foveatag.loop.engines.service import EngineService
from foveatag.loop.tag_stimulus import TagStimulus
from foveatag.stimulus import Layers, ViewingGeometry, default_schedule

CANVAS, WINDOW = (640, 360), (640, 400)
N_TRIALS, N_CODES = 12, 32
LONGEST_LOOK_SECONDS, REST_SECONDS, REACTION_SECONDS = 15.0, 1.0, 0.25

_LISTEN = """
    const session = foveatag.connect();
    window.heard = { cue: null, triggered: [] };
    session.on("cue", (tag) => (heard.cue = tag?.name ?? heard.cue));
    session.on("triggered", ({ name }) => heard.triggered.push(name));"""


def photograph_room(
    driver: Chrome,
    *,
    pixel_ratio: float = 1,
    pixels_per_degree: float | None = None,
    query: str = "",
) -> Shots:
    page = SteppedPage(driver)
    codes, stimulus = in_unison(page), TagStimulus()
    with open_receiver(page, codes, stimulus, pixels_per_degree=pixels_per_degree) as receiver:
        receiver.announce("status", state="ready", n_tags=N_CODES, signal=True)
        address = f"http://127.0.0.1:{receiver.websocket_port}/{query}"
        page.open(address, WINDOW, pixel_ratio=pixel_ratio)
        page.answer_notice()
        return shoot(page)


def calibrate_and_select(driver: Chrome, layers: Layers, seed: int) -> dict[str, Any]:
    """The decoder is told nothing of when a look begins, and the page's events are what counts."""
    stimulus, schedule = TagStimulus(), default_schedule(N_CODES)
    page = SteppedPage(driver, fps=schedule.bit_rate)
    viewer = SimulatedViewer(page, seed=seed)
    places = {layer.name: gaze_point(layer) for layer in layers.tags}
    receiver = open_receiver(page, schedule, stimulus)
    with Rig(page, [viewer], engine=receiver) as rig, Loop(rig, n_tags=N_CODES) as loop:
        service = EngineService(loop, schedule, stimulus)
        page.open(f"http://127.0.0.1:{receiver.websocket_port}/?no-antialias", WINDOW)
        page.answer_notice()
        page.run(_LISTEN)
        page.watcher = viewer.see_frame
        driver.find_element("id", "calibrate").click()
        while service.calibration is None:
            if page.now() > 300:
                raise TimeoutError(f"The room never calibrated. {driver.get_log('browser')}")
            service.run(REACTION_SECONDS)
            viewer.gaze = places.get(page.run("return heard.cue"))
        print(f"Calibration: {service.calibration.summary}", file=sys.stderr)

        def look_at(name: str) -> tuple[str | None, float]:
            viewer.gaze = None
            service.run(REST_SECONDS)
            page.run("heard.triggered = []")
            viewer.gaze, start, chosen = places[name], page.now(), None
            while chosen is None and page.now() - start < LONGEST_LOOK_SECONDS:
                service.run(REACTION_SECONDS)
                chosen = page.run("return heard.triggered[0]")
            print(f"Looked at the {name}, selected: {chosen or 'nothing'}", file=sys.stderr)
            return chosen, page.now() - start

        order = shuffled_cues(list(range(len(places))), N_TRIALS, np.random.default_rng(seed))
        wanted = [layers.tags[number].name for number in order]
        chosen, seconds = zip(*map(look_at, wanted), strict=True)
    return {
        "accuracy": float(np.mean([a == b for a, b in zip(chosen, wanted, strict=True)])),
        "n_trials": len(chosen),
        "n_tags": len(places),
        "mean_seconds": round(float(np.mean(seconds)), 2),
        "grade": service.calibration.grade,
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="of the simulated viewer")
    parser.add_argument("--out", type=Path, default=Path("build/demo-web"), help="for screenshots")
    options = parser.parse_args()
    install_chromium()
    print(f"Simulated viewer, stepped clock, {CANVAS[0]} x {CANVAS[1]} canvas.", file=sys.stderr)
    with open_chromium() as driver:
        shots = photograph_room(driver)
        result = calibrate_and_select(driver, shots.layers, options.seed)
    options.out.mkdir(parents=True, exist_ok=True)
    for name, picture in {"on": shots.on, "off": shots.off}.items():
        Image.fromarray(picture).save(options.out / f"{name}.png")
    print(f"Screenshots of ON and OFF are in {options.out}.", file=sys.stderr)
    figures = judge(shots, ViewingGeometry())
    how = {"simulated": True, "clock": "stepped", "canvas": CANVAS}
    print(json.dumps(result | how | {"screenshots": figures}))
    return result["accuracy"] < 0.9 or not meets_targets(figures)


if __name__ == "__main__":
    raise SystemExit(main())
