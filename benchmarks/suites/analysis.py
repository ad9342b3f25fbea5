"""From a sweep to its report, and opening many result files."""

import json
import shutil
import tempfile
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from benchmarks.harness import DATA, Bound, python, timed
from paretoloom._api.jobs import checked_job
from paretoloom._engine.dataset import result_of
from paretoloom._engine.execution import execute
from paretoloom._files.netcdf import write_result
from paretoloom._files.result_arrays import as_dataset

RUNS, FILES = 30, 1000
INSTANCE = DATA / "knapsack" / "zitzler" / "knapsack.500.2"
VARIANTS = [
    "algorithm=nsga2,moead",
    "mating=similarity",
    "mating.beta=1,3,5",
    "variation/crossover=uniform,one_point",
]
# A fresh process, so that the time includes the imports and the memory is this call's alone.
OPEN = """
import resource, sys, time
began = time.perf_counter()
import paretoloom as loom
open_results = loom.open_results
imported = time.perf_counter()
ds = open_results(sys.argv[1])
assert ds["present"].all() and ds.sizes["job_number"] == int(sys.argv[2])
ended = time.perf_counter()
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(ended - began, ended - imported, peak / (2**20 if sys.platform == "darwin" else 2**10))
"""


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory()


@cache
def _sweep() -> tuple[float, Path]:
    folder = Path(_scratch().name) / "sweep"
    instance = [f"problem.file='{INSTANCE}'"] if INSTANCE.exists() else []
    settings = [
        "population=100",
        "evaluations=400000",
        f"runs={RUNS}",
        f"hydra.sweep.dir='{folder}'",
    ]
    seconds, _ = timed(python, "-m", "paretoloom", "-m", *VARIANTS, *instance, *settings)
    return seconds, folder


def _report() -> float:
    return timed(python, "-m", "paretoloom", "report", str(_sweep()[1]))[0]


@cache
def _model() -> Any:
    """One job's result: 30 runs, each with 100 solutions of 500 items."""
    job, _ = checked_job(
        "knapsack", "nsga2", ["population=100", "evaluations=2000"], {"runs": RUNS}
    )
    return result_of(job, execute(job))


@cache
def _opening(n: int, indexed: bool = True) -> list[float]:
    """Seconds with and without the imports, and the peak memory in MB.

    Files of version 0.1.0, and those that another program has edited, have no index.
    """
    folder, model = Path(_scratch().name) / f"files-{n}", _model()
    for number in range(n):
        (folder / str(number)).mkdir(parents=True)
        result = replace(
            model, attrs=model.attrs | {"overrides": json.dumps([f"+job_number={number}"])}
        )
        write_result(result if indexed else as_dataset(result), folder / str(number) / "result.nc")
    figures = python("-c", OPEN, str(folder), str(n))
    shutil.rmtree(folder)
    return [float(word) for word in figures.split()]


ROWS = [
    Bound("sweep of 12 × 30 runs of 400k, knapsack 2-500", lambda: _sweep()[0], "s", at_most=180),
    Bound("report of that sweep", _report, "s", at_most=20),
    Bound("opening 1,000 files of 30 runs: time", lambda: _opening(FILES)[0], "s", at_most=14 / 3),
    Bound("opening 1,000 files without an index", lambda: _opening(FILES, False)[0], "s"),
    Bound("opening 1,000 files of 30 runs: memory", lambda: _opening(FILES)[2], "MB", at_most=1000),
    Bound(
        "opening four times the files",
        lambda: _opening(FILES)[1] / _opening(FILES // 4)[1],
        "times the time",
        at_most=5,
    ),
]
