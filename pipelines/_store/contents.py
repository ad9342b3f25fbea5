"""What decides a job's result although its config does not show it."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from paretoloom._engine.job import Job
from paretoloom._engine.outcome import Outcome
from paretoloom._engine.watchers import OUTAGE
from paretoloom._problems.compiled import CompiledFunction
from paretoloom._problems.function import Problem
from paretoloom._problems.programs.command import Command
from paretoloom._store.fingerprints import (
    Fingerprints,
    fingerprints,
    first_change,
    is_users,
    unchanged,
)
from paretoloom.components.adapters.adapter import Adapter
from paretoloom.components.core.component import Component

_CALLBACK = "callback"
ENDED_BY_CALLER = {"callback", "stopped"}


@dataclass(frozen=True)
class Contents:
    """A job with other `parameters` is another job. Its `code` may be corrected along the way."""

    parameters: Fingerprints
    code: Fingerprints
    cut_short: bool = False

    @staticmethod
    def of(job: Job) -> "Contents":
        problem = job.problem
        kinds = problem.variables._kinds() if isinstance(problem, Problem) else None
        parameters: dict[str, Any] = dict(_objects_in(job.config)) | {
            "problem.objective_names": problem.objective_names,
            "problem.variable_names": problem.variable_names,
            "problem.constraint_names": getattr(problem, "constraint_names", None),
            "problem.variables": kinds,
        }
        # A component may hold the simulator, whose counts and caches must not bar a resumption.
        function = problem.function if isinstance(problem, Problem) else None
        if isinstance(function, Command):
            parameters["problem.command"] = function._settings()
        simulator = [problem, function, getattr(function, "__self__", None)]
        return Contents(
            fingerprints(parameters, with_code=False, unopened=simulator),
            fingerprints(_code_of(job), with_code=True),
        )

    @staticmethod
    def from_text(text: str) -> "Contents":
        stored = json.loads(text)
        return Contents(dict(stored["parameters"]), dict(stored["code"]), stored["cut_short"])

    def as_text(self) -> str:
        return json.dumps(asdict(self))

    def after(self, job: Job, outcomes: Sequence[Outcome]) -> "Contents":
        """Without what the run itself has changed, such as a count of calls or a cache."""
        now = Contents.of(job)
        return Contents(
            unchanged(self.parameters, now.parameters),
            unchanged(self.code, now.code),
            cut_short=any(o.stop_reason in {*ENDED_BY_CALLER, OUTAGE} for o in outcomes),
        )

    def changed_parameter(self, now: "Contents") -> str | None:
        return first_change(self.parameters, now.parameters)

    def changed_code(self, now: "Contents") -> str | None:
        if _CALLBACK in now.code and _CALLBACK not in self.code:
            return "there is a callback now"
        if _CALLBACK in now.code:
            return first_change(self.code, now.code)
        if self.cut_short:
            return "the earlier run was ended early"
        # A callback that never ended a run has left no trace in the result.
        rest = {k: v for k, v in self.code.items() if k.partition(".")[0] != _CALLBACK}
        return first_change(rest, now.code)


def _objects_in(config: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Component]]:
    for key, value in config.items():
        if isinstance(value, Component):
            yield f"{prefix}{key}", value
        elif isinstance(value, dict):
            yield from _objects_in(value, f"{prefix}{key}.")


def _code_of(job: Job) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if is_users(type(job.problem)):
        found["problem"] = job.problem
    elif isinstance(job.problem, Problem) and job.source is None:
        if isinstance(function := job.problem.function, Command):
            found |= {f"problem.command: {name}": code for name, code in function._code().items()}
        elif isinstance(function, CompiledFunction):
            found["problem.evaluate"] = function.code()
        else:
            found["problem.evaluate"] = function
    given = {name.partition(".")[0] for name, _ in _objects_in(job.config)}
    for slot, top in job.composition.filled().items():
        if slot in given or any(isinstance(p, Adapter) or is_users(type(p)) for p in top.walk()):
            found[slot] = top
    if is_users(type(job.stages)):
        found["stages"] = job.stages
    return found if job.callback is None else found | {_CALLBACK: job.callback}
