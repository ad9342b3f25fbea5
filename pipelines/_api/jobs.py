"""From the arguments of a Python call to a job, and on to its result."""

import os
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import xarray as xr

from paretoloom._api.slots import with_slots
from paretoloom._config import catalog
from paretoloom._config.algorithm import Algorithm
from paretoloom._config.composing import Config, Sources, compose
from paretoloom._config.python_values import Overrides, as_overrides, plain
from paretoloom._config.user_options import literal
from paretoloom._engine.dataset import result_of
from paretoloom._engine.execution import Listener, execute
from paretoloom._engine.job import Job, build_job
from paretoloom._engine.outcome import Outcome
from paretoloom._files.result_arrays import as_dataset
from paretoloom._problems.pymoo import accepted
from paretoloom._store.folders import choice_line, complete
from paretoloom._store.going_on import go_on
from paretoloom._store.identity import Origin
from paretoloom.components import checks
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.errors import InputError, ParameterError

PathLike = str | os.PathLike[str]
# Top-level keys that hold further keys, each with an example. A mapping changes only its own keys.
_SECTIONS = {"stop": {"seconds": 60}, "slurm": {"partition": "short"}}


def checked_job(
    problem: Any,
    algorithm: str | Algorithm,
    overrides: Overrides,
    values: dict[str, Any],
    start: Any = None,
    config_dir: PathLike | None = None,
    known: Any = None,
    slots: Mapping[str, Any] | None = None,
) -> tuple[Job, Origin]:
    """`values` holds top-level keys. A value of None keeps what the config says."""
    overrides = as_overrides(overrides)
    if not isinstance(algorithm, str | Algorithm):
        raise InputError(f"algorithm must be a name or an Algorithm; got {algorithm!r:.200}")
    algorithm, chosen = with_slots(algorithm, slots or {})
    overrides += chosen
    problem = accepted(problem)
    problem = os.fspath(problem) if isinstance(problem, os.PathLike) else problem
    given = None if isinstance(problem, str) else problem
    if given is not None and any(entry.lstrip("+").startswith("problem") for entry in overrides):
        raise InputError("overrides cannot change a problem object; set that when making it")
    choices = [f"algorithm={algorithm}"] if isinstance(algorithm, str) else algorithm._overrides()
    typed = [*_problem_choices(problem), *choices, *overrides]
    folder = None if config_dir is None else str(as_folder(config_dir, "config_dir"))
    if isinstance(start, str | os.PathLike):
        values, start = values | {"start": os.fspath(start)}, None
    values = plain(values)
    sections = {key: values.pop(key) for key in _SECTIONS if values.get(key) is not None}
    config = compose(typed, Sources(folder=folder), **values)
    for key, section in sections.items():
        if not isinstance(section, dict):
            raise ParameterError(
                key, f"must be a mapping such as {_SECTIONS[key]}; got {section!r:.200}"
            )
        config[key] = config.get(key, {}) | section
    scripted = given is not None and given.origin is None
    scripted |= isinstance(algorithm, Algorithm) and bool(algorithm._objects)

    def fill(config: Config) -> None:
        if isinstance(algorithm, Algorithm):
            algorithm._fill(config, overrides)

    job = build_job(config, typed, given, start, known, config_dir=folder, fill=fill)
    return job, Origin(config_dir=folder, scripted=scripted)


def finish(
    job: Job,
    origin: Origin,
    folder: Path | None,
    listener: Listener | None = None,
    *,
    resume: bool = False,
) -> tuple[list[Outcome], xr.Dataset]:
    if folder is not None:
        outcomes, result = (go_on if resume else complete)(job, folder, origin, listener)
        return outcomes, as_dataset(result)
    outcomes = execute(job, listener)
    return outcomes, as_dataset(result_of(job, outcomes))


def announce_choice(job: Job, folder: Path | None) -> None:
    if job.progress != "false" and (line := choice_line(job, folder)):
        print(line, file=sys.stderr, flush=True)


def needs_output(name: str, flag: Any, output: Any) -> bool:
    """The checked value of a flag that is about the output folder."""
    if (is_set := checks.flag(name, flag)) and output is None:
        raise ParameterError(name, "needs output, which is the folder of the earlier job")
    return is_set


def as_folder(path: Any, name: str = "output") -> Path:
    if not isinstance(path, str | os.PathLike) or "\0" in str(path):
        raise ParameterError(name, f"must be the path of a folder; got {path!r:.200}")
    return Path(path).expanduser().absolute()


def problem_override(problem: str) -> str:
    is_file = re.search(r"[^\w./-].*\.ya?ml$", problem, re.ASCII)
    return f"problem={literal(problem) if is_file else problem}"


def _problem_choices(problem: str | BaseProblem) -> list[str]:
    if isinstance(problem, str):
        return [problem_override(problem)]
    if not isinstance(problem, BaseProblem) or problem.space is None:
        fix = "; wrap a function in Problem(function, variables, senses)" * callable(problem)
        raise InputError(f"problem must be a name or a problem object; got {problem!r}{fix}")
    built_in = type(problem).__module__.startswith("paretoloom.components.problems.")
    if built_in and problem.name in catalog.option_names("problem"):
        return [f"problem={problem.name}"]
    unique = ["unique=true"] if getattr(problem, "expensive", False) else []
    return ["problem=_object", f"encoding={problem.space.encoding}", *unique]
