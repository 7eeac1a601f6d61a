"""With no response in the EEG, neither decoder selects more often than the error rate allows."""

import numpy as np
import pytest
from scipy.stats import binom

from foveatag.decoding import CodeDecoder, FrequencyDecoder
from tests.decoding.no_response import Amplifier

ERROR_RATE, N_TAGS, N_TESTED, SECONDS = 0.05, 4, 30, 3.0
SEEDS = range(12)


def code_decoder(sfreq, rng):
    codes = rng.integers(0, 2, (N_TAGS, 63))
    return CodeDecoder(codes, sfreq=sfreq, bit_rate=float(rng.choice([30, 60])))


def frequency_decoder(sfreq, rng):
    return FrequencyDecoder(rng.choice(np.arange(8, 16, 0.5), N_TAGS, replace=False), sfreq=sfreq)


def false_selections(make_decoder, seed):
    rng, amplifier = np.random.default_rng([seed, 2]), Amplifier.at_random(seed)
    y = np.tile(np.arange(N_TAGS), rng.choice([1, 1, 2, 4]))
    if make_decoder is code_decoder:  # It needs no trial of every tag.
        y = y[: rng.choice([1, 2, len(y)])]
    X = amplifier.trials(len(y) + N_TESTED, SECONDS)
    decoder = make_decoder(amplifier.sfreq, rng).fit(X[: len(y)], y)
    selections = decoder.select(X[len(y) :], error_rate=ERROR_RATE, idle=True)
    return sum(selection.label is not None for selection in selections)


@pytest.mark.filterwarnings("ignore::foveatag.errors.FoveatagWarning")
@pytest.mark.parametrize("make_decoder", [code_decoder, frequency_decoder])
def test_false_selections_stay_within_the_error_rate(make_decoder):
    counts = [false_selections(make_decoder, seed) for seed in SEEDS]
    worst = Amplifier.at_random(SEEDS[np.argmax(counts)])
    assert max(counts) <= binom.ppf(0.99, N_TESTED, ERROR_RATE), worst
    assert sum(counts) <= ERROR_RATE * N_TESTED * len(SEEDS), counts
