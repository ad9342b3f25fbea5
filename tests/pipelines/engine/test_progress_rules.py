"""What `stop.stagnation` takes for progress."""

import numpy as np
import pytest

import paretoloom as loom
from paretoloom._engine.progress_rules import AnyNewPoint, MeanAdvance
from paretoloom._engine.watchers import Search
from paretoloom.components.core.samples import Samples
from support.short_runs import run


def verdicts(fronts, tolerance=1e-3, violations=None, signs=1.0, rule=MeanAdvance):
    """Whether each population after the first counts as progress."""
    fronts = [np.array(f, float) for f in fronts]
    watching, found = rule(tolerance, np.ones(fronts[0].shape[1]) * signs), []
    for f, violation in zip(fronts, violations or [0.0] * len(fronts), strict=True):
        population = Samples(f, f, np.full(len(f), violation, float))
        found.append(watching.advanced(Search(len(f), lambda p=population: p, lambda: None, print)))
    return found[1:]


def sphere(m, seed=0, n=100):
    points = np.vstack([np.eye(m), abs(np.random.default_rng(seed).normal(size=(n, m)))])
    return points / np.linalg.norm(points, axis=1, keepdims=True)


@pytest.mark.parametrize("m", [2, 3, 5, 10])
def test_members_that_change_places_on_a_front_are_rarely_progress(m):
    fronts = [sphere(m, seed) for seed in range(40)]
    assert sum(verdicts(fronts)) <= 5
    assert m == 2 or all(verdicts(fronts, rule=AnyNewPoint))


@pytest.mark.parametrize("m", [2, 3, 5, 10])
@pytest.mark.parametrize("unit, offset", [(1, 0), (1e-9, 0), (1e9, 0), (1, 1e9), (-1, 0)])
def test_an_advance_counts_in_any_unit_once_it_adds_up_to_the_tolerance(m, unit, offset):
    units = np.array([1] * (m - 1) + [unit])
    fronts = [(sphere(m) - 0.004 * step) * units + offset for step in range(7)]
    assert verdicts(fronts, 0.01, signs=np.sign(units)) == [False, False, True] * 2


@pytest.mark.parametrize("far", [1e3, 1e10, np.finfo(float).max])
def test_far_points_do_not_hide_an_advance(far):
    fronts = [np.vstack([sphere(3) + lag, np.eye(3) * far]) for lag in (1, 1, 0.95)]
    assert verdicts(fronts) == [False, True]


def test_one_objective_gains_by_a_share_of_its_value():
    values = [[[value]] for value in (1e6, 100, 95, 89, 88)]
    assert verdicts(values, 0.1) == [True, False, True, False]
    assert verdicts(values, 0.001) == [True] * 4


def test_a_large_constant_does_not_hide_the_gains_of_one_objective():
    values = [[[1e9 + value]] for value in (100, 50, 49.99, 40)]
    assert verdicts(values) == [True, False, True]


def test_the_violation_counts_until_a_design_is_feasible():
    violations = [np.inf, 100, 10, 9.9, 5, 0, 0]
    found = verdicts([[[1, 1]]] * 7, 0.1, violations)
    assert found == [True, True, False, True, True, False]


@pytest.mark.parametrize("algorithm, m", [("nsga2", 3), ("moead", 3), ("nsga3", 5), ("moead", 5)])
def test_a_search_on_many_objectives_stops_once_it_is_flat(algorithm, m):
    problem = loom.make_problem("dtlz2", n_objectives=m)
    ds = run(problem, algorithm, "stop.stagnation=2000", population=100, evaluations=100_000)
    assert ds.stop_reason.item() == "stagnation" and 6000 < ds.evaluations.item() < 40_000


def test_a_search_goes_on_through_local_fronts():
    problem = loom.make_problem("dtlz1")
    ds = run(problem, "nsga2", "stop.stagnation=2000", population=300, evaluations=200_000)
    assert ds.stop_reason.item() == "stagnation"
    assert ds.pareto.igd(problem.reference_front()).item() < 0.05


def test_the_tolerance_decides_when_a_search_on_one_objective_stops():
    bowl = loom.Problem(lambda x: 1 + (x**2).sum(axis=1), loom.Real(-5, 5, 10), ["min"])
    loose, tight = (
        run(bowl, "nsga2", "stop.stagnation=400", f"stop.tolerance={share}", evaluations=50_000)
        for share in (0.1, 1e-5)
    )
    assert 2 * loose.evaluations.item() < tight.evaluations.item() < 50_000
    assert tight.f.min() < 1.01
