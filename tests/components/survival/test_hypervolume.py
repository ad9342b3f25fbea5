import itertools

import numpy as np
import pytest

import paretoloom as loom
from paretoloom._config.building import composition_from_config
from paretoloom._config.composing import compose
from paretoloom.components.core.loop import Loop
from paretoloom.components.kernels.hypervolume.least_contributor import contribution
from paretoloom.components.kernels.ranking import rank_and_crowd
from support.loops import watch
from support.naive_hypervolume import drifting_front, exact_contribution, loser, worst_front
from support.scripted import members_by_step

SMS = "algorithm=sms_emoa"


def from_scratch(point, others, reference):
    return contribution(others, point, reference) if others else 1


def follow_rule(f, population, reference, violation=None, measure=exact_contribution):
    violation = np.zeros(len(f)) if violation is None else violation
    members = list(range(population))
    steps = [members.copy()]
    for child in range(population, len(f)):
        members.append(child)
        fixed = None if reference == "adaptive" else [reference] * f.shape[1]
        members.remove(loser(f, violation, members, fixed, measure))
        steps.append(members.copy())
    return steps


@pytest.mark.parametrize("m", range(1, 11))
@pytest.mark.parametrize(
    ("top", "reference"),
    [(8, 8), (8, "adaptive"), (10**4, 10**6), (10**4, "adaptive"), (10**4, 6000)],
)
def test_each_step_follows_the_rule_in_exact_integers(m, top, reference):
    population, n = (8, 80) if m <= 4 else (6, 40)
    f = drifting_front(n, m, top, seed=m)
    steps = members_by_step(f, population, SMS, f"survival.reference={reference}")
    assert steps == follow_rule(f, population, reference)


@pytest.mark.parametrize("m", range(2, 11))
def test_each_step_of_a_knapsack_run_drops_a_least_contributor(m):
    problem = loom.make_problem("knapsack", n_objectives=m)
    parts = composition_from_config(compose([SMS]))
    steps = watch(Loop(problem, parts, population=7, evaluations=120))
    swaps = 0
    for before, after in itertools.pairwise(steps):
        changed = np.flatnonzero((before.x != after.x).any(axis=1))
        if len(changed):
            (row,) = changed
            f = -np.vstack([before.f, after.f[row]]).astype(np.int64)
            front = worst_front(f, list(range(8)))
            values = {
                i: exact_contribution(
                    f[i].tolist(), f[[j for j in front if j != i]].tolist(), [0] * m
                )
                for i in front
            }
            assert values[row] == min(values.values())
            swaps += 1
    assert swaps > 15


@pytest.mark.parametrize("m", [3, 4, 5, 7])
@pytest.mark.parametrize("reference", [10**7, "adaptive"])
def test_bounds_never_hide_the_least_contributor(m, reference):
    f = drifting_front(120, m, 10**6, seed=m, noise=0.05)
    steps = members_by_step(f, 20, SMS, f"survival.reference={reference}")
    assert steps == follow_rule(f, 20, reference, measure=from_scratch)


@pytest.mark.parametrize(("m", "reference"), [(5, 0), (6, "adaptive"), (9, 0)])
def test_intervals_decide_as_exact_values_do(m, reference):
    # A real run has what the bounds are for: close relatives with nearly equal contributions.
    problem = loom.make_problem("knapsack", n_objectives=m)
    parts = composition_from_config(compose([SMS]))
    run = watch(Loop(problem, parts, population=12, evaluations=1000))
    f = -np.vstack([step.f for step in run])
    f = f[np.sort(np.unique(f, axis=0, return_index=True)[1])][-80:].astype(np.int64)
    steps = members_by_step(f, 24, SMS, f"survival.reference={reference}")
    assert len(steps) > 50
    assert steps == follow_rule(f, 24, reference, measure=from_scratch)


@pytest.mark.parametrize("m", [2, 3, 5])
def test_another_survival_may_act_in_between(m):
    f = drifting_front(100, m, 10**6, seed=6, noise=0.02)
    f += np.random.default_rng(m).integers(1000, size=f.shape)  # no ties
    steps = members_by_step(
        f,
        8,
        "survival=either",
        "survival@survival.first=hypervolume",
        "survival@survival.second=rank_and_crowding",
        brood=1,
    )
    # Crowding may act instead, so each step must match one of the two, and both must occur.
    kinds = set()
    for child, (before, after) in enumerate(itertools.pairwise(steps), 8):
        members = [*before, child]
        (gone,) = set(members) - set(after)
        rank, distance = rank_and_crowd(f[members])
        crowded = distance[members.index(gone)] == distance[rank == rank.max()].min()
        exact = f[gone].tolist() == f[loser(f, np.zeros(100), members, None)].tolist()
        assert gone in worst_front(f, members)
        kinds.add((bool(crowded), exact))
    assert {(True, False), (False, True)} <= kinds <= {(True, False), (False, True), (True, True)}


@pytest.mark.parametrize("m", [2, 3, 4])
def test_many_fronts(m):
    f = np.random.default_rng(m).integers(0, 30, (150, m)) - np.arange(150)[:, None] // 10
    assert members_by_step(f, 12, SMS) == follow_rule(f, 12, "adaptive")


@pytest.mark.parametrize("m", [2, 3, 5])
def test_last_fronts_that_come_and_go(m):
    # Three thick layers: a child in an earlier one pushes a few points behind the last.
    rng = np.random.default_rng(m)
    f = rng.multinomial(40, np.full(m, 1 / m), 160) + 6 * rng.integers(3, size=(160, 1))
    steps = members_by_step(f, 30, SMS, "survival.reference=60")
    assert steps == follow_rule(f, 30, 60, measure=from_scratch)


def test_a_front_of_more_than_64_points_in_many_objectives():
    f = np.random.default_rng(1).multinomial(30, np.full(5, 0.2), 100)
    steps = members_by_step(f, 70, SMS, "survival.reference=31")
    assert steps == follow_rule(f, 70, 31, measure=from_scratch)


@pytest.mark.parametrize("m", [2, 3, 5])
@pytest.mark.parametrize("brood", [8, 50])
def test_a_brood_is_taken_one_child_at_a_time(m, brood):
    f = drifting_front(208, m, 1000, seed=2)
    assert members_by_step(f, 8, SMS, brood=brood) == members_by_step(f, 8, SMS)[::brood]


@pytest.mark.parametrize("population", [1, 2, 9])
def test_failed_and_infeasible_solutions_go_first(population):
    f = drifting_front(80, 3, 100, seed=3)
    rng = np.random.default_rng(3)
    violation = rng.choice([0, 0, 0, 1, 2, 3, np.inf], 80)
    violation[:12] = rng.choice([1, 2, np.inf], 12)
    values = np.where(np.isinf(violation)[:, None], np.nan, f)
    steps = members_by_step(values, population, SMS, violation=np.nan_to_num(violation, posinf=0))
    assert steps == follow_rule(f, population, "adaptive", violation)


@pytest.mark.parametrize("m", [2, 3, 6])
@pytest.mark.parametrize("exponent", [30, 1000])
def test_the_adaptive_reference_ignores_units_signs_and_constants(m, exponent):
    f = drifting_front(120, m, 10**6, seed=4)
    plain = members_by_step(f, 10, SMS)
    scales = 2.0 ** np.resize([exponent, -exponent], m)
    assert members_by_step((f - 10**6) * scales, 10, SMS) == plain
    assert members_by_step(-f, 10, SMS, sense="max") == plain
    assert members_by_step(np.column_stack([f, np.full(120, -7)]), 10, SMS) == plain


def test_a_fixed_reference_is_in_the_users_units():
    f = drifting_front(60, 3, 1000, seed=5)
    steps = members_by_step(2000 - f, 10, SMS, "survival.reference=[1300,1300,1300]", sense="max")
    assert steps == follow_rule(f, 10, 700) != follow_rule(f, 10, "adaptive")
