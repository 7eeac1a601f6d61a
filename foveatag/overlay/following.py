"""The objects of each frame, under names that tell them apart."""

import itertools
from collections import Counter, deque
from dataclasses import dataclass, field, replace

import cv2
import numpy as np

from foveatag.segmentation import TrackedObject, Tracker, VideoFrame
from foveatag.segmentation.tracking.process import TrackerProcess
from foveatag.stimulus import TagRegion
from foveatag.support.arrays import FloatArray, Picture

COVERED_SECONDS = 0.15
"""So long a covered object stays tagged. After that its tag would flicker on something else."""
RESTING_SECONDS = 2.0
"""So long the name of one of several like objects stays unused, so that it does not jump."""


@dataclass(frozen=True, eq=False)
class TrackedFrame:
    """A frame as the camera saw it, with its objects, and a region for each that is in sight."""

    picture: Picture
    objects: list[TrackedObject] = field(default_factory=list)
    regions: list[TagRegion] = field(default_factory=list)
    index: int = 0

    def named(self, name: str | None) -> TrackedObject | None:
        return next((item for item in self.objects if item.name == name), None)


@dataclass(eq=False)
class _Known:
    kind: str
    name: str
    first_middle: FloatArray
    seen_at: float


class Follower:
    """The first bottle in view is "bottle", the next "bottle #2". Each keeps its name until lost.

    Any thread may add ids to `unwanted`.
    """

    def __init__(self, tracker: Tracker | TrackerProcess) -> None:
        self.tracker = tracker
        self.unwanted: deque[int] = deque()
        self._known: dict[int, _Known] = {}
        self._resting_until: dict[str, float] = {}

    def follow(self, frame: VideoFrame) -> TrackedFrame:
        while self.unwanted:
            self.tracker.remove(self.unwanted.popleft())
        found = self.tracker.update(frame.picture, frame.time)
        self._forget(self._known.keys() - self.tracker.ids, frame.time)
        for item in found:
            if item.id not in self._known:
                self._known[item.id] = _Known(
                    item.name, self._free_name(item.name), _first_middle(item), frame.time
                )
            elif item.visible:
                self._known[item.id].seen_at = frame.time
        objects = [replace(item, name=self._known[item.id].name) for item in found]
        lately = frame.time - COVERED_SECONDS
        in_sight = [item for item in objects if self._known[item.id].seen_at >= lately]
        return TrackedFrame(
            frame.picture, objects, [self._region(item) for item in in_sight], frame.index
        )

    def _forget(self, ids: set[int], time: float) -> None:
        kinds = Counter(known.kind for known in self._known.values())
        resting = {name: end for name, end in self._resting_until.items() if end > time}
        for gone in map(self._known.pop, ids):
            if kinds[gone.kind] > 1:
                resting[gone.name] = time + RESTING_SECONDS
        self._resting_until = resting

    def _free_name(self, name: str) -> str:
        names = [*(known.name for known in self._known.values()), *self._resting_until]
        taken = {each.casefold() for each in names}
        numbered = (f"{name} #{number}" for number in itertools.count(2))
        return next(
            each for each in itertools.chain([name], numbered) if each.casefold() not in taken
        )

    def _region(self, item: TrackedObject) -> TagRegion:
        # Texture is pinned at the anchor's origin, so that belongs in the object's middle.
        middle = item.motion @ self._known[item.id].first_middle
        anchor = np.column_stack([item.motion[:, :2], middle])
        return TagRegion(item.tag, item.name, item.box.left, item.box.top, item.box_mask, anchor)


def _first_middle(item: TrackedObject) -> FloatArray:
    """The middle of the object as (x, y, 1), in the frame from which its motion counts."""
    return np.append(cv2.invertAffineTransform(item.motion) @ (*item.box.center, 1), 1)
