"""A run's markers and selections on an LSL stream, for a recorder to keep beside other devices."""

import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager

from foveatag.control.outputs.messages import to_json
from foveatag.errors import DeviceError, FoveatagWarning
from foveatag.loop import Loop, Outcome
from foveatag.support.lsl import MarkerOutlet

STREAM_NAME = "foveatag-markers"


@contextmanager
def lsl_markers(loop: Loop, *, network: bool = False) -> Iterator[None]:
    """Send each as JSON, stamped with its own time, which for a cue is that of its flip."""
    try:
        outlet = MarkerOutlet(STREAM_NAME, loop.rig.clock, network=network)
    except DeviceError as error:
        notice = f"Markers are recorded, but do not go out over LSL. {error}"
        warnings.warn(notice, FoveatagWarning, stacklevel=1)
        yield
        return

    def send(outcome: Outcome) -> None:
        decided = [event for event in outcome.events if event.kind in ("triggered", "expression")]
        for event in (*outcome.step.markers, *decided):
            outlet.send(to_json(event), event.time)

    with closing(outlet):
        loop.listen(send)
        yield
