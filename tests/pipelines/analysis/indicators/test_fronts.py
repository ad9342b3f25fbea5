"""Subsets of a front, and fronts without rounding noise."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import paretoloom as loom
from paretoloom._cli.main import main
from paretoloom.analysis import combine
from paretoloom.analysis._indicators import representatives
from support.own_problems import SIGNED, small
from support.results import noisy, result

LINE = np.column_stack([np.linspace(0, 1, 101), np.linspace(1, 0, 101)])
TRUE = LINE[::10]
BY = ["hypervolume", "distance"]


def rows(front):
    """Where the first run's solutions stood in its population."""
    return sorted(front["x"].values[0, :, 1].tolist())


@pytest.mark.parametrize("by", BY)
def test_a_straight_front_is_split_evenly_between_its_ends(by):
    ds = result(LINE)
    assert rows(ds.pareto.subset(5, by=by)) == [0, 25, 50, 75, 100]
    assert rows(ds.pareto.subset(2, by=by)) == [0, 100]
    assert rows(ds.pareto.subset(1, by=by)) == [50]


def test_the_extremes_can_be_left_to_compete():
    assert 50 in rows(result(LINE).pareto.subset(2, extremes=False))


def test_distance_adds_the_furthest_point_each_time():
    ds = noisy(1, m=3, runs=1, n=300)
    f = ds["f"].values[0]
    scaled, chosen = (f - f.min(axis=0)) / np.ptp(f, axis=0), f.argmin(axis=0).tolist()
    while len(chosen) < 20:
        gaps = np.linalg.norm(scaled[:, None] - scaled[chosen], axis=2)
        chosen.append(gaps.min(axis=1).argmax())
    assert rows(ds.pareto.subset(20, by="distance")) == sorted(chosen)


@pytest.mark.parametrize("by", BY)
@pytest.mark.parametrize("m", [2, 3, 7])
def test_units_and_signs_do_not_matter(m, by, monkeypatch):
    monkeypatch.setattr(representatives, "_EXACT_WORK", 1000)
    f = LINE if m == 2 else noisy(1, m=m, runs=1, n=200)["f"].values[0]
    factors = np.geomspace(1e-7, 3e5, m) * np.resize([-1, 1], m)
    senses = np.where(factors < 0, "max", "min").tolist()
    chosen = rows(result(f, senses=["min"] * m).pareto.subset(16, by=by))
    assert rows(result((f + 3) * factors, senses=senses).pareto.subset(16, by=by)) == chosen
    assert len(set(chosen)) == 16
    assert set(f.argmin(axis=0)) <= set(chosen)


@pytest.mark.parametrize("by", BY)
def test_small_and_degenerate_fronts(by):
    repeated = result([*TRUE, *TRUE, [2, 2]], [], TRUE[:2])
    xr.testing.assert_identical(repeated.pareto.subset(50, by=by), repeated.pareto.front())
    assert repeated.pareto.subset(3, by=by)["f"].count("solution")[:, 0].values.tolist() == [
        3,
        0,
        2,
    ]
    assert rows(result([[3], [1], [1]], senses=["min"]).pareto.subset(2, by=by)) == [1]
    constant = result(np.column_stack([LINE, np.ones(101)]), senses=["min"] * 3)
    assert rows(constant.pareto.subset(3, by=by)) == [0, 50, 100]
    crowded = result([[0, 1], *(LINE[:20] * 1e-13 + 0.5), [1, 0]])
    assert len(set(rows(crowded.pareto.subset(10, by=by)))) == 10


def test_a_sweep_gets_a_subset_per_run_or_per_pool():
    sweep = combine(({"algorithm": name}, noisy(1, seed=i)) for i, name in enumerate("ab"))
    each, pooled = sweep.pareto.subset(4), sweep.pareto.subset(4, "run")
    assert each["f"].sizes == {"algorithm": 2, "run": 6, "solution": 4, "objective": 2}
    assert set(pooled.variables) == set(sweep.pareto.front("run").variables)
    np.testing.assert_equal(each["f"].values[1], noisy(1, seed=1).pareto.subset(4)["f"].values)


def test_a_subset_of_the_evaluated_designs_as_a_table(tmp_path):
    ds = small(SIGNED, population=6, runs=2, output=tmp_path)
    chosen = ds.pareto.subset(9, "run", of="evaluated")
    table = loom.solutions(ds, of="evaluated", subset=9)
    pd.testing.assert_frame_equal(table, loom.solutions(chosen))
    assert main(["export", str(tmp_path), "of=evaluated", "subset=9", "each_run=true"]) == 0
    assert pd.read_csv(tmp_path / "solutions.csv")["run"].tolist() == [1] * 9 + [2] * 9


def test_many_points_in_many_objectives_give_the_same_front():
    f = np.round(np.random.default_rng(1).random((2500, 4)), 1)
    ds = result(f, senses=["min"] * 4)
    front = ds.pareto.front()["f"].values[0]
    beaten = [((f <= p).all(axis=1) & (f < p).any(axis=1)).any() for p in f]
    np.testing.assert_equal(front, np.unique(f[~np.array(beaten)], axis=0))


def with_noise(points, copies, size):
    repeated = np.repeat(points, copies, axis=0)
    return repeated + np.random.default_rng(1).normal(0, size, repeated.shape)


@pytest.mark.parametrize("tolerance", [1e-9, 1e-6, 0.01, [1e-9, 1e-9], {"f1": 1e-9, "f2": 1e-9}])
def test_noise_is_merged_wherever_the_values_lie(tolerance):
    ds = result(with_noise(TRUE, 50, 1e-12))
    assert ds.pareto.front().sizes["solution"] > 30
    np.testing.assert_allclose(ds.pareto.front(tolerance=tolerance)["f"][0], TRUE, atol=1e-10)
    assert ds.pareto.subset(20, tolerance=tolerance).sizes["solution"] == 11


def test_points_that_only_noise_keeps_on_the_front_go_and_do_not_widen_the_tolerance():
    f = np.array([*TRUE, [-1e-15, 9e7], [-2e-15, 1e8], [0.3 - 1e-15, 0.75], [7, -1e-15]])
    for factors, senses in ([1, 1], ["min", "min"]), ([-1e9, 1e-9], ["max", "min"]):
        ds = result(f * factors, senses=senses)
        assert ds.pareto.front().sizes["solution"] == 15
        assert rows(ds.pareto.front(tolerance=1e-6)) == list(range(11))


def test_an_objective_that_is_all_noise_keeps_nothing_on_the_front():
    noise = 5 + np.arange(101)[::-1] * 1e-15
    ds = result(np.column_stack([LINE[:, 0], noise]))
    assert rows(ds.pareto.front(tolerance=1e-9)) == [0]


def test_a_chain_of_close_points_is_thinned_and_does_not_collapse():
    ds = result(LINE)
    kept = ds.pareto.front(tolerance=0.035)["f"].values[0]
    assert (kept[:, None] <= LINE + 0.035).all(axis=2).any(axis=0).all()
    assert np.diff(kept[:, 0]).min() > 0.035
    assert ds.pareto.front(tolerance=0).sizes["solution"] == 101
    assert 10 < ds.pareto.front(tolerance={"f1": 0.035}).sizes["solution"] < 101


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"n": 0}, "n must be a whole number"),
        ({"n": 2.5}, "n must be a whole number"),
        ({"by": "luck"}, "by must be one of hypervolume, distance"),
        ({"tolerance": -1}, "as a share of each objective's range"),
        ({"tolerance": [-1, 0]}, "must not be negative"),
        ({"tolerance": [1, 2, 3]}, "one for each of the 2 objectives"),
        ({"tolerance": {"mass": 1}}, "the objectives are f1, f2"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(loom.InputError, match=message):
        result(LINE).pareto.subset(**{"n": 3} | options)
