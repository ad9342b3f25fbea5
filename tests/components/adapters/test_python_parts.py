import numpy as np
import pytest

import paretoloom as loom
from paretoloom.components.core.slots import Selection
from paretoloom.components.scalarizer import WeightedSum
from paretoloom.components.survival import Truncation
from paretoloom.components.variation import GeneticVariation
from support.own_problems import (
    SIGNED,
    Cooling,
    Counted,
    assert_same,
    plain,
    small,
    zdt1,
    zdt1_problem,
)


def loss(f):
    return f[..., 0] - f[..., 1]


def test_initialisation():
    part = plain("create", lambda run: run.rng.uniform(0.4, 0.5, 3))
    x = small(SIGNED, loom.Algorithm(initialisation=part), evaluations=20)["x"].values
    assert ((x >= 0.4) & (x <= 0.5)).all() and len(np.unique(x)) == 60


@pytest.mark.parametrize(
    "slot",
    [
        {"selection": plain("pick", lambda run: run.population.f[:, 1].argmax())},
        {"mating": plain("choose", lambda n, run: [run.population.f[:, 1].argmax()] * n)},
        {"mating": plain("choose", lambda n, run: [
            max((run.pick() for _ in range(300)), key=lambda i: run.population.f[i, 1])
        ])},
    ],
)  # fmt: skip
def test_selection_and_mating_choose_the_parents(slot):
    seen = []
    problem = loom.Problem(lambda x: seen.append(x) or x, loom.Real(0, 1, 2), ["min", "max"])
    small(problem, loom.Algorithm(crossover=None, mutation=None, **slot), evaluations=40,
          overrides=["selection=random"] * ("mating" in slot))  # fmt: skip
    assert (seen[1] == seen[0][seen[0][:, 1].argmax()]).all()


@pytest.mark.parametrize(
    "slots",
    [
        {"variation": plain("vary", lambda p, run: p[2] * [1, 0, 0], arity=3)},
        {"crossover": plain("cross", lambda p, run: p.mean(0) * [1, 0, 0]), "mutation": None},
        {"mutation": plain("mutate", lambda x, run: x * [1, 0, 0])},
        {"variation": GeneticVariation(None, plain("mutate", lambda x, run: x * [1, 0, 0]))},
        {"repair": plain("repair", lambda x, run: x.clip(0, [1, 0, 0]))},
        {"improvement": plain("improve", lambda x, f, violation, run: x * [1, 0, 0])},
    ],
)
def test_parts_that_make_the_child(slots):
    result = small(SIGNED, loom.Algorithm(**slots))
    assert (result["x"][..., 1:] == 0).all()
    np.testing.assert_array_equal(result["f"][0], SIGNED.evaluate(result["x"][0])[0])


def test_local_search_pays_for_each_evaluation_and_keeps_to_the_budget():
    def improve(x, f, violation, run):
        trials = [x * [1, 0.5, 0.5, 0.5, 0.5], x * 0.9]
        return trials[0] if all(run.evaluate(trial) for trial in trials) else None

    function = Counted()
    algorithm = loom.Algorithm(improvement=plain("improve", improve))
    result = small(zdt1_problem(function), algorithm, evaluations=333)
    assert function.count == result["evaluations"].item() == 333
    np.testing.assert_array_equal(result["f"][0], zdt1(result["x"].values[0]))


@pytest.mark.parametrize(
    "algorithm",
    [
        loom.Algorithm(survival=plain("survive", lambda c, n, run: loss(c.f).argsort()[:n])),
        loom.Algorithm(survival=Truncation(plain("rate", lambda f, run: loss(f)))),
        loom.Algorithm("moead", scalarizer=plain("scalarize", lambda f, w, run: loss(f))),
        loom.Algorithm(transform=plain("transform", lambda f, run: [-loss(f)], senses=["max"])),
        loom.Algorithm(
            "moead",
            weights=plain("vectors", lambda n, run: np.ones((n, 2))),
            scalarizer=WeightedSum(normalise=False),
        ),
    ],
)
def test_parts_that_judge_steer_the_search(algorithm):
    f = small(SIGNED, algorithm, evaluations=1500)["f"].values[0]
    assert loss(f).max() < 0.8  # the optimum is 0.75, and the ends of the front have 1


def test_archive():
    part = plain("keep", lambda candidates, run: loss(candidates.f).argsort()[:3])
    seen = []
    problem = loom.Problem(
        lambda x: seen.append(SIGNED.function(x)) or seen[-1], SIGNED.variables, SIGNED.senses
    )
    kept = small(problem, loom.Algorithm(archive=part))["archive_f"].values[0]
    np.testing.assert_array_equal(np.sort(loss(kept)), np.sort(loss(np.concatenate(seen)))[:3])


def test_a_python_tchebycheff_equals_the_compiled_one():
    def scalarize(f, weight, run):
        return np.max(np.maximum(weight, 1e-4) * abs(f - run.ideal))

    algorithm = loom.Algorithm("moead", scalarizer=plain("scalarize", scalarize))
    # An idle Python part draws a seed too, which keeps the two generators in step.
    idle = loom.Algorithm("moead", improvement=plain("improve", lambda *_: None))
    expected = small(SIGNED, idle, overrides=["scalarizer.normalise=false"])
    assert_same(small(SIGNED, algorithm), expected)


def test_a_python_survival_can_serve_subproblems():
    def survive(candidates, n, run):
        values = [[run.scalarize(f, weight) for f in candidates.f] for weight in run.weights]
        return np.argmin(values, axis=1)

    part = plain("survive", survive, needs={"scalarizer"}, provides={"cells"})
    result = small(SIGNED, loom.Algorithm("moead", survival=part), population=6, evaluations=150)
    steps = np.diff(result["f"].values[0, :, 0])
    assert steps.any() and ((steps >= 0).all() or (steps <= 0).all())  # in the weights' order


def test_each_run_has_its_own_copy_and_generator():
    algorithm = loom.Algorithm(mutation=Cooling())
    both = small(SIGNED, algorithm, runs=2, threads=2)
    assert_same(both.sel(run=[2]), small(SIGNED, algorithm, seed=2))
    assert (both["x"][0] != both["x"][1]).any() and 0 <= both["x"].min() <= both["x"].max() <= 1


def test_a_python_subclass_of_a_contract_counts_as_plain():
    class First(Selection):
        def pick(self, run):
            return 0

    expected = small(SIGNED, loom.Algorithm(selection=plain("pick", lambda run: 0)))
    assert_same(small(SIGNED, loom.Algorithm(selection=First)), expected)


@pytest.mark.parametrize(
    ("slot", "method", "answer"),
    [
        ("initialisation", "create", [0.5]),
        ("selection", "pick", 20),
        ("selection", "pick", -1),
        ("selection", "pick", 0.5),
        ("mating", "choose", [0, 20]),
        ("mating", "choose", [0]),
        ("variation", "vary", None),
        ("crossover", "cross", [0, np.nan, 0]),
        ("mutation", "mutate", [0, np.inf, 0]),
        ("repair", "repair", [0, 2, 0]),
        ("improvement", "improve", "better"),
        ("survival", "survive", [40] * 20),
        ("survival", "survive", [0] * 19),
        ("archive", "keep", [10**6]),
        ("transform", "transform", [1, 2, 3]),
        ("scalarizer", "scalarize", float("nan")),
        ("weights", "vectors", np.zeros((20, 2))),
    ],
)
def test_wrong_answers_name_the_part(slot, method, answer):
    preset = "moead" if slot in ("scalarizer", "weights") else "nsga2"
    algorithm = loom.Algorithm(preset, **{slot: plain(method, lambda *_: answer)})
    with pytest.raises(loom.EvaluationError, match=f"Mine.{method}"):
        small(SIGNED, algorithm)


def test_a_broken_permutation_is_refused():
    problem = loom.Problem(lambda x: x[:, :2], loom.Permutation(4), n_objectives=2)
    with pytest.raises(loom.EvaluationError, match="each of 0 to 3 once"):
        small(problem, loom.Algorithm(mutation=plain("mutate", lambda x, run: [0, 0, 1, 2])))


def test_the_run_refuses_calls_out_of_turn():
    for call in (lambda run: run.pick(), lambda run: run.evaluate([0, 0, 0])):
        with pytest.raises(loom.InputError, match="can only be called"):
            small(SIGNED, loom.Algorithm(initialisation=plain("create", call)))
