"""The picture commands at their usual input and at ten times that. Linux only, for peak memory."""

import contextlib
import io
import json
import re
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import cv2
import numpy as np
from skimage.data import coffee

from benchmarks.measuring import print_table
from foveatag.cli.main import main as run_foveatag
from foveatag.segmentation import write_picture
from foveatag.support.arrays import Picture

Words = list[str | Path]
Job = Callable[[Path, int], Words]
"""Writes an input of so many times the usual size into a folder, and gives the command for it."""


def photo(width: int, height: int, times: int = 1) -> Picture:
    """A photo with `times` as many pixels, and the grain that enlarging would lack."""
    size = 2 * round(width * times**0.5 / 2), 2 * round(height * times**0.5 / 2)
    enlarged = cv2.resize(coffee(), size, interpolation=cv2.INTER_CUBIC)
    grain = np.random.default_rng(0).integers(0, 6, enlarged.shape, np.uint8)
    return np.asarray(cv2.subtract(enlarged, grain), np.uint8)


def write_clip(path: Path, picture: Picture, n_frames: int) -> Path:
    """The picture, swaying from side to side."""
    writer = cv2.VideoWriter(str(path), cv2.VideoWriter.fourcc(*"mp4v"), 30, picture.shape[1::-1])
    for index in range(n_frames):
        writer.write(np.roll(picture[..., ::-1], round(20 * np.sin(index / 15)), axis=1))
    writer.release()
    return path


def on_a_photo(command: str, *options: str) -> Job:
    def job(folder: Path, times: int) -> Words:
        write_picture(folder / "photo.jpg", photo(1280, 936, times))
        return [command, folder / "photo.jpg", *options, "--out", folder / "out"]

    return job


def stimulus_of_boxes(folder: Path, times: int) -> Words:
    boxes = [[90 * (tag % 20), 90 * (tag // 20), 80, 80] for tag in range(20 * times)]
    (folder / "boxes.json").write_text(json.dumps(boxes), encoding="utf-8")
    write_picture(folder / "photo.jpg", photo(1920, 1080))
    return ["stimulus", folder / "photo.jpg", "--boxes", folder / "boxes.json", "--out", folder]


def check_longer(folder: Path, times: int) -> Words:
    return ["check", write_clip(folder / "clip.mp4", photo(1280, 720), 30 * times)]


def check_larger(folder: Path, times: int) -> Words:
    return ["check", write_clip(folder / "clip.mp4", photo(1280, 720, times), 15)]


def overlay_longer(folder: Path, times: int) -> Words:
    clip = write_clip(folder / "clip.mp4", photo(640, 360), 15 * times)
    return ["overlay", clip, "--out", folder / "film.mkv"]


JOBS: dict[str, tuple[str, Job]] = {
    "stimulus --whole": ("1.2 megapixels", on_a_photo("stimulus", "--whole")),
    "stimulus --boxes": ("20 boxes", stimulus_of_boxes),
    "segment": ("1.2 megapixels", on_a_photo("segment")),
    "check, longer": ("30 frames of 720p", check_longer),
    "check, larger": ("15 frames of 720p", check_larger),
    "overlay, longer": ("15 frames of 360p", overlay_longer),
}


def cost_of(words: Words) -> tuple[float, float, float]:
    """Seconds, processor seconds and peak megabytes of a command, in a process of its own."""
    start, start_of_work = time.perf_counter(), time.process_time()
    with contextlib.redirect_stdout(io.StringIO()):
        if run_foveatag([str(word) for word in words]) > 1:
            raise RuntimeError(f"{words} failed.")
    status = Path("/proc/self/status").read_text(encoding="utf-8")
    peak = int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) / 1000
    return time.perf_counter() - start, time.process_time() - start_of_work, peak


def measure(job: Job, times: int) -> tuple[float, float, float]:
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, get_context("spawn")) as fresh,
    ):
        return fresh.submit(cost_of, job(Path(folder), times)).result()


def row(name: str) -> list[str]:
    usual_input, job = JOBS[name]
    usual, tenfold = map(partial(measure, job), (1, 10))
    costs = [
        f"{small:.{digits}f} → {large:.{digits}f} ({large / small:.1f}×)"
        for small, large, digits in zip(usual, tenfold, (1, 1, 0), strict=True)
    ]
    return [f"`{name}`", usual_input, *costs]


def main() -> None:
    print_table(
        "Picture commands at their usual input → at ten times that (target: at most 10×)",
        ["Command", "Usual input", "Seconds", "Processor seconds", "Peak MB"],
        map(row, JOBS),
    )


if __name__ == "__main__":
    main()
