import numpy as np
import pytest

from paretoloom.components.kernels.extent import front_worst, ordinary_worst

LINE = np.column_stack([np.linspace(0.01, 1, 20), np.linspace(1, 0, 20)])


def naive_front_worst(f, ranges):
    worst = f.min(axis=0)
    for point in f:
        if ((f <= point).all(axis=1) & (f < point).any(axis=1)).any():
            continue
        for k in range(f.shape[1]):
            bar = point + 0.1 * ranges
            bar[k] = 0.5 * f[:, k].min() + 0.5 * point[k]
            if not (f <= bar).all(axis=1).any():
                worst[k] = max(worst[k], point[k])
    return worst


@pytest.mark.parametrize("m", [1, 2, 3, 5])
@pytest.mark.parametrize("n", [1, 2, 7, 16, 17, 60])
def test_the_front_ends_where_the_naive_search_says(m, n):
    rng = np.random.default_rng(n)
    for f in (rng.random((n, m)), rng.integers(4, size=(n, m)) * 1.0, rng.pareto(0.5, (n, m))):
        ranges = rng.random(m)
        assert front_worst(f, ranges).tolist() == naive_front_worst(f, ranges).tolist()


@pytest.mark.parametrize("outliers", [[[1e4, 1e4]] * 40, [[0.5, 1e300]] * 40, [[0, 1e4]] * 3])
def test_outliers_with_no_gain_or_a_slight_one_do_not_count(outliers):
    assert ordinary_worst(np.vstack([LINE, outliers])).tolist() == [1, 1]


@pytest.mark.parametrize("point", [[3, 5], [-2, 1e4]])
def test_near_points_and_real_trade_offs_count(point):
    f = np.vstack([LINE, point])
    assert ordinary_worst(f).tolist() == f.max(axis=0).tolist()
