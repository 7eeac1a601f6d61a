"""Balance of the default stimulus, how unlike the codes are, and the speed of layers and checks."""

import itertools
import json
import time
from collections.abc import Callable, Iterable, Iterator
from statistics import median

import cv2
import numpy as np
from skimage import data as photos
from skimage.filters import butterworth
from skimage.metrics import structural_similarity
from threadpoolctl import threadpool_limits

from benchmarks.measuring import DATA, print_table
from foveatag.arrays import FloatArray, Mask, Picture
from foveatag.segmentation import read_picture
from foveatag.stimulus import (
    CODE_FAMILIES,
    CodeSchedule,
    FlashChecker,
    StimulusStyle,
    TagRegion,
    ViewingGeometry,
    build_frame_layers,
    build_layers,
    check_layers,
    compose,
    make_codes,
    measure_balance,
    response_similarity,
)

Scene = tuple[Picture, list[Mask]]


def main() -> None:
    cv2.setNumThreads(1)
    with threadpool_limits(1):
        _balance()
        _codes()
        _speed()


def _balance() -> None:
    samples = [_whole(photo()) for photo in (photos.astronaut, photos.coffee, photos.chelsea)]
    colours = itertools.product((0, 255), repeat=3)
    plain = [_whole(np.full((300, 400, 3), colour, np.uint8)) for colour in colours]
    plain.append(_whole(np.tile(np.arange(256, dtype=np.uint8)[:, None], (300, 1, 3))))
    coco = list(_coco())
    print_table(
        "Balance on the 8-bit output, worst case of each set",
        ["Pictures", "Pixels/°", "Under 3 cpd", "Mean over 1°", "Weakest 2° patch", "SSIM at rest"],
        [
            ["Target", "", "≤ 0.1%", "≤ 0.005", "≥ 0.01", ""],
            *(_worst("3 scikit-image photos", samples, each) for each in (20, 37.8, 80)),
            *(_worst("8 flat colours and a gradient", plain, each) for each in (20, 37.8, 80)),
            _worst("15 COCO photos, whole", (_whole(picture) for picture, _ in coco)),
            _worst("COCO instance masks", (scene for scene in coco if scene[1])),
            _worst("DAVIS car, 40 frames", _davis()),
            _worst("Whole-object flicker, 3 photos", samples, style=StimulusStyle(flicker="whole")),
        ],
    )


def _worst(
    label: str,
    scenes: Iterable[Scene],
    pixels_per_degree: float = 37.8,
    style: StimulusStyle | None = None,
) -> list[str]:
    geometry, figures = ViewingGeometry(pixels_per_degree), []
    for picture, masks in scenes:
        regions = [TagRegion(tag, "", 0, 0, mask) for tag, mask in enumerate(masks)]
        layers = build_frame_layers(
            picture, regions, geometry=geometry, style=style or StimulusStyle()
        )
        on, off = compose(layers, 1), compose(layers, 0)
        balance = measure_balance(on, off, layers.tagged, geometry=geometry)
        likeness = structural_similarity(picture[..., 1], compose(layers, np.nan)[..., 1])
        figures.append((balance.leak, balance.local_mean, balance.weakest_patch, likeness))
    leak, local_mean, weakest, likenesses = np.array(figures).T
    return [
        label,
        f"{pixels_per_degree:g}",
        f"{leak.max():.3%}",
        f"{local_mean.max():.4f}",
        f"{weakest.min():.4f}",
        f"{np.median(likenesses):.2f} (median)",
    ]


def _whole(picture: Picture) -> Scene:
    return picture, [np.ones(picture.shape[:2], bool)]


def _coco() -> Iterator[Scene]:
    folder = DATA / "vision" / "coco"
    instances = json.loads((folder / "instances.json").read_text(encoding="utf-8"))
    for image in instances["images"]:
        picture, masks = read_picture(folder / "images" / image["file_name"]), []
        for found in instances["annotations"]:
            if found["image_id"] == image["id"] and not found["iscrowd"]:
                polygons = [
                    np.reshape(xy, (-1, 2)).round().astype(np.int32) for xy in found["segmentation"]
                ]
                masks.append(cv2.fillPoly(np.zeros(picture.shape[:2], np.uint8), polygons, 1) > 0)
        yield picture, masks


def _davis() -> Iterator[Scene]:
    folder = DATA / "vision" / "davis_car-shadow"
    frames, masks = (sorted((folder / name).iterdir()) for name in ("frames", "masks"))
    for frame, mask in zip(frames, masks, strict=True):
        yield read_picture(frame), [read_picture(mask).max(axis=2) > 0]


def _codes() -> None:
    def worst_pair(codes: FloatArray) -> float:
        return float(response_similarity(codes)[np.triu_indices(len(codes), 1)].max())

    random, rows = np.random.default_rng(0), []
    for family in CODE_FAMILIES:
        chosen, pool = make_codes(family, 20), make_codes(family, 63)
        by_lot = median(worst_pair(random.permutation(pool)[:20]) for _ in range(21))
        rows.append([family, chosen.shape[1], f"{worst_pair(chosen):.2f}", f"{by_lot:.2f}"])
    print_table(
        "The most alike pair of predicted responses among 20 codes (correlation)",
        ["Family", "Bits", "Chosen", "Drawn by lot from 63"],
        rows,
    )


def _speed() -> None:
    frame = np.asarray(cv2.resize(photos.astronaut(), (1280, 720), interpolation=cv2.INTER_CUBIC))
    steps = itertools.count()
    layers = build_layers(*_whole(frame))
    flashing = build_layers(*_whole(frame), style=StimulusStyle(flicker="whole"))
    schedule, checker = CodeSchedule(make_codes(n_tags=1)), FlashChecker()
    jobs: dict[str, Callable[[], object]] = {
        "scikit-image Butterworth high-pass of the frame": lambda: butterworth(
            frame, 0.185, channel_axis=2
        ),
        "Layers for 6 moving objects of 200 × 250": lambda: build_frame_layers(
            frame, _moving_objects(next(steps))
        ),
        "Layers for the whole frame": lambda: build_layers(*_whole(frame)),
        "Flash check of a video frame": lambda: checker.add(frame, next(steps) / 30),
        "Flash check of the default stimulus": lambda: check_layers(layers, schedule),
        "Flash check of whole-object flicker": lambda: check_layers(flashing, schedule),
    }
    seconds = {name: _processor_seconds(job) for name, job in jobs.items()}
    peer = next(iter(seconds.values()))
    print_table(
        "Processor time at 1280 × 720, one thread",
        ["Job", "ms", "Ratio"],
        [[name, f"{1000 * taken:.0f}", f"{taken / peer:.2f}"] for name, taken in seconds.items()],
    )


def _moving_objects(step: int) -> list[TagRegion]:
    """Boxes that move and change size, as a tracker's do, so that no filter can be reused."""
    height, width = 230 + step % 41, 180 + step * 7 % 43
    mask = np.zeros((height, width), np.uint8)
    cv2.ellipse(mask, ((width / 2, height / 2), (width * 1.2, height * 1.2), 0), 1, cv2.FILLED)
    corners = [(left + step % 50, top) for left in (100, 500, 900) for top in (50, 380)]
    return [
        TagRegion(tag, "", left, top, mask[tag:, tag:] > 0, np.array([[1.0, 0, left], [0, 1, top]]))
        for tag, (left, top) in enumerate(corners)
    ]


def _processor_seconds(job: Callable[[], object]) -> float:
    """The median over two seconds of runs, after a warm-up."""
    job()
    taken: list[float] = []
    while sum(taken) < 2:
        start = time.process_time()
        job()
        taken.append(time.process_time() - start)
    return median(taken)


if __name__ == "__main__":
    main()
