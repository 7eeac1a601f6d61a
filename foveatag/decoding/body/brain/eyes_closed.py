"""Closed eyes, told by the alpha rhythm at the back of the head."""

from collections.abc import Iterator, Mapping
from typing import Literal

from pydantic import Field

from foveatag.decoding.body.cascade import Cascade, ratio
from foveatag.decoding.body.electrodes import Electrodes, Region
from foveatag.decoding.body.front_end import FrontEnd
from foveatag.decoding.body.processor import EegProcessor, Output, Tracker
from foveatag.decoding.body.spectra import BANDS
from foveatag.events import Reading

_RHYTHMS = (4.0, 30.0)
_N_BEST = 2
_WITHOUT_RHYTHM = 0.25  # The prominence of plain noise. A lower baseline comes from artefacts.


class EyesClosed(EegProcessor):
    """Eyes are "closed" from when alpha stands `rise` times higher than usual above its flanks.

    Blinks and muscles raise the flanks as well, so they do not count. Some people show as much
    alpha with open eyes as others with closed, so the eyes must be open at the start.
    """

    type: Literal["eyes"] = "eyes"
    region: Region = "occipital"
    rise: float = Field(default=3.5, gt=1)

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        return _EyesTracker(self.rise, front, Electrodes(front, rows, self.combine))


class _EyesTracker(Tracker):
    def __init__(self, rise: float, front: FrontEnd, electrodes: Electrodes) -> None:
        self._rise, self._electrodes = rise, electrodes
        self._alpha, self._flanks = (Cascade([front.n_ticks(0.9)], sliding=True) for _ in range(2))
        self._steady = Cascade([front.n_ticks(1.2)], sliding=True)
        self._open = Cascade([front.n_ticks(2.0), 30, 60], statistic="median", sliding=True)
        self._closed = False

    def update(self, front: FrontEnd) -> Iterator[Output]:
        prominence = self._prominence(front)
        if prominence is None or not self._open.is_filled():
            self._open.push(prominence)
            yield Reading(front.time, "eyes", None)
            return
        self._steady.push(prominence)
        usual = max(self._open.longest() or 0.0, _WITHOUT_RHYTHM)
        # Alpha comes in spindles: one starts the state, and only a longer lull ends it.
        lasting = self._closed and (self._steady.value() or 0.0) > usual * self._rise**0.5
        self._closed = prominence > usual * self._rise or lasting
        if not self._closed:
            self._open.push(prominence)
        yield Reading(front.time, "eyes", "closed" if self._closed else "open")

    def baselines(self) -> Mapping[str, Cascade]:
        return {"eyes": self._open}

    def _prominence(self, front: FrontEnd) -> float | None:
        """Alpha over the rest of 4-30 Hz, in the channels where it is strongest."""
        rows = self._electrodes.rows()
        if not rows:
            return None
        spectra = front.spectra(_RHYTHMS)
        alpha, whole = spectra.by_row(BANDS["alpha"]), spectra.by_row(_RHYTHMS)
        if not alpha:
            return None
        best = sorted(rows, key=alpha.__getitem__)[-_N_BEST:]
        self._alpha.push(sum(alpha[row] for row in best))
        self._flanks.push(sum(whole[row] - alpha[row] for row in best))
        return ratio(self._alpha.value(), self._flanks.value()) if self._alpha.is_filled() else None
