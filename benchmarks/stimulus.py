"""Visibility and balance of the default stimulus, its codes, and the speed of layers and checks."""

import csv
import itertools
import json
import time
from collections.abc import Callable, Iterable, Iterator
from statistics import median

import cv2
import numpy as np
from scipy import fft
from skimage import data as photos
from skimage.filters import butterworth
from skimage.metrics import structural_similarity
from threadpoolctl import threadpool_limits

from benchmarks.measuring import DATA, print_table
from foveatag.display import open_display
from foveatag.experiments.protocols import read_protocol
from foveatag.experiments.protocols.scenes import build_scenes, window_size
from foveatag.segmentation import (
    find_objects,
    open_video,
    read_picture,
    sample_objects,
    sample_photo,
)
from foveatag.stimulus import (
    CODE_FAMILIES,
    CodeSchedule,
    FlashChecker,
    Layers,
    StimulusStyle,
    TagLayer,
    TagRegion,
    ViewingGeometry,
    build_frame_layers,
    build_layers,
    build_moving_layers,
    check_layers,
    compose,
    default_schedule,
    make_codes,
    measure_balance,
    measure_visibility,
    response_similarity,
)
from foveatag.stimulus.codes.families import DEFAULT_BIT_RATE, FORMER_BIT_RATE, FORMER_FAMILY
from foveatag.stimulus.light import luminance_of
from foveatag.stimulus.style import FORMER_STYLE
from foveatag.support.arrays import FloatArray, Mask, Picture
from foveatag.support.boxes import Box

Scene = tuple[Picture, list[Mask]]
Build = Callable[[Scene, ViewingGeometry], Layers]

SCHEDULE = default_schedule(63)


def main() -> None:
    cv2.setNumThreads(1)
    with threadpool_limits(1):
        _figures()
        _codes()
        _speed()


def _figures() -> None:
    samples = [_whole(photo()) for photo in (photos.astronaut, photos.coffee, photos.chelsea)]
    colours = itertools.product((0, 255), repeat=3)
    plain = [_whole(np.full((320, 320, 3), colour, np.uint8)) for colour in colours]
    coco, davis, clips = list(_coco()), list(_davis()), list(_clips())
    demo = [found.mask for found in find_objects(sample_photo(), segmenter=sample_objects)]
    former = CodeSchedule(make_codes(FORMER_FAMILY, 63), FORMER_BIT_RATE)
    rows = [["Aim", "37.8", "≥ 25", "≥ 15", "", "≥ 10", "≤ 0.1%", "≥ 1.5", "≥ 0.85", "≤ 25%"]]
    for density in (37.8, 20, 80):
        rows += [
            _row("3 photos, whole", samples, _still, density),
            _row("Keypad", samples[:1], _keypad, density),
            _row("8 flat colours", plain, _still, density),
            _row("Video: car, true masks", davis, _shaded, density),
        ]
    rows += [
        _row("15 COCO photos, whole", [_whole(picture) for picture, _ in coco], _still),
        _row("COCO instance masks", [scene for scene in coco if scene[1]], _still),
        _row("The demo's objects", [(sample_photo(), demo)], _still),
        _row("Video: kitchen and dog, boxes", clips, _shaded),
        _row("Video: 3 photos, whole", samples, _shaded),
        _row("Video: 8 flat colours", plain, _shaded),
        _row("Former look and codes, 3 photos", samples, _former, schedule=former),
    ]
    print_table(
        "The 8-bit output: medians over each set, and its worst case for the rest",
        [
            *("Pictures", "Pixels/°", "Median patch", "Weakest", "With smaller tags"),
            *("Fovea / 8°", "Under 3 cpd", "Detail ON / OFF", "SSIM at rest", "Flashing area"),
        ],
        rows,
    )


def _row(
    label: str,
    scenes: Iterable[Scene],
    build: Build,
    pixels_per_degree: float = 37.8,
    schedule: CodeSchedule = SCHEDULE,
) -> list[str]:
    geometry, fovea, periphery, covered = ViewingGeometry(pixels_per_degree), [], [], []
    figures = []
    for index, scene in enumerate(scenes):
        layers = build(scene, geometry)
        # Codes differ in visibility, so each picture gets others.
        codes = CodeSchedule(np.roll(schedule.codes, -5 * index, axis=0), schedule.bit_rate)
        on, off, tagged = compose(layers, 1), compose(layers, 0), layers.tagged
        patches = measure_visibility(layers, codes, geometry).patches
        fovea += [patch.fovea for patch in patches]
        periphery += [patch.periphery for patch in patches]
        covered += [
            patch.fovea for patch in patches if _is_half_covered(layers, patch.tag, patch.box)
        ]
        lit, dark = (_fine_energy(look, geometry) * tagged for look in (on, off))
        ratios = [
            lit[each.box.region].sum() / (dark[each.box.region].sum() + 1e-9) for each in patches
        ]
        rest = compose(layers, np.nan)
        figures.append(
            (
                measure_balance(on, off, tagged, geometry=geometry).leak,
                np.sqrt(min(ratios)),
                structural_similarity(layers.background, rest, channel_axis=2),
                check_layers(layers, codes, geometry, seconds=1.5, fps=30).area_share,
            )
        )
    leak, ratio, likeness, flashing = np.array(figures).T
    return [
        label,
        f"{pixels_per_degree:g}",
        *(f"{each:.1f}" for each in (median(fovea), min(covered), min(fovea))),
        f"{median(fovea) / median(periphery):.1f}",
        f"{leak.max():.3%}",
        f"{ratio.min():.2f}" if ratio.min() < 10 else "> 10",
        f"{likeness.min():.2f}",
        f"{flashing.max():.0%}",
    ]


def _is_half_covered(layers: Layers, tag: int, box: Box) -> bool:
    layer = next(layer for layer in layers.tags if layer.tag == tag)
    return bool(
        layer.mask[box.intersect(layer.box).relative_to(layer.box).region].sum() >= box.area / 2
    )


def _fine_energy(picture: Picture, geometry: ViewingGeometry) -> FloatArray:
    """The square of the luminance above 3 cpd."""
    light = luminance_of(picture)
    down, across = (np.arange(side) / (2 * side) for side in light.shape)
    fine = np.hypot(down[:, None], across) >= geometry.cycles_per_pixel(3)
    return np.asarray(fft.idctn(fft.dctn(light) * fine) ** 2)


def _regions(scene: Scene) -> list[TagRegion]:
    return [TagRegion(tag, "", 0, 0, mask) for tag, mask in enumerate(scene[1])]


def _still(scene: Scene, geometry: ViewingGeometry) -> Layers:
    return build_frame_layers(scene[0], _regions(scene), geometry=geometry)


def _former(scene: Scene, geometry: ViewingGeometry) -> Layers:
    return build_frame_layers(scene[0], _regions(scene), geometry=geometry, style=FORMER_STYLE)


def _keypad(_: Scene, geometry: ViewingGeometry) -> Layers:
    protocol = read_protocol("keypad")
    scenes = build_scenes(protocol, window_size(protocol, geometry), geometry)
    return next(iter(scenes.values())).layers


def _shaded(scene: Scene, geometry: ViewingGeometry) -> Layers:
    """The looks as the shader drew them, read back from the framebuffer."""
    layers, looks = build_moving_layers(scene[0], _regions(scene), geometry=geometry), []
    with open_display(scene[0].shape[1::-1], headless=True) as display:
        display.show(layers)
        for level in (1, 0, np.nan):
            display.draw(np.full(len(scene[1]), level, float))
            looks.append(display.read())
    on, off, rest = looks
    tags = [
        TagLayer(
            at.tag, "", at.left, at.top, on[at.region], off[at.region], at.mask, rest[at.region]
        )
        for at in layers.tags
    ]
    return Layers(scene[0], tuple(tags))


def _clips() -> Iterator[Scene]:
    for name in ("coffee", "dog"):
        path = DATA / "vision" / "clips" / f"{name}.mp4"
        with path.with_suffix(".csv").open(encoding="utf-8") as file:
            boxes = list(csv.DictReader(file))
        with open_video(path) as video:
            for index, frame in itertools.islice(enumerate(video), 0, None, 90):
                masks = []
                for row in (row for row in boxes if int(row["frame"]) == index):
                    box = Box(*(round(float(row[key])) for key in Box._fields))
                    masks.append(np.zeros(frame.picture.shape[:2], bool))
                    masks[-1][box.clipped(frame.picture.shape).region] = True
                if masks:
                    yield frame.picture, masks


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
    for frame, mask in zip(frames[::8], masks[::8], strict=True):
        yield read_picture(frame), [read_picture(mask).max(axis=2) > 0]


def _codes() -> None:
    def worst_pair(codes: FloatArray, rate: float) -> float:
        return float(response_similarity(codes, bit_rate=rate)[np.triu_indices(20, 1)].max())

    gray = build_layers(*_whole(np.full((76, 76, 3), 128, np.uint8)))
    choices = [("gold", DEFAULT_BIT_RATE), ("gold", 20.0), ("modulated_gold", 30.0)]
    rows = []
    for family, rate in choices + [(family, FORMER_BIT_RATE) for family in CODE_FAMILIES]:
        codes = make_codes(family, 20, bit_rate=rate)
        seen = [measure_visibility(gray, CodeSchedule([code], rate)).median for code in codes]
        onsets = (np.diff(codes, append=codes[:, :1]) > 0).mean() * rate
        rows.append(
            [
                family,
                f"{rate:g}",
                f"{median(seen):.0f}",
                f"{onsets:.1f}",
                f"{worst_pair(codes, rate):.2f}",
            ]
        )
    print_table(
        "20 codes on the default texture",
        ["Family", "Hz", "Visibility", "Onsets a second", "Most alike predicted responses"],
        rows,
    )


def _speed() -> None:
    frame = np.asarray(cv2.resize(photos.astronaut(), (1280, 720), interpolation=cv2.INTER_CUBIC))
    steps = itertools.count()
    layers = build_layers(*_whole(frame))
    flashing = build_layers(*_whole(frame), style=StimulusStyle(flicker="whole"))
    schedule, checker = SCHEDULE, FlashChecker()
    jobs: dict[str, Callable[[], object]] = {
        "scikit-image Butterworth high-pass of the frame": lambda: butterworth(
            frame, 0.185, channel_axis=2
        ),
        "Layers for the whole frame": lambda: build_layers(*_whole(frame)),
        "Visibility of the whole frame": lambda: measure_visibility(layers, schedule),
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
