"""The short way gives what the general path gives, which a checkpoint makes a run take."""

import numpy as np
import pytest

import paretoloom as loom
from support.own_problems import assert_same, small, zdt1

pytestmark = pytest.mark.filterwarnings("ignore::paretoloom.RunWarning")

REAL = loom.Real(0, 1, 3)


def now_and_then(x):
    if x[0] < 0.05:
        raise ValueError("too thin")
    return (
        {"f1": x[0], "f2": x[1], "note": "wide"} if 0.3 < x[0] < 0.31 else (x[0], 1 - x[0] + x[1])
    )


def spoiling(x):
    f = zdt1(x)
    x[:] = 7
    return f


CASES = {
    "rows": (zdt1, REAL, {}),
    "spoiled argument": (spoiling, REAL, {}),
    "transposed": (lambda x: np.array([x[:, 0], 1 - x[:, 0] + x[:, 1]]).T, REAL, {}),
    "single precision": (lambda x: zdt1(x).astype(np.float32), REAL, {}),
    "swapped bytes": (lambda x: zdt1(x).astype(">f8"), REAL, {}),
    "integers": (lambda x: np.c_[x.sum(1), -x[:, :4].sum(1)], loom.Binary(9), {}),
    "constraints": (lambda x: (zdt1(x), np.tile(x, 3) - 0.9), REAL, {"n_constraints": 9}),
    "one constraint": (lambda x: (zdt1(x), 0.2 - x[:, 0]), REAL, {"n_constraints": 1}),
    "bare": (lambda x: ([x[0], 3], x[1] - 0.5), REAL, {"batch": False, "n_constraints": 1}),
    "named": (
        lambda x: (x["a"], x["b"] - x["a"]),
        {"a": loom.Real(0, 1), "b": [1, 2]},
        {"batch": False},
    ),
    "odd answers": (now_and_then, REAL, {"batch": False, "on_error": "fail"}),
}


@pytest.mark.parametrize("algorithm", ["nsga2", "moead"])
@pytest.mark.parametrize("case", CASES)
def test_both_ways_give_one_result(case, algorithm, tmp_path):
    function, variables, options = CASES[case]
    calls = []

    def counted(x):
        calls.append(x)
        return function(x)

    problem = loom.Problem(counted, variables, ["min", "min"], **options)
    short_way, n_calls = small(problem, algorithm), len(calls)
    assert_same(short_way, small(problem, algorithm, output=tmp_path))
    assert len(calls) == 2 * n_calls


@pytest.mark.parametrize("late_answer", [np.zeros((20, 3)), np.zeros((19, 2)), np.zeros(20), "ab"])
def test_a_wrong_shape_late_in_a_run_is_refused(late_answer):
    answers = iter([np.zeros((20, 2))] * 3 + [late_answer])
    with pytest.raises(loom.EvaluationError, match=r"shape \(20, 2\)"):
        small(loom.Problem(lambda x: next(answers), REAL, ["min", "min"]))
