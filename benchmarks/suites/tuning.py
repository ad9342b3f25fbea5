"""A whole `paretoloom tune` command, and what its preset gains where it was not tuned."""

import resource
import subprocess
import sys
import tempfile
import time
from functools import cache, partial
from typing import NamedTuple

import xarray as xr

import paretoloom as loom
from benchmarks.harness import Bound
from paretoloom.analysis import combine

EVALUATIONS, CHECKING_RUNS = 15_000, 30
TRAINING, HELD_OUT = ("wfg1", "wfg4", "wfg7"), ("wfg2", "wfg5", "wfg8")


class Tuned(NamedTuple):
    folder: tempfile.TemporaryDirectory
    seconds: float
    processor_seconds: float
    in_runs: float


@cache
def _tuned(*settings: str) -> Tuned:
    folder = tempfile.TemporaryDirectory()
    command = [sys.executable, "-m", "paretoloom", "tune", *settings, f"tune.output={folder.name}"]
    command += ["algorithm=nsga2", f"evaluations={EVALUATIONS}", "threads=2", "progress=false"]
    began, before = time.perf_counter(), _children_seconds()
    printed = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    seconds, processor_seconds = time.perf_counter() - began, _children_seconds() - before
    print(*(f"    > {line}" for line in printed.splitlines()[:-3] if line), sep="\n")
    with xr.open_dataset(f"{folder.name}/trials.nc") as trials:
        return Tuned(folder, seconds, processor_seconds, trials.attrs["seconds"])


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _on_wfg() -> Tuned:
    problems = f"problem={','.join(TRAINING)}", f"tune.held_out={','.join(HELD_OUT)}"
    return _tuned(*problems, "tune.runs=2000")


def _both(tuned: Tuned, problem: str, *overrides: str) -> xr.Dataset:
    """Ordinary jobs of the start and of the written preset."""
    settings = {"evaluations": EVALUATIONS, "runs": CHECKING_RUNS, "overrides": overrides}
    return combine(
        (
            {"algorithm": name},
            loom.optimize(problem, name, config_dir=tuned.folder.name, **settings),
        )
        for name in ("nsga2", "tuned")
    )


def _ratio_of_medians(values: xr.DataArray) -> float:
    medians = values.median("run")
    return float(medians.sel(algorithm="tuned") / medians.sel(algorithm="nsga2"))


def _igd_plus_gain(problem: str) -> float:
    return 100 * (1 - _ratio_of_medians(_both(_on_wfg(), problem).pareto.igd_plus()))


def _knapsack_gain() -> float:
    tuned = _tuned("problem=knapsack", "problem.instance_seed=1,2,3", "tune.runs=1000")
    results = _both(tuned, "knapsack", "problem.instance_seed=7")
    return 100 * (_ratio_of_medians(results.pareto.hypervolume(0)) - 1)


ROWS = [
    Bound("WFG, 2,000 runs on two threads", lambda: _on_wfg().seconds, "s", at_most=120),
    Bound("WFG, processor time", lambda: _on_wfg().processor_seconds, "s", at_most=240),
    Bound(
        "WFG, runs and scores in the processor time",
        lambda: 100 * _on_wfg().in_runs / _on_wfg().processor_seconds,
        "%",
        at_least=200 / 3,
    ),
    *(
        Bound(f"WFG, median IGD+ gained on {name}", partial(_igd_plus_gain, name), "%", at_least=5)
        for name in HELD_OUT
    ),
    Bound("knapsack, median hypervolume from 0 gained on another instance", _knapsack_gain, "%"),
]
