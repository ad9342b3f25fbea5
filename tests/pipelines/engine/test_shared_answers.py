"""What the runs of a job take over from each other."""

import numpy as np

from paretoloom._engine.shared_answers import SharedAnswers
from paretoloom._problems.calling import Caller
from support.own_problems import zdt1_problem


def test_a_failure_is_shared_unless_the_runs_time_limit_caused_it():
    caller, shared = Caller(zdt1_problem()), SharedAnswers()
    failed, cut = np.zeros((1, 5)), np.ones((1, 5))
    shared.add(caller.failed(failed, TimeoutError("too slow"), 1.0, "timeout"))
    shared.add(caller.cut_short(cut, 1.0))
    assert "too slow" in shared.get(failed).remarks[0].error
    assert shared.get(cut) is None
