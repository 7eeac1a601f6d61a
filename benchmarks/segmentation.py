"""Accuracy and speed of finding and following objects."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle, pairwise
from pathlib import Path

import cv2
import numpy as np
from skimage import data, draw, segmentation

from benchmarks import identity
from benchmarks.measuring import DATA, median_seconds, print_table
from foveatag.segmentation import (
    CnnSegmenter,
    NanoTrack,
    SceneObject,
    Segmenter,
    Tracker,
    find_objects,
    objects_from_boxes,
    open_video,
    read_picture,
)
from foveatag.support.arrays import Mask, Picture

VISION = DATA / "vision"
LARGE_AREA = 96 * 96
FOUND_IOU = 0.5


@dataclass(frozen=True)
class Outcome:
    """One large COCO object. `mask_iou` is None if it was not found."""

    tuned_on: bool
    mask_iou: float | None


def iou(one: Mask, other: Mask) -> float:
    return float((one & other).sum() / (one | other).sum())


def coco_photos(folder: Path) -> Iterator[tuple[Picture, list[SceneObject]]]:
    """Each photo, in the order of the ids, with its large objects."""
    coco = json.loads((folder / "instances.json").read_text(encoding="utf-8"))
    names = {category["id"]: category["name"] for category in coco["categories"]}
    for image in sorted(coco["images"], key=lambda image: image["id"]):
        picture = read_picture(folder / "images" / image["file_name"])
        objects = []
        for entry in coco["annotations"]:
            if entry["image_id"] == image["id"] and entry["area"] > LARGE_AREA:
                outlines = [np.reshape(xy, (-1, 2))[:, ::-1] - 0.5 for xy in entry["segmentation"]]
                parts = [draw.polygon2mask(picture.shape[:2], outline) for outline in outlines]
                mask = np.logical_or.reduce(parts)
                objects.append(SceneObject.from_mask(mask, name=names[entry["category_id"]]))
        yield picture, objects


def coco_outcomes(folder: Path, segmenter: Segmenter, *, by_name: bool = True) -> list[Outcome]:
    outcomes = []
    for position, (picture, truths) in enumerate(coco_photos(folder)):
        found = find_objects(picture, max_objects=20, segmenter=segmenter)
        for truth in truths:
            alike = [item for item in found if item.name == truth.name or not by_name]
            best = max(alike, key=lambda item: item.box.iou(truth.box), default=None)
            mask_iou = None
            if best and best.box.iou(truth.box) >= FOUND_IOU:
                found.remove(best)
                mask_iou = iou(best.mask, truth.mask)
            outcomes.append(Outcome(position % 2 == 0, mask_iou))
    return outcomes


def davis_ious(
    folder: Path, detector: Segmenter | None, network: NanoTrack | None = None
) -> list[float]:
    """The IoU of one track with the car in each frame; with no detector, from the first mask."""
    truths = [frame.picture[..., 0] > 0 for frame in open_video(folder / "masks")]
    given = [] if detector else [SceneObject.from_mask(truths[0])]
    tracker = Tracker(detector, objects=given, background=False, network=network)
    video = open_video(folder / "frames", fps=24)
    tracked = [tracker.update(frame.picture, frame.time) for frame in video]
    car = max(tracked[0], key=lambda item: iou(item.mask, truths[0])).id
    return [
        max((iou(item.mask, truth) for item in objects if item.id == car), default=0.0)
        for objects, truth in zip(tracked, truths, strict=True)
    ]


def _summary(outcomes: list[Outcome]) -> str:
    ious = [outcome.mask_iou for outcome in outcomes if outcome.mask_iou is not None]
    return f"{len(ious)} of {len(outcomes)}, IoU {np.mean(ious):.3f}"


def print_coco(network: CnnSegmenter) -> None:
    rows = []
    ways: list[tuple[str, Segmenter, bool]] = [
        ("Masks", network, True),
        ("Masks, under any name", network, False),
        ("Plain boxes", network.boxes, True),
    ]
    for name, segmenter, by_name in ways:
        outcomes = coco_outcomes(VISION / "coco", segmenter, by_name=by_name)
        halves = [[one for one in outcomes if one.tuned_on == half] for half in (True, False)]
        rows.append([name, *map(_summary, [outcomes, *halves])])
    columns = ["", "All 15 photos", "The 8 tuned on", "The other 7"]
    print_table("COCO objects over 96 x 96 px: found, and their mean mask IoU", columns, rows)


def print_davis(network: CnnSegmenter) -> None:
    rows = []
    for name, detector, finder in [
        ("The detector", network, identity.network()),
        ("The first mask, with NanoTrack", None, identity.network()),
        ("The first mask, by colour", None, None),
    ]:
        ious = davis_ious(VISION / "davis_car-shadow", detector, finder)
        rows.append([name, f"{np.mean(ious):.3f}", f"{min(ious):.3f}"])
    print_table("DAVIS car-shadow", ["Tracked from", "Mean IoU", "Worst frame"], rows)


def print_bottles() -> None:
    detector = CnnSegmenter(VISION / "yolox_nano.onnx", classes=["bottle"])
    tracker = Tracker(detector, background=False)
    seen: dict[int, list[tuple[float, SceneObject]]] = {}
    for frame in open_video(VISION / "bottles" / "bottle-detection.mp4"):
        for item in tracker.update(frame.picture, frame.time):
            seen.setdefault(item.id, []).append((frame.time, item))
    rows = []
    for number, life in seen.items():
        place, _ = Counter(round(item.box.center[0], -1) for _, item in life).most_common(1)[0]
        still = np.mean([np.array_equal(a.mask, b.mask) for (_, a), (_, b) in pairwise(life)] or 0)
        rows.append([number, f"{life[0][0]:.1f}–{life[-1][0]:.1f}", f"{place:.0f}", f"{still:.0%}"])
    columns = ["Id", "Followed (s)", "Usual x (px)", "Frames with an unchanged mask"]
    print_table("Bottles", columns, rows)


def print_speed(network: CnnSegmenter) -> None:
    scene = np.asarray(cv2.resize(data.stereo_motorcycle()[0], (1400, 800)))
    swing = [*range(0, 40, 2), *range(40, 0, -2)]
    frames = [scene[step : step + 720, 2 * step : 2 * step + 1280].copy() for step in swing]
    boxes = [(x, y, 200, 200) for x in (250, 550, 850) for y in (120, 400)]
    tracker = Tracker(objects=objects_from_boxes(boxes, frames[0].shape))
    pictures = enumerate(cycle(frames))
    flow = cv2.DISOpticalFlow.create(cv2.DISOPTICAL_FLOW_PRESET_ULTRAFAST)
    grays = [cv2.cvtColor(frame, cv2.COLOR_RGB2GRAY) for frame in frames[:2]]

    def track() -> None:
        index, picture = next(pictures)
        tracker.update(picture, index / 30)

    rows = []
    for name, job, peer_name, peer, repeats in [
        ("Tracking 6 objects", track, "OpenCV DIS flow, ultrafast",
         lambda: flow.calc(grays[0], grays[1], np.empty(0)), 80),
        ("Classical segmenter", lambda: find_objects(frames[0]), "scikit-image SLIC",
         lambda: segmentation.slic(frames[0]), 3),
        ("Network and masks", lambda: network(frames[0]), "The network alone",
         lambda: network.boxes(frames[0]), 9),
    ]:  # fmt: skip
        own, other = median_seconds(job, peer, repeats=repeats)
        rows.append(
            [name, f"{own * 1e3:.1f}", peer_name, f"{other * 1e3:.1f}", f"{own / other:.2f}"]
        )
    print_table("Speed at 720p", ["Job", "ms", "Beside", "ms", "Ratio"], rows)


def main() -> None:
    network = CnnSegmenter(VISION / "yolox_nano.onnx")
    print_coco(network)
    print_davis(network)
    print_bottles()
    print_speed(network)


if __name__ == "__main__":
    main()
