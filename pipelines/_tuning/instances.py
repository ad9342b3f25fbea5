"""The problems on which designs are run, each as a checked job."""

import os
import re
import warnings
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from paretoloom._api.jobs import PathLike, checked_job
from paretoloom._config import catalog
from paretoloom._config.algorithm import Algorithm
from paretoloom._config.composing import Config
from paretoloom._engine.job import Job, build_job
from paretoloom._engine.run import check_job
from paretoloom._tuning.designs import SLOTS, VALUES, Design, described, differences
from paretoloom._tuning.objects import as_node
from paretoloom._tuning.ranges import as_typed
from paretoloom.components.errors import InputError, ParameterError

_RELATIVES = 3


class Named(NamedTuple):
    """A problem's name or file, with overrides for it alone."""

    problem: str
    overrides: Sequence[str]


@dataclass(frozen=True)
class BenchProblem:
    label: str
    job: Job
    held_out: bool = False

    @property
    def traits(self) -> Hashable:
        """What decides whether a design can run on it."""
        job, problem = self.job, self.job.problem
        sizes = problem.n_objectives, problem.space.n, job.evaluations
        return sizes, problem.space.encoding, problem.provides, problem.conventions

    def job_for(self, design: Design, seed: int = 1) -> Job:
        job = self.job
        config = job.config | design | {"seed": seed, "runs": 1}
        return build_job(config, job.overrides, job.problem, job.start, job.known)


@dataclass(frozen=True)
class Request:
    """What all jobs of a tuning or an ablation share."""

    overrides: Any = ()
    values: dict[str, Any] = field(default_factory=dict)
    config_dir: PathLike | None = None

    def jobs(self, name: str, problems: Any, algorithm: str | Algorithm) -> list[Job]:
        many = isinstance(problems, list | tuple) and not isinstance(problems, Named)
        if many and not problems:
            raise ParameterError(name, "must hold at least one problem")
        return [self._job(problem, algorithm) for problem in (problems if many else [problems])]

    def set_keys(self, job: Job, algorithm: str | Algorithm) -> set[str]:
        """The keys to which the caller has given a value, with dots."""
        own = [] if isinstance(algorithm, str) else algorithm._overrides()
        typed = (
            entry.partition("=")[0].lstrip("+~") for entry in job.overrides if entry not in own
        )
        given = {key for key, value in self.values.items() if value is not None}
        return given | {key.rpartition("@")[2].replace("/", ".") for key in typed}

    def _job(self, problem: Any, algorithm: str | Algorithm) -> Job:
        overrides = self.overrides
        if isinstance(problem, Named):
            problem, overrides = problem.problem, [*overrides, *problem.overrides]
        job, _ = checked_job(problem, algorithm, overrides, self.values, None, self.config_dir)
        check_job(job)
        return job


def design_of(jobs: Sequence[Job], population_is_set: bool) -> Design:
    """The one design that all the jobs have. A population that is each problem's own is None."""
    designs = [{key: as_node(job.config.get(key)) for key in (*SLOTS, *VALUES)} for job in jobs]
    is_usual = not population_is_set and all(map(_has_usual_population, jobs))
    for design in designs:
        design |= {slot: design[slot] or {} for slot in SLOTS}
        design["population"] = None if is_usual else design["population"]
    for job, design in zip(jobs, designs, strict=True):
        for change in differences(designs[0], design):
            raise InputError(
                f"{job.config['algorithm']} has {described(change.key, change.old)} on "
                f"{jobs[0].problem.name}, but {change} on {job.problem.name}. All problems need "
                f"the same algorithm, so set {change.key} yourself, or use each problem on its own"
            )
    return designs[0]


def _has_usual_population(job: Job) -> bool:
    suggested = job.composition.variation.suggested_population(job.problem, job.evaluations)
    return job.population == (suggested or job.problem.conventions.population)


def labelled(jobs: Sequence[Job], held_out: Sequence[Job] = ()) -> list[BenchProblem]:
    """Problems of the same name are told apart by the parameters in which they differ."""
    everything = [*jobs, *held_out]
    labels = [_label(job, everything) for job in everything]
    counts, seen = Counter(labels), Counter[str]()
    instances = []
    for number, (label, job) in enumerate(zip(labels, everything, strict=True)):
        twin = next(other for other in everything if _is_same_problem(job, other))
        if twin is not job:
            raise InputError(
                f"the problem {label} is given twice; each must differ from the others, and one "
                "that is held out cannot also be used for training"
            )
        seen[label] += 1
        label += f" #{seen[label]}" * (counts[label] > 1)
        instances.append(BenchProblem(label, job, held_out=number >= len(jobs)))
    return instances


def _is_same_problem(one: Job, other: Job) -> bool:
    # The digest of a user's problem does not cover its function.
    functions = [getattr(job.problem, "function", None) for job in (one, other)]
    if one.problem.origin is None and functions[0] is not functions[1]:
        return False
    if functions[0] is not None and one.problem.origin != other.problem.origin:
        return False
    return one.problem.digest() == other.problem.digest()


def _label(job: Job, everything: Sequence[Job]) -> str:
    origin = job.problem.origin or {}
    others = [o.problem.origin or {} for o in everything if o.problem.name == job.problem.name]
    keys = [key for key in origin if any(other.get(key) != origin[key] for other in others)]
    shown = (os.path.basename(as_typed(origin[key])) for key in keys)  # noqa: PTH119 (any text)
    return " ".join([job.problem.name, *map("{}={}".format, keys, shown)])


def relatives(jobs: Sequence[Job], design: Design) -> list[Job]:
    """Problems to hold out: others of a built-in family, or other generated instances."""
    found: list[Job] = []
    for config in _related(jobs):
        with suppress(InputError), warnings.catch_warnings(action="ignore"):
            settings = {"problem": config, "start": None, "known": None}
            job = build_job(jobs[0].config | design | settings, jobs[0].overrides)
            check_job(job)
            if not any(_is_same_problem(job, other) for other in jobs):
                found.append(replace(job, config=job.config | design))
    return found[:: max(len(found) // _RELATIVES, 1)][:_RELATIVES]


def _related(jobs: Sequence[Job]) -> Iterator[Config]:
    problem = jobs[0].problem
    origin, names = problem.origin or {}, catalog.option_names("problem")
    if "instance_seed" in origin and not origin.get("file"):
        last = max((job.problem.origin or {}).get("instance_seed", 0) for job in jobs)
        yield from (origin | {"instance_seed": last + step + 1} for step in range(_RELATIVES))
    elif problem.name in names and (family := re.fullmatch(r"([a-z]+)\d+", problem.name)):
        usual = catalog.read_option("problem", problem.name).config["problem"]
        if usual["_target_"] != origin.get("_target_"):
            return
        own = {key: value for key, value in origin.items() if usual.get(key) != value}
        for name in names:
            if re.fullmatch(rf"{family[1]}\d+", name):
                yield catalog.read_option("problem", name).config["problem"] | own
