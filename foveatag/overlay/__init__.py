"""Tags on the objects of a video or camera feed.

Start with `playing.Overlay`. A frame goes from the `feed` to `following` (which objects, where) and
to one of the `views` (onto the display, where its layers are built), and `film` and `tracks` save
what was shown. `actions` answers a selection, and `alignment` sets up a see-through display.
"""

from foveatag.overlay.actions.built_in import BUILT_IN_ACTIONS, with_actions
from foveatag.overlay.alignment.crosses import align_display
from foveatag.overlay.alignment.point_pairs import read_point_pairs
from foveatag.overlay.film import Film
from foveatag.overlay.playing import Overlay
from foveatag.overlay.tracks import TrackTable

__all__ = [
    "BUILT_IN_ACTIONS",
    "Film",
    "Overlay",
    "TrackTable",
    "align_display",
    "read_point_pairs",
    "with_actions",
]
