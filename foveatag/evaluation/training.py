"""Fit a decoder to trials."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from numpy.typing import NDArray

from foveatag.acquisition.recording.layout import is_recording_folder
from foveatag.acquisition.trials import Trials
from foveatag.decoding import FrequencyDecoder, Model, load_model
from foveatag.decoding.expressions import cut_trials
from foveatag.decoding.fingerprints import fingerprints_of
from foveatag.errors import InputError
from foveatag.evaluation.decoders import Imported, is_import_path, make_decoder
from foveatag.evaluation.frame_logs import fit_on_frames
from foveatag.evaluation.people import pool
from foveatag.evaluation.recordings import calibration_eeg
from foveatag.support.arrays import FloatArray

WINDOW_SECONDS = 0.5


def train_model(
    people: Sequence[Trials], *, decoder: str = "auto", window: float | None = None, seed: int = 0
) -> Model:
    """One model from all these trials. Expressions are cut into windows of `window` seconds."""
    if is_import_path(decoder):
        raise InputError(
            f"{decoder} could be saved only as a pickle, which foveatag never writes. "
            f"It can be compared with `foveatag evaluate --decoder`."
        )
    if not people:
        raise InputError("Training needs trials, and none were given.")
    trials = people[0] if len(people) == 1 else pool(people)
    if window is not None and trials.kind != "expressions":
        raise InputError(f"Only expressions are cut into windows; {trials.kind} use whole trials.")
    seconds = min(WINDOW_SECONDS, trials.seconds) if window is None else window
    return Model(
        fit_decoder(decoder, trials, seconds, seed=seed),
        trials.channels,
        trials.sfreq,
        fingerprints=fingerprints_of(trials.X, trials.sfreq),
        simulated=trials.simulated,
    )


def load_with_fingerprints(path: Path) -> Model:
    """A model from before fingerprints that lies in a recording learnt from its calibration."""
    model = load_model(path)
    if (
        model.fingerprints is None
        and is_recording_folder(path.parent)
        and not model.reads_expressions
    ):
        with suppress(InputError):
            if eeg := calibration_eeg(path.parent, model.channels):
                return replace(model, fingerprints=fingerprints_of(eeg, model.sfreq))
    return model


def fit_decoder(name: str, trials: Trials, seconds: float, *, seed: int) -> Any:
    """A decoder for trials of `seconds`. Ours learn attention from whole trials regardless."""
    decoder = make_decoder(name, trials, seed=seed)
    if not isinstance(decoder, FrequencyDecoder):
        trials = trials.without_rest()
    if trials.kind != "expressions" and not isinstance(decoder, Imported):
        return fit_on_frames(decoder, trials) if trials.frames else decoder.fit(trials.X, trials.y)
    decoder.fit(*cut_to_length(trials, seconds, overlap=True))
    return decoder.fitted if isinstance(decoder, Imported) else decoder


def cut_to_length(
    trials: Trials, seconds: float, *, overlap: bool = False
) -> tuple[FloatArray, NDArray[Any]]:
    """The first `seconds` of each trial or, for expressions, every such window; and the labels."""
    if trials.kind != "expressions":
        return trials.X[..., : round(seconds * trials.sfreq)], trials.y
    hop = seconds / 2 if overlap else seconds
    windows, origins = cut_trials(trials.X, sfreq=trials.sfreq, seconds=seconds, hop_seconds=hop)
    return windows, trials.y[origins]
