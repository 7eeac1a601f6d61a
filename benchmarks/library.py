"""A look-up in a library of 1,000 pictures against one of 100, and beside trying each in turn."""

import os
import tempfile
import time
from pathlib import Path

import cv2
import numpy as np
from skimage.data import coffee

from benchmarks.measuring import print_table
from foveatag.overlay.library import Library
from foveatag.segmentation import KnownPictureSegmenter, write_picture
from foveatag.support.arrays import Picture

SIZES = (100, 1000)
N_VIEWS = 20


def poster(number: int) -> Picture:
    """Made-up artwork of shapes and letters. All are alike in style, which makes them hard."""
    rng = np.random.default_rng(number)
    picture = np.full((180, 240, 3), rng.integers(0, 256, 3), np.uint8)
    for _ in range(40):
        at, colour = rng.integers(0, (240, 180)), rng.integers(0, 256, 3).tolist()
        cv2.fillPoly(picture, [(at + rng.integers(-35, 35, (3, 2))).astype(np.int32)], colour)
        letter, at = chr(rng.integers(65, 91)), rng.integers(0, (240, 180))
        cv2.putText(picture, letter, at.tolist(), 0, rng.uniform(0.5, 1.2), colour, 2)
    return picture


def view_of(picture: Picture, seed: int = 0) -> Picture:
    """A camera's view of it, askew and dimmed, over a photo."""
    rng, (height, width) = np.random.default_rng(seed), picture.shape[:2]
    corners = np.array([[0, 0], [width, 0], [width, height], [0, height]], np.float32)
    seen = corners + rng.uniform((40, 40), (300, 180)) + rng.uniform(-20, 20, (4, 2))
    warp = cv2.getPerspectiveTransform(corners, seen.astype(np.float32))
    view = coffee().copy()
    cv2.warpPerspective(picture, warp, view.shape[1::-1], view, borderMode=cv2.BORDER_TRANSPARENT)
    return (0.8 * view + rng.normal(20, 3, view.shape)).clip(0, 255).astype(np.uint8)


def main() -> None:
    numbers = np.random.default_rng(0).choice(min(SIZES), N_VIEWS, replace=False)
    views = [view_of(poster(number), number) for number in numbers]
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["FOVEATAG_CACHE"] = str(Path(scratch) / "cache")
        libraries = []
        for had, size in zip((0, *SIZES), SIZES, strict=False):
            for number in range(had, size):
                write_picture(Path(scratch) / f"{number}.jpg", poster(number))
            libraries.append(Library(scratch))
        seconds, n_right = np.zeros(len(SIZES)), np.zeros(len(SIZES), int)
        for number, view in zip(numbers, views, strict=True):
            for place, library in enumerate(libraries):
                start = time.process_time()
                found = library.look_up(view)
                seconds[place] += (time.process_time() - start) / N_VIEWS
                n_right[place] += [*map(library.name_of, found)] == [str(number)]
    each_in_turn = KnownPictureSegmenter({str(n): poster(n) for n in range(SIZES[0])})
    start = time.process_time()
    each_in_turn(views[0])
    plain = time.process_time() - start
    rows = [
        [
            f"Library of {size:,}",
            f"{1000 * s:.0f} ms",
            f"{s / seconds[0]:.2f}×",
            f"{n} of {N_VIEWS}",
        ]
        for size, s, n in zip(SIZES, seconds, n_right, strict=True)
    ]
    rows.append(
        [f"{SIZES[0]} in turn", f"{1000 * plain:.0f} ms", f"{plain / seconds[0]:.2f}×", "-"]
    )
    columns = ["Pictures", "Processor time", "Ratio", "Right"]
    print_table("A look-up of a 600 × 400 view (made-up posters)", columns, rows)


if __name__ == "__main__":
    main()
