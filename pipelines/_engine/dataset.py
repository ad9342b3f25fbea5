"""The outcomes of a job as one dataset, in the format of docs/reference/results.md."""

import json
import numbers
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from paretoloom._engine.job import Job
from paretoloom._engine.log import Logged, no_evaluations
from paretoloom._engine.outcome import Outcome
from paretoloom._files.netcdf import FORMAT_VERSION
from paretoloom._files.result_arrays import ResultArrays
from paretoloom._files.yaml_text import as_yaml
from paretoloom._problems.evaluated_variables import DataVariables, evaluated_variables, padded
from paretoloom._problems.function import Problem
from paretoloom._version import __version__
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.component import Component
from paretoloom.components.core.samples import Samples
from paretoloom.components.kernels.penalties import LEAST_PENALTY

_dumped: dict[str, str] = {}


def result_of(job: Job, outcomes: Sequence[Outcome]) -> ResultArrays:
    problem = job.problem
    populations = [outcome.population for outcome in outcomes]
    variables = _solutions(populations, "solution", "")
    variables["violation"] = (("run", "solution"), padded([p.violation for p in populations]))
    if any(outcome.archive is not None for outcome in outcomes):
        # A run may have stopped before the stage that keeps an archive.
        archives = [outcome.archive or outcome.population[:0] for outcome in outcomes]
        variables |= _solutions(archives, "member", "archive_")
    for name in ("evaluations", "failures", "seconds", "stop_reason"):
        variables[name] = ("run", np.array([getattr(outcome, name) for outcome in outcomes]))
    if job.history:
        variables |= _histories(outcomes)
    if job.history and problem.space.encoding == "binary":
        hamming = padded([np.array(outcome.history.hamming) for outcome in outcomes])
        variables["history_hamming"] = (("run", "step"), hamming)
    if job.count_merged:
        counts = padded([np.array(outcome.history.merged_counts) for outcome in outcomes])
        variables["history_merged_count"] = (("run", "step"), counts)
    if isinstance(problem, Problem):
        variables |= _logs(problem, outcomes)
    # A job that an earlier release began has no word on penalties.
    if "detect_penalties" not in job.conventions and _has_huge_values(variables):
        least = np.array([outcome.penalties.least for outcome in outcomes])
        variables["least_penalty"] = (("run", "objective"), least)
    return ResultArrays(
        variables | problem.result_variables(),
        coords=_coordinates(problem, [outcome.seed for outcome in outcomes]),
        attrs=_attributes(job),
    )


def outline(job: Job) -> dict[str, Any]:
    """The result's coordinates and attributes as JSON values, for reading an unfinished job."""
    problem, coordinates = job.problem, _coordinates(job.problem, list(job.seeds))
    described = problem.result_variables()
    return {
        "coords": {
            name: [[dims] if isinstance(dims, str) else dims, as_data(values)]
            for name, (dims, values, *_) in coordinates.items()
        },
        "variables": {name: [dims, as_data(values)] for name, (dims, values) in described.items()},
        "constraints": getattr(problem, "constraint_names", ()),
        "attrs": _attributes(job),
    }


def _attributes(job: Job) -> dict[str, Any]:
    problem, earlier = job.problem, job.earlier
    budgets = {*earlier.budgets} - {job.evaluations} if earlier and earlier.outcomes else None
    return {
        "format_version": FORMAT_VERSION,
        "paretoloom_version": __version__,
        "config": config_text(job.config),
        "overrides": json.dumps(job.overrides),
        "algorithm": str(job.config["algorithm"]),
        "problem": problem.name,
        "encoding": problem.space.encoding,
        "instance_digest": problem.digest(),
        **problem.result_attributes(),
        **({"conventions": json.dumps(job.conventions)} if job.conventions else {}),
        **({"earlier_budgets": json.dumps(sorted(budgets))} if budgets else {}),
    }


def _has_huge_values(variables: DataVariables) -> bool:
    """Whether the analysis needs the runs' word on which of the values are penalties."""
    names = variables.keys() & {"f", "archive_f", "history_f", "evaluated_f"}
    stored = (variables[name][1] for name in names)
    # `abs` would copy a whole log.
    return any((f >= LEAST_PENALTY).any() or (f <= -LEAST_PENALTY).any() for f in stored)


def _coordinates(problem: BaseProblem, seeds: list[int]) -> DataVariables:
    names = problem.variable_names
    return {
        "run": ("run", np.array(seeds)),
        "objective": ("objective", np.array(problem.objective_names)),
        "variable": ("variable", np.array(names) if names else np.arange(problem.space.n)),
        "sense": ("objective", np.array(problem.senses)),
        **problem.result_coordinates(),
    }


def config_text(config: dict[str, Any]) -> str:
    # Dumping YAML takes as long as a short run, and from call to call often only the seed differs.
    rest = {key: value for key, value in config.items() if key != "seed"}
    text = json.dumps(rest, default=as_data, ensure_ascii=False)
    return f"seed: {config['seed']}\n{_as_yaml(text)}"


@lru_cache(maxsize=256)
def _as_yaml(text: str) -> str:
    """Of a config in JSON. Only the entries that are new are dumped."""
    if len(_dumped) > 4096:
        _dumped.clear()
    parts = []
    # A path may hold bytes that are not text, which neither YAML nor netCDF takes.
    for entry in json.loads(text.encode(errors="replace")).items():
        if (part := _dumped.get(key := repr(entry))) is None:
            part = _dumped[key] = as_yaml(dict([entry]))
        parts.append(part)
    return "".join(parts)


def as_data(value: Any) -> Any:
    """Plain YAML has no place for arrays, paths or objects."""
    if value is None or type(value) in (str, bool, int, float):
        return value
    if isinstance(value, dict):
        return {str(key): as_data(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return as_data(value.tolist())
    if isinstance(value, list | tuple):
        return [as_data(item) for item in value]
    if isinstance(value, numbers.Real):
        return float(value)
    is_plain = isinstance(value, Component) and type(value).__str__ is object.__str__
    # An address would make equal jobs differ from process to process.
    return re.sub(r" at 0x[0-9a-f]+>", ">", value.as_given() if is_plain else str(value))


def _solutions(sets: Sequence[Samples], dimension: str, prefix: str) -> DataVariables:
    return {
        f"{prefix}f": (("run", dimension, "objective"), padded([s.f for s in sets])),
        f"{prefix}x": (("run", dimension, "variable"), padded([s.x for s in sets], 0)),
    }


def _logs(problem: Problem, outcomes: Sequence[Outcome]) -> DataVariables:
    # A run that version 0.1.0 finished kept no log.
    logs = [o.log or Logged(no_evaluations(problem), o.evaluations) for o in outcomes]
    variables = evaluated_variables([log.evaluations for log in logs], problem.constraint_names)
    return variables | {"evaluated_dropped": ("run", np.array([log.dropped for log in logs]))}


def _histories(outcomes: Sequence[Outcome]) -> DataVariables:
    fronts = padded([padded(outcome.history.fronts) for outcome in outcomes])
    spent = padded([np.array(outcome.history.evaluations, dtype=float) for outcome in outcomes])
    return {
        "history_f": (("run", "step", "point", "objective"), fronts),
        "history_evaluations": (("run", "step"), spent),
    }
