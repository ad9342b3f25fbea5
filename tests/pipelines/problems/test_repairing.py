import pickle

import numpy as np
import pandas as pd
import pytest

import paretoloom as loom
from support.own_problems import small

WALL = {"inner": loom.Real(1, 9, step=0.5), "outer": loom.Real(1, 9, log=True), "kind": ["a", "b"]}


def ascending(x):
    return np.sort(x, axis=1)


def ends(x):
    assert (np.diff(x) >= 0).all()
    return np.column_stack([-x[:, 0], x[:, -1] ** 2])


def thick(x):
    return x | {"outer": np.maximum(x["inner"], x["outer"])}


@pytest.mark.parametrize("algorithm", ["nsga2", "moead_de", "m_paes", "rm_meda", "nbi"])
def test_the_function_and_the_result_see_only_repaired_designs(algorithm):
    problem = loom.Problem(ends, loom.Real(0, 1, 3), n_objectives=2, repair=ascending)
    result = small(pickle.loads(pickle.dumps(problem)), algorithm, start=[[1, 0.5, 0]])
    np.testing.assert_array_equal(ends(result["x"].values[0]), result["f"][0])


@pytest.mark.parametrize(
    ("repair", "batch"),
    [
        (thick, True),
        (thick, False),
        (lambda x: dict(reversed(thick(x).items())), False),
        (lambda x: pd.DataFrame(thick(x)).iloc[:, ::-1], True),
        (lambda x: thick(x) | {"note": 1}, False),
    ],
)
def test_named_designs_come_back_by_name(repair, batch):
    def wall(x):
        assert np.all(x["outer"] >= x["inner"])
        return {"f1": -x["inner"], "f2": x["outer"] + (x["kind"] == "a")}

    results = [
        small(loom.Problem(wall, WALL, n_objectives=2, repair=way, batch=many), evaluations=100)
        for way, many in ((repair, batch), (thick, True))
    ]
    assert results[0]["x"].equals(results[1]["x"])


def test_designs_that_are_repaired_alike_are_one_design():
    seen = []

    def from_zero(tour):
        return np.roll(tour, -tour.argmin())

    problem = loom.Problem(
        lambda tour: seen.append(tuple(tour)) or tour[1:3],
        loom.Permutation(4),
        n_objectives=2,
        batch=False,
        repair=from_zero,
    )
    with pytest.warns(loom.RunWarning):
        small(problem, population=2, unique=True)
    assert len(seen) == len(set(seen)) == 6


@pytest.mark.parametrize(
    ("repair", "message"),
    [
        (lambda x: None, "got None"),
        (lambda x: {"inner": 1}, "no values are given for outer"),
        (lambda x: x | {"kind": "c"}, "'c' is not exactly one of"),
        (lambda x: x | {"inner": "wide"}, "must return the design"),
        (lambda x: x | {"outer": 10}, "'outer': .* is 10, but outer takes"),
        (lambda x: x | {"inner": 1.2}, "in steps of 0.5"),
        (lambda x: x | {"outer": np.nan}, "finite numbers"),
    ],
)
def test_a_wrong_repair_is_refused_before_any_evaluation(repair, message):
    problem = loom.Problem(pytest.fail, WALL, n_objectives=2, batch=False, repair=repair)
    with pytest.raises(loom.EvaluationError, match=message):
        small(problem)


def test_a_problem_file_takes_the_same_names(tmp_path):
    (tmp_path / "blend.py").write_text(
        "def values(x):\n    return x['mix'][0] + x['gap'], x['mix'][1] + x['flow']\n"
        "def narrow(x):\n    return x | {'gap': min(x['gap'], 0.15)}\n"
    )
    (tmp_path / "blend.yaml").write_text(
        "evaluate: blend.values\nrepair: blend.narrow\nbatch: false\n"
        "senses: {NO: max, cost: max}\nobjective_units: {NO: 1}\nvariables:\n"
        "  mix: {type: simplex, n: 3}\n  taps: {type: subset, n: 4, k: 2}\n"
        "  gap: {type: real, lower: 0.1, upper: 1, step: 0.05, unit: mm}\n"
        "  flow: {type: real, lower: 1e-6, upper: 1e-2, log: true, unit: 1}\n"
    )
    result = small(tmp_path / "blend.yaml")
    table = loom.solutions(result)
    assert set(table["gap"]) == {0.15}
    assert (table.filter(like="taps").sum(axis=1) == 2).all()
    assert result["unit"].values.tolist()[-2:] == ["mm", "1"]
    assert result["objective_unit"].values.tolist() == ["1", ""]
