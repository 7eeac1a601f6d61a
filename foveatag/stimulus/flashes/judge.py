"""Where and when too much of a field flashes too often, in constant memory."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from foveatag.errors import InputError
from foveatag.stimulus.flashes.report import MAX_AREA_SHARE, FlashFailure, FlashKind, FlashReport
from foveatag.stimulus.flashes.sampling import Sampler
from foveatag.stimulus.flashes.transitions import (
    MAX_TRANSITIONS,
    LastSecond,
    LuminanceTransitions,
    RedTransitions,
)
from foveatag.support.arrays import BoolArray, FloatArray, Picture

MAX_FAILURES = 1000
"""Of each kind. Later ones are merged into the last, so that the report stays small."""


class Judge:
    """Follows sampled light, and notes where too much of a field flashes too often."""

    def __init__(self, sampler: Sampler, first: FloatArray) -> None:
        self.sampler = sampler
        self._finders: dict[FlashKind, LuminanceTransitions | RedTransitions] = {
            "general": LuminanceTransitions(first),
            "red": RedTransitions(first),
        }
        self._counters = {kind: LastSecond(first.shape[1:]) for kind in self._finders}
        self._failures: dict[FlashKind, list[FlashFailure]] = {kind: [] for kind in self._finders}
        self._where = np.zeros(first.shape[1:], bool)
        self._area_share = 0.0
        self._picture: Picture | None = None
        self._span: tuple[float, float] | None = None

    def add(self, light: FloatArray, time: float, picture: Callable[[], Picture]) -> None:
        start, previous = self._span or (time, -math.inf)
        if not previous < time < math.inf:
            raise InputError(f"Frame times must rise, but {time} s follows {previous} s.")
        self._span = start, time
        for kind, finder in self._finders.items():
            changed = finder.update(light)
            self._counters[kind].add(changed, time)
            flashing = self._counters[kind].counts > MAX_TRANSITIONS
            # The flashing area can only have grown where something changed.
            if (flashing & changed).any():
                share = self._weigh(kind, flashing, time)
                if share > max(self._area_share, MAX_AREA_SHARE):
                    self._picture = picture()
                self._area_share = max(self._area_share, share)

    def report(self) -> FlashReport:
        start, stop = self._span or (0.0, 0.0)
        failures = [failure for of_kind in self._failures.values() for failure in of_kind]
        return FlashReport(
            stop - start,
            self._area_share,
            tuple(sorted(failures, key=lambda failure: failure.start)),
            self._picture,
            self.sampler.to_pixels(self._where) if failures else None,
        )

    def _weigh(self, kind: FlashKind, flashing: BoolArray, time: float) -> float:
        """The most of any field that flashes. If that is too much, a failure is noted."""
        shares = self.sampler.field_shares(flashing)
        share = min(float(shares.max()), 1.0)
        if share > MAX_AREA_SHARE:
            failing = flashing & self.sampler.in_fields(shares > MAX_AREA_SHARE)
            self._where |= failing
            counter, failures = self._counters[kind], self._failures[kind]
            rate = float(counter.counts[failing].max()) / 2
            new = FlashFailure(kind, counter.since, time, self.sampler.box(failing), share, rate)
            if failures and (new.start <= failures[-1].stop or len(failures) == MAX_FAILURES):
                new = _merge(failures.pop(), new)
            failures.append(new)
        return share


def _merge(earlier: FlashFailure, later: FlashFailure) -> FlashFailure:
    return replace(
        earlier,
        stop=later.stop,
        box=earlier.box.union(later.box),
        area_share=max(earlier.area_share, later.area_share),
        flashes_per_second=max(earlier.flashes_per_second, later.flashes_per_second),
    )
