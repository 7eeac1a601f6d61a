"""What the calibrated and the adaptive code decoder share."""

import numpy as np
from numpy.typing import ArrayLike
from sklearn.base import BaseEstimator, ClassifierMixin

from foveatag.arrays import FloatArray, IntArray
from foveatag.decoding.codes import inputs
from foveatag.decoding.codes.alignment.resampling import trials_on_grid
from foveatag.decoding.codes.alignment.trials import line_up
from foveatag.decoding.evoked.inputs import check_channel_limit


class CodeEstimator(ClassifierMixin, BaseEstimator):
    """The settings of a code decoder. As scikit-learn asks, they are checked only when used."""

    def __init__(self, codes: ArrayLike | None, *, sfreq: float, bit_rate: float = 60.0) -> None:
        self.codes = codes
        self.sfreq = sfreq
        self.bit_rate = bit_rate

    @property
    def classes_(self) -> IntArray:
        return np.arange(0 if self.codes is None else len(inputs.check_codes(self.codes)))

    def _on_grid(self, trials: FloatArray) -> FloatArray:
        check_channel_limit(trials.shape[1])
        return trials_on_grid(trials, inputs.check_sfreq(self.sfreq))

    def _line_up(self, eeg: FloatArray) -> tuple[FloatArray, FloatArray]:
        return line_up(eeg, inputs.check_codes(self.codes), inputs.check_bit_rate(self.bit_rate))
