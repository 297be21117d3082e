import numpy as np
import pytest
from scipy.stats import bootstrap

from smt.grading.practice.chance import interval


def test_the_intervals_are_scipys():
    rng = np.random.default_rng(1)
    a = rng.normal(size=200)
    b = a + rng.normal(0.1, 0.2, 200)
    rows = [np.column_stack([values, np.ones(200)]) for values in (a, b)]
    for found, values in (interval(mean, rows[0]), a), (interval(mean, *rows), a - b):
        low, high = bootstrap([values], np.mean, method="percentile", rng=rng).confidence_interval
        assert found == pytest.approx((low, high), abs=(high - low) / 15)
    assert not interval(mean, *rows).holds_zero


def mean(summed):
    return summed[0] / summed[1]
