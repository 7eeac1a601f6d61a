"""A fitted decoder with the channels, rate and stimulus that it was trained on, and its file."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from foveatag.decoding.checks import check_rate
from foveatag.decoding.codes import CodeDecoder
from foveatag.decoding.expressions import ExpressionClassifier
from foveatag.decoding.frequencies import FrequencyDecoder
from foveatag.errors import InputError
from foveatag.streams import StreamInfo, channel_key
from foveatag.support.arrays import IntArray
from foveatag.support.storage import Stored, read_stored, write_stored

RATE_TOLERANCE = 0.005
"""Rates this close count as the same: a "500 Hz" amplifier, or a 59.94 Hz screen."""

ENVELOPE_VERSION = 2
"""Of `trained_on` in a model's file. Version 1 has no number and no stimulus."""
_FINGERPRINTS = "trained_on_fingerprints"

DECODERS: dict[str, Any] = {
    "code_decoder": CodeDecoder,
    "frequency_decoder": FrequencyDecoder,
    "expression_classifier": ExpressionClassifier,
}
"""The decoders that can be saved, by the kind of their stored file."""


@dataclass(frozen=True, eq=False)
class Model:
    """`channels` names the decoder's input rows, or is None if the training data had no names.

    `stimulus` holds the settings of the look and codes that it was calibrated on, where those are
    known. `foveatag.loop.stimulus_for` turns them into a stimulus to show. By the
    `fingerprints` of the training EEG, an evaluation knows which trials the decoder has seen.
    `simulated` says that it learnt from simulated signals.
    """

    decoder: Any
    channels: tuple[str, ...] | None
    sfreq: float
    stimulus: Mapping[str, Any] | None = None
    fingerprints: IntArray | None = None
    simulated: bool = False

    @property
    def reads_expressions(self) -> bool:
        """True for a model of EMG, and false for one that tells the attended tag from EEG."""
        return isinstance(self.decoder, ExpressionClassifier)

    def save(self, path: str | Path) -> None:
        """Write one `.npz` file of arrays and JSON, with no pickle."""
        if not hasattr(self.decoder, "to_stored"):
            raise InputError(
                f"A {type(self.decoder).__name__} cannot be saved without pickle. "
                f"Save one of: {', '.join(each.__name__ for each in DECODERS.values())}."
            )
        stored = self.decoder.to_stored()
        trained_on = {
            "version": ENVELOPE_VERSION,
            "channels": None if self.channels is None else list(self.channels),
            "sfreq": float(self.sfreq),
            "stimulus": None if self.stimulus is None else dict(self.stimulus),
            "simulated": bool(self.simulated),
        }
        fields, arrays = {**stored.fields, "trained_on": trained_on}, dict(stored.arrays)
        if self.fingerprints is not None:
            arrays[_FINGERPRINTS] = np.asarray(self.fingerprints, np.int64)
        write_stored(path, replace(stored, fields=fields, arrays=arrays))

    def rows_in(self, channel_names: Sequence[str], sfreq: float) -> list[int]:
        """The rows of other data that hold the model's channels, in the model's order.

        Names match in any order or letter case. A model without names takes all rows as they are.
        """
        self.check_sfreq(sfreq)
        if self.channels is None:
            return list(range(len(channel_names)))
        wanted = [channel_key(name) for name in self.channels]
        present = [channel_key(name) for name in channel_names]
        if wanted == present:
            return list(range(len(present)))
        by_name = list(zip(self.channels, wanted, strict=True))
        if missing := [name for name, folded in by_name if folded not in present]:
            raise InputError(
                f"The data lacks the model's channels {', '.join(missing)}; it has "
                f"{', '.join(channel_names) or 'none'}. Use the model's montage, or train again."
            )
        if repeated := [
            name for name, folded in by_name if present.count(folded) + wanted.count(folded) > 2
        ]:
            raise InputError(
                f"Several channels are named {repeated[0]}, so they cannot be matched with the "
                f"model's. Give each channel its own name."
            )
        return [present.index(name) for name in wanted]

    def rows_of(self, info: StreamInfo) -> list[int]:
        """Like `rows_in`, but a model without names takes the stream's channels of its type."""
        rows = self.rows_in(info.channel_names, info.sfreq)
        if self.channels is None:
            return info.rows_of("emg" if self.reads_expressions else "eeg") or rows
        return rows

    def check_sfreq(self, sfreq: float) -> None:
        """Refuse data at another sampling rate."""
        if not math.isclose(sfreq, self.sfreq, rel_tol=RATE_TOLERANCE):
            raise InputError(
                f"The data is sampled at {sfreq:g} Hz, but the model was trained at "
                f"{self.sfreq:g} Hz. Record at {self.sfreq:g} Hz, or train again."
            )

    def check_bit_rate(self, bit_rate: float) -> None:
        """Refuse codes shown faster or slower than those that the decoder learnt from."""
        trained = getattr(self.decoder, "bit_rate", None)
        if trained is not None and not math.isclose(bit_rate, trained, rel_tol=RATE_TOLERANCE):
            raise InputError(
                f"The codes run at {bit_rate:g} bits a second, but the model was trained at "
                f"{trained:g}, and the brain's response differs between the two. Set the bit rate "
                f"to {trained:g} Hz (it need not equal the screen's refresh rate), or train again."
            )


def load_model(path: str | Path) -> Model:
    """Open a file written by `Model.save`."""
    stored = read_stored(path)
    try:
        return _from_stored(stored)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        raise InputError(f"{path} is a damaged model ({error!r}). Train it again.") from error


def _from_stored(stored: Stored) -> Model:
    if stored.kind not in DECODERS:
        raise InputError(
            f"The file holds a {stored.kind!r}, not a model. `foveatag train` makes one."
        )
    fields, arrays = dict(stored.fields), dict(stored.arrays)
    trained_on, fingerprints = fields.pop("trained_on", None), arrays.pop(_FINGERPRINTS, None)
    decoder = DECODERS[stored.kind].from_stored(replace(stored, fields=fields, arrays=arrays))
    if trained_on is None:
        return Model(decoder, None, check_rate(decoder.sfreq))
    if (version := trained_on.get("version", 1)) > ENVELOPE_VERSION:
        raise InputError(
            f"The file has model format {version}, but this foveatag reads up to "
            f"{ENVELOPE_VERSION}. Upgrade foveatag."
        )
    names, stimulus = trained_on["channels"], trained_on.get("stimulus")
    if not isinstance(stimulus, dict | None):
        raise TypeError("its stimulus is not a table")
    if fingerprints is not None and (fingerprints.ndim != 1 or fingerprints.dtype.kind != "i"):
        raise TypeError("its fingerprints are not a list of whole numbers")
    channels = None if names is None else tuple(map(str, names))
    sfreq, simulated = check_rate(trained_on["sfreq"]), bool(trained_on.get("simulated"))
    return Model(decoder, channels, sfreq, stimulus, fingerprints, simulated)
