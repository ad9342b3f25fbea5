import numpy as np
import pytest

import paretoloom as loom
from paretoloom._studies import measures
from paretoloom._studies.instances import Instances
from paretoloom._studies.plan import Plan, run_missing
from paretoloom._studies.results import Results
from paretoloom._studies.store import Store
from paretoloom._studies.study import load


def test_scalar_goals_on_worked_cases():
    points, goals = np.array([[0.0, 10], [6, 8], [10, 0]]), measures.FITNESSES
    assert goals["weighted_sum"](points, weights=[0.5, 0.5]) == 7
    assert goals["penalised"](points, level=7) == 7
    assert goals["distance"](points, point=[9, 12]) == 5
    assert goals["distance"](points, point=[4, 0], front=points) == 2


@pytest.mark.parametrize(
    ("values", "sign", "failed"),
    [
        ([1, 1, 1, 1, 1.9], -1, 0),
        ([1, 1, 1, 7, 9], -1, 2),
        ([1, 1, 1, 1, 2.1], -1, 1),
        ([1, 1, 1, 1, 2.1], 1, 0),
        ([1, 1, 1, 1, 0.4], 1, 1),
        ([1, np.inf, np.inf], -1, 2),
        ([np.inf], -1, 1),
        ([], -1, 0),
    ],
)
def test_which_runs_count_as_failed(values, sign, failed):
    assert measures.count_failed(np.array(values, float), sign) == failed


def test_kept_values_follow_the_runs_and_are_computed_once(tmp_path, monkeypatch):
    study, store = load("li2007/zdt_dtlz"), Store(tmp_path, Instances(None), 0.02, threads=1)
    at = {"problem": "ZDT1", "algorithm": "Tchebycheff"}

    def measured(**runs):
        for pattern, count in runs.items():
            only = {"problem": ["ZDT1"], "algorithm": [f"{pattern}*"]}
            run_missing(study, Plan(runs=count, only=only), store)
        found = measures.Measures(Results(study, store))
        coverage, igd = (found.values(at | {"measure": m}) for m in ("NSGA-II dominated", "IGD"))
        curve = found.history(study.cell(at), "IGD")[1]
        assert igd[found.median_run(at | {"measure": "IGD"})] == np.sort(igd)[len(igd) // 2]
        assert curve[-1] == pytest.approx(igd.mean())
        return coverage.tolist()

    one, three = measured(Tche=2, NSGA=1), measured(Tche=3, NSGA=4)
    settings = {"population": 100, "evaluations": 500, "runs": 3}
    ours = loom.optimize("zdt1", "moead", mating="distinct", **settings)
    theirs = loom.optimize("zdt1", **settings)
    expected = []
    for a, b in zip(ours.f.values, theirs.f.values, strict=True):
        front = np.unique(b[[not dominated(point, b) for point in b]], axis=0)
        expected.append(100 * np.mean([dominated(point, a) for point in front]))
    assert three == pytest.approx(expected)
    assert one == three[:1]
    monkeypatch.setattr("paretoloom._studies.results.open_results", None)
    assert measured() == three


def dominated(point, points):
    return ((points <= point).all(axis=1) & (points < point).any(axis=1)).any()
