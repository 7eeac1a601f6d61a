"""Filter-bank canonical correlation analysis (Chen et al. 2015), which needs no calibration."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from foveatag.decoding.frequencies.blocks import Block
from foveatag.decoding.frequencies.filtering import Sampling
from foveatag.decoding.frequencies.flicker import Flicker
from foveatag.decoding.frequencies.methods.covariances import inverse_root
from foveatag.decoding.frequencies.scoring import Reader, Sums
from foveatag.support.arrays import FloatArray

N_HARMONICS = 3
N_BANDS = 3
N_DECOYS = 9


def filter_bank(
    frequencies: FloatArray, sampling: Sampling, notches: Sequence[float]
) -> list[FloatArray]:
    """Each band leaves out one more harmonic of the slowest tag, and the loud EEG below it."""
    high = max(50.0, 3.3 * frequencies.max())
    lows = (np.arange(N_BANDS) + 0.75) * frequencies.min()
    return [sampling.band(low, high, notches) for low in lows if low < 0.4 * sampling.rate]


def band_weights(n_bands: int) -> FloatArray:
    weights = np.arange(1, n_bands + 1) ** -1.25 + 0.25
    return weights / weights.sum()


@dataclass(frozen=True, eq=False)
class FilterBankCca:
    """Scores a tag by how far its correlation exceeds that of decoys, which nothing flickers at.

    That leaves the order of the tags as it is, and gives the score a zero.
    """

    frequencies: FloatArray
    rate: float

    def reader(self) -> Reader:
        decoys = np.geomspace(0.85 * self.frequencies.min(), 1.3 * self.frequencies.max(), N_DECOYS)
        n_read = 0

        def read(block: Block) -> Sums:
            nonlocal n_read
            eeg, _, samples = block.lagged(1)
            times = (n_read + np.arange(samples.shape[1])) / self.rate
            n_read += len(times)
            flickers = block.flicker, Flicker.from_onset(decoys, np.zeros(N_DECOYS), times)
            whole = samples[:, np.newaxis, np.newaxis]
            waves = np.concatenate([each.references(N_HARMONICS) * whole for each in flickers], 1)
            return {
                "eeg": eeg @ eeg.mT,
                "waves": waves @ waves.mT,
                "cross": eeg[:, :, np.newaxis] @ waves.mT[:, np.newaxis],
            }

        return read

    def scores(self, sums: Sums) -> FloatArray:
        eeg, waves = inverse_root(sums["eeg"]), inverse_root(sums["waves"])
        cross = eeg.mT[:, :, np.newaxis] @ sums["cross"] @ waves[:, np.newaxis]
        squared = np.linalg.eigvalsh(cross.mT @ cross)[..., -1]
        combined = band_weights(squared.shape[1]) @ squared
        noise = np.median(combined[:, -N_DECOYS:], axis=1, keepdims=True)
        # With more channels, chance correlations are larger and vary less.
        steadiness = 2.3 * eeg.any(axis=2).sum(axis=2)[:, :1] ** 0.4
        return (combined[:, :-N_DECOYS] - noise) / np.maximum(noise, 1e-12) * steadiness
