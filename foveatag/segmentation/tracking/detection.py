"""One run of a detector, and the frames that pass while it works."""

import atexit
import threading
from collections.abc import Callable, Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment

from foveatag.priority import yield_to_others
from foveatag.segmentation.objects import SceneObject
from foveatag.segmentation.tracking.motion import SmallFrame
from foveatag.segmentation.tracking.track import Track

_MAX_FRAMES = 6
_CLOSING_SECONDS = 3.0
_MIN_IOU = 0.2
_MIN_IOU_IF_RENAMED = 0.5  # Networks waver between classes such as car and truck.
_REACH_IF_COVERED = 1.5  # In sizes of the object.
_SIZE_RATIO = 3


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
        if iou >= _MIN_IOU:
            return iou
        distance = np.hypot(*np.subtract(item.box.center, box.center)) / item.box.area**0.5
        is_near = (
            distance < _REACH_IF_COVERED
            and 1 / _SIZE_RATIO < box.area / item.box.area < _SIZE_RATIO
        )
        return _MIN_IOU / (2 + distance) if item.pose or (is_near and not track.visible) else 0.0
