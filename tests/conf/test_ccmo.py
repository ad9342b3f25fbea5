import numpy as np
import pytest

import paretoloom as loom
from support.public_files import public


def spheres(x):
    return np.column_stack([(x**2).sum(axis=1), ((x - 1) ** 2).sum(axis=1)])


# By name: variables, the equalities' residuals, and the x of the true front for t from 0 to 1.
EQUALITIES = {
    "plane": (3, lambda x: [x[0] - x[2]], lambda t: [t, t, t]),
    "two planes": (
        4,
        lambda x: [x[0] + x[1] - 1.5, x[2] - x[3] - 1],
        lambda t: [0.75 + 0 * t, 0.75 + 0 * t, t + 0.5, t - 0.5],
    ),
    "sphere": (
        4,
        lambda x: [x[0] ** 2 + x[1] ** 2 + x[2] ** 2 - 4],
        lambda t: [*[2 / 3**0.5 + 0 * t] * 3, t],
    ),
}


@pytest.mark.parametrize("name", EQUALITIES)
def test_equalities_give_the_whole_front_in_every_seed(name):
    n, residuals, optimum = EQUALITIES[name]
    problem = loom.Problem(
        lambda x: (spheres(x), np.abs(np.column_stack(residuals(x.T))) - 1e-4),
        loom.Real(-3, 3, n),
        n_objectives=2,
        n_constraints=len(residuals(np.zeros(n))),
    )
    result = loom.optimize(problem, "ccmo", runs=3)
    front = spheres(np.column_stack(optimum(np.linspace(0, 1, 200))))
    assert not result["violation"].any()
    assert result.pareto.igd(front).max() < 0.05


@pytest.mark.parametrize(("name", "keys"), [("mw11", {}), ("dascmop5", {"difficulty": 8})])
@pytest.mark.filterwarnings("ignore::paretoloom.RunWarning")  # MW11 is undefined at one bound
def test_fronts_that_nsga2_misses(name, keys):
    pytest.importorskip("pymoo")
    front = np.loadtxt(public(f"fronts/constrained/{name}.pf"))
    problem = loom.make_problem("pymoo", name=name, **keys)
    with np.errstate(invalid="ignore"):
        result = loom.optimize(problem, "ccmo", evaluations=60_000)
    assert result.pareto.igd(front).item() < 0.012


@pytest.mark.parametrize(
    "variables",
    [
        loom.Real(0, 9, 12),
        loom.Integer(0, 9, 12),
        loom.Binary(12),
        loom.Permutation(12),
        {"size": loom.Real(0, 9), **{f"n{i}": loom.Integer(0, 9) for i in range(11)}},
    ],
    ids=["real", "integer", "binary", "permutation", "mixed"],
)
@pytest.mark.parametrize("constrained", [False, True])
def test_it_keeps_up_with_nsga2_on_every_encoding(variables, constrained):
    def evaluate(x):
        x = np.column_stack(list(x.values())) if isinstance(x, dict) else x.astype(float)
        f = np.column_stack([x @ np.arange(1, 13), -x @ np.arange(1, 13) ** 0.5 - x[:, 3]])
        return (f, x[:, 0] - x[:, 1]) if constrained else f

    problem = loom.Problem(evaluate, variables, n_objectives=2, n_constraints=int(constrained))
    ours, base = (
        loom.optimize(problem, name, population=30, evaluations=3000) for name in ("ccmo", "nsga2")
    )
    point = base["f"].max(["run", "solution"]) + 1
    assert not ours["violation"].any()
    assert ours.pareto.hypervolume(point) > 0.95 * base.pareto.hypervolume(point)


def test_asynchronous_children_reach_both_populations():
    def evaluate(x):
        return spheres(x[None])[0], abs(x[0] - x[1] - 1) - 1e-2

    problem = loom.Problem(
        evaluate, loom.Real(-3, 3, 2), n_objectives=2, n_constraints=1, batch=False
    )
    result = loom.optimize(
        problem, "ccmo", population=20, evaluations=1500, workers=3, asynchronous=True
    )
    assert result["evaluations"].item() == 1500 and not result["violation"].any()
