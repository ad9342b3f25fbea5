import sys

import numpy as np
import pytest

from paretoloom.components.kernels.penalties import PenaltyDetector

ORDINARY = np.linspace(-1, 7, 30)
SHARES = np.linspace(0, 1, 100)


def least_penalty(*batches):
    detector = PenaltyDetector(1)
    for values in batches:
        detector.learn(values)
    return detector.least_penalties[0]


@pytest.mark.parametrize(
    "marks",
    [
        [1e6], [999_999], [5e6], [2**31 - 1], [1e30] * 1000, [sys.float_info.max],
        [1e6, 1e7, 1e8], [1e6, 1e10, 1e30], 1e6 + SHARES, 1e6 * (1 + 9 * SHARES),
        3e10 * (1 + SHARES),
    ],
)  # fmt: skip
def test_penalties_are_found_in_any_order_and_share(marks):
    assert least_penalty(ORDINARY, marks) == least_penalty(marks, ORDINARY) == min(marks)


@pytest.mark.parametrize(
    "values",
    [
        1e30 * SHARES, 1e12 * SHARES + 5, 1e9 * (1 + SHARES), 10 ** (40 * SHARES - 20),
        -1e12 * SHARES, [1, 1e3, 1e6, 1e9], [0, 1e6], [1, *(1e9 * (1 + SHARES))],
        [*ORDINARY, *(2.5e6 * np.arange(1, 9))], [*ORDINARY, 1e5], [np.nan, np.inf, 1, 1.5],
    ],
)  # fmt: skip
def test_real_values_are_no_penalties(values):
    assert least_penalty(values) == np.inf


def test_a_gap_that_fills_lifts_the_fence():
    assert least_penalty(ORDINARY, [1e10], np.logspace(1, 9.9, 20)) == np.inf


def test_large_real_values_stay_below_the_fence():
    assert least_penalty(1e12 * SHARES, [1e30]) == 1e30
