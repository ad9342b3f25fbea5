import numpy as np
import pytest
from scipy import stats

from paretoloom.analysis import friedman
from paretoloom.components.errors import InputError
from support.results import indicator


def test_friedman_equals_scipy_with_ties():
    data = np.random.default_rng(0).integers(0, 4, (3, 8))
    found = friedman(indicator(a=data[0], b=data[1], c=data[2]))
    expected = stats.friedmanchisquare(*data)
    np.testing.assert_allclose([found.statistic, found.p_value], expected)
    three = indicator(low=[1, 2], high=[6, 7], near=[5.5, 6.5])
    assert friedman(three)["rank"].values.tolist() == [3, 1, 2]
    with pytest.raises(InputError, match="at least 2"):
        friedman(three.isel(run=[0]))


def test_a_block_is_ranked_by_its_mean_or_by_its_median():
    values = indicator(steady=[5, 5, 5], erratic=[6, 6, 0]).expand_dims(m=[2, 3])
    assert friedman(values, "m")["rank"].values.tolist() == [1, 2]
    assert friedman(values, "m", statistic="median")["rank"].values.tolist() == [2, 1]
    with pytest.raises(InputError, match="mean or median"):
        friedman(values, "m", statistic="max")
