import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from foveatag.errors import InputError
from foveatag.stimulus import (
    CODE_FAMILIES,
    CodeSchedule,
    FlickerSchedule,
    assign_codes,
    choose_codes,
    make_codes,
    response_similarity,
)


def worst_pair(codes):
    return response_similarity(codes)[np.triu_indices(len(codes), 1)].max()


def run_lengths(code):
    edges = np.flatnonzero(code != np.roll(code, 1))
    return np.diff(edges, append=edges[0] + len(code)), code[edges]


@pytest.mark.parametrize("n_tags", [1, 20, 255])
@pytest.mark.parametrize("family", CODE_FAMILIES)
def test_every_family_gives_distinct_codes(family, n_tags):
    codes = make_codes(family, n_tags)
    assert len(np.unique(codes, axis=0)) == n_tags
    assert (codes.min(axis=1) == 0).all() and (codes.max(axis=1) == 1).all()
    assert (len(np.unique(codes)) > 2) == (family == "graded")


def test_m_sequence_shifts_are_all_but_orthogonal():
    signs = 2 * make_codes("m_sequence", 16) - 1
    np.testing.assert_array_equal(signs @ signs.T, 64 * np.eye(16) - 1)


@pytest.mark.parametrize(("n_tags", "bound"), [(63, 17), (64, 17), (128, 33)])
def test_gold_codes_have_three_correlation_values(n_tags, bound):
    spectra = np.fft.fft(2 * make_codes("gold", n_tags) - 1)
    correlations = np.fft.ifft(spectra[0] * spectra[1:].conj()).real.round()
    assert set(correlations.ravel()) == {-bound, -1, bound - 2}


def test_modulated_gold_has_only_short_and_long_flashes():
    codes = make_codes()
    assert codes.shape == (20, 126)
    assert all(set(run_lengths(code)[0]) == {1, 2} for code in codes)


@pytest.mark.parametrize("bit_rate", [60, 120])
def test_bursts_are_brief_and_apart(bit_rate):
    for code in make_codes("burst", 8, bit_rate=bit_rate):
        lengths, levels = run_lengths(code)
        assert lengths[levels == 1].max() / bit_rate < 0.04
        assert lengths[levels == 0].min() / bit_rate > 0.1


def test_the_seed_fixes_random_codes():
    first, again, other = (make_codes("random", 5, seed=seed) for seed in (1, 1, 2))
    assert np.array_equal(first, again) and not np.array_equal(first, other)


def test_the_chosen_subset_beats_chance():
    codes, random = make_codes("modulated_gold", 63), np.random.default_rng(0)
    chosen = worst_pair(codes[choose_codes(codes, 20)])
    assert all(chosen < worst_pair(random.permutation(codes)[:20]) for _ in range(30))


@pytest.mark.parametrize("n_codes", [20, 30])
def test_neighbours_get_unlike_codes(n_codes):
    codes, random = make_codes(n_tags=n_codes), np.random.default_rng(0)
    places = np.argwhere(np.ones((4, 5)))
    neighbours = np.abs(places[:, None] - places).sum(axis=-1) == 1

    def likeness(rows):
        return response_similarity(codes[rows])[neighbours].max()

    rows = assign_codes(codes, places)
    assert len(set(rows)) == 20
    assert all(likeness(rows) < likeness(random.permutation(n_codes)[:20]) for _ in range(30))


@given(st.integers(0, 10**7), st.sampled_from([60, 59.94, 120, 37.5]))
def test_a_bit_starts_exactly_on_its_border(bit, bit_rate):
    schedule = CodeSchedule(np.eye(7), bit_rate)
    assert schedule.levels_at(bit / bit_rate).argmax() == bit % 7
    assert schedule.levels_at((bit + 0.99) / bit_rate).argmax() == bit % 7


def test_flicker_keeps_frequency_phase_and_duty():
    schedule = FlickerSchedule([10, 10, 12], [0, np.pi, 0], duty=[0.5, 0.5, 0.2])
    levels = np.array([schedule.levels_at(frame / 60) for frame in range(6000)]).T
    np.testing.assert_array_equal(levels[0], np.tile([1, 1, 1, 0, 0, 0], 1000))
    np.testing.assert_array_equal(levels[1], 1 - levels[0])
    np.testing.assert_array_equal(levels[2], np.tile([1, 0, 0, 0, 0], 1200))


@given(st.floats(0, 100))
def test_graded_flicker_is_a_sine(seconds):
    level = FlickerSchedule([8.2], [1.0], graded=True).levels_at(seconds)
    assert level[0] == pytest.approx((1 + np.sin(2 * np.pi * 8.2 * seconds + 1)) / 2, abs=1e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: make_codes("gould", 4), "Did you mean 'gold'"),
        (lambda: make_codes("gold", 256), "1 to 255"),
        (lambda: make_codes("burst", 4, bit_rate=0), "bit rate"),
        (lambda: make_codes("periodic", 4, bit_rate=20), "32 Hz"),
        (lambda: choose_codes(np.eye(3), 4), "1 to 3"),
        (lambda: assign_codes(np.eye(3), np.zeros((4, 2))), "3 codes"),
        (lambda: CodeSchedule([0, 1]), "shape"),
        (lambda: CodeSchedule([[-1, 1]]), "from 0 to 1"),
        (lambda: CodeSchedule([[0, 1]], 0), "bit rate"),
        (lambda: FlickerSchedule([10, 0]), "above 0 Hz"),
        (lambda: FlickerSchedule([10, 12], [0]), "phases"),
        (lambda: FlickerSchedule([10], duty=1), "duty"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
