"""A patch of light for a photodiode, and the display's lag and jitter from what that sees."""

from dataclasses import dataclass

import numpy as np

from foveatag.acquisition import Recording
from foveatag.display import Mark
from foveatag.errors import InputError
from foveatag.events import Event
from foveatag.streams import Samples
from foveatag.support.arrays import FloatArray
from foveatag.support.boxes import Box

PATCH = "photodiode_patch"
"""The patch turned white (`value` 1) or black (0) in the frame that appeared at this time."""

NO_CHANNEL = "no source has a photodiode channel. Name one, as in lsl,photodiode=AUX1."
HOLD_SECONDS = 0.3  # Under two flashes a second, and longer than any lag that can be measured.
_BEFORE, _EARLIEST, _LATEST = -0.08, -0.04, 0.22
_FEWEST_EDGES = 5
_LEAST_STEP_IN_NOISE = 4.0


class PhotodiodePatch:
    """A square of `side` pixels in the top left corner, which blinks slowly while tags flicker."""

    def __init__(self, side: int) -> None:
        self._box = Box(0, 0, side, side)
        self._white = self._noted_white = False
        self._changed = -np.inf

    def marks_at(self, due: float, *, flickering: bool) -> list[Mark]:
        if (flickering or self._white) and due - self._changed >= HOLD_SECONDS:
            self._white = not self._white
        return [Mark(self._box, (255, 255, 255) if self._white else (0, 0, 0))]

    def markers_at(self, shown: float) -> list[Event]:
        if self._white == self._noted_white:
            return []
        self._noted_white, self._changed = self._white, shown
        return [Event(shown, PATCH, value=float(self._white))]


@dataclass(frozen=True, eq=False)
class DisplayLag:
    """Seconds from a logged flip to the light's change half-way, for each change that was seen.

    That includes the amplifier's own delay, and so is the lag that the EEG has.
    """

    lags: FloatArray
    n_missed: int

    @property
    def lag(self) -> float:
        return float(np.median(self.lags))

    @property
    def jitter(self) -> float:
        """The standard deviation."""
        return float(np.std(self.lags, ddof=1))

    @property
    def summary(self) -> str:
        return (
            f"Display lag {1e3 * self.lag:.1f} ms, jitter {1e3 * self.jitter:.1f} ms (standard "
            f"deviation), over {len(self.lags)} changes of the patch; {self.n_missed} were missed."
        )

    def as_json(self) -> dict[str, float]:
        counts = {"n_changes": len(self.lags), "n_missed": self.n_missed}
        return {"lag": self.lag, "jitter": self.jitter, **counts}


def measure_display_lag(recording: Recording) -> DisplayLag:
    """From the recording's first channel of type "photodiode", whichever way it is wired."""
    info = next((info for info in recording.streams if info.rows_of("photodiode")), None)
    if info is None:
        raise InputError(f"In {recording.folder}, {NO_CHANNEL}")
    changes = [marker for marker in recording.markers() if marker.kind == PATCH]
    if not changes:
        raise InputError("No photodiode patch was shown. Run with --photodiode.")
    light = recording.samples(info.name).pick(info.rows_of("photodiode")[:1])
    edges = [edge for change in changes if (edge := _edge_at(light, change)) is not None]
    ups_and_downs = [edge.data[0].mean() for edge in edges]
    wiring = np.sign(np.median(ups_and_downs)) if edges else 1.0
    heights = [float(np.percentile(wiring * edge.data[0], 90)) for edge in edges]
    usual = float(np.median(heights)) if edges else 0.0
    noise = [edge.between(_BEFORE, _EARLIEST).data.std() for edge in edges]
    lags = [
        lag
        for edge, height in zip(edges, heights, strict=True)
        if height > usual / 2 and (lag := _crossing(edge, wiring * height / 2)) is not None
    ]
    if len(lags) < max(_FEWEST_EDGES, len(changes) / 4) or (
        usual <= _LEAST_STEP_IN_NOISE * np.median(noise)
    ):
        raise InputError(
            f"The photodiode does not follow the patch's {len(changes)} changes. Tape it over the "
            "top left corner of the picture, and set the screen to full brightness."
        )
    return DisplayLag(np.array(lags), len(changes) - len(lags))


def _edge_at(light: Samples, change: Event) -> Samples | None:
    """The light round a change, from zero in time and level, and turned over if it should fall."""
    near = light.between(change.time + _BEFORE, change.time + _LATEST)
    before = near.between(-np.inf, change.time + _EARLIEST).data
    if not 0 < before.size < len(near) / 2 or not np.isfinite(near.data).all():
        return None
    direction = 1 if change.value else -1
    return Samples(direction * (near.data - np.median(before)), near.times - change.time)


def _crossing(edge: Samples, level: float) -> float | None:
    """When the edge first reaches `level`, between samples."""
    share = edge.data[0] / level
    after = int(np.argmax(share >= 1))
    if after == 0 or edge.times[after] < _EARLIEST:
        return None
    return float(np.interp(1, share[after - 1 : after + 1], edge.times[after - 1 : after + 1]))
