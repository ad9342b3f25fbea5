"""SOGA, its scalarizers and the probabilistic hybrid."""

import numpy as np
import pytest

import paretoloom as loom
from support.short_runs import arc, knapsack, run, same

RAW = "scalarizer.normalise=false"


@pytest.mark.parametrize(
    ("overrides", "cost"),
    [
        (["weights.vector=[3,1]"], lambda f: 3 * f[:, 0] - f[:, 1]),
        (
            ["scalarizer=reference_distance", "scalarizer.reference=[0.1,-0.2]"],
            lambda f: np.hypot(f[:, 0] - 0.1, f[:, 1] + 0.2),
        ),
        (
            ["scalarizer=epsilon_constraint", "scalarizer.levels=0.1", "scalarizer.penalty=3"],
            lambda f: -f[:, 1] + 3 * np.maximum(0, f[:, 0] - 0.1),
        ),
        (
            ["scalarizer=epsilon_constraint", "scalarizer.levels=[null,-0.1]"],
            lambda f: f[:, 0] + np.maximum(0, -0.1 - f[:, 1]),
        ),
    ],
)
def test_soga_keeps_the_best_of_all_it_has_seen(overrides, cost):
    seen = []
    ds = run(arc(senses=("min", "max"), seen=seen), "soga", *overrides, RAW, evaluations=100)
    best = np.sort(cost(np.array(seen)))[:20]
    assert np.allclose(np.sort(cost(ds.f.values[0])), best, rtol=0, atol=1e-12)


@pytest.mark.parametrize(
    "overrides",
    [
        ["algorithm=soga", "weights.vector=[1,3]"],
        ["algorithm=soga", "scalarizer=tchebycheff"],
        ["algorithm=soga", "scalarizer=reference_distance"],
        ["algorithm=scalar_hybrid"],
        ["algorithm=nsga2", "transform=beta_rule"],
        ["algorithm=nsga2", "transform=plus_minus"],
        ["algorithm=reference_solution", "stages.normalised_reference=[3,1]"],
        ["algorithm=reference_hybrid"],
        ["algorithm=f90_nsga2"],
    ],
    ids=" ".join,
)
def test_units_and_senses_of_an_own_problem_do_not_change_the_search(overrides):
    algorithm, *rest = overrides
    plain, scaled = (
        run(problem, algorithm.partition("=")[2], *rest, evaluations=300)
        for problem in (arc(), arc(unit=2.0**20, senses=("max", "min")))
    )
    assert np.array_equal(plain.x, scaled.x)


def test_a_level_binds_on_an_own_problem():
    ds = run(arc(unit=1e4), "soga", "scalarizer=epsilon_constraint", "scalarizer.levels=0.01")
    assert ds.x.values[0, :, 0] == pytest.approx(0.1, abs=0.01)
    assert ds.f.values[0, :, 0].min() <= 0.01


@pytest.mark.parametrize("algorithm", ["soga", "scalar_hybrid"])
def test_feasibility_comes_before_the_scalar_value(algorithm):
    ds = run(arc(lowest=0.9), algorithm, "weights.vector=[1,0]")
    assert (ds.violation == 0).all()
    assert ds.x.values[0, :, 0].min() == pytest.approx(0.9, abs=0.01)


def test_the_corners_of_the_hybrid_are_nsga2_and_soga():
    problem = knapsack(3, 60)
    for p, algorithm in enumerate(["nsga2", "soga"]):
        corner = f"selection.probability={p}", f"survival.probability={p}"
        assert same(run(problem, "scalar_hybrid", *corner), run(problem, algorithm))


@pytest.mark.parametrize(
    ("algorithm", "overrides", "message"),
    [
        ("soga", ["weights.vector=[1,2,3]"], "weights.vector must have 2 values"),
        ("soga", ["weights.vector=[1,-1]"], "weights.vector must have no negative"),
        ("soga", ["weights.vector=[0,0]"], "weights.vector must have no negative"),
        ("soga", ["weights=lattice"], "survival=scalar needs one fixed weight vector"),
        ("soga", ["transform=focus"], "transform=focus would have no effect"),
        ("soga", ["scalarizer=epsilon_constraint"], "scalarizer.levels must give"),
        ("soga", ["scalarizer=epsilon_constraint", "scalarizer.levels=[1,2]"], "null for those"),
        ("soga", ["scalarizer=epsilon_constraint", "scalarizer.levels=[a,null]"], "finite number"),
        ("soga", ["scalarizer=reference_distance", "scalarizer.ranges=[1,0]"], "must be positive"),
        ("nsga2", ["weights=fixed"], "weights=fixed would have no effect"),
        ("nsga2", ["selection=scalar_tournament"], "selection=scalar_tournament needs"),
        ("nsga2", ["survival=hybrid"], "survival=hybrid needs"),
        ("nsga2", ["selection=hybrid"], "selection=hybrid needs"),
        ("scalar_hybrid", ["survival.probability=2"], "survival.probability must be"),
    ],
)
def test_refusals_name_the_setting(algorithm, overrides, message):
    with pytest.raises(loom.InputError, match=message):
        run(knapsack(2, 60), algorithm, *overrides)
