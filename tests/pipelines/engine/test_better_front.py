import numpy as np
import pytest

import paretoloom as loom
from paretoloom._api.jobs import checked_job
from paretoloom._engine.better_front import better_front
from paretoloom._engine.execution import execute
from support.own_problems import SIGNED


def outcomes(problem, *overrides):
    job, _ = checked_job(problem, "nsga2", list(overrides), {"population": 8, "evaluations": 200})
    return execute(job)


def naive_front(f):
    return {tuple(p) for p in f if not ((f <= p).all(axis=1) & (f < p).any(axis=1)).any()}


@pytest.mark.parametrize("runs", [1, 3])
def test_the_counts_are_those_of_all_runs_together(runs):
    ended = outcomes(SIGNED, f"runs={runs}")
    front = naive_front(np.concatenate([o.log.evaluations.f for o in ended]) * SIGNED.signs)
    kept = {tuple(f) for outcome in ended for f in outcome.population.f * SIGNED.signs}
    better = better_front(ended, SIGNED.signs)
    assert (better.size, better.kept, better.among_last) == (len(front), len(front & kept), None)


def test_nothing_is_said_where_nothing_was_lost():
    lone = loom.Problem(lambda x: x[:, :1], loom.Real(0, 1, 2), ["max"])
    never = loom.Problem(lambda x: (x, x + 1), loom.Real(0, 1, 2), ["min"] * 2, n_constraints=2)
    assert better_front(outcomes(SIGNED, "archive=unbounded"), SIGNED.signs) is None
    assert better_front(outcomes(lone), lone.signs) is None
    assert better_front(outcomes(never), never.signs) is None
    assert better_front(outcomes("zdt1"), np.ones(2)) is None


def test_of_a_long_log_only_the_end_is_read():
    better = better_front(outcomes(SIGNED), SIGNED.signs, 100)
    assert "the last 100 evaluated designs" in str(better)
