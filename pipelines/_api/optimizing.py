"""The calls that Python users start from."""

import os
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from functools import wraps
from typing import Any, Unpack

import xarray as xr

from paretoloom._api.jobs import (
    PathLike,
    announce_choice,
    as_folder,
    checked_job,
    finish,
    needs_output,
    problem_override,
)
from paretoloom._api.slots import SlotKeywords
from paretoloom._config.algorithm import Algorithm
from paretoloom._config.building import problem_from_config
from paretoloom._config.composing import compose
from paretoloom._config.python_values import Overrides
from paretoloom._engine.cautions import warn_about
from paretoloom._engine.job import check_has_function
from paretoloom._engine.watchers import Snapshot
from paretoloom._files.netcdf import RESULT_NAME, load_result
from paretoloom._progress.jobs import shown_in_python
from paretoloom._store.folders import is_reusable
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.errors import ParameterError


def optimize(
    problem: PathLike | BaseProblem | Any = "knapsack",
    algorithm: str | Algorithm = "nsga2",
    *,
    population: int | None = None,
    evaluations: int | None = None,
    runs: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    brood: int | None = None,
    unique: bool | None = None,
    detect_penalties: bool | None = None,
    history: int | None = None,
    count_merged: bool | None = None,
    start: Any = None,
    known: Any = None,
    stop: Mapping[str, float | None] | None = None,
    workers: int | None = None,
    pool: str | None = None,
    slurm: Mapping[str, Any] | None = None,
    asynchronous: bool | None = None,
    evaluated_mib: int | None = None,
    checkpoint: bool | None = None,
    progress: bool | str | None = None,
    overrides: Overrides = (),
    executor: Executor | None = None,
    callback: Callable[[Snapshot], object] | None = None,
    config_dir: PathLike | None = None,
    output: PathLike | None = None,
    reuse: bool = False,
    resume: bool = False,
    **slots: Unpack[SlotKeywords],
) -> xr.Dataset:
    """Run an algorithm on a problem and return the result. Without `output`, no file is written.

    `problem` is a name, a YAML file, a problem object or a pymoo problem. The keywords up to
    `progress` are the command line's top-level keys, with its defaults where they are None.
    `stop` and `slurm` take a mapping, as in `stop={"seconds": 60}`. Each slot is a keyword too,
    with the values that `Algorithm` takes: `archive="unbounded"`. `overrides` takes any setting,
    as a mapping such as `{"variation.crossover.eta": 15}` or as a list of "key=value".

    `known` gives designs from before: a result, a DataFrame, a CSV file, a workbook, or a list of
    these. They seed the search, cost no budget, and are never evaluated again.

    By default, progress is shown in a terminal or a notebook once the call has lasted two seconds.
    `progress=True` shows it anywhere and at once, "plain" as lines, and False never.

    `executor` evaluates a Python function, one task a solution. `callback` sees a `Snapshot` once
    a generation, and ends the run by returning True. `config_dir` holds your own presets.

    `output` is a folder for result.nc and, until then, a checkpoint, from which the same call
    carries on. An earlier result there is set aside, with a warning that says where. With `reuse`,
    it is returned instead if the settings, the inputs and your code are the same. With `resume`,
    the folder's job goes on to a larger `evaluations` or `runs`, and any other job is refused.
    """
    values: dict[str, Any] = {"population": population, "evaluations": evaluations}
    values |= {"runs": runs, "seed": seed, "count_merged": count_merged}
    values |= {"threads": threads, "brood": brood, "unique": unique}
    values |= {"workers": workers, "pool": pool, "asynchronous": asynchronous, "progress": progress}
    values |= {"detect_penalties": detect_penalties, "history": history, "stop": stop}
    values |= {"slurm": slurm, "evaluated_mib": evaluated_mib, "checkpoint": checkpoint}
    job, origin = checked_job(
        problem, algorithm, overrides, values, start, config_dir, known, slots
    )
    if executor is not None:
        check_has_function(job.problem, "executor")
        if not callable(getattr(executor, "submit", None)) or job.workers > 1:
            raise ParameterError(
                "executor", f"must be an Executor, given instead of workers; got {executor!r:.200}"
            )
        job = replace(job, executor=executor)
    if callback is not None:
        if not callable(callback):
            raise ParameterError("callback", f"must be a function; got {callback!r:.200}")
        job = replace(job, callback=callback, threads=job.threads if job.config["threads"] else 1)
        origin = replace(origin, scripted=True)
    folder = None if output is None else as_folder(output)
    resume = needs_output("resume", resume, folder)
    if needs_output("reuse", reuse, folder) and folder and is_reusable(job, folder):
        return load_result(folder / RESULT_NAME)
    announce_choice(job, folder)
    with shown_in_python(job) as job:
        outcomes, dataset = finish(job, origin, folder, resume=resume)
    warn_about(job, outcomes)
    return dataset


def _passing_on_name(make: Callable[..., BaseProblem]) -> Callable[..., BaseProblem]:
    """After a positional argument, the keyword `name` is the problem's own parameter."""

    @wraps(make)
    def call(*option: str, **parameters: Any) -> BaseProblem:
        return _made(option[0], parameters) if len(option) == 1 else make(*option, **parameters)

    return call


@_passing_on_name
def make_problem(name: str, **parameters: Any) -> BaseProblem:
    """A built-in problem, with the parameters that `paretoloom list NAME` shows.

    Pass it to `optimize` as often as you like, or call its `evaluate` and `reference_front`.
    One of pymoo's is `make_problem("pymoo", name="mw5")`.
    """
    return _made(name, parameters)


def _made(name: str, parameters: dict[str, Any]) -> BaseProblem:
    if not isinstance(name, str | os.PathLike):
        raise ParameterError("name", f"must be a problem's name, such as 'zdt1'; got {name!r:.200}")
    return problem_from_config(compose([problem_override(os.fspath(name))])["problem"] | parameters)
