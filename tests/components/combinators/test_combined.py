"""Two components in one slot."""

import numpy as np
import pytest

import paretoloom as loom
from paretoloom._cli.main import main
from support.short_runs import knapsack, run, same

SCALAR = ["scalarizer=weighted_sum", "weights=fixed", "selection=scalar_tournament"]
PROBLEM = knapsack(2, 60)


@pytest.mark.parametrize(
    ("slot", "first", "second", "rest"),
    [
        ("selection", "tournament", "random", []),
        ("mating", "extreme", "independent", []),
        ("survival", "rank_and_crowding", "scalar", SCALAR),
    ],
)
def test_a_certain_choice_equals_the_component_alone(slot, first, second, rest):
    alone = [run(PROBLEM, "nsga2", f"{slot}={name}", *rest) for name in (second, first)]
    for kind, key in (("either", "probability"), ("switch", "at")):
        for value, expected in enumerate(alone):
            assert same(
                run(PROBLEM, "nsga2", f"{slot}={kind}", f"{slot}.{key}={value}", *rest), expected
            )
        between = run(PROBLEM, "nsga2", f"{slot}={kind}", *rest)
        assert not any(same(between, expected) for expected in alone)


def test_a_switch_follows_the_first_up_to_its_share_and_no_further():
    changing = "mating=switch", "mating.first=similarity", "mating.first.beta=3", "mating.at=0.4"
    a, b = (
        run(PROBLEM, "nsga2", *overrides, "history=51").history_f.values[0]
        for overrides in (changing, ["mating=similarity", "mating.beta=3"])
    )
    equal = [np.array_equal(f, g) for f, g in zip(a, b, strict=True)]
    assert equal.index(False) == 20  # a snapshot for every 20 evaluations, the first at 20


def test_either_takes_the_first_with_its_probability():
    batches = []
    flat = loom.Problem(
        lambda x: batches.append(x.copy()) or np.zeros((len(x), 2)),
        variables=loom.Binary(64),
        senses=["min", "min"],
    )
    copy_or_mutate = [
        "variation=either",
        "variation.probability=0.2",
        "variation.first.crossover=none",
        "variation.first.mutation=none",
        "variation.second.mutation.probability=0.5",
    ]
    run(flat, "nsga2", *copy_or_mutate, population=2000, evaluations=4000)
    parents, children = ({row.tobytes() for row in batches[0]}, batches[1])
    assert np.mean([row.tobytes() in parents for row in children]) == pytest.approx(0.2, abs=0.03)


def test_each_side_of_a_survival_switch_has_its_own_brood():
    def broods(*overrides):
        sizes = []
        problem = loom.Problem(
            lambda x: sizes.append(len(x)) or x[:, :2] * 1.0,
            variables=loom.Binary(8),
            senses=["min", "max"],
        )
        to_moead = "survival=switch", "survival.second=decomposition", *overrides
        run(problem, "moead", *to_moead, population=10, evaluations=40)
        return sizes

    assert broods() == [10, 10] + [1] * 20
    assert broods("brood=10") == [10] * 4


def test_combinators_nest():
    nested = "mating=switch", "mating.at=1", "mating.first=either", "mating.first.probability=0"
    found = run(PROBLEM, "nsga2", *nested, "mating.first.second=similarity")
    assert same(found, run(PROBLEM, "nsga2", "mating=similarity"))


def test_the_command_line_sweeps_a_side(tmp_path):
    typed = ["mating=switch", "mating.first=similarity,extreme", "evaluations=400", "threads=1"]
    assert main(["-m", *typed, f"hydra.sweep.dir={tmp_path}"]) == 0
    assert loom.open_results(tmp_path).sizes["mating.first"] == 2


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        (["mating.first=similarity"], "mating.first belongs to mating=either or switch"),
        (["mating=switch", "mating.first=similar"], "did you mean similarity"),
        (["mating=switch", "mating.alpha=3"], "did you mean mating.first.alpha"),
        (["mating=switch", "mating.second.beta=3"], "belongs to mating.second=extreme or simil"),
        (["mating=switch", "mating.first.beta=0"], "mating.first.beta must be"),
        (["mating=switch", "mating.at=1.5"], "mating.at must be"),
        (["mating=switch", "+mating.probability=0.5"], "not both"),
        (["survival=either"], "survival.second=scalar needs"),
        (["improvement=either"], "improvement.first or second must be"),
    ],
)
def test_refusals_name_the_setting(overrides, message):
    with pytest.raises(loom.InputError, match=message):
        loom.optimize(PROBLEM, evaluations=200, overrides=overrides)
