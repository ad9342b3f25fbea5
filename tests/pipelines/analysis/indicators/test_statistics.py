import csv
import io

import numpy as np
import pytest
import xarray as xr
from scipy import stats

from paretoloom.analysis import compare, friedman, pairwise, table
from paretoloom.analysis._indicators.statistics import holm
from support.results import indicator

LOW, HIGH = [1, 2, 3, 4, 5], [6, 7, 8, 9, 10]
THREE = indicator(low=LOW, high=HIGH, near=[5.5, 6.5, 7.5, 8.5, 9.5])


def test_rank_sum_holm_and_effect_sizes_by_hand():
    found = compare(THREE)
    low = found.sel(algorithm="low")
    assert found.best.values.tolist() == [False, True, False]
    assert low.p_value == pytest.approx(2 / 252)
    assert low.p_holm == pytest.approx(4 / 252)
    assert (low.a12, found.a12.sel(algorithm="near")) == (0, 10 / 25)
    assert low.cohen_d == pytest.approx(-5 / np.sqrt(2.5))
    np.testing.assert_allclose(
        holm(np.array([0.04, np.nan, 0.01, 0.03])), [0.06, np.nan, 0.03, 0.06]
    )


@pytest.mark.parametrize("test", ["student", "welch"])
def test_t_tests_skip_missing_runs(test):
    found = compare(indicator(a=LOW, b=[4, 9, 20, np.nan, np.nan]), "a", test=test)
    expected = stats.ttest_ind([4, 9, 20], LOW, equal_var=test == "student").pvalue
    assert found.p_value.sel(algorithm="b") == pytest.approx(expected)
    assert found.runs.values.tolist() == [5, 3]


def test_ties_single_runs_and_infinite_values():
    assert compare(indicator(a=[1, 1], b=[1, 1]), test="welch").p_value[1] == 1
    assert compare(indicator(a=[1], b=[2])).p_value.isnull().all()
    found = compare(indicator("min", a=LOW, b=[np.inf] * 5))
    assert found.p_value[1] < 0.05 and found["median"][1] == np.inf


def test_pairwise_corrects_over_all_pairs():
    found = pairwise(THREE, "algorithm")
    assert found.p_holm.sel(algorithm="high", versus="low") == pytest.approx(6 / 252)
    assert found.a12.sel(algorithm="high", versus="low") == 1
    assert found.a12.sel(algorithm="low", versus="high") == 0


def test_tables_mark_the_best_and_its_significance():
    assert table(THREE).to_markdown().splitlines()[2:5] == [
        "| low       | 3.000 ± 1.581     |",
        "| high      | **8.000 ± 1.581** |",
        "| near      | 7.500 ± 1.581 ≈   |",
    ]
    assert (
        r"low & \textbf{3.000 $\pm$ 1.581} {*} \\"
        in table(indicator("min", low=LOW, high=HIGH)).to_latex()
    )
    against = table(THREE, "near", statistic="median").to_markdown()
    assert "3.000 (2.000) −" in against and "**8.000 (2.000)** ≈" in against
    rows = list(csv.DictReader(io.StringIO(table(THREE).to_csv())))
    assert [(row["mean"], row["best"]) for row in rows[:2]] == [("3.0", "False"), ("8.0", "True")]


def test_instances_become_columns_with_their_own_best():
    values = xr.concat([THREE, -THREE], xr.DataArray([2, 4], dims="m"))
    values = values.assign_coords(instance_digest=("m", ["two", "four"]))
    assert compare(values).best.values.tolist() == [[False, True, False], [True, False, False]]
    assert table(values).to_markdown().split("|")[2].strip() == "m=2"
    assert friedman(values)["rank"].values.tolist() == [2, 2, 2]


def test_names_stay_text():
    shown = table(indicator(**{"=1+1": LOW, "<b>a|b</b>": HIGH, r"\input{x}_%": LOW}))
    assert "'=1+1," in shown.to_csv()
    assert "<b>" not in shown.to_html()
    assert r"\<b\>a\|b\</b\>" in shown.to_markdown()
    assert r"\textbackslash{}input\{x\}\_\% &" in shown.to_latex()
