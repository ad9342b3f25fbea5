"""SMS-EMOA and HypE among the other parts."""

import moocore
import numpy as np
import pytest

import paretoloom as loom
from paretoloom._config.building import composition_from_config
from paretoloom._config.composing import compose
from paretoloom.components.core.loop import Loop
from paretoloom.components.errors import InputError

BOTH = pytest.mark.parametrize("algorithm", ["sms_emoa", "hype"])


@BOTH
@pytest.mark.parametrize(
    "overrides",
    [
        ["mating=similarity", "mating.beta=20"],
        ["archive=unbounded", "variation/crossover=one_point"],
        ["selection=tournament", "survival.reference=adaptive"],
        ["transform=beta_rule"],
    ],
)
def test_other_parts_fit(algorithm, overrides):
    def volume(evaluations):
        result = loom.optimize(
            "knapsack", algorithm, population=20, evaluations=evaluations, overrides=overrides
        )
        return moocore.hypervolume(result["f"].values[0], ref=0, maximise=True)

    assert volume(2000) > 1.15 * volume(20)


@BOTH
def test_a_population_of_5000(algorithm):
    problem = loom.make_problem("knapsack", n_objectives=3)
    first, last = (
        loom.optimize(problem, algorithm, population=5000, evaluations=n)["f"].values[0]
        for n in (5000, 10_000)
    )
    assert last.shape == (5000, 3)
    assert (last.mean(axis=0) > first.mean(axis=0)).all()


@BOTH
def test_dtlz2_is_solved(algorithm):
    f = loom.optimize("dtlz2", algorithm, population=40, evaluations=6000)["f"].values[0]
    assert np.linalg.norm(f, axis=1).mean() < 1.02
    assert f.max(axis=0).min() > 0.95


def test_too_many_objectives_are_refused_with_the_way_out():
    problem = loom.make_problem("knapsack", n_objectives=13)
    with pytest.raises(InputError, match=r"at most 12 objectives.*has 13; use algorithm=hype"):
        loom.optimize(problem, "sms_emoa")


@BOTH
@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        (["survival.reference=[1,2,3]"], "survival.reference must have 2 values"),
        (["survival.reference=origin"], "survival.reference must be adaptive, a number or"),
        (["survival.reference=nan"], "survival.reference must be a finite number"),
        (["survival.reference=true"], "survival.reference must be a finite number"),
        (["survival.reference=0", "transform=beta_rule"], "survival.reference cannot be fixed"),
    ],
)
def test_bad_references_are_refused(algorithm, overrides, message):
    with pytest.raises(InputError, match=message):
        loom.optimize("knapsack", algorithm, overrides=overrides)


def test_bad_sample_counts_are_refused():
    with pytest.raises(InputError, match=r"survival\.samples must be a whole number from 1"):
        loom.optimize("knapsack", "hype", overrides=["survival.samples=0"])
    with pytest.raises(InputError, match="lower the samples or the population"):
        loom.optimize("knapsack", "hype", population=50_000, overrides=["survival.samples=1e6"])


def test_an_interrupt_is_heard_inside_one_step():
    f = np.random.default_rng(1).dirichlet(np.ones(12), 1001)
    batches = iter([f[:1000], f[1000:]])
    problem = loom.Problem(lambda x: next(batches), loom.Binary(8), ["min"] * 12)
    config = compose(["problem=_object", "encoding=binary", "algorithm=sms_emoa"])
    loop = Loop(problem, composition_from_config(config), population=1000, evaluations=1001)
    heard = []

    def listen():
        heard.append(loop.state.evaluations)
        if heard.count(1001) == 3:
            raise KeyboardInterrupt

    loop.state.interrupt.listener = listen
    with pytest.raises(KeyboardInterrupt):
        loop.run()
    assert loop.state.steps == 0
