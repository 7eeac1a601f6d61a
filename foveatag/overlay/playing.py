"""A video on the loop, with a tag on each of its objects."""

import math
import warnings
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Self

from foveatag.clock import VirtualClock
from foveatag.errors import DeviceError, FoveatagWarning, InputError
from foveatag.loop import Loop, Outcome
from foveatag.loop.calibration import Calibration, calibrate
from foveatag.loop.scene import Scene
from foveatag.loop.tag_stimulus import check_stimulus, schedule_for
from foveatag.overlay.actions.built_in import BuiltInActions
from foveatag.overlay.actions.snapshots import Snapshots
from foveatag.overlay.captions import draw_caption
from foveatag.overlay.feed import FeedInLine, FeedOnThreads
from foveatag.overlay.film import Film
from foveatag.overlay.following import Follower, TrackedFrame
from foveatag.overlay.library import ContentLayer
from foveatag.overlay.mouse import BoxDrawing
from foveatag.overlay.pursuit import Pursuit
from foveatag.overlay.stand_ins import (
    scene_of_a_large_object,
    scene_of_an_object,
    scene_of_shapes,
)
from foveatag.overlay.tracks import TrackTable
from foveatag.overlay.views import Effects, SeeThroughView, TaggedFrame, VideoView
from foveatag.segmentation import (
    ClassicalSegmenter,
    NanoTrack,
    SceneObject,
    Segmenter,
    Tracker,
    Video,
)
from foveatag.segmentation.tracking.process import TrackerProcess, apart_from_drawing
from foveatag.stimulus import (
    DisplayAlignment,
    Layers,
    Schedule,
    StimulusStyle,
    ViewingGeometry,
    measure_visibility,
)
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY
from foveatag.stimulus.style import DEFAULT_STYLE
from foveatag.support.boxes import Box

STALL_SECONDS = 1.0
_ONE_FRAME = 1e-5
_RELEASE_SECONDS = 0.5


class Overlay:
    """Tags what `detector` finds, the given `objects` of the first frame, and boxes drawn by mouse.

    There are as many tags as the loop or the `schedule` has. With an `alignment` the display is
    see-through. A file is played from `start` seconds. Snapshots go to the folder `snapshots`.
    The `network` is the tracker's. Without a `schedule`, the codes are those of the loop's decoder.
    """

    def __init__(
        self,
        loop: Loop,
        video: Video,
        detector: Segmenter | None = None,
        *,
        objects: Sequence[SceneObject] = (),
        alignment: DisplayAlignment | None = None,
        start: float = 0.0,
        snapshots: str | Path | None = "snapshots",
        geometry: ViewingGeometry = DEFAULT_GEOMETRY,
        style: StimulusStyle = DEFAULT_STYLE,
        schedule: Schedule | None = None,
        seed: int = 0,
        network: NanoTrack | None = None,
    ) -> None:
        self.loop, self.video = loop, video
        self.frame: TaggedFrame | None = None
        """The frame on the display."""
        self.n_frames = 0
        """How many of the video's frames have been tagged."""
        self.names: list[str] = []
        """The names that have been shown, in order of appearance."""
        self.snapshots = None if snapshots is None else Snapshots(Path(snapshots))
        self._actions = BuiltInActions(loop.settings.rules, self.snapshots)
        if video.is_live and start:
            raise InputError(f"A camera cannot start at {start:g} s. Leave the start out.")
        self._detector, self._objects, self._start = detector, objects, start
        self._view = _choose_view(loop.rig.size, alignment, geometry, style, seed)
        self._content = ContentLayer.of(detector, loop.rig)
        self._network, self._given_schedule = network, schedule
        self._schedule = schedule or schedule_for(loop.models, loop.n_tags, seed=seed)
        self._untagged = self._view.tag(
            TrackedFrame(self.video.first_frame(self._start).picture), Effects(), 0
        ).layers
        self._is_virtual = isinstance(loop.rig.clock, VirtualClock)
        if video.is_live and self._is_virtual:
            raise InputError("A camera runs in real time. Open the rig with real_time=True.")
        if loop.stage.display.screen.visible:
            self._clear_for_viewing()
        self._stop_listening = loop.listen(self._hear)

    def calibrate(self) -> Calibration:
        """Calibrate on the first frame, held still. With under two objects, shapes stand in."""
        self.loop.show(self.loop.work(self._still_scene))
        return calibrate(self.loop, seed=self._view.seed)

    def play(
        self,
        seconds: float = math.inf,
        *,
        film: Film | None = None,
        follow: str | None = None,
        tracks: TrackTable | None = None,
    ) -> Generator[Outcome, None, None]:
        """Run for so long, or to the video's end, and yield what comes of each turn of the loop.

        A simulated viewer looks at the object named by `follow`, or else at one that moves, until
        the mouse takes over. A camera that fails has its tags released, and then raises.
        """
        loop = self.loop
        if self._given_schedule is None:
            self._schedule = schedule_for(loop.models, loop.n_tags, seed=self._view.seed)
        loop.show(Scene(self._untagged, self._schedule, self._view.geometry))
        failure = None
        with ExitStack() as closing:
            loop.work(self._give_notices)
            tracker = loop.work(partial(self._new_tracker, background=not self._is_virtual))
            closing.callback(tracker.close)
            follower = Follower(tracker)
            loop.flicker()
            feed = self._open_feed(follower, tracks)
            closing.callback(feed.close)
            loop.stage.on_drawn = None if film is None else film.take
            closing.callback(setattr, loop.stage, "on_drawn", None)
            try:
                yield from self._show(feed, follower, Pursuit(follow), seconds)
            except DeviceError as error:
                failure = error
            loop.stage.on_drawn, loop.stage.marks = None, ()
            loop.update(Layers(loop.stage.upcoming.background))
            loop.rest()
            yield from loop.outcomes(_RELEASE_SECONDS if loop.rig.sources else _ONE_FRAME)
        if failure is not None:
            raise failure

    def close(self) -> None:
        """Wait for the snapshots to be saved. The loop and the video stay open."""
        self._stop_listening()
        if self.snapshots is not None:
            self.snapshots.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _show(
        self, feed: FeedInLine | FeedOnThreads, follower: Follower, eyes: Pursuit, seconds: float
    ) -> Iterator[Outcome]:
        loop, stage = self.loop, self.loop.stage
        drawing = BoxDrawing(follower, self.video.size[::-1])
        fresh_at = stage.display.next_flip()
        end, resting_pointer, has_mouse = fresh_at + seconds - 1e-6, stage.input.pointer, False
        while not loop.stopped and (due := stage.display.next_flip()) < end:
            frame = feed.latest(due)
            if feed.ended:
                return
            if frame is not None and frame is not self.frame:
                self.frame, fresh_at = frame, due
                loop.update(frame.layers)
                self.names += [tag.name for tag in frame.layers.tags if tag.name not in self.names]
                for viewer in [] if has_mouse else loop.rig.viewers[:1]:
                    viewer.gaze = eyes.gaze(frame)
            elif self.video.is_live and due - fresh_at > STALL_SECONDS:
                fresh_at = math.inf
                self._show_stall()
            yield from loop.outcomes(_ONE_FRAME)
            resting_pointer = resting_pointer or stage.input.pointer
            has_mouse |= stage.input.pointer != resting_pointer
            if self.frame is not None:
                stage.marks = drawing.take(stage.input, self.frame)

    def _hear(self, outcome: Outcome) -> None:
        self._actions(outcome)
        if self._content is not None:
            self._content(outcome)

    def _with_content(
        self, sighting: TrackedFrame, effects: Effects
    ) -> tuple[TrackedFrame, Effects]:
        """Adds what a library shows on its pictures."""
        if self._content is None:
            return sighting, effects
        seen = [item for item in sighting.objects if item.visible]
        captions = dict(effects.captions)
        for item in seen:
            captions[item.tag] = [*self._content.lines(item.name), *captions.get(item.tag, ())]
        picture = self._content.painted(sighting.picture, seen)
        return replace(sighting, picture=picture), replace(effects, captions=captions)

    def _show_stall(self) -> None:
        """Nobody should select from a picture that no longer tells where things are."""
        picture = self.loop.stage.upcoming.background.copy()
        draw_caption(picture, ["No picture from the camera"], Box(0, 0, 0, 0))
        self.loop.update(Layers(picture))
        warnings.warn(
            f"No new picture for {STALL_SECONDS:g} s. Tags are released until the camera is back.",
            FoveatagWarning,
            stacklevel=1,
        )

    def _open_feed(
        self, follower: Follower, tracks: TrackTable | None
    ) -> FeedInLine | FeedOnThreads:
        clock, video = self.loop.rig.clock, self.video

        def tag(sighting: TrackedFrame) -> TaggedFrame:
            now = clock.now()
            self.n_frames += 1
            effects = self._actions.effects(sighting, now)
            frame = self._view.tag(*self._with_content(sighting, effects), now)
            if tracks is not None:
                tracks.add(frame)
            return frame

        if self._is_virtual:
            return FeedInLine(self.video.frames_from(self._start), video.fps, follower.follow, tag)
        return FeedOnThreads(
            self.video.frames_from(self._start),
            video.fps,
            follower.follow,
            tag,
            clock,
            is_live=video.is_live,
        )

    def _new_tracker(self, *, background: bool) -> Tracker | TrackerProcess:
        # The classical segmenter takes ten times as long as the others.
        parts = getattr(self._detector, "segmenters", [self._detector])
        is_slow = any(isinstance(part, ClassicalSegmenter) for part in parts)
        return (apart_from_drawing if background else Tracker)(
            self._detector,
            objects=self._objects,
            n_tags=self._schedule.n_tags,
            background=background,
            detect_every=30 if is_slow else 10 if background else 5,
            network=self._network,
        )

    def _still_scene(self) -> Scene:
        view = self._view
        sighting = Follower(self._new_tracker(background=False)).follow(
            self.video.first_frame(self._start)
        )
        layers = view.tag(sighting, Effects(), 0).layers
        if len(layers.tags) >= 2:
            return Scene(layers, self._schedule, view.geometry)
        return scene_of_shapes(layers.background, self._schedule, view.geometry, view.style)

    def _give_notices(self) -> None:
        """The video starts with no tags, so the loop has none by which to judge the stimulus."""
        view = self._view
        scene = scene_of_an_object(self._schedule, view.geometry, view.style)
        for model in self.loop.models:
            check_stimulus(model, scene.layers, scene.schedule)
        if notice := measure_visibility(scene.layers, scene.schedule, scene.geometry).notice:
            warnings.warn(notice, FoveatagWarning, stacklevel=1)

    def _clear_for_viewing(self) -> None:
        """Objects to come may fill the view, so the loop judges this style on a tag that does."""
        geometry, style = self._view.geometry, self._view.style
        self.loop.show(scene_of_a_large_object(self._schedule, geometry, style))
        try:
            self.loop.flicker()
        except InputError as error:
            raise InputError(f"On a large object, this style is judged so: {error}") from error
        finally:
            self.loop.show(Scene(self._untagged, self._schedule, geometry))


def _choose_view(
    size: tuple[int, int],
    alignment: DisplayAlignment | None,
    geometry: ViewingGeometry,
    style: StimulusStyle,
    seed: int,
) -> VideoView | SeeThroughView:
    if alignment is None:
        return VideoView(size, geometry, style, seed)
    if alignment.size != size:
        raise InputError(
            f"The alignment is for a display of {alignment.size[0]} x {alignment.size[1]} pixels, "
            f"but this one has {size[0]} x {size[1]}. Open it as it was then, or align again."
        )
    return SeeThroughView(alignment, geometry, style, seed)
