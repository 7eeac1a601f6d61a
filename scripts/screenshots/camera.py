"""Photographs the overlay, with the sample photo in the camera's place and a simulated viewer."""

import itertools
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image

from foveatag.control import RuleSet
from foveatag.loop import Loop, LoopSettings, open_rig
from foveatag.overlay import Overlay, with_actions
from foveatag.segmentation import (
    SceneObject,
    Video,
    VideoFrame,
    default_segmenter,
    draw_objects,
    find_objects,
    sample_photo,
)
from foveatag.support.arrays import Picture
from foveatag.support.pictures import fit_picture

PICTURES = Path(__file__).parents[2] / "docs" / "pictures"
PHOTO = fit_picture(sample_photo(), (720, 480))


class StillCamera(Video):
    size, fps = (720, 480), 2.0

    def __iter__(self) -> Iterator[VideoFrame]:
        return (VideoFrame(PHOTO, index / self.fps, index) for index in range(60))


def save(name: str, picture: Picture) -> None:
    Image.fromarray(picture).save(PICTURES / f"camera-{name}.jpg", quality=82)


if __name__ == "__main__":
    detector = default_segmenter()
    save("objects", draw_objects(PHOTO, find_objects(PHOTO, segmenter=detector)))
    spoon = SceneObject.from_box((388, 288, 102, 106), PHOTO.shape, name="box 1")
    settings = LoopSettings(error_rate=0.01, rules=with_actions(RuleSet(), ["info"]))
    with (
        open_rig("simulated", size=StillCamera.size, headless=True) as rig,
        Loop(rig, n_tags=8, settings=settings) as loop,
        Overlay(loop, StillCamera(), detector, objects=[spoon], snapshots=None) as overlay,
    ):
        overlay.calibrate()
        playing = overlay.play(follow="cup")
        selected = next(action.time for outcome in playing for action in outcome.actions)
        next(outcome for outcome in playing if outcome.step.time > selected + 0.6)
        frames = [loop.stage.display.read() for _ in itertools.islice(playing, 8)]
        # Of these, the one with the most detail has both tags on.
        save(
            "selected", max(frames, key=lambda one: np.abs(np.diff(one.astype(int), axis=1)).sum())
        )
