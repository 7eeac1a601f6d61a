"""Tags on video: speed, balance, the flicker that motion adds, and memory."""

import itertools
import subprocess
import tempfile
import time
import tracemalloc
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import cv2
import numpy as np
from skimage.data import coffee

from benchmarks.identity import VISION, detector, network
from benchmarks.measuring import median_seconds, print_table
from foveatag.loop import Loop, open_rig
from foveatag.overlay import Film, Overlay
from foveatag.overlay.following import Follower, TrackedFrame
from foveatag.overlay.views import Effects, VideoView
from foveatag.segmentation import (
    SceneObject,
    Tracker,
    Video,
    VideoFrame,
    VideoWriter,
    open_video,
)
from foveatag.stimulus import (
    Layers,
    build_frame_layers,
    build_moving_layers,
    check_frames,
    compose,
    luminance,
    measure_balance,
    to_linear,
)
from foveatag.stimulus.geometry import DEFAULT_GEOMETRY
from foveatag.stimulus.style import DEFAULT_STYLE
from foveatag.support.arrays import FloatArray

HD = (1280, 720)
RING_AREA = 40**2  # Smaller objects get a ring, and have no pattern of their own.


class PannedPhoto(Video):
    """A photo that swings from side to side, with six round objects on it."""

    fps = 30.0

    def __init__(self, size: tuple[int, int], n_frames: int) -> None:
        self.size, self._length = size, n_frames
        self._photo = np.asarray(cv2.resize(coffee(), (size[0] + 80, size[1])), np.uint8)

    def __iter__(self) -> Iterator[VideoFrame]:
        for index in range(self._length):
            left = round(40 + 40 * np.sin(index / 15))
            picture = self._photo[:, left : left + self.size[0]].copy()
            yield VideoFrame(picture, index / self.fps, index)

    def objects(self, side: int) -> list[SceneObject]:
        width, height = self.size
        rows, columns = np.ogrid[:height, :width]
        places = itertools.product((0.22, 0.5, 0.78), (0.27, 0.73))
        discs = [np.hypot(columns - x * width, rows - y * height) < side / 2 for x, y in places]
        return [SceneObject.from_mask(disc) for disc in discs]


def new_view(size: tuple[int, int]) -> VideoView:
    return VideoView(size, DEFAULT_GEOMETRY, DEFAULT_STYLE)


def speed_row(side: int) -> list[object]:
    video, view = PannedPhoto(HD, 60), new_view(HD)
    follower, taken = Follower(Tracker(objects=video.objects(side))), []
    for frame in video:
        start = time.process_time()
        sighting = follower.follow(frame)
        tracked = time.process_time()
        view.tag(sighting, Effects(), frame.time)
        built = time.process_time()
        if frame.index % 10 == 0:
            build_frame_layers(sighting.picture, sighting.regions)
            still = time.process_time() - built
        taken.append([tracked - start, built - tracked, still])
    return [f"{side} px", *(f"{1000 * seconds:.1f}" for seconds in np.median(taken, axis=0))]


def writing_rows() -> Iterator[list[object]]:
    """Two seconds of the coffee clip at 60 Hz. FFmpeg gets the frames that the overlay wrote."""
    with tempfile.TemporaryDirectory() as name:
        folder, numbers = Path(name), itertools.count()

        def tag_and_write() -> None:
            with (
                open_video(VISION / "clips" / "coffee.mp4") as video,
                open_rig([], size=HD, headless=True) as rig,
                Loop(rig, n_tags=8) as loop,
                Film(folder / f"{next(numbers)}.mkv", loop.stage.display) as film,
                Overlay(loop, video, detector(), network=network()) as overlay,
            ):
                deque(overlay.play(2, film=film), 0)

        def write(*, quick: bool) -> None:
            with VideoWriter(folder / f"{next(numbers)}.mkv", fps=60, quick=quick) as writer:
                for picture in pictures:
                    writer.write(picture)

        def ffmpeg(codec: str) -> None:
            raw = f"-f rawvideo -pix_fmt rgb24 -s {HD[0]}x{HD[1]} -r 60 -i raw"
            command = f"ffmpeg -v error -y {raw} -pix_fmt bgr0 -c:v {codec} peer.mkv"
            subprocess.run(command.split(), cwd=folder, check=True)

        tag_and_write()
        pictures = np.array([frame.picture for frame in open_video(folder / "0.mkv")])
        pictures.tofile(folder / "raw")
        h264 = "libx264rgb -qp 0 -preset ultrafast"
        jobs: list[tuple[str, Callable[[], None], str]] = [
            ("Writing FFV1", partial(write, quick=False), "ffv1 -level 3"),
            ("Writing H.264, as the overlay does", partial(write, quick=True), h264),
            ("Reading, detecting, tracking, drawing and writing", tag_and_write, "ffv1 -level 3"),
        ]
        for job, own, codec in jobs:
            ours, peer = median_seconds(own, partial(ffmpeg, codec), repeats=1)
            yield [job, f"{ours:.2f}", f"{peer:.2f} ({codec.split()[0]})", f"{ours / peer:.2f}"]


def sightings_of(path: Path, classes: Sequence[str], first: int, last: int) -> list[TrackedFrame]:
    follower = Follower(Tracker(detector(*classes), background=False))
    return [follower.follow(frame) for frame in itertools.islice(open_video(path), first, last)]


def balance_row(
    name: str, sightings: list[TrackedFrame], size: tuple[int, int], zoom: bool
) -> list[object]:
    view, measured = new_view(size), []
    for index, sighting in enumerate(sightings[::3]):
        effects = Effects(sighting.objects[-1].box, 2.0) if zoom else Effects()
        layers = view.tag(sighting, effects, index / 10).layers
        measured.append(measure_balance(compose(layers, 1), compose(layers, 0), layers.tagged))
    return [name, f"{max(each.leak for each in measured):.3%}"]


def swing_of(layers: Layers) -> FloatArray:
    return luminance(to_linear(compose(layers, 1))) - luminance(to_linear(compose(layers, 0)))


def pattern_kept(sightings: list[TrackedFrame], build: Callable[[TrackedFrame], Layers]) -> float:
    """The median correlation of a moving object's pattern with that of the frame before, as an
    eye that follows the object sees it."""
    kept = []
    for before, after in itertools.pairwise(sightings):
        anchors = {region.tag: region.anchor for region in before.regions}
        for region in after.regions:
            earlier = anchors.get(region.tag)
            if earlier is None or region.anchor is None:
                continue
            step = region.anchor[:, 2] - earlier[:, 2]
            if np.linalg.norm(step) >= 1 and region.area > RING_AREA:
                motion = region.anchor @ np.vstack([cv2.invertAffineTransform(earlier), [0, 0, 1]])
                old, new = swing_of(build(before)), swing_of(build(after))
                old = np.asarray(
                    cv2.warpAffine(old, motion, old.shape[::-1], flags=cv2.INTER_CUBIC)
                )
                pair = old[region.box.region][region.mask], new[region.box.region][region.mask]
                kept.append(np.corrcoef(*pair)[0, 1])
    return float(np.median(kept))


def motion_row(name: str, sightings: list[TrackedFrame]) -> list[object]:
    def stuck(sighting: TrackedFrame) -> Layers:
        return build_moving_layers(sighting.picture, sighting.regions)

    def loose(sighting: TrackedFrame) -> Layers:
        regions = [replace(region, anchor=None) for region in sighting.regions]
        return build_moving_layers(sighting.picture, regions)

    plain = check_frames((each.picture for each in sightings), 30)
    held = check_frames((compose(stuck(each), 1) for each in sightings), 30)
    kept = [f"{pattern_kept(sightings[:20], build):.2f}" for build in (stuck, loose)]
    return [name, *kept, f"{plain.area_share:.1%}", f"{held.area_share:.1%}"]


def memory_row(n_frames: int) -> list[object]:
    video = PannedPhoto((320, 180), n_frames)
    tracemalloc.start()
    with (
        tempfile.TemporaryDirectory() as folder,
        open_rig([], size=video.size, headless=True) as rig,
        Loop(rig, n_tags=6) as loop,
        Film(Path(folder, "film.mkv"), loop.stage.display) as film,
        Overlay(loop, video, objects=video.objects(50)[:2]) as overlay,
    ):
        # The least of the last turns, since the encoder's short queue fills and empties.
        held = min(deque((tracemalloc.get_traced_memory()[0] for _ in overlay.play(film=film)), 20))
    tracemalloc.stop()
    return [n_frames, film.n_frames, f"{held / 1e6:.1f}"]


def main() -> None:
    print_table(
        "Six objects at 720p, processor ms a frame (target for layers: 3)",
        ["Objects", "Tracking", "Layers", "Layers built as for a still"],
        map(speed_row, (120, 200, 280)),
    )
    print_table(
        "Writing a video (target: 1.5)", ["Job", "Seconds", "FFmpeg alone", "Ratio"], writing_rows()
    )
    clips = {
        "Bottles": sightings_of(VISION / "bottles/bottle-detection.mp4", ["bottle"], 1050, 1110),
        "DAVIS car": sightings_of(VISION / "davis_car-shadow/frames", ["car"], 0, 40),
    }
    print_table(
        "ON-OFF energy under 3 cpd in the worst frame (target: 0.1 %)",
        ["Video", "Leak"],
        (
            balance_row(f"{name}, {how}", clip, size or clip[0].picture.shape[1::-1], zoom)
            for name, clip in clips.items()
            for how, size, zoom in (
                ("own size", None, False),
                ("720p", HD, False),
                ("zoomed", None, True),
            )
        ),
    )
    print_table(
        "Motion, with the codes held still",
        [
            "Video",
            "Pattern kept",
            "With noise fixed to the screen",
            "Flashing area, untagged",
            "Tagged",
        ],
        itertools.starmap(motion_row, clips.items()),
    )
    print_table(
        "Memory", ["Frames in", "Frames out", "Held at the end, MB"], map(memory_row, (100, 1000))
    )


if __name__ == "__main__":
    main()
