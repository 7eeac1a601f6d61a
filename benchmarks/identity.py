"""Whether each code stays with its object: like cups that cross, a kettle, and a dog that leaves.

The cups are one real mug, cut out of the coffee clip and moved over real backgrounds, so the
truth is exact. The boxes of the two clips are model-labelled.
"""

import csv
import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import cv2
import numpy as np
from scipy import ndimage

from benchmarks.measuring import DATA, print_table
from foveatag.segmentation import (
    CnnSegmenter,
    NanoTrack,
    SceneObject,
    Segmenter,
    TrackedObject,
    Tracker,
    open_video,
)
from foveatag.support.arrays import FloatArray, IntArray, Picture
from foveatag.support.boxes import Box

VISION = DATA / "vision"
FPS = 30
SIZE = (640, 360)
BACKGROUNDS = {
    "table": ("coffee", Box(0, 470, 440, 250)),
    "wall": ("coffee", Box(0, 270, 260, 450)),
    "street": ("dog", Box(740, 240, 540, 380)),
}
Paths = Callable[[float], Sequence[tuple[float, float]]]
"""From seconds to each cup's centre, from back to front, in shares of the picture."""


def detector(*classes: str) -> CnnSegmenter:
    return CnnSegmenter(VISION / "yolox_nano.onnx", classes=classes or ["things"])


def network() -> NanoTrack:
    return NanoTrack(sorted((VISION / "nanotrack").glob("*.onnx")))


def first_picture(clip: str) -> Picture:
    return next(iter(open_video(VISION / "clips" / f"{clip}.mp4"))).picture


@cache
def mug() -> np.ndarray:
    """RGBA. It is the only blue thing in its corner of the frame."""
    patch = first_picture("coffee")[405:630, 785:1005]
    parts, _ = ndimage.label(patch[..., 2].astype(int) - patch[..., 0] > 40)
    alpha = ndimage.binary_fill_holes(parts == np.bincount(parts[parts > 0]).argmax())
    return np.dstack([patch, 255 * alpha.astype(np.uint8)])


@dataclass(frozen=True)
class Crossing:
    paths: Paths
    scales: Sequence[float] = (0.5, 0.5, 0.5)
    background: str = "table"
    board: Box | None = None
    """Something that stands before the cups."""
    sway: float = 0.0
    """The share by which cups grow and shrink, and the radians by which they tilt."""
    seconds: float = 10

    def frames(self) -> Iterator[tuple[Picture, IntArray]]:
        """Each picture, and which cup each pixel shows, counted from 1."""
        clip, box = BACKGROUNDS[self.background]
        background = cv2.resize(first_picture(clip)[box.region], SIZE)
        cups = [cv2.resize(mug(), None, None, s, s, cv2.INTER_AREA) for s in self.scales]
        noise = np.random.default_rng(0).normal(0, 2, (7, *background.shape)).astype(np.int16)
        for index in range(round(self.seconds * FPS)):
            picture, labels = background.copy(), np.zeros(SIZE[::-1], np.uint8)
            for number, (cup, place) in enumerate(zip(cups, self.paths(index / FPS), strict=True)):
                middle = cup.shape[1] / 2, cup.shape[0] / 2
                tilt, growth = self.sway * np.sin(np.array([2.1, 1.3]) * index / FPS + 2 * number)
                placing = cv2.getRotationMatrix2D(middle, np.degrees(tilt), 1 + growth)
                placing[:, 2] += np.multiply(place, SIZE) - middle
                moved = cv2.warpAffine(cup, placing, SIZE)
                inside = moved[..., 3] > 127
                cv2.copyTo(cv2.cvtColor(moved, cv2.COLOR_RGBA2RGB), inside.view(np.uint8), picture)
                labels[inside] = number + 1
            if self.board:
                picture[self.board.region], labels[self.board.region] = (120, 85, 50), 0
            yield np.asarray(cv2.add(picture, noise[index % 7], dtype=cv2.CV_8U), np.uint8), labels


def swinging(seed: int, *, spread: float = 0.06, speed: float = 1.0) -> Paths:
    """Three cups that start apart, and swing across the table at their own rates."""
    random = np.random.default_rng(seed)
    rates = speed * random.uniform(0.7, 1.5, 3) * random.choice([-1, 1], 3)
    phases = random.permutation([-1.2, 0, 1.2])
    heights = 0.62 + spread * np.array([-1, 0, 1])
    return lambda t: list(zip(0.5 + 0.36 * np.sin(rates * t + phases), heights, strict=True))


def shell_game(t: float) -> list[tuple[float, float]]:
    """Neighbours change places once a second, on arcs."""
    places, lifts = [0.25, 0.5, 0.75], [0.0] * 3
    for turn in range(int(t) + 1):
        order = np.argsort(places)
        back, front = sorted(order[turn % 2 : turn % 2 + 2])
        angle = np.pi * min(1, t - turn)
        step = (places[front] - places[back]) * (1 - np.cos(angle)) / 2
        places[back], places[front] = places[back] + step, places[front] - step
        lifts[back], lifts[front] = -0.06 * np.sin(angle), 0.06 * np.sin(angle)
    return [(x, 0.62 + lift) for x, lift in zip(places, lifts, strict=True)]


def bouncing(t: float) -> list[tuple[float, float]]:
    """Two cups meet and turn back, which looks just as if they had crossed."""
    gap = 0.28 * abs(np.cos(0.6 * t))
    return [(0.42 - gap, 0.62), (0.42 + gap, 0.62), (0.9, 0.62)]


CROSSINGS = {
    "Swinging": Crossing(swinging(1)),
    "In one line": Crossing(swinging(2, spread=0), background="wall"),
    "Of three sizes": Crossing(swinging(3), scales=(0.42, 0.5, 0.58), background="wall"),
    "Twice as fast": Crossing(swinging(4, speed=2), background="street"),
    "Shell game": Crossing(shell_game),
    "Meeting and turning back": Crossing(bouncing),
    "The same behind a board": Crossing(bouncing, board=Box(200, 100, 140, 260)),
    "Tilting and changing size": Crossing(swinging(5, speed=0.8), sway=0.18),
    "Overlapping from the start": Crossing(lambda t: swinging(1, spread=0.03)(t + 0.65)),
}


@dataclass(frozen=True)
class Score:
    """A jump is an id that is lit on one cup and later on another. A change is a cup's new id."""

    n_jumps: int
    n_changes: int
    least_tagged: float
    """The least share, over the cups, of the frames in which half of it shows."""


def score_crossing(crossing: Crossing, find: Segmenter | None, **options: object) -> Score:
    """Without a detector, the tracker starts from a box round each cup."""
    tracker = Tracker(find, n_tags=8, background=False, **options)  # type: ignore[arg-type]
    cup_of: dict[int, int] = {}
    ids: list[set[int]] = [set() for _ in crossing.scales]
    lit, areas, n_jumps = [], [], 0
    for index, (picture, labels) in enumerate(crossing.frames()):
        for region in ndimage.find_objects(labels) if index == 0 and find is None else []:
            tracker.add(SceneObject.from_box(Box.from_region(region), labels.shape, name="cup"))
        areas.append(np.bincount(labels.ravel(), minlength=4)[1:])
        lit.append(np.zeros(3, bool))
        for item in tracker.update(picture, index / FPS):
            counts = np.bincount(labels[item.box.region][item.box_mask], minlength=4)[1:]
            if item.visible and counts.max() > 0.3 * item.area:
                cup = int(counts.argmax())
                n_jumps += cup_of.setdefault(item.id, cup) != cup
                cup_of[item.id], lit[-1][cup] = cup, True
                ids[cup].add(item.id)
    shows = np.array(areas) > np.max(areas, axis=0) / 2
    tagged = (np.array(lit) & shows).sum(axis=0) / shows.sum(axis=0)
    return Score(n_jumps, sum(max(0, len(each) - 1) for each in ids), float(tagged.min()))


def labelled_boxes(clip: str, name: str) -> dict[int, Box]:
    with (VISION / "clips" / f"{clip}.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["name"] == name]
    return {int(row["frame"]): Box(*(int(row[key]) for key in Box._fields)) for row in rows}


def lit_objects(
    clip: str, tracker: Tracker, n_frames: int | None = None
) -> list[list[TrackedObject]]:
    frames = itertools.islice(open_video(VISION / "clips" / f"{clip}.mp4"), n_frames)
    return [[one for one in tracker.update(f.picture, f.time) if one.visible] for f in frames]


def box_ious(frames: Sequence[Iterable[TrackedObject]], truth: dict[int, Box]) -> FloatArray:
    """In each labelled frame, of the best object; 0 if there is none."""
    labelled = [(frames[index], box) for index, box in truth.items() if index < len(frames)]
    return np.array([max((one.box.iou(box) for one in lit), default=0) for lit, box in labelled])


def from_a_box(clip: str, name: str, **options: object) -> Tracker:
    item = SceneObject.from_box(labelled_boxes(clip, name)[0], (720, 1280), name=name)
    return Tracker(objects=[item], **options)  # type: ignore[arg-type]


def crossing_rows() -> Iterator[list[object]]:
    for name, crossing in CROSSINGS.items():
        scores = [score_crossing(crossing, find, network=network()) for find in (detector(), None)]
        yield [name, *(f"{s.n_jumps}, {s.n_changes}, {s.least_tagged:.0%}" for s in scores)]


def clip_rows(finder: NanoTrack | None) -> Iterator[list[object]]:
    how = "with NanoTrack" if finder else "by colour"
    frames = lit_objects("coffee", Tracker(detector(), background=False, network=finder))
    truth = labelled_boxes("coffee", "kettle")
    kettle = max(frames[0], key=lambda item: item.box.iou(truth[0])).id
    frames = [[item for item in lit if item.id == kettle] for lit in frames]
    share = np.mean([bool(lit) for lit in frames])
    yield [f"Kettle, {how}", f"{box_ious(frames, truth).mean():.2f}", f"lit in {share:.0%}"]
    for clip, name in [("dog", "dog"), ("dog", "person"), ("coffee", "kettle"), ("coffee", "mug")]:
        frames = lit_objects(clip, from_a_box(clip, name, network=finder))
        dark = [index for index, lit in enumerate(frames) if not lit]
        note = f"dark in {len(dark)} frames, {dark[0]} to {dark[-1]}" if dark else "always lit"
        ious = box_ious(frames, labelled_boxes(clip, name))
        yield [f"A box round the {name}, {how}", f"{ious.mean():.2f}", note]


def main() -> None:
    print_table(
        "Three like cups for 10 s: jumps, changes of code, least share tagged (0, 6, 80 %)",
        ["Case", "With the detector", "From three boxes"],
        crossing_rows(),
    )
    print_table(
        "Real clips (the dog is out of view from about frame 71 to 103)",
        ["Case", "Box IoU", ""],
        [*clip_rows(network()), *clip_rows(None)],
    )


if __name__ == "__main__":
    main()
