"""How much better each tag explains the EEG than background alone, step by step."""

import numpy as np
from scipy.signal import lfilter

from foveatag.arrays import FloatArray
from foveatag.decoding.codes.grid import NOISE_LAGS, STEP, with_past
from foveatag.decoding.codes.model import ResponseModel

MEMORY = 0.9
TRUST = 0.4
DOF = 4.0


class Scorer:
    """Score consecutive pieces of one recording, following its noise as that changes."""

    def __init__(self, model: ResponseModel) -> None:
        self._model = model
        self._recent = np.eye(len(model.usable))

    def __call__(self, eeg: FloatArray, sources: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Each tag's match with the EEG and its template's energy, both `(n_steps, n_tags)`.

        `eeg` is `(n_channels, NOISE_LAGS + n_ticks)`, and `sources` is from the model.
        """
        white, templates = self._whiten(eeg, sources)
        n_channels = white.shape[1]
        white = white.reshape(-1, STEP, n_channels)
        templates = templates.reshape(len(templates), -1, STEP, n_channels).swapaxes(0, 1)
        scatter = white.swapaxes(1, 2) @ white / STEP
        recent = lfilter(
            [1 - MEMORY], [1, -MEMORY], scatter, axis=0, zi=MEMORY * self._recent[np.newaxis]
        )[0]
        self._recent = recent[-1]
        precision = np.linalg.inv((1 - TRUST) * recent + TRUST * np.eye(n_channels))
        flat = templates.reshape(len(white), -1, n_channels)
        weighted = (flat @ precision).reshape(templates.shape)
        match = np.einsum("sktc,stc->sk", weighted, white)
        return match, np.einsum("sktc,sktc->sk", weighted, templates)

    def _whiten(self, eeg: FloatArray, sources: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Whitened EEG `(n_ticks, n_channels)` and templates `(n_tags, n_ticks, n_channels)`."""
        missing = np.isnan(eeg)
        past = with_past(np.where(missing, 0.0, eeg), NOISE_LAGS + 1)
        if not missing.any():
            from_eeg, from_sources = self._model.filters(self._model.usable)
            return past @ from_eeg, sources @ from_sources
        spoilt = with_past(missing, NOISE_LAGS + 1).reshape(len(past), len(eeg), -1).any(axis=2)
        present = self._model.usable & ~spoilt
        changes = np.flatnonzero((present[1:] != present[:-1]).any(axis=1)) + 1
        white, templates = [], []
        for start, stop in zip([0, *changes], [*changes, len(past)], strict=True):
            from_eeg, from_sources = self._model.filters(present[start])
            white.append(past[start:stop] @ from_eeg)
            templates.append(sources[:, start:stop] @ from_sources)
        return np.concatenate(white), np.concatenate(templates, axis=1)
