"""What a fitted frequency decoder stores: plain JSON fields, and arrays."""

from dataclasses import asdict, replace
from typing import Any

import numpy as np

from foveatag.decoding.frequencies.fitting import Fitted, Setup
from foveatag.decoding.frequencies.methods.cca import FilterBankCca
from foveatag.decoding.frequencies.methods.likelihood import ToneModel
from foveatag.decoding.frequencies.methods.templates import TemplateMatcher
from foveatag.decoding.frequencies.scoring import Calibration, Method
from foveatag.support.storage import Stored

KIND = "frequency_decoder"
FORMAT_VERSION = 2

_TONE_ARRAYS = ("sources", "background", "usable", "levels")
_TEMPLATE_ARRAYS = ("filters", "templates", "covariance")


def pack(fitted: Fitted) -> tuple[dict[str, Any], dict[str, np.ndarray]]:
    fields: dict[str, Any] = {"calibration": asdict(fitted.calibration), "hum": list(fitted.hum)}
    fields |= {name: getattr(fitted.tones, name) for name in ("latency", "rise")}
    fields["locked"] = fitted.setup.locked
    arrays = {name: getattr(fitted.tones, name) for name in _TONE_ARRAYS}
    if isinstance(fitted.method, TemplateMatcher):
        fields["template_start"] = fitted.method.latency
        arrays |= {name: getattr(fitted.method, name) for name in _TEMPLATE_ARRAYS}
    return fields, arrays


def unpack(stored: Stored, setup: Setup) -> Fitted:
    stored = _from_version_1(stored, setup) if stored.version == 1 else stored
    fields, rate = stored.fields, setup.sampling.rate
    setup = replace(setup, locked=setup.locked and bool(fields["locked"]))
    sources, background, usable, levels = (stored.arrays[name] for name in _TONE_ARRAYS)
    onset = float(fields["latency"]), float(fields["rise"])
    tones = ToneModel(setup.tones, sources, background, usable.astype(bool), *onset, levels)
    method: Method = tones
    if setup.method == "fbcca":
        method = FilterBankCca(setup.frequencies, rate)
    elif setup.method != "likelihood":
        arrays = (stored.arrays[name] for name in _TEMPLATE_ARRAYS)
        start = float(fields["template_start"])
        method = TemplateMatcher(setup.frequencies, setup.phases, rate, start, *arrays)
    hum = [float(hertz) for hertz in fields["hum"]]
    fitted = Fitted(setup, method, Calibration(**fields["calibration"]), hum, tones)
    _try_out(fitted, len(usable))
    return fitted


def _from_version_1(stored: Stored, setup: Setup) -> Stored:
    """Version 1 took whitened noise to be white, and always kept the phases."""
    return replace(
        stored,
        fields={**stored.fields, "locked": setup.locked},
        arrays={**stored.arrays, "levels": np.ones(setup.tones.hertz.shape)},
    )


def _try_out(fitted: Fitted, n_channels: int) -> None:
    """Decode a little noise, so that a damaged file fails now and not in the middle of a run."""
    n_times = 50 * min(fitted.setup.sampling.stride, 1000)
    noise = np.random.default_rng(0).normal(size=(1, n_channels, n_times))
    with np.errstate(all="ignore"):
        *_, sums = fitted.running_sums(noise)
        if not np.isfinite(fitted.calibration.log_ratios(fitted.method, sums)).all():
            raise ValueError("it holds numbers that are not finite")
