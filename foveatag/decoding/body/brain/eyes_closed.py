"""Closed eyes, told by the alpha rhythm at the back of the head."""

from collections.abc import Iterator, Mapping
from typing import Literal

import numpy as np
from pydantic import Field

from foveatag.decoding.body.cascade import Cascade, ratio
from foveatag.decoding.body.electrodes import Electrodes, Region
from foveatag.decoding.body.front_end import FrontEnd
from foveatag.decoding.body.processor import EegProcessor, Output, Tracker
from foveatag.decoding.body.spectra import BANDS
from foveatag.events import Reading

_FLANKS = ((4.0, 7.0), (14.0, 30.0))
_N_BEST = 2
_OPEN_CEILING = 3.0


class EyesClosed(EegProcessor):
    """Eyes are "closed" from when alpha stands `rise` times higher than usual above its flanks.

    Blinks and muscles raise the flanks as well, so they do not count.
    """

    kind: Literal["eyes"] = "eyes"
    region: Region = "occipital"
    rise: float = Field(3.0, gt=1)

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        return _EyesTracker(self.rise, front, Electrodes(front, rows, self.combine))


class _EyesTracker(Tracker):
    def __init__(self, rise: float, front: FrontEnd, electrodes: Electrodes) -> None:
        self._rise, self._electrodes = rise, electrodes
        self._brief = Cascade([front.n_ticks(0.7)], statistic="median", sliding=True)
        self._steady = Cascade([front.n_ticks(1.5)], sliding=True)
        self._open = Cascade([front.n_ticks(2.0), 30, 60], statistic="median", sliding=True)
        self._closed = False

    def update(self, front: FrontEnd) -> Iterator[Output]:
        prominence = self._prominence(front)
        self._brief.push(prominence)
        self._steady.push(prominence)
        usual = min(self._open.longest() or np.inf, _OPEN_CEILING)
        brief, steady = self._brief.value(), self._steady.value()
        if prominence is None or brief is None or steady is None:
            yield Reading(front.time, "eyes", None)
            return
        # Alpha comes in spindles: one starts the state, and only a longer lull ends it.
        lasting = self._closed and steady > usual * self._rise**0.5
        self._closed = brief > usual * self._rise or lasting
        if not self._closed:
            self._open.push(prominence)
        yield Reading(front.time, "eyes", "closed" if self._closed else "open")

    def baselines(self) -> Mapping[str, Cascade]:
        return {"eyes": self._open}

    def _prominence(self, front: FrontEnd) -> float | None:
        """Alpha over the geometric mean of its flanks, in the channels where it is clearest."""
        rows = self._electrodes.rows()
        if not rows:
            return None
        spectra = front.spectra((_FLANKS[0][0], _FLANKS[1][1]))
        alpha, below, above = (
            spectra.power[rows, spectra.bins(band)].sum(axis=1)
            for band in (BANDS["alpha"], *_FLANKS)
        )
        best = alpha.argsort()[-_N_BEST:]
        return ratio(float(alpha[best].sum()), float(np.sqrt(below[best] * above[best]).sum()))
