import numpy as np
import pytest

from paretoloom.components.kernels.elementary import tabulate

rng = np.random.default_rng(1)


def test_exp_is_within_three_units_of_the_last_place():
    x = np.concatenate([rng.uniform(-745, 709, 50_000), rng.normal(size=50_000)])
    np.testing.assert_array_max_ulp(tabulate("exp", x), np.exp(x), 3)


def test_log_is_within_three_units_of_the_last_place():
    x = np.concatenate([np.exp(rng.uniform(-744, 709, 50_000)), rng.uniform(0.5, 2, 50_000)])
    np.testing.assert_array_max_ulp(tabulate("log", x), np.log(x), 3)


@pytest.mark.parametrize("exponent", [0.1, 1 / 21, 21, 100, -2.5])
def test_power(exponent):
    x = rng.uniform(0.01, 2, 10_000)
    np.testing.assert_allclose(tabulate("power", x, exponent), x**exponent, rtol=2e-13)


def test_sine_and_cosine():
    x = rng.uniform(-1, 1, 50_000).round(9).astype(np.float32).astype(float)
    for shift in (0, 2, -400):
        np.testing.assert_allclose(tabulate("sinpi", x + shift), np.sin(np.pi * x), 0, 1e-15)
        np.testing.assert_allclose(tabulate("cospi", x + shift), np.cos(np.pi * x), 0, 1e-15)


def test_special_values_are_exact():
    same, inf, nan = np.testing.assert_array_equal, np.inf, np.nan
    same(tabulate("exp", [-inf, -800, 0, 800, inf, nan]), [0, 0, 1, inf, inf, nan])
    same(tabulate("log", [-1, 0, 1, inf, nan]), [nan, -inf, 0, inf, nan])
    same(tabulate("power", [0, 1], 0.1), [0, 1])
    same(tabulate("power", [0, 7], 0), [1, 1])
    same(tabulate("sinpi", [-0.5, 0, 0.5, 1, 1.5]), [-1, 0, 1, 0, -1])
    same(tabulate("cospi", [-0.5, 0, 0.5, 1, 1.5]), [0, 1, 0, -1, 0])
