"""Each transform against NSGA-II on a problem that has the generated objectives as its own."""

from dataclasses import replace

import numpy as np
import pytest

import paretoloom as loom
from paretoloom._config.building import composition_from_config
from paretoloom._config.composing import compose
from paretoloom.components.core.loop import Loop
from paretoloom.components.transform.maps import EpsilonLevels, Linear, ReferencePoints
from paretoloom.components.transform.rules import BetaRule, Focus, PlusMinus
from paretoloom.components.weights.fixed import FixedWeights
from support.short_runs import knapsack, run, same

NSGA2 = composition_from_config(compose(["problem=_object", "encoding=binary"]))
PROFITS = np.random.default_rng(3).integers(-50, 100, (40, 3)).astype(float)


def final_x(evaluate, senses, **parts):
    problem = loom.Problem(
        lambda x: evaluate(x @ PROFITS), variables=loom.Binary(40), senses=senses
    )
    loop = Loop(problem, replace(NSGA2, **parts), population=16, evaluations=320)
    loop.run()
    found = loop.population()
    assert np.array_equal(found.f, evaluate(found.x @ PROFITS))
    return found.x


@pytest.mark.parametrize(
    ("transform", "costs"),
    [
        (Linear([[1, 2], [-0.5, 1], [0, 1]], False), lambda a, b: [a - 2 * b, -a / 2 - b, -b]),
        (
            ReferencePoints([[0, 900], [500, 1200]], False),
            lambda a, b: [
                np.sqrt(a**2 + (b - 900) ** 2),
                np.sqrt((a - 500) ** 2 + (b - 1200) ** 2),
            ],
        ),
        (
            EpsilonLevels([100, [None, 900]], 2, False),
            lambda a, b: [2 * np.maximum(a - 100, 0) - b, a + 2 * np.maximum(900 - b, 0)],
        ),
        (PlusMinus(weight=0.25, normalise=False), lambda a, b: [a / 4 - b, -a / 4 - b]),
    ],
)
def test_ranking_sees_the_generated_objectives(transform, costs):
    def generated(f):
        return np.column_stack(costs(f[:, 0], f[:, 1]))

    expected = final_x(generated, ["min"] * len(costs(0, 0)))
    assert np.array_equal(
        final_x(lambda f: f[:, :2], ["min", "max"], transform=transform), expected
    )


def matrix_of(transform, m, vector=None):
    weights = None if vector is None else FixedWeights(vector)
    parts = replace(NSGA2, transform=transform, weights=weights)
    state = Loop(knapsack(m, 60), parts, population=4, evaluations=4).state
    return np.array(state.parts.transform.rows(state))


def test_the_rules_give_the_papers_examples():
    assert np.allclose(matrix_of(BetaRule(0.1), 2, [0.3, 0.7]), [[0.4, 0.6], [0.2, 0.8]])
    assert np.allclose(matrix_of(PlusMinus(), 2), [[0.3, 1], [-0.3, 1]])
    assert np.allclose(matrix_of(PlusMinus("f1", 3), 3), [[1, 0, 0.3], [1, 0, -0.3]])
    assert np.allclose(matrix_of(Focus(), 2), [[1.1, 1], [1, 1.1]])
    assert np.allclose(matrix_of(Focus(epsilon=1), 3), [[2, 1, 1], [1, 2, 1], [1, 1, 2]])
    assert np.allclose(
        matrix_of(Focus(4), 4),
        [[0.1, 0, 0, 1], [0, 0.1, 0, 1], [0, 0, 0.1, 1], [-0.1, -0.1, -0.1, 1]],
    )


@pytest.mark.parametrize("vector", [[0.8, 0.1, 0.1], [1, 0, 0]])
def test_the_beta_rule_moves_by_beta_towards_each_objective(vector):
    steps = matrix_of(BetaRule(0.2), 3, vector) - vector
    assert np.allclose(np.linalg.norm(steps, axis=1), 0.2)
    assert np.allclose(np.cross(steps, np.eye(3) - vector), 0)
    assert np.allclose(steps.sum(axis=1), 0)
    assert (np.diag(steps) > 0).all()


def test_the_identity_changes_nothing():
    problem = knapsack(2, 60)
    identity = run(problem, "nsga2", "transform=linear", "transform.matrix=[[1,0],[0,1]]")
    assert same(identity, run(problem, "nsga2"))


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        (["transform=linear"], "transform.matrix must list"),
        (["transform=linear", "transform.matrix=[[1,2,3]]"], "each with 2 numbers"),
        (["transform=linear", "transform.matrix=[1,2]"], "transform.matrix must be rows"),
        (["transform=reference_points"], "transform.points must list"),
        (["transform=epsilon_levels"], "transform.levels must list"),
        (["transform=epsilon_levels", "transform.levels=[[1,2],[3,4]]"], "null for those"),
        (["transform=plus_minus", "transform.helper=f2"], "an objective other than f2"),
        (["transform=focus", "transform.objective=0"], "one of f1, f2 or a number from 1 to 2"),
        (["transform=beta_rule", "transform.beta=-1"], "transform.beta must be"),
    ],
)
def test_refusals_name_the_setting(overrides, message):
    with pytest.raises(loom.InputError, match=message):
        run(knapsack(2, 60), "nsga2", *overrides)
