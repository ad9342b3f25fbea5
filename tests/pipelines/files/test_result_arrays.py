"""Our short ways to a dataset and a file, against xarray's."""

import netCDF4
import numpy as np
import pytest
import xarray as xr

import paretoloom as loom
from paretoloom._api.jobs import checked_job
from paretoloom._engine.dataset import result_of
from paretoloom._engine.execution import execute
from paretoloom._files.netcdf import write_result
from paretoloom._files.result_arrays import ResultArrays, as_dataset


def rig(design):
    if design["gap"] > 0.8:
        raise ValueError("ça casse")
    return {"mass": design["gap"], "life": design["fins"], "heat": -1.0, "note": "é", "load": 2.0}


RIG = loom.Problem(
    rig,
    {"gap": loom.Real(0.1, 1, unit="mm", log=True), "fins": loom.Integer(2, 9)},
    {"mass": "min", "life": "max"},
    constraint_names=["heat"],
    batch=False,
    on_error="fail",
)
JOBS = {
    "knapsack": ("knapsack", ["archive=unbounded", "history=2", "runs=2"]),
    "flowshop": ("flowshop", []),
    "function": (RIG, ["runs=2"]),
}
RUN = {"run": ("run", np.array([1, 2]))}
OTHERS = {
    "empty": ResultArrays({"x": (("run", "member"), np.zeros((2, 0), np.int8))}, RUN, {}),
    "unattached": ResultArrays({}, RUN | {"unit": ("part", np.array(["mm"]))}, {"a": 1}),
}


def result(name):
    if name in OTHERS:
        return OTHERS[name]
    problem, overrides = JOBS[name]
    job, _ = checked_job(problem, "nsga2", overrides, {"population": 10, "evaluations": 30})
    return result_of(job, execute(job))


def layout(path):
    with netCDF4.Dataset(path) as file:
        file.set_auto_mask(False)
        variables = [
            (name, v.dimensions, v.dtype, v.chunking(), v.filters(), vars(v), v[...].tolist())
            for name, v in file.variables.items()
        ]
        return repr([vars(file), list(file.dimensions), variables])


@pytest.mark.parametrize("name", [*JOBS, *OTHERS])
def test_the_dataset_and_the_file_are_those_of_xarray(name, tmp_path):
    arrays = result(name)
    assert arrays.plain is not None
    ours, theirs = as_dataset(arrays), xr.Dataset(arrays.variables, arrays.coords, arrays.attrs)
    xr.testing._assert_internal_invariants(ours, check_default_indexes=True)
    xr.testing.assert_identical(ours, theirs)
    assert repr(ours) == repr(theirs)
    write_result(arrays, tmp_path / "ours.nc")
    write_result(theirs, tmp_path / "theirs.nc")
    assert layout(tmp_path / "ours.nc") == layout(tmp_path / "theirs.nc")


@pytest.mark.parametrize("given", [("run", [1, 2]), ("run", np.array([True, False])), 3.5])
def test_other_variables_of_a_problem_are_left_to_xarray(given, tmp_path):
    arrays = ResultArrays({"instance_own": given}, RUN, {})
    write_result(arrays, tmp_path / "result.nc")
    expected = xr.Dataset(arrays.variables, RUN)
    xr.testing.assert_identical(as_dataset(arrays), expected)
    xr.testing.assert_identical(xr.load_dataset(tmp_path / "result.nc"), expected)


def test_sizes_that_disagree_are_refused():
    with pytest.raises(ValueError, match="conflicting sizes"):
        as_dataset(ResultArrays({"instance_own": ("run", np.zeros(3))}, RUN, {}))


@pytest.mark.filterwarnings("ignore::paretoloom.RunWarning")
def test_results_share_nothing_that_can_be_changed():
    first = loom.optimize(RIG, evaluations=20, population=10)
    for name in ("objective", "sense", "evaluated_status"):
        first[name].attrs["mine"] = 1
    second = loom.optimize(RIG, evaluations=20, population=10)
    assert not any("mine" in variable.attrs for variable in second.variables.values())


@pytest.mark.parametrize("dim", ["run", "objective", "variable"])
def test_renaming_the_index_of_a_table_leaves_later_results_alone(dim):
    def run():
        return loom.optimize("zdt1", evaluations=20, population=10)

    expected = run()[dim].copy(deep=True)
    run().indexes[dim].name = "mine"
    later = run()[dim]
    assert later.indexes[dim].name == dim
    xr.testing.assert_identical(later, expected)
