from dataclasses import replace
from itertools import product

import pytest

import paretoloom as loom
from paretoloom._api.jobs import checked_job
from paretoloom._config.auto.rules import RULES, choose
from paretoloom._config.auto.traits import Traits
from paretoloom._engine.run import check_job

PLAIN = Traits(encoding="real", variables=5, inputs=5, objectives=2, evaluations=100)
VARIABLES = {
    "real": loom.Real(0, 1, 4),
    "integer": loom.Integer(0, 9, 4),
    "mixed": {"gap": loom.Real(0.1, 1, step=0.1), "metal": ["tin", "zinc", "lead"]},
    "binary": loom.Binary(12),
    "subset": loom.Subset(12, 4),
    "simplex": loom.Simplex(4),
    "permutation": loom.Permutation(8),
}


@pytest.mark.parametrize("kind", VARIABLES)
def test_every_choice_is_a_sound_composition(kind):
    for objectives, constraints in product((1, 2, 4, 14), (0, 1)):
        problem = loom.Problem(
            None, VARIABLES[kind], n_objectives=objectives, n_constraints=constraints
        )
        for evaluations in (1, 50, 800, 5000, 1_000_000):
            check_job(checked_job(problem, "auto", [], {"evaluations": evaluations})[0])


def test_every_rule_decides_for_some_job():
    jobs = [
        replace(PLAIN, evaluations=budget, objectives=m, constrained=constrained, **more)
        for budget, m, constrained in product((100, 1000, 500_000), (2, 3, 8), (False, True))
        for more in ({}, *({"features": frozenset({name})} for name in ("knapsack", "schedule")))
    ]
    assert {choose(job).reason.partition(":")[0] for job in jobs} == {r.reason for r in RULES}


def test_a_model_runs_for_long_only_beside_a_program():
    def has_model(**traits):
        choice = choose(replace(PLAIN, **traits))
        return choice.preset == "ehvi" or "variation=screened" in choice.settings

    assert has_model(evaluations=100)
    assert has_model(evaluations=8000, is_program=True)
    assert not has_model(evaluations=8000)
    assert not has_model(variables=5000, inputs=5000)


@pytest.mark.parametrize("evaluations", [100, 1000, 50_000])
@pytest.mark.parametrize("workers", [3, 7, 48])
@pytest.mark.parametrize("constrained", [False, True])
def test_each_step_has_a_design_for_every_worker(evaluations, workers, constrained):
    job = replace(PLAIN, evaluations=evaluations, workers=workers, constrained=constrained)
    choice = choose(replace(job, is_function=True))
    assert choice.population % workers == 0
    assert (choice.brood or choice.population) % workers == 0


def test_the_archive_is_bounded_where_it_could_grow_huge():
    def archive(**traits):
        return next(s for s in choose(replace(PLAIN, **traits)).settings if "archive=" in s)

    assert archive(evaluations=10**6) == archive(objectives=10) == "archive=unbounded"
    assert archive(evaluations=10**6, objectives=10) == "archive=grid"
    assert archive(evaluations=10**6, variables=5000) == "archive=grid"


def test_traits_of_built_in_problems():
    def traits(name):
        return Traits.of(loom.make_problem(name), 100, 1, False, 0)

    assert all(traits(name).constrained for name in ("bnh", "tnk", "osy", "welded_beam"))
    assert not traits("zdt1").constrained
    assert "knapsack" in traits("knapsack").features
    assert "schedule" in traits("flowshop").features
    assert traits("flowshop").variables == 80
