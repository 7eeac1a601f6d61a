import numpy as np
import pytest
from scipy import stats

from foveatag.support.comparisons import across_people, compare_on_trials, compare_paired


def test_agrees_with_scipy_and_pairs_by_person():
    a, b, c = np.random.default_rng(0).normal([[0.8], [0.6], [0.7]], 0.1, (3, 8))
    values = {name: dict(enumerate(each)) for name, each in zip("abc", (a, b, c), strict=True)}
    values["b"] = dict(reversed(values["b"].items())) | {"absent from a": 0.0}
    values["a"]["not decoded"] = None
    found, theirs = compare_paired(values), stats.ttest_rel(a, b)
    assert (found[0].n, found[0].p) == (8, pytest.approx(theirs.pvalue))
    assert (found[0].low, found[0].high) == pytest.approx(theirs.confidence_interval())
    assert found[0].p_wilcoxon == pytest.approx(stats.wilcoxon(a, b).pvalue)
    assert min(each.p_holm for each in found) == pytest.approx(3 * min(each.p for each in found))


def test_claims_nothing_that_too_few_people_cannot_show():
    assert across_people([0.5, None]).sd is None
    assert across_people([0.9, 1.0], bounds=(0, 1)).high == 1
    assert compare_paired({"a": {"x": 1.0}, "b": {"x": 0.5}})[0].p is None
    assert compare_paired({"a": {}, "b": {"x": 0.5}})[0].n == 0
    assert compare_paired({"a": {"x": 1.0, "y": 0.9}, "b": {"x": 0.9, "y": 0.8}})[0].p == 0.5


def test_mcnemar_counts_only_the_trials_that_differ():
    better, worse = np.ones(20, bool), np.arange(20) >= 6
    (found,) = compare_on_trials({"better": better, "worse": worse})
    assert (found.difference, found.p) == pytest.approx((0.3, 2 * 0.5**6))
    assert compare_on_trials({"a": worse, "b": worse})[0].p == 1
