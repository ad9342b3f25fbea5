"""Python code gets and gives one design by a quick way, which must agree with the general one."""

import numpy as np
import pytest

import paretoloom as loom
from support.own_problems import assert_same, small

KINDS = {
    "real": loom.Real(0, 1, 4),
    "logarithms": loom.Real(1e-3, 10, 4, log=True, step=[None, 1e-3, None, None]),
    "integer": loom.Integer(-5, 40, 4, step=[1, 5, 1, 3]),
    "bits": loom.Binary(70),
    "permutation": loom.Permutation(7),
    "simplex": loom.Simplex(4),
    "subset": loom.Subset(9, 3),
}


class Disguised(np.ndarray):
    """The quick way takes plain arrays only."""


def two_values(x):
    return np.column_stack([x[:, 0] - x[:, 2], x[:, 1] - x[:, 0]])


class Copying:
    """Hands on what it gets: a parent, or the child as it is."""

    def __init__(self, form):
        self.form = form

    def cross(self, parents, run):
        return self.form(parents[1])

    def repair(self, x, run):
        return self.form(np.clip(x, *run.bounds))


@pytest.mark.parametrize("kind", KINDS)
def test_components_give_the_same_by_either_way(kind):
    problem = loom.Problem(two_values, KINDS[kind], ["min", "min"])
    forms = np.asarray, np.ndarray.tolist, lambda x: x.view(Disguised)
    quick, listed, general = (
        small(problem, loom.Algorithm(crossover=Copying(f), repair=Copying(f)), evaluations=100)
        for f in forms
    )
    assert_same(quick, general)
    assert_same(listed, general)


@pytest.mark.parametrize("kind", KINDS)
def test_a_problems_repair_gives_the_same_by_either_way(kind, monkeypatch):
    order = [0, 1, 3, 2] if kind == "logarithms" else slice(None, None, 1 - 2 * (kind != "integer"))
    problem = loom.Problem(two_values, KINDS[kind], ["min", "min"], repair=lambda x: x[:, order])
    quick, repair = small(problem, evaluations=100), type(problem.space.repair)
    call = repair.__call__
    monkeypatch.setattr(repair, "__call__", lambda self, x: call(self, x).view(Disguised))
    assert_same(quick, small(problem, evaluations=100))
