"""One run of a detector, the frames that pass while it works, and what its findings mean."""

import atexit
import threading
from collections.abc import Callable, Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment

from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.tracking.motion import SmallFrame
from foveatag.segmentation.tracking.track import Track
from foveatag.support.boxes import Box
from foveatag.support.priority import yield_to_others

_MAX_FRAMES = 6
_CLOSING_SECONDS = 3.0
_MIN_IOU = 0.2
_MIN_IOU_IF_RENAMED = 0.5  # Networks waver between classes such as car and truck.
_REACH_IF_COVERED = 1.5  # In sizes of the object.
_SIZE_RATIO = 3
_MOSTLY = 0.7
_PART_OF_ANOTHER = 0.6
_CROWDED_SHARE = 0.1


class DetectionRun:
    """Calls `detect`, and remembers where the tracks were in the frame that it looks at."""

    def __init__(
        self,
        detect: Callable[[], list[SceneObject]],
        frame: SmallFrame,
        tracks: Sequence[Track],
        *,
        background: bool,
    ) -> None:
        self.frames = [frame]
        self.motions = {track: track.motion for track in tracks}
        self.boxes = {track: track.box for track in tracks}
        self._outcome: list[SceneObject] | Exception | None = None
        self._thread = threading.Thread(target=self._run, args=[detect], daemon=True)
        if background:
            # Python aborts if it ends while a thread is inside OpenCV.
            atexit.register(self.wait)
            self._thread.start()
        else:
            self._outcome = detect()

    @property
    def is_done(self) -> bool:
        return self._outcome is not None

    def wait(self) -> None:
        if self._thread.is_alive():
            self._thread.join(_CLOSING_SECONDS)

    def note(self, frame: SmallFrame) -> None:
        """Keep a few evenly spread frames, through which new objects can catch up."""
        self.frames.append(frame)
        if len(self.frames) > _MAX_FRAMES:
            times = np.array([kept.time for kept in self.frames])
            del self.frames[1 + int(np.argmin(times[2:] - times[:-2]))]

    def matches(self, tracks: Sequence[Track]) -> list[tuple[SceneObject, Track | None]]:
        """Each detection with its track, if it has one. Raises what the detector raised."""
        if isinstance(self._outcome, Exception):
            raise self._outcome
        found = self._outcome or []
        known = [track for track in tracks if track in self.motions]
        fits = np.array([[self._fit(item, track) for track in known] for item in found])
        rows, columns = linear_sum_assignment(fits.reshape(len(found), len(known)), maximize=True)
        track_of = {
            row: known[column]
            for row, column in zip(rows, columns, strict=True)
            if fits[row, column] > 0
        }
        return [(item, track_of.get(row)) for row, item in enumerate(found)]

    def _run(self, detect: Callable[[], list[SceneObject]]) -> None:
        try:
            yield_to_others()
            self._outcome = detect()
        except Exception as error:
            self._outcome = error
        finally:
            atexit.unregister(self.wait)

    def _fit(self, item: SceneObject, track: Track) -> float:
        """Above 0 if the detection may be the track's object, and the higher the likelier."""
        box = self.boxes[track]
        iou = item.box.iou(box)
        if item.name != track.shape.name:
            names_are_certain = item.pose or track.shape.pose
            return iou / 2 if iou >= _MIN_IOU_IF_RENAMED and not names_are_certain else 0.0
        # An object that comes into view starts as a part of itself.
        if iou >= _MIN_IOU or box.intersect(item.box).area > _MOSTLY * box.area:
            return iou
        distance = np.hypot(*np.subtract(item.box.center, box.center)) / item.box.area**0.5
        is_near = (
            distance < _REACH_IF_COVERED
            and 1 / _SIZE_RATIO < box.area / item.box.area < _SIZE_RATIO
        )
        return _MIN_IOU / (2 + distance) if item.pose or (is_near and not track.visible) else 0.0


def is_fragment(
    track: Track, run: DetectionRun, matches: list[tuple[SceneObject, Track | None]]
) -> bool:
    """Whether it has turned out to be a part of an object that another track follows."""
    box = run.boxes.get(track)
    is_matched = any(other is track for _, other in matches)
    if box is None or is_matched or track.is_given or track.is_whole_and_rigid:
        return False
    return any(
        item.name == track.shape.name and item.box.intersect(box).area > box.area / 2
        for item, other in matches
        if other
    )


def holds_several(track: Track, box: Box, found: list[SceneObject]) -> bool:
    """Whether what was detected as one object has come apart into like ones."""
    parts = [
        item.box
        for item in found
        if item.name == track.shape.name
        and 0.8 * item.box.area < item.box.intersect(box).area
        and 0.35 < item.box.area / max(1, box.area) < 0.75
    ]
    is_alone = not any(track.resembles(other) for other in track.lead)
    return len(parts) > 1 and is_alone and not track.is_given


def is_crowded(item: SceneObject, track: Track, run: DetectionRun) -> bool:
    """Whether the detection may be of a look-alike, or of two together."""
    reach = item.box.union(run.boxes[track])
    return any(
        other is not track
        and reach.intersect(box).area > _CROWDED_SHARE * min(reach.area, box.area)
        and track.resembles(other)
        for other, box in run.boxes.items()
    )


def repeats(newcomer: Track, known: Track, box_then: Box | None) -> bool:
    """Whether a new detection is only a part, or a second find, of an object that is followed."""
    one, other = newcomer.box, box_then or known.box
    if newcomer.shape.pose and newcomer.shape.name != known.shape.name:
        return False
    if newcomer.shape.name == known.shape.name or newcomer.resembles(known):
        return one.intersect(other).area > _PART_OF_ANOTHER * min(one.area, other.area)
    return known.visible and one.iou(other) > _PART_OF_ANOTHER
