"""Objects followed through a video, each with a lasting identity and a tag."""

import itertools
import math
import warnings
from collections.abc import Iterable
from functools import partial
from typing import Self

from foveatag.arrays import Picture
from foveatag.errors import FoveatagWarning, InputError
from foveatag.pictures import check_picture
from foveatag.segmentation.objects import MAX_OBJECTS, SceneObject, without_overlap
from foveatag.segmentation.segmenters.interface import Segmenter, find_objects
from foveatag.segmentation.tracking.detection import DetectionRun
from foveatag.segmentation.tracking.motion import SmallFrame
from foveatag.segmentation.tracking.track import Track, TrackedObject, follow

_MIN_MISSES = 3
_MAX_MISSES = 30
_PART_OF_ANOTHER = 0.6


class Tracker:
    """Follows `objects` of the first frame, and those that `detector` finds.

    The detector gets at most every `detect_every`th frame. With `background=False` it runs inside
    `update`, so that a file always gives the same result. An object is lost once it has been
    covered for `max_hidden_seconds`, and its tag then rests for `tag_pause_seconds`, so that
    evidence for one object cannot select the next.
    """

    def __init__(
        self,
        detector: Segmenter | None = None,
        *,
        objects: Iterable[SceneObject] = (),
        n_tags: int = 12,
        background: bool = True,
        detect_every: int = 5,
        max_hidden_seconds: float = 1.5,
        tag_pause_seconds: float = 2.0,
    ) -> None:
        if not 1 <= n_tags <= MAX_OBJECTS:
            raise InputError(f"n_tags must be from 1 to {MAX_OBJECTS}, not {n_tags}.")
        if not detect_every >= 1:
            raise InputError(f"detect_every must be 1 frame or more, not {detect_every}.")
        if not (max_hidden_seconds >= 0 and tag_pause_seconds >= 0):
            raise InputError(
                f"max_hidden_seconds and tag_pause_seconds must be 0 or more, "
                f"not {max_hidden_seconds} and {tag_pause_seconds}."
            )
        self.detector, self.n_tags = detector, n_tags
        self.background, self.detect_every = background, detect_every
        self.max_hidden_seconds, self.tag_pause_seconds = max_hidden_seconds, tag_pause_seconds
        self._given = list(objects)
        self._tracks: list[Track] = []
        self._ids = itertools.count(1)
        self._free_from = dict.fromkeys(range(n_tags), -math.inf)  # The longest rested comes first.
        self._frame: SmallFrame | None = None
        self._shape: tuple[int, ...] = ()
        self._run: DetectionRun | None = None
        self._frames_until_detection = 0

    def add(self, item: SceneObject) -> None:
        """Follow this object too, from where it lies in the next frame."""
        self._given.append(item)

    def remove(self, object_id: int) -> None:
        """Stop following the object with this id, if it is still followed."""
        for track in self._tracks:
            if track.id == object_id and self._frame:
                self._drop(track, self._frame.time)
                return

    def update(self, picture: Picture, time: float) -> list[TrackedObject]:
        """The objects in the next frame, at `time` in seconds. Their masks do not overlap."""
        self._check(picture, time)
        frame = SmallFrame.of(picture, time)
        if self._frame:
            follow(self._tracks, self._frame, frame)
        self._frame, self._shape = frame, picture.shape
        self._start_given(frame)
        self._detect(picture, frame)
        shown = []
        for track in list(self._tracks):
            if self._is_lost(track, time) or (item := track.current()) is None:
                self._drop(track, time)
            else:
                shown.append(item)
        return without_overlap(shown)

    def close(self) -> None:
        """Let a detection that is under way come to its end."""
        if self._run:
            self._run.wait()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _check(self, picture: Picture, time: float) -> None:
        check_picture(picture)
        if self._shape and picture.shape != self._shape:
            raise InputError(
                f"The frame has shape {picture.shape}, but earlier ones had {self._shape}. "
                "Use a new Tracker for another video."
            )
        if not math.isfinite(time) or (self._frame and time < self._frame.time):
            raise InputError(
                f"A frame's time must be finite and never run backwards, but {time} came. "
                "Use a new Tracker to start again."
            )

    def _start_given(self, frame: SmallFrame) -> None:
        while self._given:
            item = self._given.pop(0)
            if item.picture_shape != self._shape[:2]:
                raise InputError(
                    f"{item.name!r} is from a picture of shape {item.picture_shape}, but the "
                    f"frames have {self._shape[:2]}. Mark objects at the video's size."
                )
            if self._has_free_tag(frame.time):
                self._admit(Track(item, frame, is_given=True))
            else:
                message = f"{item.name!r} is not followed: none of the {self.n_tags} tags is free."
                warnings.warn(message, FoveatagWarning, stacklevel=3)

    def _detect(self, picture: Picture, frame: SmallFrame) -> None:
        self._frames_until_detection -= 1
        if self._run:
            self._run.note(frame)
        elif self.detector and self._frames_until_detection <= 0:
            self._frames_until_detection = self.detect_every
            # More objects than tags, or a followed one could be crowded out by a new one.
            wanted = min(MAX_OBJECTS, 2 * self.n_tags)
            job = partial(find_objects, picture.copy(), max_objects=wanted, segmenter=self.detector)
            self._run = DetectionRun(job, frame, self._tracks, background=self.background)
        if self._run and self._run.is_done:
            run, self._run = self._run, None
            self._take_in(run)

    def _take_in(self, run: DetectionRun) -> None:
        then, now = run.frames[0], run.frames[-1]
        matches = run.matches(self._tracks)
        for track in run.motions:
            track.n_misses += track.visible
        for item, match in matches:
            if match:
                match.correct(item, then, run.motions[match], now)
        if not self._has_free_tag(now.time):
            return
        newcomers = [Track(item, then) for item, match in matches if match is None]
        for before, after in itertools.pairwise(run.frames):
            follow(newcomers, before, after)
        known = list(self._tracks)
        for track in newcomers:
            is_new = track.visible and not any(_repeats(track, other) for other in known)
            if is_new and self._has_free_tag(now.time):
                self._admit(track)

    def _is_lost(self, track: Track, time: float) -> bool:
        # The more often an object was detected, the less likely it was a false alarm.
        patience = min(_MIN_MISSES + 2 * track.n_detections, _MAX_MISSES)
        is_disowned = track.n_misses > patience and not track.is_given
        return is_disowned or time - track.seen_at > self.max_hidden_seconds

    def _has_free_tag(self, time: float) -> bool:
        return next(iter(self._free_from.values()), math.inf) <= time

    def _admit(self, track: Track) -> None:
        track.id, track.tag = next(self._ids), next(iter(self._free_from))
        del self._free_from[track.tag]
        self._tracks.append(track)

    def _drop(self, track: Track, time: float) -> None:
        self._tracks.remove(track)
        self._free_from[track.tag] = time + self.tag_pause_seconds


def _repeats(newcomer: Track, known: Track) -> bool:
    """Whether a new detection is only a part, or a second find, of an object that is followed."""
    one, other = newcomer.box, known.box
    if newcomer.shape.name != known.shape.name:
        return one.iou(other) > _PART_OF_ANOTHER and not newcomer.shape.pose
    return one.intersect(other).area > _PART_OF_ANOTHER * min(one.area, other.area)
