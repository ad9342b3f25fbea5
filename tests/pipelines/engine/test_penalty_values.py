"""Huge values that mark bad designs set no scale, in the search or in the analysis."""

import sys

import moocore
import numpy as np
import pytest

import paretoloom as loom
from support.own_problems import Counted, assert_same, front_of, small, zdt1, zdt1_problem

pytestmark = pytest.mark.filterwarnings("ignore::paretoloom.RunWarning")

FRONT = loom.make_problem("zdt1").reference_front()
LARGEST = sys.float_info.max


def marked(mark, columns=(0, 1), share=0.15, sign=1):
    def evaluate(x):
        f = zdt1(x)
        excess = (7919 * x[:, :1] + 104_729 * x[:, 1:2]) % 1 - (1 - share)
        bad = (excess > 0) & np.isin([0, 1], columns)
        return sign * np.where(bad, mark(f, excess) if callable(mark) else mark, f)

    return loom.Problem(evaluate, loom.Real(0, 1, 6), ["min" if sign > 0 else "max"] * 2)


def worst_igd(problem, algorithm, units=1):
    result = loom.optimize(problem, algorithm, population=40, evaluations=5000, runs=3)
    fronts = result.pareto.front()["f"].values / units
    return max(moocore.igd(f[~np.isnan(f[:, 0])], FRONT) for f in fronts)


@pytest.mark.parametrize(
    "algorithm",
    [
        "ibea", "rvea", "nsga2", "nsga3", "spea", "spea2", "age_moea2", "hype", "sms_emoa",
        "moead", "moead_de", "mogls", "cmoga", "soga", "scalar_hybrid", "reference_solution",
    ],
)  # fmt: skip
def test_a_penalty_gives_the_front_that_nan_gives(algorithm):
    expected = front_of(small(marked(np.nan), algorithm))
    assert front_of(small(marked(1e10), algorithm)).tolist() == expected.tolist()
    found = front_of(small(marked(LARGEST, [1], sign=-1), algorithm))
    assert (-found[::-1]).tolist() == expected.tolist()


@pytest.mark.parametrize(("algorithm", "at_most"), [("ibea", 0.015), ("rvea", 0.05)])
@pytest.mark.parametrize(
    "mark", [1e3, 1e6, lambda f, excess: 1e10 * (1 + excess), lambda f, excess: f + 1e6 * excess]
)
def test_graded_and_small_penalties_set_no_scale(algorithm, at_most, mark):
    assert worst_igd(marked(mark), algorithm) < at_most


def test_the_surface_of_age_moea2_ignores_a_steep_tail():
    assert worst_igd(marked(lambda f, excess: f + 1e6 * excess, [1]), "age_moea2") < 0.03


@pytest.mark.parametrize("mark", [1e6, 1e30])
def test_nbi_starts_from_ordinary_designs(mark):
    def evaluate(x):
        return np.where(x[:, 1:2] > 0.3, mark, zdt1(x))

    result = loom.optimize(zdt1_problem(evaluate, 3), "nbi", population=10, evaluations=2000)
    assert moocore.igd(front_of(result), FRONT) < 0.1


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("units", [[1e30, 1e12], [1, 1e10]])
def test_huge_objectives_lose_nothing(units):
    problem = zdt1_problem(lambda x: zdt1(x) * units, 6)
    assert worst_igd(problem, "ibea", units) < 0.015


@pytest.mark.filterwarnings("error")
def test_a_front_over_many_orders_of_magnitude_stays_whole():
    problem = zdt1_problem(lambda x: 10 ** (20 * np.column_stack([x[:, 0], 1 - x[:, 0]])))
    assert front_of(small(problem)).max(axis=0).min() > 1e19


def cliff(x):
    """The designs that are best in f1 have a penalty in f2, so no other dominates them."""
    return np.where((x[:, :1] < 0.3) & [False, True], 1e10, zdt1(x))


def test_the_result_keeps_the_values_and_the_analysis_leaves_them_out():
    with pytest.warns(loom.RunWarning, match=r"f2 >= 1e\+10 .* detect_penalties=false"):
        result = small(zdt1_problem(cliff), evaluations=20, runs=2, overrides=["history=2"])
    assert (result["f"].values[0] == cliff(result["x"].values[0])).all()
    assert result["f"].max() == 1e10
    assert not result["violation"].any()
    assert (result["least_penalty"] == [np.inf, 1e10]).all()
    for ds in (result, result.drop_vars("least_penalty"), result.pareto.front("run")):
        assert ds.pareto.front()["f"].max() < 10
        assert ds.pareto.reference_point().max() < 11
    assert result.pareto.hypervolume(of="history").max() < 11


@pytest.mark.filterwarnings("error")
def test_detection_can_be_turned_off_for_search_and_analysis():
    result = small(zdt1_problem(cliff), runs=2, overrides=["detect_penalties=false"])
    assert result.pareto.front("run").pareto.front()["f"].max() == 1e10


@pytest.mark.filterwarnings("error")
def test_whole_designs_that_are_marked_need_no_warning():
    assert front_of(small(marked(1e10))).max() < 10


def test_a_run_with_nothing_but_penalties_says_so():
    with pytest.warns(loom.RunWarning, match="counted as a penalty"):
        assert not front_of(small(marked(1e30, share=1))).size


@pytest.mark.parametrize("constraints", ["ignored", "epsilon"])
def test_a_tolerance_for_violations_does_not_cover_penalties(constraints):
    problem = zdt1_problem(lambda x: (cliff(x), x[:, 1] - 0.9), n_constraints=1)
    assert small(problem, overrides=[f"constraints={constraints}"])["f"].max() < 10


def test_the_ideal_point_forgets_penalised_designs_that_came_first():
    def evaluate(x):
        return np.where((x[:, :1] < 0.5) & [False, True], 1e6, zdt1(x))

    start = np.linspace(0.3, 0.49, 100).reshape(20, 5)
    f = front_of(small(zdt1_problem(evaluate), "moead", evaluations=3000, start=start))
    assert moocore.igd(f, FRONT[FRONT[:, 0] >= 0.5]) < 0.02


def test_a_checkpoint_keeps_what_counted_as_a_penalty(tmp_path):
    with pytest.raises(ConnectionError):
        small(zdt1_problem(Counted(cliff, 30)), evaluations=20, runs=2, output=tmp_path)
    resumed = small(zdt1_problem(Counted(cliff, 20)), evaluations=20, runs=2, output=tmp_path)
    assert_same(resumed, small(zdt1_problem(cliff), evaluations=20, runs=2))


def test_a_front_file_with_a_penalty(tmp_path):
    (tmp_path / "front.txt").write_text("0 1e30\n0.1 1.5\n0.5 1.25\n1.1 0.5\n")
    point = loom.open_results(tmp_path / "front.txt").pareto.reference_point()
    assert point.values.ravel() == pytest.approx([1.2, 1.6])
