"""Variables with equal bounds, and first populations without differences."""

import moocore
import numpy as np
import pytest

import paretoloom as loom
from support.own_problems import zdt1, zdt1_problem

FREE = [3, 10, 11, 30]
SHARES = np.linspace(0, 1, 200)
FRONT = np.column_stack([SHARES, 1 - np.sqrt(SHARES)])


def padded(kind, evaluate):
    """Forty variables, of which those outside FREE are fixed at 7."""
    lower, upper = np.full((2, 40), 7)
    lower[FREE], upper[FREE] = 0, 1000
    if kind == "mixed":
        variables = {
            f"v{i}": loom.Real(0, 1000) if i in FREE else loom.Category([7]) for i in range(40)
        }
        return loom.Problem(
            lambda x: evaluate(np.column_stack(list(x.values())).astype(float)),
            variables,
            ["min", "min"],
        )
    variables = {"real": loom.Real, "integer": loom.Integer}[kind](lower, upper)
    return loom.Problem(evaluate, variables, ["min", "min"])


def genes_changed(kind, *overrides):
    """For each of 2,000 children, its distance in genes from the nearest of 50 parents."""
    batches = []

    def evaluate(x):
        batches.append(x.copy())
        return np.zeros((len(x), 2))

    settings = {"population": 50, "brood": 2000, "evaluations": 2050}
    loom.optimize(padded(kind, evaluate), overrides=["selection=random", *overrides], **settings)
    parents, children = batches
    assert (np.delete(children, FREE, axis=1) == 7).all()
    return (children[:, None] != parents).sum(axis=2).min(axis=1)


def worst_igd(result):
    return max(moocore.igd(f, FRONT) for f in result.f.values)


@pytest.mark.parametrize("kind", ["real", "integer", "mixed"])
def test_mutation_changes_one_free_gene_on_average(kind):
    changed = genes_changed(kind, "variation/crossover=none")
    assert changed.mean() == pytest.approx(1, abs=0.08)


def test_one_point_crossover_cuts_between_free_genes():
    overrides = ["variation/crossover=one_point", "variation.crossover.probability=1"]
    changed = genes_changed("real", *overrides, "variation/mutation=none")
    # One pair in fifty is a parent with itself.
    np.testing.assert_allclose(np.bincount(changed) / 2000, [0.02, 0.65, 0.33], atol=0.04)


def test_the_gene_that_differential_evolution_always_changes_is_free():
    overrides = ["variation=differential", "variation.crossover.rate=0"]
    assert (genes_changed("real", *overrides, "variation/mutation=none") == 1).mean() > 0.95


@pytest.mark.parametrize("algorithm", ["nsga2", "nsga2_de", "rm_meda"])
def test_fixed_variables_cost_nothing(algorithm):
    settings = {"population": 30, "evaluations": 2400, "runs": 5}
    fixed = padded("real", lambda x: zdt1(x[:, FREE] / 1000))
    found, alone = (loom.optimize(p, algorithm, **settings) for p in (fixed, zdt1_problem(n=4)))
    assert worst_igd(found) < 1.3 * worst_igd(alone)


def test_nbi_needs_a_budget_for_the_free_variables_only():
    fixed = padded("real", lambda x: zdt1(x[:, FREE] / 1000))
    with pytest.raises(loom.InputError, match="at least 35 "):
        loom.optimize(fixed, "nbi", population=5, evaluations=34)
    assert loom.optimize(fixed, "nbi", population=5, evaluations=35).sizes["solution"] == 5


@pytest.mark.parametrize("algorithm", ["nsga2", "moead_de", "rm_meda"])
def test_all_variables_may_be_fixed(algorithm):
    problem = loom.Problem(lambda x: x, loom.Real([1, 2], [1, 2]), ["min", "min"])
    assert (loom.optimize(problem, algorithm, population=10, evaluations=50).f == [1, 2]).all()


@pytest.mark.parametrize(
    "start",
    [
        np.full((40, 6), 0.5),
        np.zeros((40, 6)),  # on the front, and so better than nearly anything else
        np.tile([[0.5] * 6, [0.2] * 6], (20, 1)),
        0.5 + 1e-4 * np.random.default_rng(0).random((40, 6)),
        np.column_stack([np.random.default_rng(0).random((40, 5)), np.ones(40)]),
    ],
    ids=["copies", "optimal copies", "two rows", "near copies", "one constant column"],
)
@pytest.mark.parametrize(
    "algorithm, overrides", [("rm_meda", []), ("nsga2_de", ["variation/mutation=none"])]
)
def test_a_search_recovers_from_start_rows_that_are_alike(algorithm, overrides, start):
    settings = {"population": 40, "evaluations": 4000, "runs": 3, "overrides": overrides}
    assert worst_igd(loom.optimize(zdt1_problem(n=6), algorithm, start=start, **settings)) < 0.02
