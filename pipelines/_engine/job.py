"""A job: a problem, an algorithm and the settings of its runs, all checked."""

import os
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paretoloom._config.auto.filling import chosen_keys, filled, is_open
from paretoloom._config.auto.traits import Traits
from paretoloom._config.building import composition_from_config, instantiate, problem_from_config
from paretoloom._config.composing import Config
from paretoloom._config.spellings import in_one_spelling
from paretoloom._engine.dispatch import Dispatcher
from paretoloom._engine.head_start import EarlierRuns
from paretoloom._engine.monitor import Monitor
from paretoloom._engine.start import rows_digest, start_rows
from paretoloom._engine.watchers import Callback
from paretoloom._engine.workers import POOLS
from paretoloom._problems.function import Problem
from paretoloom._problems.known.designs import KnownDesigns
from paretoloom.components import checks, limits
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.composition import Composition
from paretoloom.components.errors import InputError

MAX_SNAPSHOTS = 10_000
_NEEDED_KEYS = (
    "problem", "algorithm", "stages", "start", "brood", "unique", "stop", "pool", "checkpoint",
    "asynchronous",
)  # fmt: skip


@dataclass(frozen=True)
class StopRules:
    seconds: float | None = None
    stagnation: int | None = None
    tolerance: float = 1e-3

    @staticmethod
    def of(config: Any) -> "StopRules":
        if not isinstance(config, dict) or not config.keys() <= vars(StopRules()).keys():
            raise InputError(f"stop takes seconds, stagnation and tolerance; got {config!r:.200}")
        seconds, stagnation = config.get("seconds"), config.get("stagnation")
        if stagnation is not None:
            stagnation = checks.integer("stop.stagnation", stagnation, 1, limits.MAX_EVALUATIONS)
        return StopRules(
            None if seconds is None else checks.number("stop.seconds", seconds, 0),
            stagnation,
            checks.probability("stop.tolerance", config.get("tolerance", StopRules.tolerance)),
        )


@dataclass(frozen=True, kw_only=True)
class Job:
    problem: BaseProblem
    composition: Composition
    stages: object  # None, or what `run.Stages` describes
    population: int
    evaluations: int
    seeds: range
    threads: int
    brood: int | None
    unique: bool
    detect_penalties: bool | None
    history: int
    count_merged: bool
    start: NDArray[Any] | None
    known: KnownDesigns | None
    stop: StopRules
    workers: int
    pool: str
    asynchronous: bool
    evaluated_mib: int
    checkpoint: bool
    progress: str  # auto, true, false or plain
    config: Config
    overrides: tuple[str, ...]
    earlier: EarlierRuns | None = None
    callback: Callback | None = None
    monitor: Monitor | None = None
    executor: Executor | None = None
    source: Dispatcher | None = None  # answers in place of the problem's function
    conventions: Mapping[str, Any] = field(default_factory=dict)  # in place of the problem's


def build_job(
    config: Config,
    overrides: Sequence[str],
    problem: BaseProblem | None = None,
    start: Any = None,
    known: Any = None,
    *,
    config_dir: str | None = None,
    fill: Callable[[Config], None] = lambda config: None,
) -> Job:
    """The job that a resolved config describes. The next arguments replace what it configures.

    `auto` composes its choice with the options in `config_dir`. Then `fill` puts objects into it.
    """
    if missing := [key for key in _NEEDED_KEYS if key not in config]:
        raise InputError(
            f"the config has no key {missing[0]}; do not delete it, and begin the defaults list "
            "of your own primary config with `config`"
        )
    config = in_one_spelling(config, overrides)
    if problem is None:
        problem = problem_from_config(config["problem"])
    if isinstance(problem, Problem):
        problem._reader = replace(problem._reader)  # each job gets its own warnings

    def setting(key: str, low: int, high: int, default: int | None = None) -> int:
        value = config.get(key)
        return checks.integer(key, default if value is None else value, low, high)

    conventions = problem.conventions
    evaluations = setting("evaluations", 1, limits.MAX_EVALUATIONS, conventions.evaluations)
    seed, runs = setting("seed", 0, limits.MAX_SEED), setting("runs", 1, limits.MAX_RUNS)
    if (workers := setting("workers", 1, 4096)) > 1:
        check_has_function(problem, "workers")
    if asynchronous := checks.flag("asynchronous", config["asynchronous"]):
        check_has_function(problem, "asynchronous")
    known, known_name = _known_designs(known, config.get("known"), problem)
    if is_open(config):
        for key in ("population", "brood"):
            if config.get(key) is not None:
                config[key] = setting(key, 1, limits.MAX_POPULATION)
        valued = 0 if known is None else len(known.evaluated)
        traits = Traits.of(problem, evaluations, workers, asynchronous, valued)
        config = filled(config, overrides, traits, config_dir)
    fill(config)
    composition = composition_from_config(config)
    suggested = composition.variation.suggested_population(problem, evaluations)
    population_may_grow = "population" in chosen_keys(config) or bool(
        suggested and config.get("population") is None
    )
    population = setting(
        "population", 1, limits.MAX_POPULATION, suggested or conventions.population
    )
    concurrent = problem.concurrent and all(part.concurrent for part in composition.walk())
    threads = setting("threads", 1, 4096, usable_cores() if concurrent else 1)
    detect = config.get("detect_penalties")
    history = setting("history", 0, MAX_SNAPSHOTS)
    count_merged = checks.flag("count_merged", config.get("count_merged", False))
    if count_merged and not history:
        raise InputError("count_merged counts at each snapshot, so add some: history=50")
    start_name = config["start"]
    if (start := start_name if start is None else start) is not None:
        start = start_rows(start, problem, population, population_may_grow)
        population = max(population, len(start))
        if not isinstance(start_name, str):
            start_name = f"{len(start)} rows with the digest {rows_digest(start)[:16]}"
    return Job(
        problem=problem,
        composition=composition,
        stages=instantiate(config["stages"], "stages"),
        population=population,
        evaluations=evaluations,
        seeds=range(seed, seed + runs),
        threads=min(threads, runs),
        brood=None if config["brood"] is None else setting("brood", 1, limits.MAX_POPULATION),
        unique=checks.flag("unique", config["unique"]),
        detect_penalties=None if detect is None else checks.flag("detect_penalties", detect),
        history=history,
        count_merged=count_merged,
        start=start,
        known=known,
        stop=StopRules.of(config["stop"]),
        workers=workers,
        pool=checks.choice("pool", config["pool"], POOLS),
        asynchronous=asynchronous,
        evaluated_mib=setting("evaluated_mib", 1, 2**20),
        checkpoint=checks.flag("checkpoint", config["checkpoint"]),
        progress=progress_mode(config.get("progress")),
        config=config
        | {
            "problem": problem.origin or {"name": problem.name},
            "population": population,
            "evaluations": evaluations,
            "seed": seed,
            "runs": runs,
            "start": start_name,
            "known": known_name,
        },
        overrides=tuple(overrides),
    )


def _known_designs(given: Any, named: Any, problem: BaseProblem) -> tuple[KnownDesigns | None, Any]:
    """The designs, and what the config calls them. A checkpoint has read its own already."""
    if isinstance(given, KnownDesigns):
        return given, named
    if (given := named if given is None else given) is None:
        return None, None
    from paretoloom._problems.known.reading import read_known
    from paretoloom._problems.known.sources import file_names

    known = read_known(given, problem)
    return known, file_names(given) or f"{len(known)} rows with the digest {known.digest[:16]}"


def progress_mode(value: Any) -> str:
    if value is None:
        return "auto"
    text = str(value).lower() if isinstance(value, bool | np.bool_) else value
    return checks.choice("progress", text, ("auto", "true", "false", "plain"))


def check_has_function(problem: BaseProblem, setting: str) -> None:
    if not isinstance(problem, Problem):
        raise InputError(
            f"{setting} serves a Python function, but {problem.name} is compiled; drop it, and "
            "use runs and threads to keep the cores busy"
        )


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
