"""Cued facial expressions in a run: which were held when, and the stream that shows them."""

from collections.abc import Iterable, Sequence

from foveatag.decoding.expressions import Pose
from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.loop.markers import POSE_START, POSE_STOP
from foveatag.streams import StreamInfo

__all__ = ["POSE_START", "POSE_STOP", "emg_stream", "poses_in"]


def poses_in(markers: Iterable[Event]) -> list[Pose]:
    """The poses that were held to their end."""
    poses, start = [], None
    for marker in markers:
        if marker.kind == POSE_START:
            start = marker.time
        elif marker.kind == POSE_STOP and start is not None:
            poses.append(Pose(start, marker.time, str(marker.name)))
            start = None
    return poses


def emg_stream(streams: Sequence[StreamInfo]) -> StreamInfo:
    for info in streams:
        if info.rows_of("emg"):
            return info
    names = ", ".join(repr(info.name) for info in streams) or "none"
    raise InputError(
        f"Expressions need EMG channels, and no stream has any (streams: {names}). Name them in "
        "the source, as in lsl,emg=all, or try simulated-body."
    )
