import numpy as np
import pytest

import paretoloom as loom
from support.breeding import children

N = 6
TURN = np.linalg.qr(np.random.default_rng(0).normal(size=(N, N)))[0]


def valley(x, turn=TURN):
    """Both are least on a line from 0 to 1 along the flattest axis; the condition is a million."""
    y = x @ turn * np.logspace(0, 3, N)
    rest = (y[:, 1:] ** 2).sum(axis=1)
    return np.column_stack([y[:, 0] ** 2 + rest, (y[:, 0] - 1) ** 2 + rest])


def spheres(x):
    return np.column_stack([(x**2).sum(axis=1), ((x - np.eye(N)[0]) ** 2).sum(axis=1)])


def error(ds):
    """0 on the front."""
    return float(np.median(np.sqrt(ds.f.values).sum(axis=-1) - 1, axis=1).max())


def solve(function, *overrides, variables=None, algorithm="mo_cma", **settings):
    problem = loom.Problem(function, variables or loom.Real(-3, 4, N), ["min", "min"])
    settings = {"population": 8, "evaluations": 12_000, "brood": 8} | settings
    return loom.optimize(problem, algorithm, overrides=overrides, **settings)


def test_it_learns_a_rotated_valley_that_defeats_steps_along_the_axes():
    assert error(solve(valley, runs=2)) < 1e-3
    assert error(solve(valley, "variation.covariance=diagonal")) > 0.1
    assert error(solve(valley, algorithm="nsga2")) > 0.1


def test_a_diagonal_covariance_learns_the_scales_of_the_axes():
    assert error(solve(lambda x: valley(x, np.eye(N)), "variation.covariance=diagonal")) < 1e-3


def test_the_units_of_the_variables_do_not_matter():
    units = 2.0 ** np.array([-40, -20, 0, 10, 30, 60])
    scaled = loom.Real(-3 * units, 4 * units)
    ds = solve(lambda x: valley(x / units), variables=scaled, evaluations=400)
    np.testing.assert_array_equal(ds.f, solve(valley, evaluations=400).f)


def test_fixed_variables_do_not_change_the_search():
    padded = loom.Real([-3] * N + [2] * 3, [4] * N + [2] * 3)
    start = np.random.default_rng(1).uniform(-3, 4, (8, N))
    wide = np.column_stack([start, np.full((8, 3), 2.0)])
    steps = children(padded, wide, "variation=cma", count=500)
    assert (steps[:, N:] == 2).all()
    np.testing.assert_array_equal(
        steps[:, :N], children(loom.Real(-3, 4, N), start, "variation=cma", count=500)
    )


def test_first_steps_have_the_given_size_and_keep_the_bounds_without_a_repair():
    start, variables = [[0.0, 50.0], [0.0, 50.0]], loom.Real([0, 0], [1, 100])
    x = children(variables, start, "variation=cma", "variation.step=0.05", "repair=none")
    assert x[:, 1].std() == pytest.approx(5, rel=0.05)
    assert x[:, 0].min() == 0 and np.mean(x[:, 0] == 0) == pytest.approx(0.5, abs=0.03)


def test_it_converges_where_the_optimum_lies_on_many_bounds():
    ds = loom.optimize("zdt1", "mo_cma", population=20, evaluations=10_000, runs=3)
    assert ds.x.values[..., 1:].mean(axis=(1, 2)).max() < 0.005


def test_children_that_come_back_late_still_teach_it():
    problem = loom.Problem(spheres, loom.Real(-3, 4, N), ["min", "min"])
    settings = {"population": 8, "evaluations": 2500, "workers": 3, "asynchronous": True}
    assert error(loom.optimize(problem, "mo_cma", **settings)) < 0.05


@pytest.mark.filterwarnings("ignore::paretoloom.RunWarning")
def test_failures_and_constraints_steer_it():
    def function(x):
        f = np.column_stack([(x**2).sum(axis=1), ((x - 1) ** 2).sum(axis=1)])
        return np.where(x[:, [0]] < -1, np.nan, f), (2 - x[:, [1]])

    problem = loom.Problem(function, loom.Real(-3, 4, 3), ["min", "min"], n_constraints=1)
    ds = loom.optimize(problem, "mo_cma", population=8, evaluations=4000, brood=8)
    assert (ds.violation == 0).all() and ds.failures.item() > 0
    assert np.abs(ds.x.values[0, :, 1] - 2).max() < 0.05


@pytest.mark.parametrize(
    "algorithm, overrides",
    [
        ("nsga2", ["variation=cma"]),
        ("moead", ["variation=cma", "mating=incumbent"]),
        ("spea2", ["variation=cma"]),
        ("ibea", ["variation=continuous", "mating=nearest"]),
        ("nsga2", ["variation=either", "variation@variation.second=cma"]),
        ("nsga2", ["variation=cma", "archive=unbounded", "selection=with_archive"]),
    ],
)
def test_it_works_in_other_compositions(algorithm, overrides):
    ds = solve(spheres, *overrides, algorithm=algorithm, population=20, evaluations=5000)
    assert error(ds) < 0.05


def test_many_variables_take_a_diagonal_and_a_full_one_is_refused():
    settings = {"population": 10, "evaluations": 50}
    many = ["problem.n_variables=20000"]
    assert loom.optimize("zdt1", "mo_cma", overrides=many, **settings).evaluations.item() == 50
    with pytest.raises(loom.InputError, match=r"variation\.covariance=diagonal"):
        loom.optimize("zdt1", "mo_cma", overrides=[*many, "variation.covariance=full"], **settings)


def test_it_refuses_other_variables():
    with pytest.raises(loom.CompositionError, match="works on real variables"):
        loom.optimize("knapsack", "mo_cma")
