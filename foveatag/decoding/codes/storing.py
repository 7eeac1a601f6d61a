"""The stored form of a code decoder: its model, and the moments that further training adds to."""

from functools import partial

import numpy as np

from foveatag.decoding.codes.events import EVENTS
from foveatag.decoding.codes.grid import KERNEL_LAGS, RESPONSE_LAGS
from foveatag.decoding.codes.model import ResponseModel
from foveatag.decoding.codes.moments import Moments
from foveatag.decoding.evoked.inputs import check_channel_limit
from foveatag.errors import InputError
from foveatag.support.arrays import FloatArray
from foveatag.support.storage import Stored

KIND, VERSION = "code_decoder", 2

# Version 1 put its doubt into the size of the patterns, and weighed all epochs alike.
_VERSION_1 = {"evidence": 100.0, "precision": 0.0}


def pack(model: ResponseModel, moments: Moments) -> Stored:
    fields = {
        "delay": 0,
        "strength": model.strength,
        "evidence": model.evidence,
        "n_ticks": moments.n_ticks,
        "precision": moments.precision,
    }
    arrays = {
        "patterns": model.patterns,
        "responses": model.kernels,
        "background": model.background,
        "spread": model.spread,
        "eeg_moments": moments.eeg,
        "cross_moments": moments.cross,
        "event_moments": moments.events,
        "present": moments.present,
    }
    return Stored(KIND, VERSION, fields, arrays)


def unpack(stored: Stored) -> tuple[ResponseModel, Moments]:
    stored.expect(KIND, newest_version=VERSION)
    try:
        return _unpack(stored)
    except (KeyError, TypeError, ValueError, OverflowError) as error:
        raise InputError(
            f"The stored code decoder is damaged ({error}). Train it again."
        ) from error


def stored_array(stored: Stored, name: str, shape: tuple[int, ...]) -> FloatArray:
    values = stored.arrays[name]
    if values.shape != shape or values.dtype.kind != "f" or not np.isfinite(values).all():
        raise InputError(
            f"The stored code decoder is damaged ({name} should be finite numbers of shape "
            f"{shape}). Train it again."
        )
    return values


def _unpack(stored: Stored) -> tuple[ResponseModel, Moments]:
    n_sources, n_channels = stored.arrays["patterns"].shape
    check_channel_limit(n_channels)
    empty = Moments.empty(n_channels)

    array = partial(stored_array, stored)
    spread = array("spread", (n_channels,))
    usable = spread > 0
    background = array("background", empty.eeg.shape)
    delay, n_ticks = int(stored.fields["delay"]), float(stored.fields["n_ticks"])
    strength = float(stored.fields["strength"])
    n_lags, later = (
        (RESPONSE_LAGS, _VERSION_1) if stored.version == 1 else (KERNEL_LAGS, stored.fields)
    )
    evidence, precision = float(later["evidence"]), float(later["precision"])
    in_range = 0 <= delay <= KERNEL_LAGS - n_lags and n_ticks > 0 and min(strength, precision) >= 0
    if not (in_range and np.isfinite([n_ticks, strength, evidence, precision]).all()):
        raise ValueError("its delay, length, strength, evidence or precision is out of range")
    if not (n_sources and usable.any()):
        raise ValueError("it has no source or no channel")
    model = ResponseModel(
        patterns=array("patterns", (n_sources, n_channels)),
        responses=array("responses", (n_sources, len(EVENTS), n_lags)),
        delay=delay,
        background=background,
        spread=spread,
        strength=strength,
        evidence=evidence,
    )
    variances = np.einsum("alal->al", background)
    if (variances < 0).any() or not variances[usable].all():
        raise ValueError("its background is not a covariance")
    model.filters(usable)
    moments = Moments(
        eeg=array("eeg_moments", empty.eeg.shape),
        cross=array("cross_moments", empty.cross.shape),
        events=array("event_moments", empty.events.shape),
        n_ticks=n_ticks,
        present=array("present", (n_channels,)),
        usable=usable,
        precision=precision,
    )
    return model, moments
