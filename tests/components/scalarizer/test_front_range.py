"""Normalised decomposition keeps the whole front, in the worst seed too."""

import moocore
import numpy as np
import pytest

import paretoloom as loom


def igds(problem, front, method, runs, *overrides):
    algorithm, *more = method.split()
    result = loom.optimize(problem, algorithm, runs=runs, threads=1, overrides=[*more, *overrides])
    ranges = np.ptp(front, axis=0)
    found = result.pareto.front()["f"].values / ranges
    return [moocore.igd(f[~np.isnan(f[:, 0])], front / ranges) for f in found]


@pytest.mark.parametrize(
    ("method", "name", "runs", "at_most"),
    [
        ("moead", "zdt2", 20, 0.01),
        ("moead", "zdt4", 10, 0.05),
        ("moead population=105", "dtlz7", 10, 0.1),
        ("moead scalarizer=achievement", "zdt2", 5, 0.01),
        ("moead scalarizer=achievement population=105", "dtlz7", 5, 0.1),
        ("moead scalarizer=pbi", "zdt2", 10, 0.01),
        ("moead scalarizer=pbi", "zdt4", 10, 0.1),
        ("moead_de", "zdt2", 10, 0.03),
        ("mogls", "zdt2", 2, 0.03),
    ],
)
def test_no_seed_collapses(method, name, runs, at_most):
    problem = loom.make_problem(name)
    found = igds(problem, problem.reference_front(), method, runs, "scalarizer.normalise=true")
    assert max(found) < at_most


def test_a_users_badly_scaled_concave_front_is_found_by_default():
    plain, units = loom.make_problem("zdt2"), np.array([1e-6, -1e9])
    problem = loom.Problem(
        lambda x: plain.evaluate(x)[0] * units, loom.Real(0, 1, 30), ["min", "max"]
    )
    assert max(igds(problem, plain.reference_front() * units, "moead", 2, "brood=10")) < 0.01


def test_the_rule_of_the_thesis_remains_and_does_collapse():
    problem = loom.make_problem("zdt2")
    found = igds(problem, problem.reference_front(), "moead", 5, "scalarizer.normalise=population")
    assert max(found) > 0.5


def test_an_unknown_rule_is_refused():
    with pytest.raises(loom.InputError, match="front or population; got 'nadir'"):
        loom.optimize("zdt2", "moead", overrides=["scalarizer.normalise=nadir"])
