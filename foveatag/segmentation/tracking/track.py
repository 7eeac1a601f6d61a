"""One object's life from frame to frame."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import cv2
import numpy as np

from foveatag.affine import moved_points, shift
from foveatag.arrays import FloatArray, Mask
from foveatag.boxes import Box
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.tracking.appearance import Appearance
from foveatag.segmentation.tracking.motion import SmallFrame, corners_of, measure_motions, moved_box

_SHARE_TO_STAY_VISIBLE = 0.4
_SHARE_TO_REAPPEAR = 0.7
_STILL_PIXELS = 0.6  # Less motion than this is not shown, so that a mask at rest stays put.
_SAME_SHAPE_IOU = 0.85  # A detection this much like the mask leaves it as it is.
_OTHER_SHAPE_IOU = 0.4  # One this unlike replaces it; in between, the outline moves half way.
_VELOCITY_SECONDS = 0.3
_SIZE_RANGE = (1 / 8, 8)


@dataclass(frozen=True, eq=False, kw_only=True)
class TrackedObject(SceneObject):
    """An object in a video. Its `id` is never used again, but its `tag` (from 0) may be.

    The affine `motion (2, 3)` takes a pixel (x, y, 1) of the frame in which the object was first
    seen to its place now. While `visible` is false, the object is covered and its place is a guess.
    """

    tag: int
    motion: FloatArray
    visible: bool = True


class Track:
    """An object's shape as last detected, and its motion since."""

    def __init__(self, item: SceneObject, frame: SmallFrame, *, is_given: bool = False) -> None:
        self.id = self.tag = 0
        self.is_given = is_given
        self.visible = True
        self.motion: FloatArray = np.eye(3)
        self.seen_at = frame.time
        self.n_detections, self.n_misses = 1, 0
        self._velocity: FloatArray = np.zeros(2)
        self._shown: SceneObject | None
        self._shown_motion: FloatArray
        self._take_shape(item, frame, self.motion)

    @property
    def box(self) -> Box:
        return moved_box(self._since_shape(self.motion), self.shape.box)

    def points(self) -> FloatArray:
        if not self.visible:
            return np.empty((0, 2))
        return self._appearance.points(self._since_shape(self.motion))

    def advance(
        self, frame: SmallFrame, seconds: float, step: FloatArray | None, taken: Sequence[Box]
    ) -> None:
        """Move by `step`, or else look for the object, though not in the boxes of others."""
        coasted = shift(*self._velocity * seconds) @ self.motion
        if step is not None and self._shows(frame, step @ self.motion, _SHARE_TO_STAY_VISIBLE):
            self._update_velocity(step, seconds)
            self.motion, self.visible = step @ self.motion, True
        else:
            found = self._search(frame, coasted, taken)
            self.motion, self.visible = coasted if found is None else found, found is not None
        if self.visible:
            self.seen_at = frame.time
            self._appearance.learn()

    def correct(
        self, detection: SceneObject, frame: SmallFrame, motion_then: FloatArray, now: SmallFrame
    ) -> None:
        """Take in a detection from an earlier `frame`, at which the motion was `motion_then`."""
        before = self._placed(motion_then)
        shared = before.shared_area(detection) if before else 0
        iou = shared / (detection.area + (before.area if before else 0) - shared)
        shape = replace(detection, name=self.shape.name)
        if before is None or iou < _OTHER_SHAPE_IOU:
            last_box = moved_box(self._since_shape(motion_then), self.shape.box)
            jump = shift(*np.subtract(detection.box.center, last_box.center))
            self.motion, motion_then = jump @ self.motion, jump @ motion_then
            self._take_shape(shape, frame, motion_then)
        elif iou < _SAME_SHAPE_IOU:
            self._take_shape(shape if shape.pose else _halfway(before, shape), frame, motion_then)
        elif not self.visible or shape.pose:
            kept = replace(before, score=shape.score, pose=shape.pose)
            self._take_shape(kept, frame, motion_then)
        self.visible = self._shows(now, self.motion, _SHARE_TO_STAY_VISIBLE)
        self.seen_at = max(self.seen_at, frame.time)
        self.n_detections, self.n_misses = self.n_detections + 1, 0

    def current(self) -> TrackedObject | None:
        """The object as it is to be shown. None if it has left the picture."""
        corners = corners_of(self.shape.box)
        drift = self._since_shape(self.motion) - self._since_shape(self._shown_motion)
        if self._shown is None or np.abs(moved_points(drift, corners)).max() > _STILL_PIXELS:
            self._shown_motion, self._shown = self.motion, self._placed(self.motion)
        if self._shown is None:
            return None
        fields = {**vars(self._shown), "id": self.id, "tag": self.tag, "visible": self.visible}
        return TrackedObject(**fields, motion=self._shown_motion[:2].copy())

    def _take_shape(self, item: SceneObject, frame: SmallFrame, motion: FloatArray) -> None:
        self.shape = item
        self._before_shape = np.linalg.inv(motion)
        self._appearance = Appearance(item, frame)
        self._shown_motion = self.motion
        self._shown = None

    def _since_shape(self, motion: FloatArray) -> FloatArray:
        return motion @ self._before_shape

    def _shows(self, frame: SmallFrame, motion: FloatArray, min_share: float) -> bool:
        since = self._since_shape(motion)
        stretches = np.linalg.svd(since[:2, :2], compute_uv=False)
        is_sane = _SIZE_RANGE[0] < stretches.min() and stretches.max() < _SIZE_RANGE[1]
        return is_sane and self._appearance.share_in_view(frame, since) >= min_share

    def _search(
        self, frame: SmallFrame, expected: FloatArray, taken: Sequence[Box]
    ) -> FloatArray | None:
        since = self._appearance.search(frame, self._since_shape(expected))
        box = moved_box(since, self.shape.box)
        # A twin next to the object looks just as right.
        is_free = all(box.iou(other) < 0.5 for other in taken)
        found = since @ np.linalg.inv(self._before_shape)
        for motion in [found, expected] if is_free else [expected]:
            if self._shows(frame, motion, _SHARE_TO_REAPPEAR):
                return motion
        return None

    def _update_velocity(self, step: FloatArray, seconds: float) -> None:
        if seconds > 0:
            center = np.array(self.box.center)
            velocity = (moved_points(step, center) - center) / seconds
            self._velocity += min(1, seconds / _VELOCITY_SECONDS) * (velocity - self._velocity)

    def _placed(self, motion: FloatArray) -> SceneObject | None:
        shape, since = self.shape, self._since_shape(motion)
        window = moved_box(since, shape.box).grown(1).clipped(shape.picture_shape)
        if not window.area:
            return None
        to_window = shift(-window.left, -window.top) @ since @ shift(*shape.box[:2])
        solid = shape.box_mask.astype(np.uint8) * 255
        mask = cv2.warpAffine(solid, to_window[:2], (window.width, window.height)) > 127
        return replace(shape, pose=shape.pose and shape.pose.moved(since[:2])).with_mask(
            mask, window
        )


def follow(tracks: Sequence[Track], before: SmallFrame, after: SmallFrame) -> None:
    """Bring the tracks from one frame to a later one."""
    steps = measure_motions(before, after, [track.points() for track in tracks])
    boxes = {track: track.box for track in tracks if track.visible}
    for track, step in zip(tracks, steps, strict=True):
        taken = [box for other, box in boxes.items() if other is not track]
        track.advance(after, after.time - before.time, step, taken)


def _halfway(old: SceneObject, new: SceneObject) -> SceneObject:
    # Beyond the picture's edge nothing is known, so the margin stops there.
    window = old.box.union(new.box).grown(1).clipped(new.picture_shape)
    depth = _depth(old.mask_in(window)) + _depth(new.mask_in(window))
    return new.with_mask(depth > 0, window) or new


def _depth(mask: Mask) -> FloatArray:
    """The distance to the outline: positive inside, negative outside."""
    inside, outside = (
        cv2.distanceTransform(side.view(np.uint8), cv2.DIST_L2, 3) for side in (mask, ~mask)
    )
    return np.clip(inside - outside, -mask.size, mask.size)
