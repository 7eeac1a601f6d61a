"""Band powers and voltage deflections: the features that ratios and states are built from."""

from collections.abc import Iterator
from statistics import fmean
from typing import Literal

import numpy as np
from pydantic import field_validator

from foveatag.decoding.body.cascade import ratio
from foveatag.decoding.body.electrodes import Electrodes
from foveatag.decoding.body.front_end import MAX_EPOCH_SECONDS, FrontEnd
from foveatag.decoding.body.processor import EegProcessor, Output, Tracker
from foveatag.decoding.body.spectra import BANDS
from foveatag.errors import unknown_name
from foveatag.events import Reading

FEATURES = (*BANDS, "deflection")
# These cannot share the band-passed spectrum, so they are read twice a second, not at every tick.
_COSTLY = ("slow_wave", "delta", "high_gamma", "deflection")


def measure_feature(feature: str, electrodes: Electrodes, front: FrontEnd) -> float | None:
    """The present value of one of `FEATURES`, of a reading, or of a ratio such as "beta/alpha"."""
    top, slash, bottom = feature.partition("/")
    if slash:
        return ratio(*(measure_feature(part, electrodes, front) for part in (top, bottom)))
    if feature in BANDS:
        length = front.n_samples(MAX_EPOCH_SECONDS) if feature == "slow_wave" else 0
        return electrodes.band_power(BANDS[feature], length)
    if feature == "deflection":
        rows = electrodes.rows()
        return fmean(np.ptp(front.epoch()[rows], axis=1).tolist()) if rows else None
    value = front.readings.get(feature)
    return None if isinstance(value, str) else value


class BandPowers(EegProcessor):
    """A reading for each feature: power in V², or for "deflection" volts from peak to peak."""

    type: Literal["bands"] = "bands"
    features: tuple[str, ...] = (
        "slow_wave", "delta", "theta", "alpha", "beta", "gamma", "high_gamma", "deflection",
    )  # fmt: skip

    @field_validator("features")
    @classmethod
    def _check_features(cls, features: tuple[str, ...]) -> tuple[str, ...]:
        for feature in features:
            for part in feature.split("/", 1):
                if part not in FEATURES:
                    raise unknown_name("feature", part, FEATURES)
        return features

    def start(self, front: FrontEnd, rows: list[int]) -> Tracker:
        return _BandTracker(self.features, Electrodes(front, rows, self.combine))


class _BandTracker(Tracker):
    def __init__(self, features: tuple[str, ...], electrodes: Electrodes) -> None:
        self._features, self._electrodes = features, electrodes

    def update(self, front: FrontEnd) -> Iterator[Output]:
        for feature in self._features:
            if feature not in _COSTLY or front.every(0.5):
                yield Reading(
                    front.time, feature, measure_feature(feature, self._electrodes, front)
                )
