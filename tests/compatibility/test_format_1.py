"""Configs, results and checkpoints that version 0.1.0 wrote. Never write these files anew."""

import json
import runpy
import shutil
import sys

import numpy as np
import pytest
import xarray as xr

import paretoloom as loom
from compatibility import pins
from compatibility.internals import build_stored
from support.own_problems import assert_same, zdt1

STORED = pins.FOLDER / "format_1"
BASE, *CHANGES = map(json.loads, pins.read("format_1/configs.txt"))
SMALL = ["population=6", "evaluations=30", "runs=2"]
# Each folder holds a result, and the checkpoint of the same job after the first of its two runs.
JOBS = {
    "knapsack": ("knapsack", ["problem.n_items=20", *SMALL]),
    "kumar_knapsack": ("kumar_knapsack", ["problem.n_items=20", *SMALL]),
    "flowshop": ("flowshop", ["problem.n_jobs=6", "problem.n_machines=3", *SMALL]),
    "problem_file": ("beam.yaml", ["runs=2", "history=3", "archive=unbounded"]),
}


def stored(folder):
    return xr.load_dataset(folder / "result.nc")


def resume(folder):
    with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as end:
        patch.setattr(sys, "argv", ["paretoloom", "resume", str(folder)])
        runpy.run_module("paretoloom", run_name="__main__")
    assert end.value.code == 0


def assert_first_run_is_kept(result, then):
    """A run that was made again would have taken another time."""
    assert result["run"].values.tolist() == [1, 2]
    assert_same(result[list(then)].sel(run=[1]), then.sel(run=[1]))
    assert result["seconds"][0] == then["seconds"][0]
    assert result["evaluations"][1] == then["evaluations"][1]


@pytest.mark.parametrize("changes", CHANGES, ids=[changes["id"] for changes in CHANGES])
def test_a_stored_config_builds(changes, project):
    config = BASE | changes["config"]
    job = build_stored(config)
    assert job.problem.digest() == changes["instance_digest"]


@pytest.mark.parametrize("name", JOBS)
def test_a_result_opens_whole(name):
    result, plain = loom.open_results(STORED / name / "result.nc"), stored(STORED / name)
    assert result.attrs["format_version"] == 1
    assert result.pareto.front().sizes["run"] == 2
    for variable in plain:
        np.testing.assert_array_equal(result[variable].squeeze(), plain[variable].squeeze())
    assert len(loom.solutions(result)) > 0


def test_a_result_can_be_measured():
    result = loom.open_results(STORED / "problem_file" / "result.nc")
    assert (result.pareto.hypervolume([2, 11]) > 0).all()


@pytest.mark.parametrize("name", JOBS)
def test_reuse_recognises_a_result(name, project):
    problem, overrides = JOBS[name]
    shutil.copy(STORED / name / "result.nc", project)
    result = loom.optimize(problem, overrides=overrides, output=project, reuse=True)
    np.testing.assert_array_equal(result["seconds"], stored(STORED / name)["seconds"])


@pytest.mark.parametrize("way", ["command", "same call"])
@pytest.mark.parametrize("name", JOBS)
def test_a_checkpoint_resumes(name, way, project):
    problem, overrides = JOBS[name]
    shutil.copytree(STORED / name / "checkpoint", project / "out" / "checkpoint")
    if way == "command":
        resume(project / "out")
    else:
        loom.optimize(problem, overrides=overrides, output="out")
    result = stored(project / "out")
    assert_first_run_is_kept(result, stored(STORED / name))
    if name == "problem_file":  # its checkpoint also holds 40 evaluations of the second run
        np.testing.assert_allclose(result["f"][1], zdt1(result["x"].values[1]))
        assert sys.modules["model"].calls <= 10


def test_a_sweep_resumes(project):
    """Its first job is the one in knapsack/, and its second never began."""
    shutil.copytree(STORED / "sweep", project / "out")
    resume(project / "out")
    assert_first_run_is_kept(stored(project / "out" / "0"), stored(STORED / "knapsack"))
    assert stored(project / "out" / "1").attrs["algorithm"] == "moead"
