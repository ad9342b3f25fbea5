import pytest

import paretoloom as loom
from paretoloom.components.problems.flowshop import Flowshop
from support.instance_files import DUE_DATES, FLOWSHOPS, TIMES, saved


def test_a_table_gives_its_names_to_the_result(tmp_path):
    problem = loom.make_problem("flowshop", file=saved(tmp_path, FLOWSHOPS["table"]))
    ds = loom.optimize(problem, population=4, evaluations=40)
    assert ds.instance_processing_times.sel(variable="b", machine="M2") == TIMES[1][1]
    assert ds.instance_due_dates.values.tolist() == DUE_DATES


def test_without_due_dates_tardiness_is_refused_and_not_the_default(tmp_path):
    file = saved(tmp_path, FLOWSHOPS["taillard"])
    assert loom.make_problem("flowshop", file=file).objective_names == (
        "makespan",
        "total_flow_time",
    )
    with pytest.raises(loom.InputError, match="tardiness needs due dates"):
        loom.make_problem("flowshop", file=file, objectives=["makespan", "total_tardiness"])
    with pytest.raises(loom.InputError, match="needs due dates"):
        Flowshop(TIMES, objectives="max_tardiness")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"objectives": ["speed"]}, "problem.objectives must be one of makespan"),
        ({"objectives": ["makespan"] * 2}, "each once"),
        ({"objectives": ["makespan"], "n_objectives": 2}, "n_objectives is 2, but 1"),
        ({"n_jobs": 10**9}, "problem.n_jobs must be"),
        ({"n_jobs": 10**6, "n_machines": 1000}, "above the limit"),
        ({"instance": 2}, "give problem.file too"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(loom.InputError, match=message):
        loom.make_problem("flowshop", **options)
