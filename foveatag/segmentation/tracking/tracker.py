"""Objects followed through a video, each with a lasting identity and a tag."""

import itertools
import math
import warnings
from collections import deque
from collections.abc import Iterable
from functools import partial
from typing import Self

from foveatag.errors import FoveatagWarning, InputError
from foveatag.segmentation.objects import MAX_OBJECTS, SceneObject
from foveatag.segmentation.segmenters.interface import Segmenter, find_objects
from foveatag.segmentation.tracking.colours import Colours
from foveatag.segmentation.tracking.detection import (
    DetectionRun,
    holds_several,
    is_crowded,
    is_fragment,
    repeats,
)
from foveatag.segmentation.tracking.layering import follow, parts_in_view
from foveatag.segmentation.tracking.motion import SmallFrame
from foveatag.segmentation.tracking.nanotrack import NanoTrack
from foveatag.segmentation.tracking.track import MOVING_SIZES_A_SECOND, Track, TrackedObject
from foveatag.support.arrays import Picture
from foveatag.support.pictures import check_picture

_MIN_MISSES = 3
_MAX_MISSES = 30
_SURE_SCORE = 0.5  # A less sure object gets its tag only once it has been detected again.
_SURE_DETECTIONS = 3
_MOVED_SIZES = 0.25
_LOOK_AGAIN_SECONDS = 0.09
_MISSED_SECONDS = 0.1
_DOUBT_SIZES = 0.6
_OBSCURED_SHARE = 0.3
_CONFUSED_SECONDS = 0.09
_MAX_ABSENT = 16


class Tracker:
    """Follows `objects` of the first frame, and those that `detector` finds.

    The detector gets at most every `detect_every`th frame. With `background=False` it runs inside
    `update`, so that a file always gives the same result. An object is lost once it has been
    covered for `max_hidden_seconds`, and its tag then rests for `tag_pause_seconds`, so that
    evidence for one object cannot select the next. Like objects that may have been swapped get a
    new id and tag. One of `objects` is looked for after it is lost, and keeps its id and name.
    A `network` follows objects that turn or bend better than their colours alone do.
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
        network: NanoTrack | None = None,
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
        self.detector, self.n_tags, self.network = detector, n_tags, network
        self.background, self.detect_every = background, detect_every
        self.max_hidden_seconds, self.tag_pause_seconds = max_hidden_seconds, tag_pause_seconds
        self._given = list(objects)
        self._tracks: list[Track] = []
        self._absent: deque[Track] = deque(maxlen=_MAX_ABSENT)
        self._looked_at = -math.inf
        self._ids, self._turns = itertools.count(1), itertools.count()
        self._free_from = dict.fromkeys(range(n_tags), -math.inf)  # The longest rested comes first.
        self._frame: SmallFrame | None = None
        self._shape: tuple[int, ...] = ()
        self._run: DetectionRun | None = None
        self._frames_until_detection = 0
        self._has_detected = False

    @property
    def ids(self) -> set[int]:
        """Of the objects that are followed, or looked for. Not all of them are in the picture."""
        return {track.id for track in [*self._tracks, *self._absent] if track.id}

    def add(self, item: SceneObject) -> None:
        """Follow this object too, from where it lies in the next frame."""
        self._given.append(item)

    def remove(self, object_id: int) -> None:
        """Stop following the object with this id, if it is still followed."""
        self._absent = deque((each for each in self._absent if each.id != object_id), _MAX_ABSENT)
        for track in self._tracks:
            if track.id == object_id and self._frame:
                self._drop(track, self._frame.time)
                return

    def update(self, picture: Picture, time: float) -> list[TrackedObject]:
        """The objects in the next frame, at `time` in seconds. Their masks do not overlap."""
        self._check(picture, time)
        frame = SmallFrame.of(picture, time)
        if self._frame:
            follow(self._tracks, self._frame, frame, self.network)
        self._frame, self._shape = frame, picture.shape
        self._start_given(frame)
        self._detect(picture, frame)
        self._look_round(frame)
        self._release_if_in_doubt(time)
        for track in [track for track in self._tracks if self._is_lost(track)]:
            self._drop(track, time)
            if track.is_given:
                track.visible = False
                track.colours.learn_absence(frame)
                self._absent.append(track)
        self._hand_out_tags(time)
        return parts_in_view(self._tracks)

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
                self._tracks.append(track := Track(item, frame, is_given=True))
                self._give_tag(track)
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
        for known in run.motions:
            known.n_misses += known.visible and known.view.open_share > 0.5
        found = [item for item, _ in matches]
        unmatched = [item for item, track in matches if track is None]
        for fragment in [each for each in self._tracks if is_fragment(each, run, matches)]:
            self._drop(fragment, now.time)
        run.boxes = {track: box for track, box in run.boxes.items() if track in self._tracks}
        for item, track in matches:
            if track is None:
                continue
            if holds_several(track, run.boxes[track], found):
                self._drop(track, now.time)
                unmatched.append(item)
            elif track.visible or item.pose or track.colours.resembles(Colours(item, then)):
                track.n_detections, track.n_misses = track.n_detections + 1, 0
                track.is_wanted = True
                is_covered = track.visible and track.lead and track.view.open_share < 0.8
                if item.pose or not (is_covered or is_crowded(item, track, run)):
                    track.correct(item, then, run.motions[track], now)
            else:
                unmatched.append(item)
        self._start_detected(unmatched, run)

    def _start_detected(self, found: list[SceneObject], run: DetectionRun) -> None:
        # Those beyond the tags are followed too, or one of them could carry off another's code.
        room = max(0, 2 * self.n_tags - len(self._tracks))
        newcomers = [Track(item, run.frames[0]) for item in found]
        newcomers = [
            track
            for track in newcomers
            if not any(repeats(track, other, run.boxes.get(other)) for other in self._tracks)
        ][:room]
        for before, after in itertools.pairwise(run.frames):
            follow(newcomers, before, after, self.network)
        for track in newcomers:
            # A photo is a video of one frame, and gives no second look.
            track.is_sure = not self._has_detected or track.shape.score >= _SURE_SCORE
            if track.visible:
                self._tracks.append(track)
        self._has_detected = True

    def _look_round(self, frame: SmallFrame) -> None:
        """Search the whole frame, for one object at a time: for it if absent, else for its like."""
        if frame.time - self._looked_at < _LOOK_AGAIN_SECONDS:
            return
        self._looked_at = frame.time
        if self._absent:
            self._absent.rotate()
            track, taken = self._absent[0], [other.box for other in self._tracks if other.visible]
            if track.come_back(frame, self.network, taken):
                self._tracks.append(self._absent.popleft())
                if twins := list(filter(track.resembles, self._absent)):
                    self._release([track, *twins], frame.time)
                return
        turn, visible = next(self._turns), [track for track in self._tracks if track.visible]
        unmarked = [track for track in self._tracks if not track.shape.pose]
        missed = [track for track in unmarked if track.hidden_seconds > _MISSED_SECONDS]
        examples = missed * (turn % 2) or list(filter(_is_good_example, visible))
        if not examples or len(self._tracks) >= 2 * self.n_tags:
            return
        example = examples[turn // 2 % len(examples)]
        # Where a hidden look-alike is expected, it is left to that one.
        others = [track for track in self._tracks if track.visible or track not in missed]
        if item := example.look_alike(frame, others):
            self._start_look_alike(item, example, frame)

    def _start_look_alike(self, item: SceneObject, example: Track, frame: SmallFrame) -> None:
        """It may be one that was hidden and has come out elsewhere, or another. So it is new."""
        self._tracks.append(twin := Track(item, frame))
        twin.n_detections, twin.is_sure = example.n_detections, example.is_sure
        twin.is_wanted = not example.is_given
        hidden = [each for each in self._tracks if not (each.visible or each.shape.pose)]
        if hidden := list(filter(twin.resembles, hidden)):
            self._release(hidden, frame.time)
            former = min(hidden, key=lambda each: each.distance_to(item.box))
            twin.is_given, twin.is_wanted = former.is_given, former.is_wanted
            twin.rename(former.shape.name)
            self._drop(former, frame.time)

    def _release_if_in_doubt(self, time: float) -> None:
        """Like objects that move out of sight in one place may come out as each other."""
        obscured = [each for each in self._tracks if _is_obscured(each) and not each.shape.pose]
        for one, other in itertools.combinations(obscured, 2):
            reach = _DOUBT_SIZES if one.visible or other.visible else 1
            is_moving = max(one.speed, other.speed) > MOVING_SIZES_A_SECOND
            if is_moving and one.distance_to(other.box) < reach and one.resembles(other):
                self._release([one, other], time)

    def _release(self, tracks: list[Track], time: float) -> None:
        """End the identities of tracks that may have been swapped. They are still followed."""
        names = {track.shape.name if track.is_wanted else None for track in tracks}
        is_wanted = any(track.is_wanted for track in tracks)
        # A given name on the wrong one would select the wrong thing.
        is_nameless = len(names) > 1 and any(track.is_given for track in tracks)
        for track in tracks:
            self._take_tag(track, time)
            track.id, track.is_wanted = 0, is_wanted
            if is_nameless:
                track.rename("object")

    def _is_lost(self, track: Track) -> bool:
        if track.has_left or track.hidden_seconds > self.max_hidden_seconds:
            return True
        if track.confused_seconds > _CONFUSED_SECONDS and not track.is_given:
            return True
        track.has_moved |= track.visible and track.distance_to(track.first_box) > _MOVED_SIZES
        # What stands out, and has moved or was found for sure, is a thing even if nameless now.
        is_a_thing = track.colours.is_distinct and (
            track.has_moved
            or track.n_detections >= _SURE_DETECTIONS
            or track.shape.score >= _SURE_SCORE
        )
        if track.is_given or not track.is_wanted or (is_a_thing and not track.shape.pose):
            return False
        # The more often an object was detected, the less likely it was a false alarm.
        patience = min(_MIN_MISSES + 2 * track.n_detections, _MAX_MISSES)
        return track.n_misses > patience

    def _hand_out_tags(self, time: float) -> None:
        is_waiting = False
        for track in self._tracks:
            track.is_sure |= track.n_detections > 1 or track.has_moved
            if track.tag is None and track.is_sure and track.is_wanted and not _is_obscured(track):
                if self._has_free_tag(time):
                    self._give_tag(track)
                else:
                    is_waiting |= not track.n_misses
        if is_waiting and not self._free_from:
            self._make_room(time)

    def _make_room(self, time: float) -> None:
        """An object that the detector has long stopped naming gives way to one that it names."""
        detected = [each for each in self._tracks if each.tag is not None and not each.is_given]
        stalest = max(detected, key=lambda track: track.n_misses, default=None)
        if stalest and stalest.n_misses > _MAX_MISSES:
            self._drop(stalest, time)

    def _has_free_tag(self, time: float) -> bool:
        return next(iter(self._free_from.values()), math.inf) <= time

    def _give_tag(self, track: Track) -> None:
        track.id, track.tag = track.id or next(self._ids), next(iter(self._free_from))
        del self._free_from[track.tag]

    def _take_tag(self, track: Track, time: float) -> None:
        if track.tag is not None:
            self._free_from[track.tag] = time + self.tag_pause_seconds
        track.tag = None

    def _drop(self, track: Track, time: float) -> None:
        self._tracks.remove(track)
        self._take_tag(track, time)


def _is_good_example(track: Track) -> bool:
    """Whether look-alikes can be told by it: it is whole, plain to see, and more than a hunch."""
    is_trusted = track.is_given or track.n_detections > 1 or track.shape.score >= _SURE_SCORE
    is_whole = track.visible and track.view.open_share > 0.95 and not track.has_changed_shape
    is_marker = track.shape.pose is not None
    return (
        is_trusted and is_whole and track.is_wanted and track.colours.is_distinct and not is_marker
    )


def _is_obscured(track: Track) -> bool:
    return not track.visible or (bool(track.lead) and track.view.open_share < _OBSCURED_SHARE)
