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
    """Run an algorithm on a problem, and return the result.

    Most keywords are the top-level keys of the command line. A keyword that is None keeps the
    default of its key. No file is written unless you give `output`.

    Parameters
    ----------
    problem : str, path or problem, default "knapsack"
        The name of a built-in problem, a YAML file, a `Problem`, a problem from `make_problem`, or
        a problem of pymoo.
    algorithm : str or Algorithm, default "nsga2"
        The name of a preset, or an `Algorithm`. ``"auto"`` chooses one for the problem and budget.
    population : int, optional
        The number of solutions in the population. The default depends on the problem.
    evaluations : int, optional
        The budget of each run. The default depends on the problem.
    runs : int, optional
        The number of independent runs, by default 1. Their seeds are `seed`, ``seed + 1``, ...
    seed : int, optional
        The seed of the first run, by default 1.
    threads : int, optional
        How many runs are made at the same time. The default uses all cores.
    brood : int, optional
        The number of children per step. The default is the size of the population, or 1 for a
        steady-state algorithm.
    unique : bool, optional
        Never evaluate the same design twice in a run. An external program turns this on.
    detect_penalties : bool, optional
        Rank designs last if they have a penalty value such as 1e10. The default depends on the
        problem.
    history : int, optional
        The number of snapshots to keep of each run, evenly spread over the budget.
    count_merged : bool, optional
        At each snapshot, also count the non-dominated solutions among parents and children.
    start : array-like, path or xarray.Dataset, optional
        Members of the first population: rows of variables, a ``.npy`` file or an earlier result.
        They are evaluated, and count toward the budget.
    known : xarray.Dataset, pandas.DataFrame, path or list of these, optional
        Designs that were evaluated before: a result, a table, a CSV file or a workbook. They seed
        the search, cost no budget, and are never evaluated again.
    stop : mapping, optional
        Further rules that end a run, with the keys ``seconds``, ``stagnation`` and ``tolerance``.
        An example is ``{"seconds": 60}``.
    workers : int, optional
        How many designs your function or program evaluates at the same time, by default 1.
    pool : {"threads", "processes", "slurm"}, optional
        What the workers are, by default threads.
    slurm : mapping, optional
        The settings of the job for one evaluation with ``pool="slurm"``, such as
        ``{"partition": "short"}``.
    asynchronous : bool, optional
        Breed a new design whenever a worker is free, instead of waiting for a whole generation.
    evaluated_mib : int, optional
        The memory per run, in MiB, for the record of every evaluation; by default 128.
    checkpoint : bool, optional
        Keep finished work in `output` until the result is written. This is on by default.
    progress : bool or {"auto", "plain"}, optional
        By default, progress is shown in a terminal or a notebook once the call has lasted two
        seconds. True shows it anywhere and at once, ``"plain"`` shows it as lines, and False never.
    overrides : mapping or list of str, optional
        Any other settings, as in ``{"variation.crossover.eta": 15}`` or
        ``["variation.crossover.eta=15"]``.
    executor : concurrent.futures.Executor, optional
        Evaluates your function instead of `workers`, with one task per design.
    callback : callable, optional
        Gets a `Snapshot` once per generation. It ends the run by returning True.
    config_dir : path, optional
        A folder with your own presets and options.
    output : path, optional
        The folder for ``result.nc``. Until the job ends, it holds a checkpoint, from which the same
        call continues. An earlier result there is set aside, with a warning that says where.
    reuse : bool, default False
        Return the result in `output` without a run, if the settings, the inputs and your code are
        the same.
    resume : bool, default False
        Continue the job in `output` up to a larger `evaluations` or `runs`. Any other job is
        refused.
    **slots
        The part for a slot, as `Algorithm` takes it, such as ``archive="unbounded"``.

    Returns
    -------
    xarray.Dataset
        The final population of each run, with objective values in ``f`` and variables in ``x``.
        `solutions` turns it into a table, and its ``pareto`` accessor gives fronts and indicators.

    Examples
    --------
    >>> result = loom.optimize("zdt1", "nsga2", population=20, evaluations=200, runs=3)
    >>> result["f"].shape
    (3, 20, 2)

    Your own function gets one row per design, and returns one column per objective.

    >>> def two_bowls(x):
    ...     return np.column_stack([(x**2).sum(axis=1), ((x - 1) ** 2).sum(axis=1)])
    >>> problem = loom.Problem(two_bowls, loom.Real(-2, 2, 3), {"cost": "min", "risk": "min"})
    >>> result = loom.optimize(problem, population=20, evaluations=200)
    >>> list(loom.solutions(result))
    ['solution', 'run', 'cost', 'risk', 'x0', 'x1', 'x2']
    """
    values = {
        "population": population,
        "evaluations": evaluations,
        "runs": runs,
        "seed": seed,
        "threads": threads,
        "brood": brood,
        "unique": unique,
        "detect_penalties": detect_penalties,
        "history": history,
        "count_merged": count_merged,
        "stop": stop,
        "workers": workers,
        "pool": pool,
        "slurm": slurm,
        "asynchronous": asynchronous,
        "evaluated_mib": evaluated_mib,
        "checkpoint": checkpoint,
        "progress": progress,
    }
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
    """Make a built-in problem, or the problem that a YAML file describes.

    You can pass it to `optimize` as often as you like, or call its ``evaluate`` and
    ``reference_front``. One of pymoo's problems is ``make_problem("pymoo", name="mw5")``.

    Parameters
    ----------
    name : str or path
        A name that ``paretoloom list problem`` shows, or a problem file.
    **parameters
        The problem's parameters, which ``paretoloom list NAME`` shows.

    Returns
    -------
    problem
        An object that `optimize` takes as its `problem`.

    Examples
    --------
    >>> problem = loom.make_problem("dtlz2", n_objectives=4)
    >>> problem.objective_names
    ('f1', 'f2', 'f3', 'f4')
    """
    return _made(name, parameters)


def _made(name: str, parameters: dict[str, Any]) -> BaseProblem:
    if not isinstance(name, str | os.PathLike):
        raise ParameterError("name", f"must be a problem's name, such as 'zdt1'; got {name!r:.200}")
    return problem_from_config(compose([problem_override(os.fspath(name))])["problem"] | parameters)
