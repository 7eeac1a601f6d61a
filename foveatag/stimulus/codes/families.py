"""The families of codes. Each offers candidates, of which the least alike are used."""

import math
from collections.abc import Callable

import numpy as np
import scipy  # Its signal package takes a second to load, so that waits until it is used.

from foveatag.errors import InputError, unknown_name
from foveatag.stimulus.codes.choice import choose_codes
from foveatag.stimulus.codes.schedules import CodeSchedule
from foveatag.support.arrays import FloatArray

DEFAULT_FAMILY, DEFAULT_BIT_RATE = "gold", 30.0
"""Most of their power lies under 15 Hz, where fine detail is still easy to see."""
FORMER_FAMILY, FORMER_BIT_RATE = "modulated_gold", 60.0
"""What version 1 protocols keep. They suit plain flashes."""

MAX_TAGS = 255
GOLD_DECIMATIONS = {6: 5, 7: 3, 9: 3}
"""By register length: an m-sequence and every so-manyth bit of it are a preferred pair."""
RANDOM_CYCLE_SECONDS = 2.1
BURST_SECONDS, BURST_GAP_SECONDS = 0.035, (0.15, 0.35)
PERIODIC_BAND = (8.0, 16.0)
"""One octave, so that no frequency is a harmonic of another."""

Random = np.random.Generator


def make_codes(
    family: str = "modulated_gold", n_tags: int = 20, *, bit_rate: float = 60.0, seed: int = 0
) -> FloatArray:
    """Repeating codes `(n_tags, n_bits)` of levels from 0 to 1, as unlike as the family allows.

    - `gold`: 63 bits; 127 from 64 tags, and 511 from 128. `default_schedule` plays them at 30 Hz.
    - `modulated_gold`: each bit followed by its opposite. They suit plain flashes, not fine detail.
    - `m_sequence`: shifts of one sequence of 63 bits, which doubles at 32, 64 and 128 tags.
    - `burst`: flashes of 33 ms, about 0.25 s apart.
    - `random` and `graded`: seeded, with two levels or evenly spread ones.
    - `periodic`: square waves from 8 to 16 Hz.
    """
    if family not in _FAMILIES:
        raise unknown_name("code family", family, _FAMILIES)
    if not isinstance(n_tags, int | np.integer) or not 1 <= n_tags <= MAX_TAGS:
        raise InputError(f"The number of tags must be from 1 to {MAX_TAGS}, not {n_tags}.")
    if not 1 <= bit_rate <= 1000:
        raise InputError(f"The bit rate must be from 1 to 1000 Hz, not {bit_rate}. 60 is usual.")
    candidates = _FAMILIES[family](n_tags, bit_rate, np.random.default_rng(seed)).astype(float)
    return candidates[choose_codes(candidates, n_tags, bit_rate=bit_rate)]


def default_schedule(n_tags: int, *, seed: int = 0) -> CodeSchedule:
    """The codes that suit the default look, at their bit rate."""
    codes = make_codes(DEFAULT_FAMILY, n_tags, bit_rate=DEFAULT_BIT_RATE, seed=seed)
    return CodeSchedule(codes, DEFAULT_BIT_RATE)


def _m_sequence(n_tags: int, bit_rate: float, random: Random) -> FloatArray:
    """Shifts of one sequence, long enough that they can lie two bits apart."""
    sequence, _ = scipy.signal.max_len_seq(max(6, math.ceil(math.log2(2 * n_tags + 1))))
    return _shifts(sequence)


def _gold(n_tags: int, bit_rate: float, random: Random) -> FloatArray:
    length = min(length for length in GOLD_DECIMATIONS if 2**length > n_tags)
    first, _ = scipy.signal.max_len_seq(length)
    second = first[np.arange(len(first)) * GOLD_DECIMATIONS[length] % len(first)]
    return np.abs(first - _shifts(second))


def _modulated_gold(n_tags: int, bit_rate: float, random: Random) -> FloatArray:
    """Each bit is followed by its opposite, which leaves only short and long flashes."""
    gold = _gold(n_tags, bit_rate, random)
    return np.stack([gold, 1 - gold], axis=-1).reshape(len(gold), -1)


def _burst(n_tags: int, bit_rate: float, random: Random) -> FloatArray:
    """A few brief flashes a second, at uneven intervals."""
    flash = max(1, round(BURST_SECONDS * bit_rate))
    shortest, longest = (max(flash + 1, round(gap * bit_rate)) for gap in BURST_GAP_SECONDS)
    codes = np.zeros((_n_candidates(n_tags), 2 * _cycle_bits(bit_rate)))
    for code in codes:
        onsets = np.cumsum(np.append(0, random.integers(shortest, longest + 2, len(code))))
        onsets = onsets[onsets <= len(code) - shortest] + random.integers(len(code))
        code[(onsets[:, None] + np.arange(flash)) % len(code)] = 1
    return codes


def _random(n_tags: int, bit_rate: float, random: Random) -> FloatArray:
    return np.round(_graded(n_tags, bit_rate, random))


def _graded(n_tags: int, bit_rate: float, random: Random) -> FloatArray:
    """Evenly spaced levels in random order."""
    levels = np.linspace(0, 1, _cycle_bits(bit_rate))
    return random.permuted(np.tile(levels, (_n_candidates(n_tags), 1)), axis=1)


def _periodic(n_tags: int, bit_rate: float, random: Random) -> FloatArray:
    """Square waves that each fit the code's cycle a whole number of times."""
    lowest, highest = PERIODIC_BAND
    if bit_rate < 2 * highest:
        raise InputError(
            f"Periodic codes need a bit rate of {2 * highest:g} Hz or more, not {bit_rate:g}. "
            "For other frequencies use FlickerSchedule."
        )
    seconds = math.ceil(n_tags / (highest - lowest))
    n_bits = round(seconds * bit_rate)
    cycles = np.arange(lowest * seconds, highest * seconds)[:, None]
    phases = random.random(cycles.shape)
    return ((cycles * np.arange(n_bits) / n_bits + phases) % 1 < 0.5).astype(float)


def _shifts(sequence: FloatArray) -> FloatArray:
    return np.array([np.roll(sequence, shift) for shift in range(len(sequence))], float)


def _cycle_bits(bit_rate: float) -> int:
    return 2 * max(32, round(RANDOM_CYCLE_SECONDS * bit_rate / 2))


def _n_candidates(n_tags: int) -> int:
    return max(128, 3 * n_tags)


_FAMILIES: dict[str, Callable[[int, float, Random], FloatArray]] = {
    "modulated_gold": _modulated_gold,
    "gold": _gold,
    "m_sequence": _m_sequence,
    "burst": _burst,
    "random": _random,
    "graded": _graded,
    "periodic": _periodic,
}
CODE_FAMILIES = tuple(_FAMILIES)
