"""The whole loop for a simulated hour: all signals, a camera, a recording, and a dying receiver.

`python -m benchmarks.soak 5` runs for 5 minutes instead.
"""

import itertools
import re
import sys
import threading
import warnings
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import psutil
from skimage.data import gravel

from benchmarks.measuring import print_table
from foveatag.acquisition import open_recording
from foveatag.control import Do, OnEvent, OnLook, Quality, Rule, RuleSet, WebhookSettings
from foveatag.decoding.body import BodySettings
from foveatag.events import Action
from foveatag.loop import Loop, LoopSettings, Outcome, SimulatedBody, open_rig
from foveatag.overlay import Overlay
from foveatag.segmentation import SceneObject, Video, VideoFrame
from foveatag.support.arrays import Picture

ACTS = ("blink", "smile", "startle", "clench", "relax", "frown")


class Camera(Video):
    """Two textured objects that sway, and one of which is gone for 5 s in every 20."""

    fps, size = 10.0, (192, 96)

    def __iter__(self) -> Iterator[VideoFrame]:
        texture = gravel()[:56, :56, np.newaxis] // 2 + 60
        for index in itertools.count():
            time, picture = index / self.fps, np.zeros((96, 192, 3), np.uint8)
            sway = round(8 * np.sin(time / 3))
            for left in (20, 116)[: 2 if time % 20 < 15 else 1]:
                picture[20:76, left + sway : left + sway + 56] = texture
            yield VideoFrame(picture, time, index)


def detect(picture: Picture) -> list[SceneObject]:
    on_left = np.arange(picture.shape[1]) < picture.shape[1] // 2
    masks = {"left": (picture[..., 0] > 0) & on_left, "right": (picture[..., 0] > 0) & ~on_left}
    return [SceneObject.from_mask(mask, name=name) for name, mask in masks.items() if mask.any()]


class Receiver:
    """A web server on loopback that can die and come back on the same port."""

    def __init__(self) -> None:
        self.n_received = self.n_deaths = self.port = 0
        self._server: HTTPServer | None = None
        self.set_alive(True)

    def set_alive(self, alive: bool) -> None:
        receiver = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self) -> None:
                self.rfile.read(int(self.headers["Content-Length"]))
                receiver.n_received += 1
                self.send_response_only(204)
                self.end_headers()

        if alive and self._server is None:
            self._server = HTTPServer(("127.0.0.1", self.port), Handler)
            self.port = self._server.server_port
            threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()
        elif not alive and self._server is not None:
            self._server.shutdown()
            self._server.server_close()
            self._server = None
            self.n_deaths += 1


@dataclass
class Tally:
    counts: Counter[str] = field(default_factory=Counter)
    megabytes: list[float] = field(default_factory=list)

    def __call__(self, outcome: Outcome) -> None:
        packets = itertools.chain(*outcome.step.packets.values())
        self.counts["samples sent"] += sum(len(packet.stamps) for packet in packets)
        self.counts["frames shown"] += len(outcome.step.frames)
        self.counts["actions fired"] += len(outcome.actions)
        self.counts["of which by a look"] += sum(a.name == "select" for a in outcome.actions)


def soak(seconds: float, folder: Path, *, cycle: float = 120.0) -> Tally:
    """The receiver is dead for the second half of every `cycle` seconds."""
    receiver, tally = Receiver(), Tally()
    rules = RuleSet(
        rules=(
            Rule(name="look", on=OnLook(), gates=(Quality(min=0.5),), actions=(Do(name="select"),)),
            Rule(name="face", on=OnEvent(kind="expression"), actions=(Do(name="mirror"),)),
        ),
        outputs={"hook": WebhookSettings(url=f"http://127.0.0.1:{receiver.port}/")},
    )
    camera, settings = Camera(), LoopSettings(rules=rules, body=BodySettings())
    with (
        warnings.catch_warnings(record=True) as notices,
        open_rig(["simulated", "simulated-body"], size=camera.size, headless=True) as rig,
        Loop(rig, n_tags=4, settings=settings) as loop,
        Overlay(loop, camera, detect, snapshots=None) as overlay,
    ):
        warnings.simplefilter("always")
        (body,) = (source for source in rig.sources if isinstance(source, SimulatedBody))
        loop.listen(tally)
        loop.record(folder)
        overlay.calibrate()
        start, n_acts = rig.clock.now(), 0
        for outcome in overlay.play(seconds, follow="right"):
            elapsed = outcome.step.time - start
            receiver.set_alive(elapsed % cycle < cycle / 2)
            if elapsed > 4 * n_acts:
                body.perform(ACTS[n_acts % len(ACTS)])
                n_acts += 1
            if elapsed >= len(tally.megabytes) * seconds / 6:
                tally.megabytes.append(psutil.Process().memory_info().rss / 1e6)
    receiver.set_alive(False)
    dropped = re.findall(r"dropped ([\d,]+)", " ".join(str(each.message) for each in notices))
    tally.counts["receiver's deaths"] = receiver.n_deaths
    tally.counts["actions received"] = receiver.n_received
    tally.counts["actions reported dropped"] = sum(int(n.replace(",", "")) for n in dropped)
    _count_recorded(folder, tally.counts)
    return tally


def _count_recorded(folder: Path, counts: Counter[str]) -> None:
    recording = open_recording(folder)
    for step in recording.steps():
        packets = itertools.chain(*step.packets.values())
        counts["samples recorded"] += sum(len(packet.stamps) for packet in packets)
        counts["frames recorded"] += len(step.frames)
    counts["actions recorded"] = sum(isinstance(each, Action) for each in recording.outputs())


def main() -> None:
    minutes = float(sys.argv[1]) if sys.argv[1:] else 60.0
    with TemporaryDirectory() as folder:
        tally = soak(60 * minutes, Path(folder))
    rows = [(name.capitalize(), f"{count:,}") for name, count in sorted(tally.counts.items())]
    memory = ", ".join(f"{megabytes:.0f}" for megabytes in tally.megabytes)
    rows.append((f"Resident MB, every {minutes / 6:.2g} min", memory))
    print_table(f"The whole loop for {minutes:g} simulated minutes", ("What", "Count"), rows)


if __name__ == "__main__":
    main()
