"""The stored form of a code decoder: its model, and the moments that further training adds to."""

import numpy as np

from foveatag.decoding.codes.alignment.events import EVENTS
from foveatag.decoding.codes.alignment.grid import MAX_DELAY, RESPONSE_LAGS
from foveatag.decoding.codes.model import ResponseModel
from foveatag.decoding.codes.training.moments import Moments
from foveatag.decoding.evoked.inputs import check_channel_limit
from foveatag.errors import InputError
from foveatag.storage import Stored

KIND, VERSION = "code_decoder", 1


def pack(model: ResponseModel, moments: Moments) -> Stored:
    fields = {"delay": model.delay, "strength": model.strength, "n_ticks": moments.n_ticks}
    arrays = {
        "patterns": model.patterns,
        "responses": model.responses,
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


def _unpack(stored: Stored) -> tuple[ResponseModel, Moments]:
    n_sources, n_channels = stored.arrays["patterns"].shape
    check_channel_limit(n_channels)
    empty = Moments.empty(n_channels)

    def array(name: str, shape: tuple[int, ...]) -> np.ndarray:
        values = stored.arrays[name]
        if values.shape != shape or values.dtype.kind != "f" or not np.isfinite(values).all():
            raise ValueError(f"{name} should be finite numbers of shape {shape}")
        return values

    spread = array("spread", (n_channels,))
    usable = spread > 0
    background = array("background", empty.eeg.shape)
    delay, n_ticks = int(stored.fields["delay"]), float(stored.fields["n_ticks"])
    strength = float(stored.fields["strength"])
    if not (0 <= delay <= MAX_DELAY and 0 < n_ticks < np.inf and 0 <= strength < np.inf):
        raise ValueError("its delay, length or strength is out of range")
    if not (n_sources and usable.any()):
        raise ValueError("it has no source or no channel")
    model = ResponseModel(
        patterns=array("patterns", (n_sources, n_channels)),
        responses=array("responses", (n_sources, len(EVENTS), RESPONSE_LAGS)),
        delay=delay,
        background=background,
        spread=spread,
        strength=strength,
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
    )
    return model, moments
