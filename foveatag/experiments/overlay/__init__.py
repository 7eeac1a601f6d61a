"""Tags on the objects of a video or camera feed.

A frame goes `feed` -> `following` (which objects, where) -> `views` (onto the display, where its
layers are built). `playing` puts that on the loop, and `actions` answers a selection.
"""

from foveatag.experiments.overlay.actions import BUILT_IN_ACTIONS, with_actions
from foveatag.experiments.overlay.aligning import align_display
from foveatag.experiments.overlay.film import Film
from foveatag.experiments.overlay.playing import Overlay
from foveatag.experiments.overlay.point_pairs import read_point_pairs

__all__ = [
    "BUILT_IN_ACTIONS",
    "Film",
    "Overlay",
    "align_display",
    "read_point_pairs",
    "with_actions",
]
