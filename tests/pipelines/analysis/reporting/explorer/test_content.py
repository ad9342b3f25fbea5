import csv

import numpy as np
import pytest

import paretoloom as loom
from paretoloom.analysis._reporting.explorer import content as module
from paretoloom.analysis._reporting.explorer.content import KINDS, content
from support.logs import heat_sink, logged
from support.results import result


def columns(data):
    return {column["title"]: column for column in data["columns"]}


def test_kinds_margins_and_knee():
    f = [[1, 1], [2, 8], [2, 8], [3, 5], [0, 9], [np.nan, np.nan], [9, 9]]
    g = {"heat": [-1, -2, 0, -1, 3, np.nan, -1]}
    ds = logged(np.arange(7.0)[:, None], f, g=g, senses=("min", "max"))
    data = content(ds, "evaluated").data
    kinds = "front front front dominated infeasible failed front"
    assert [KINDS[kind] for kind in data["kinds"]] == kinds.split()
    assert data["knee"] == 1 == ds.pareto.knee(of="evaluated")["from_evaluation"]
    assert columns(data)["heat margin"]["values"] == [1, 2, 0, 1, -3, None, 1]
    assert columns(data)["status"]["labels"] == ["ok", "failed"]


def test_units_categories_and_log_scales():
    shown = columns(content(heat_sink(200), "evaluated").data)
    assert list(shown)[:7] == ["evaluation", "mass", "life", "gap", "flow", "fins", "material"]
    assert [shown[name]["unit"] for name in ("mass", "gap", "heat margin")] == ["kg", "mm", "K"]
    assert shown["material"]["labels"] == ["steel", "copper", "aluminium"]
    assert [title for title, column in shown.items() if column.get("log")] == ["flow"]


def test_a_log_scale_comes_from_the_problem_or_from_the_spread_of_an_objective(tmp_path):
    variables = {"flow": loom.Real(1, 2, log=True), "gap": loom.Real(0, 1)}
    senses = {"loss": "max", "size": "min"}
    problem = loom.Problem(lambda x: np.c_[1e6 ** x["gap"], x["gap"]], variables, senses)
    loom.optimize(problem, population=40, evaluations=40, output=tmp_path)
    shown = columns(content(loom.open_results(tmp_path), "all").data)
    assert [title for title, column in shown.items() if column.get("log")] == ["loss", "flow"]


def test_without_a_log_each_design_of_population_and_archive_counts_once():
    ds = result([[1, 3], [4, 4]], [[3, 1]], archive=[[[1, 3], [2, 2]], []])
    ds["archive_x"][0, 0] = ds["x"][0, 0]
    shown = content(ds, "all")
    assert "population and the archive, from 2 runs" in shown.description
    assert columns(shown.data)["f1"]["values"] == [1, 4, 2, 3]
    assert columns(shown.data)["run"]["values"] == [1, 1, 1, 2]


@pytest.mark.parametrize(
    ("problem", "titles"), [("knapsack", ["items chosen", "items"]), ("flowshop", ["order"])]
)
def test_long_bit_strings_and_tours_take_one_cell(problem, titles):
    data = content(loom.optimize(problem, population=6, evaluations=6), "all").data
    assert [c["title"] for c in data["columns"] if c["role"] == "variable"] == titles
    rows = csv.DictReader([data["csv"]["header"], *data["csv"]["lines"]])
    assert [row[titles[-1]] for row in rows] == columns(data)[titles[-1]]["values"]


@pytest.mark.parametrize("room", [5, 60])
def test_a_page_that_cannot_hold_all_keeps_the_knee_and_the_front_first(room, monkeypatch):
    ds = heat_sink(400)
    whole = content(ds, "evaluated").data
    monkeypatch.setattr(module, "MAX_DESIGNS", room)
    shown = content(ds, "evaluated")
    assert f"holds {room} of the 400" in shown.description and len(shown.data["kinds"]) == room
    assert shown.data["kinds"].count(0) == min(room, whole["kinds"].count(0))
    assert shown.data["csv"]["lines"][shown.data["knee"]] == whole["csv"]["lines"][whole["knee"]]


def test_a_design_with_a_penalty_value_is_not_on_the_front():
    ds = result([[1, 3], [3, 1], [0, 1e10]])
    ds["least_penalty"] = (("run", "objective"), [[np.inf, 1e10]])
    kinds = [KINDS[kind] for kind in content(ds, "all").data["kinds"]]
    assert kinds == ["front", "front", "dominated"]
