"""One object's life from frame to frame."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.tracking.appearance import Appearance, Silhouette, View
from foveatag.segmentation.tracking.colours import Colours
from foveatag.segmentation.tracking.motion import SmallFrame, corners_of, moved_box
from foveatag.segmentation.tracking.nanotrack import NanoTrack, Template
from foveatag.segmentation.tracking.outlines import halfway, moved_object
from foveatag.support.affine import moved_points, shift
from foveatag.support.arrays import FloatArray
from foveatag.support.boxes import Box

MOVING_SIZES_A_SECOND = 0.3
_LIKENESS_TO_STAY, _LIKENESS_TO_REAPPEAR = 0.4, 0.7
_OPEN_TO_STAY, _OPEN_TO_REAPPEAR = 0.1, 0.15
_PRESENCE_TO_STAY, _PRESENCE_TO_REAPPEAR = 0.35, 0.6
_LEAST_PART = 0.2
_MIN_NETWORK_SCORE = 0.8
_FIRM, _QUITE_FIRM = 0.75, 0.97  # With more of it unchanged, an object is taken for rigid.
_NEAR_REACH, _FAR_REACH = 12, 33  # In pixels of the patch, which is about 48 wide.
_STILL_PIXELS = 0.6  # Less motion than this is not shown, so that a mask at rest stays put.
_SAME_SHAPE_IOU = 0.85  # A detection this much like the mask leaves it as it is.
_OTHER_SHAPE_IOU = 0.4  # One this unlike replaces it; in between, the outline moves half way.
_UNCOVERING_SIZES = 0.06
_RESIZING_RATE = 0.5
_VELOCITY_SECONDS = 0.1
_LEAVING_SECONDS = 0.25
_SLOW_SECONDS = 0.18
_SIZE_SECONDS = 2.0
_COLOUR_SECONDS = 0.2
_BENDING_SECONDS = 0.5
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
    """An object's shape as last taken, and its motion since. It is shown once it has a `tag`."""

    shape: SceneObject
    view: View
    _appearance: Appearance
    _is_refitted: bool
    _shaped_at: float
    _shape_motion: FloatArray
    # The box and the placed mask are kept, with the motion for which each was worked out.
    _box_motion: FloatArray | None
    _shown: SceneObject | None
    _shown_motion: FloatArray

    def __init__(self, item: SceneObject, frame: SmallFrame, *, is_given: bool = False) -> None:
        self.id = 0
        self.tag: int | None = None
        self.is_given = is_given
        self.visible = True
        self.motion: FloatArray = np.eye(3)
        self.first_box = item.box
        self.hidden_seconds = 0.0
        self.confused_seconds = 0.0
        """For how long it has moved among look-alikes without looking as remembered."""
        self.n_detections, self.n_misses = 1, 0
        self.has_moved, self.is_sure = False, True
        self._is_settled, self._usual_area = True, float(item.box.area)
        self.is_wanted = True
        """A look-alike that nobody asked for is followed only so that it takes no other's code."""
        self.lead: dict[Track, float] = {}
        """For each track that overlaps this one, the evidence that this one is in front."""
        self.colours = Colours(item, frame)
        self._colours_at, self._refitted_at = frame.time, -math.inf
        self._template = Template(frame, item.box)
        self._is_plain_box = item.area == item.box.area
        self._velocity: FloatArray = np.zeros(2)
        self._center_before = np.array(item.box.center)
        self._take_shape(item, frame, self.motion)

    @property
    def box(self) -> Box:
        if self._box_motion is not self.motion:
            self._box_motion = self.motion
            self._box = moved_box(self._since_shape(self.motion), self.shape.box)
        return self._box

    @property
    def size(self) -> float:
        return max(1.0, float(self.box.area**0.5))

    @property
    def is_whole_and_rigid(self) -> bool:
        """Its shape is neither cut off by the picture's edge, nor one pose of what bends."""
        is_cut = _touches_edge(self.shape.box, self.shape.picture_shape)
        return not (is_cut or self._is_refitted)

    @property
    def has_left(self) -> bool:
        """It has gone out of the picture, or out of sight while moving at its edge."""
        is_at_edge = _touches_edge(self.box, self.shape.picture_shape) and not self.lead
        has_vanished = self.hidden_seconds > _LEAVING_SECONDS and self.speed > MOVING_SIZES_A_SECOND
        return self.placed() is None or (is_at_edge and has_vanished)

    @property
    def speed(self) -> float:
        """In its own sizes a second, when it was last seen."""
        return float(np.hypot(*self._velocity)) / self.size

    def distance_to(self, box: Box) -> float:
        """Between the centres, in sizes of this object."""
        return float(np.hypot(*np.subtract(self.box.center, box.center))) / self.size

    def resembles(self, other: "Track") -> bool:
        return self.colours.resembles(other.colours)

    def rename(self, name: str) -> None:
        self.shape, self._shown = replace(self.shape, name=name), None

    def points(self) -> FloatArray:
        if not self.visible:
            return np.empty((0, 2))
        return self._appearance.points(self.view, self._since_shape(self.motion))

    def expected_step(self, seconds: float) -> FloatArray:
        return self._velocity * seconds

    def silhouette(self) -> Silhouette:
        return self._appearance.silhouette(self._since_shape(self.motion))

    def look_alike(self, frame: SmallFrame, others: Sequence["Track"]) -> SceneObject | None:
        """Something in full view that looks just like this object, and is none of `others`."""
        if not self.is_whole_and_rigid:  # It would look like too many things.
            return None
        taken = [other.box for other in others]
        place = self.colours.likeliest_place(frame, self.box, taken)
        if self.colours.presence(frame, place) < _PRESENCE_TO_REAPPEAR:
            return None
        there = shift(*np.subtract(place.center, self.box.center)) @ self.motion
        covers = [other.silhouette() for other in others]
        since = self._appearance.search(frame, self._since_shape(there), covers, _NEAR_REACH)
        motion, view = self._viewed(frame, since @ self._shape_motion, covers)
        is_alike = view.open_share > 0.85 and self._appearance.is_same_pattern(view)
        return self._placed(motion) if is_alike else None

    def error_under(self, other: Silhouette) -> tuple[float, float]:
        return self._appearance.error_under(self.view, self._since_shape(self.motion), other)

    def advance(
        self,
        frame: SmallFrame,
        seconds: float,
        step: FloatArray | None,
        covers: Sequence[Silhouette],
        *,
        is_crowded: bool,
    ) -> None:
        """Move by the optical flow's `step`, or else look for the object where it should be.

        In a crowd the flow may be a neighbour's, so it must then do better than a search.
        """
        self._center_before = np.array(self.box.center)
        expected = shift(*self.expected_step(seconds)) @ self.motion
        flowed = None if step is None else self._flowed(frame, step @ self.motion, covers)
        if flowed and not is_crowded and flowed[1].likeness >= _FIRM:
            motion, view = flowed
        else:
            reach = _NEAR_REACH if self.visible else _FAR_REACH
            since = self._appearance.search(frame, self._since_shape(expected), covers, reach)
            motion, view = self._viewed(frame, since @ self._shape_motion, covers)
            if flowed and flowed[1].cost <= view.cost + (0 if is_crowded else 2):
                motion, view = flowed
        was_visible, self.visible = self.visible, bool(self._shows(motion, view))
        is_partial = not was_visible or view.open_share < 0.8
        if self.visible and self._is_refitted and is_partial and not covers:
            # A fitted box holds shadow too, which stays when the object has left the picture.
            box = moved_box(self._since_shape(motion), self.shape.box).clipped(frame.picture_shape)
            self.visible = self._holds_object(frame, box, _PRESENCE_TO_STAY)
        if not self.visible:
            guess = self._viewed(frame, expected, covers)
            # Behind a known object, the search has kept it to the places where it can be.
            motion, view = (motion, view) if covers and guess[1].open_share < 0.5 else guess
        self.motion, self.view = motion, view

    @property
    def has_changed_shape(self) -> bool:
        is_rigid = self.view.firmness >= (_FIRM if self._is_settled else _QUITE_FIRM)
        # More of an object that the picture's edge cut off may have come into view.
        was_cut = _touches_edge(self.shape.box, self.shape.picture_shape)
        is_outdated = was_cut and self.distance_to(self.shape.box) > _UNCOVERING_SIZES
        return self.colours.is_distinct and not self.shape.pose and (is_outdated or not is_rigid)

    def refit(
        self,
        frame: SmallFrame,
        network: NanoTrack | None,
        *,
        was_visible: bool,
        twins: Sequence[Box],
    ) -> None:
        """Find the box of an object that has turned or bent, and take its shape anew."""
        # The upright box round a turned shape would grow with every refit.
        scale = np.sqrt(np.abs(np.linalg.det(self._since_shape(self.motion))))
        near = _box_at(self.box.center, np.multiply(self.shape.box[2:], scale))
        if not (near := near.clipped(frame.picture_shape)).area:
            return
        if self._keeps_its_outline(frame, near, network):
            self._take_shape(self.placed() or self.shape, frame, self.motion)
            return
        least = _PRESENCE_TO_STAY if was_visible else _PRESENCE_TO_REAPPEAR
        found = self._find(frame, near, network, least)
        if found and any(found.intersect(box).area for box in twins):
            return  # Colours, and the network too, would as soon find a look-alike.
        if found is None or (not was_visible and found.area < near.area / 2):
            self.visible &= self._holds_object(frame, near, _PRESENCE_TO_STAY)
            return
        if self.visible and self.view.firmness >= _QUITE_FIRM:
            found = found.union(near)  # What was known of it still holds.
        size = np.add(near[2:], _RESIZING_RATE * np.subtract(found[2:], near[2:]))
        self._is_settled = found.iou(near) > _SAME_SHAPE_IOU
        self._move_into(_box_at(found.center, size), frame)

    def come_back(self, frame: SmallFrame, network: NanoTrack | None, taken: Sequence[Box]) -> bool:
        """Look for the object all over the frame, outside `taken`, and tell if it is there."""
        if self.colours.is_distinct:
            near = self.colours.likeliest_place(frame, self.first_box, taken)
            is_likely = self.colours.presence(frame, near) > _PRESENCE_TO_STAY
            found = is_likely and self._find(frame, near, network, _PRESENCE_TO_REAPPEAR)
            is_whole = found and 1 / 3 < found.area / self.first_box.area < 3
            if found and is_whole and all(found.iou(box) < 0.3 for box in taken):
                self._move_into(found, frame)
                self._velocity, self.hidden_seconds = np.zeros(2), 0.0
        return self.visible

    def settle(self, frame: SmallFrame, seconds: float, *, is_crowded: bool) -> None:
        """Learn from the frame, now that the object's place in it is decided."""
        if not self.visible:
            # Behind something that is followed, an object's place stays known for longer.
            is_accounted_for = self.lead and self.view.open_share < 0.3
            self.hidden_seconds += seconds / 3 if is_accounted_for else seconds
            return
        self.hidden_seconds = 0.0
        if seconds > 0:
            velocity = (self.box.center - self._center_before) / seconds
            rate = min(1, seconds / _VELOCITY_SECONDS) * min(1, 2 * self.view.open_share)
            self._velocity += rate * (velocity - self._velocity)
        is_changing = self.view.open_share > 0.5 and self.view.likeness < _LIKENESS_TO_REAPPEAR
        is_confused = is_crowded and is_changing and self.speed > MOVING_SIZES_A_SECOND
        self.confused_seconds = self.confused_seconds + seconds if is_confused else 0.0
        if is_crowded:
            return
        if not _touches_edge(self.box, frame.picture_shape):
            self._usual_area += min(1, seconds / _SIZE_SECONDS) * (self.box.area - self._usual_area)
        self._appearance.learn(self.view)
        is_due = frame.time - self._colours_at > _COLOUR_SECONDS
        if is_due and self.view.open_share > 0.7 and (item := self.placed()):
            # A box that was only just fitted may hold the wrong thing.
            is_sure = frame.time - self._refitted_at > _BENDING_SECONDS
            self.colours.learn(item, frame, is_sure=is_sure and not self.has_changed_shape)
            self._colours_at = frame.time

    def correct(
        self, detection: SceneObject, frame: SmallFrame, motion_then: FloatArray, now: SmallFrame
    ) -> None:
        """Take in a detection from an earlier `frame`, at which the motion was `motion_then`."""
        before = self._placed(motion_then)
        shared = before.shared_area(detection) if before else 0
        iou = shared / (detection.area + (before.area if before else 0) - shared)
        shape = replace(detection, name=self.shape.name)
        self._is_plain_box = detection.area == detection.box.area
        if before is None or iou < _OTHER_SHAPE_IOU:
            last_box = moved_box(self._since_shape(motion_then), self.shape.box)
            jump = shift(*np.subtract(detection.box.center, last_box.center))
            self.motion, motion_then = jump @ self.motion, jump @ motion_then
            self._take_shape(shape, frame, motion_then)
        elif iou < _SAME_SHAPE_IOU:
            self._take_shape(shape if shape.pose else halfway(before, shape), frame, motion_then)
        elif not self.visible or shape.pose or self.view.likeness < 0.9 or self.has_changed_shape:
            kept = replace(before, score=shape.score, pose=shape.pose)
            self._take_shape(kept, frame, motion_then)
        else:
            return
        self._template, self.visible = Template(frame, detection.box), True
        self.view = self._viewed(now, self.motion, ())[1]
        self.visible = bool(self._shows(self.motion, self.view))
        self.hidden_seconds = min(self.hidden_seconds, now.time - frame.time)

    def placed(self) -> SceneObject | None:
        """The whole object where it is now. None if it has left the picture."""
        drift = self._since_shape(self.motion) - self._since_shape(self._shown_motion)
        has_moved = np.abs(moved_points(drift, corners_of(self.shape.box))).max() > _STILL_PIXELS
        if self._shown is None or has_moved:
            self._shown_motion, self._shown = self.motion, self._placed(self.motion)
        return self._shown

    def as_object(self, part: SceneObject) -> TrackedObject:
        """This track, with the pixels of `part`."""
        fields = {**vars(part), "id": self.id, "tag": self.tag, "visible": self.visible}
        return TrackedObject(**fields, motion=self._shown_motion[:2].copy())

    def _keeps_its_outline(self, frame: SmallFrame, near: Box, network: NanoTrack | None) -> bool:
        """What changes slowly only turns or glints, and the flow knows its outline best."""
        is_slow = frame.time - self._shaped_at > _SLOW_SECONDS and self._is_settled
        if network or not (is_slow and self.visible) or self.view.firmness >= _FIRM:
            return False
        return self._holds_object(frame, near, _PRESENCE_TO_REAPPEAR)

    def _find(
        self, frame: SmallFrame, near: Box, network: NanoTrack | None, least: float
    ) -> Box | None:
        if network is None:
            box, score = self.colours.box_near(frame, near), 1.0
        else:
            # Looking for something too small, it would settle for a part.
            scale = max(1, 0.9 * (self._usual_area / near.area) ** 0.5)
            wanted = _box_at(near.center, np.multiply(near[2:], scale))
            box, score = network.find(self._template, frame, wanted)
        box = box.clipped(frame.picture_shape)
        return (
            box if score >= _MIN_NETWORK_SCORE and self._holds_object(frame, box, least) else None
        )

    def _holds_object(self, frame: SmallFrame, box: Box, least: float) -> bool:
        presence = self.colours.presence(frame, box)
        return presence >= least and presence * box.area >= _LEAST_PART * self._usual_area

    def _move_into(self, box: Box, frame: SmallFrame) -> None:
        box = box.clipped(frame.picture_shape)
        if self._is_plain_box:
            item = self.shape.with_mask(np.ones((box.height, box.width), bool), box)
        else:
            item = self.colours.outline(frame, self.placed() or self.shape, box)
        if item is not None:
            self.motion = shift(*np.subtract(box.center, self.box.center)) @ self.motion
            self._take_shape(item, frame, self.motion)
            self.visible, self._is_refitted, self._refitted_at = True, True, frame.time

    def _take_shape(self, item: SceneObject, frame: SmallFrame, motion: FloatArray) -> None:
        self.shape, self._is_refitted, self._shaped_at = item, False, frame.time
        self._shape_motion, self._before_shape = motion, np.linalg.inv(motion)
        self._appearance = Appearance(item, frame, self.colours)
        self.view = self._appearance.view(frame, np.eye(3), ())
        self._box_motion = None
        self._shown_motion = self.motion
        self._shown = None

    def _since_shape(self, motion: FloatArray) -> FloatArray:
        return motion @ self._before_shape

    def _viewed(
        self, frame: SmallFrame, motion: FloatArray, covers: Sequence[Silhouette]
    ) -> tuple[FloatArray, View]:
        return motion, self._appearance.view(frame, self._since_shape(motion), covers)

    def _flowed(
        self, frame: SmallFrame, motion: FloatArray, covers: Sequence[Silhouette]
    ) -> tuple[FloatArray, View]:
        """On a plain object the flow slowly adds turn and zoom. Undo them if that fits better."""
        flowed = self._viewed(frame, motion, covers)
        if not _FIRM <= flowed[1].firmness < _QUITE_FIRM:
            return flowed
        middle = np.array(self.shape.box.center)
        shifted = shift(*moved_points(self._since_shape(motion), middle) - middle)
        plain = self._viewed(frame, shifted @ self._shape_motion, covers)
        return plain if plain[1].firmness > flowed[1].firmness + 0.02 else flowed

    def _shows(self, motion: FloatArray, view: View) -> bool:
        stretches = np.linalg.svd(self._since_shape(motion)[:2, :2], compute_uv=False)
        if not (_SIZE_RANGE[0] < stretches.min() and stretches.max() < _SIZE_RANGE[1]):
            return False
        if self.visible:
            return view.likeness >= _LIKENESS_TO_STAY and view.open_share >= _OPEN_TO_STAY
        return view.likeness >= _LIKENESS_TO_REAPPEAR and view.open_share >= _OPEN_TO_REAPPEAR

    def _placed(self, motion: FloatArray) -> SceneObject | None:
        return moved_object(self._since_shape(motion), self.shape)


def _touches_edge(box: Box, shape: Sequence[int]) -> bool:
    reach = box.grown(max(2, round(0.03 * box.area**0.5)))
    return reach.clipped(shape) != reach


def _box_at(center: tuple[float, float], size: FloatArray) -> Box:
    return Box.from_edges(*center - size / 2, *center + size / 2)
