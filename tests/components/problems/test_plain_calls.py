"""The short way gives what the general path gives, to the result and to the journal."""

import os

import numpy as np
import pandas as pd
import pytest

import paretoloom as loom
from paretoloom._files.records import RecordFile
from paretoloom._problems.answers import AnswerReader
from paretoloom.components.problems.log_rows import violations
from support.journals import general_path, journalled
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
    "columns": (lambda x: (x[:, 0], 1 - x[:, 0] + x[:, 1]), REAL, {}),
    "NumPy integers": (lambda x: (x[0] - x[3], x.argmax()), loom.Permutation(5), {"batch": False}),
    "steps": (lambda x: x * [1, -1], loom.Integer(1, 900, 2, step=[5, 1], log=True), {}),
    "dict": (
        lambda x: {"g1": x[2] - 0.5, "f2": 1 - x[0], "f1": x[0]},
        REAL,
        {"batch": False, "n_constraints": 1},
    ),
    "dict of columns": (lambda x: {"f2": x[:, 1] - x[:, 0], "f1": x[:, 0]}, REAL, {}),
    "odd answers": (now_and_then, REAL, {"batch": False, "on_error": "fail"}),
}


@pytest.mark.parametrize("algorithm", ["nsga2", "moead"])
@pytest.mark.parametrize("case", CASES)
def test_both_ways_give_one_result(case, algorithm, tmp_path, monkeypatch):
    function, variables, options = CASES[case]
    calls = []

    def counted(x):
        calls.append(x)
        return function(x)

    problem = loom.Problem(counted, variables, ["min", "min"], **options)
    (short_way, stored), n_calls = journalled(problem, algorithm, tmp_path / "a"), len(calls)
    general_path(monkeypatch)
    expected, expected_stored = journalled(problem, algorithm, tmp_path / "b")
    assert_same(short_way, expected)
    np.testing.assert_equal(stored, expected_stored)
    assert len(calls) == 2 * n_calls


@pytest.mark.parametrize("algorithm", ["nsga2", "moead"])
@pytest.mark.parametrize(
    ("batch", "function"),
    [
        (
            False,
            lambda x: {"f2": 1, "note": "a" if x[0] > 0.5 else 2.5, "g1": x[1], "f1": x[0], "n": 3},
        ),
        (False, lambda x: {"f1": x[0], "f2": x[1], "g1": 0.0, "v": x, "w": x[2], "F1": 2**60}),
        (True, lambda x: {"f1": x[:, 0], "f2": x[:, 1], "g1": x[:, 2] - 0.5, "s": x.sum(axis=1)}),
        (True, lambda x: pd.DataFrame(np.c_[x, x[:, 0]] - 0.5, columns=["g1", "f2", "s", "f1"])),
    ],
)
def test_the_usual_dicts_and_frames_are_read_as_all_others(batch, function, algorithm, monkeypatch):
    problem = loom.Problem(function, REAL, ["min", "max"], n_constraints=1, batch=batch)
    quickly = small(problem, algorithm, evaluations=60)
    monkeypatch.setattr(AnswerReader, "_as_dict", lambda self, frame, count: frame)
    monkeypatch.setattr(AnswerReader, "_read_by_exact_names", lambda *_: None)
    assert_same(quickly, small(problem, algorithm, evaluations=60))


def test_each_answer_is_in_the_journal_before_the_next_call(tmp_path):
    journal, stored = RecordFile(tmp_path / "checkpoint" / "run-1.records"), []

    def function(x):
        stored.append(len(journal.read()) if stored else 0)
        return x[0], x[1]

    problem = loom.Problem(function, REAL, ["min", "min"], batch=False)
    small(problem, evaluations=60, output=tmp_path)
    assert stored == list(range(60))


def test_a_write_that_fails_on_the_short_way_only_warns(tmp_path, monkeypatch):
    append = RecordFile.append

    def then_read_only(file, record):
        append(file, record)
        if "number" in record and file.complete:
            os.dup2(other := os.open(file.path, os.O_RDONLY), file.descriptor)
            os.close(other)

    monkeypatch.setattr(RecordFile, "append", then_read_only)
    problem = loom.Problem(zdt1, REAL, ["min", "min"])
    with pytest.warns(loom.RunWarning, match="goes on without it"):
        assert_same(small(problem, output=tmp_path), small(problem))


@pytest.mark.parametrize("count", [0, 1, 7, 8, 9, 23, 128, 129, 1000])
def test_violations_are_those_of_numpy_to_the_last_digit(count):
    g = np.random.default_rng(count).normal(size=(50, count))
    np.testing.assert_array_equal(violations(g), np.maximum(g, 0).sum(axis=1))
    if count:
        g[:3, -1] = np.nan, np.inf, -np.inf
        assert np.isinf(violations(g)).tolist() == [True] * 3 + [False] * 47


@pytest.mark.parametrize("late_answer", [np.zeros((20, 3)), np.zeros((19, 2)), np.zeros(20), "ab"])
def test_a_wrong_shape_late_in_a_run_is_refused(late_answer):
    answers = iter([np.zeros((20, 2))] * 3 + [late_answer])
    with pytest.raises(loom.EvaluationError, match=r"shape \(20, 2\)"):
        small(loom.Problem(lambda x: next(answers), REAL, ["min", "min"]))
