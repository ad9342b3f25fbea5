import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from paretoloom.components.errors import InputError
from support.results import result


def test_front_drops_dominated_repeated_infeasible_and_failed_solutions():
    points = [[3, 1], [1, 3], [3, 3], [1, 3], [0, 0], [np.nan, np.nan]]
    front = result(points, violation=[[0, 0, 0, 0, 2, np.inf]]).pareto.front()
    assert front.f.dims == ("run", "solution", "objective")
    assert front.f.values.tolist() == [[[1, 3], [3, 1]]]
    assert front.x.values.tolist() == [[[0, 1], [0, 0]]]


def test_front_draws_on_population_and_archive():
    ds = result([[1, 3], [4, 4]], archive=[[[1, 3], [2, 2]]])
    front = ds.sel(run=1).pareto.front()
    assert front.f.values.tolist() == [[1, 3], [2, 2]]
    assert front.x.values.tolist() == [[0, 0], [0, 101]]
    assert front.violation.values.tolist() == [0, 0]
    assert "archive_f" not in front
    assert ds.pareto.front(of="population").sizes["solution"] == 1
    assert ds.pareto.front(of="archive").x.values.tolist() == [[[0, 100], [0, 101]]]


def test_runs_are_padded_or_pooled():
    ds = result([[1, 3], [3, 1]], [[2, 0]])
    np.testing.assert_equal(ds.pareto.front().f.values[1], [[2, 0], [np.nan, np.nan]])
    pooled = ds.pareto.front("run")
    assert pooled.f.values.tolist() == [[1, 3], [2, 0]]
    assert pooled.x.values.tolist() == [[0, 0], [1, 0]]
    assert pooled.from_run.values.tolist() == [1, 2]
    with pytest.raises(InputError, match="across names 'runs'"):
        ds.pareto.front("runs")


def test_front_is_empty_when_nothing_is_feasible():
    front = result([[1, 2], [2, 1]], violation=[[1, 2]]).pareto.front()
    assert front.f.shape == (1, 0, 2)
    assert front.pareto.front().x.shape == (1, 0, 2)


@settings(max_examples=40)
@given(st.lists(st.sampled_from(["min", "max"]), min_size=1, max_size=5), st.integers(0, 10**6))
def test_front_equals_the_naive_one(senses, seed):
    points = np.random.default_rng(seed).integers(0, 4, (25, len(senses)))
    signed = points * [1 if sense == "min" else -1 for sense in senses]
    expected = {
        tuple(point)
        for point, p in zip(points, signed, strict=True)
        if not any((q <= p).all() and (q < p).any() for q in signed)
    }
    front = result(points, senses=senses).pareto.front().sel(run=1)
    assert list(map(tuple, front.f.values)) == sorted(expected)
    np.testing.assert_array_equal(points[front.x.values[:, 1]], front.f)
