"""How far a job has come, for a thread that shows it.

A run's own thread only counts, and now and then copies its population. All else is worked out
from those copies by whoever asks for the status, so nobody reads the loop's tables from outside.
"""

from collections import deque
from dataclasses import dataclass
from time import perf_counter, thread_time

import numpy as np

from paretoloom._engine.budget import Budget
from paretoloom._engine.outcome import Outcome
from paretoloom._engine.watchers import Search, Watcher
from paretoloom._problems.evaluations import Evaluations
from paretoloom.components.arrays import Floats
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.samples import Samples
from paretoloom.components.kernels.ranking import rank_and_crowd

_LOOK_SECONDS = 0.2
_SLOW_STEP_SECONDS = 0.5
_REST = 300  # times as long as a copy or a ranking took, before the next one
_MOST_RANKED = 12_000


@dataclass(frozen=True, kw_only=True)
class Status:
    """Of a job, whose parts are runs, or of a sweep, whose parts are jobs."""

    title: str
    budget: int
    evaluations: int = 0
    failures: int = 0
    share: float = 0.0  # of the work; a run that has stopped early counts as whole
    head_start: float = 0.0  # the part of `share` that a checkpoint gave
    waiting: bool = False  # for a launcher to begin; that time says nothing of the pace
    parts: int = 1
    parts_done: int = 0
    parts_failed: int = 0
    part_name: str = "run"
    front_of: str = ""  # the part that the next three are about, if not all
    front: int | None = None  # of one run
    best: tuple[tuple[str, float], ...] = ()  # by objective, in the user's signs
    violation: float | None = None  # the least, while nothing is feasible


class RunMonitor(Watcher):
    """The budget counts a step when it ends, so `arrived` counts the calls of a slow one."""

    def __init__(self, budget: Budget, seconds: float | None) -> None:
        self.head_start = budget.spent / budget.total  # of a finished run that goes on
        self._budget, self._limit = budget, seconds
        self._calls = budget.spent
        self._copies: list[Samples] = []
        self._next_copy = self._looked = -np.inf
        self._spent, self._gap = budget.spent, 1.0
        # The failures before this step, and what has arrived during it.
        self._step: tuple[int, deque[Evaluations]] = budget.failures, deque(maxlen=_MOST_RANKED)
        self._failures = 0

    def begin(self) -> None:
        self._gap = 1.0

    def look(self, budget: Budget, search: Search) -> int:
        now, spent = perf_counter(), budget.spent
        if now >= self._next_copy:
            began = thread_time()
            self._copies = [s for s in (search.population(), search.archive()) if s is not None]
            self._next_copy = now + max(_LOOK_SECONDS / 2, _REST * (thread_time() - began))
        self._calls = max(self._calls, spent)
        self._step = budget.failures, deque(maxlen=_MOST_RANKED)
        # The loop takes a number of evaluations, not a time. The first steps may mislead.
        if now > self._looked:
            pace = (spent - self._spent) / (now - self._looked)
            self._gap = max(min(4 * self._gap, pace * _LOOK_SECONDS), 1.0)
        self._looked, self._spent = now, spent
        return spent + int(self._gap)

    def arrived(self, new: Evaluations, replayed: bool) -> None:
        self._calls += len(new.x)
        self._step[1].append(new)
        if replayed:
            self.head_start = self.share

    @property
    def evaluations(self) -> int:
        return min(max(self._calls, self._budget.spent), self._budget.total)

    @property
    def share(self) -> float:
        by_time = self._budget.seconds / self._limit if self._limit else 0.0
        return min(max(self.evaluations / self._budget.total, by_time), 1.0)

    def findings(self) -> tuple[int, list[Samples]]:
        """The failures and the best solutions so far. A slow step need not end to be seen."""
        (before, arrivals), copies = self._step, self._copies
        self._failures = max(self._failures, self._budget.failures)
        if perf_counter() - self._looked > _SLOW_STEP_SECONDS and (arrivals := arrivals.copy()):
            news = Evaluations.join(list(arrivals)).samples()
            self._failures = max(self._failures, before + int(np.isinf(news.violation).sum()))
            copies = [*copies, news]
        return self._failures, copies


class Monitor:
    """The runs report to it from their threads, and one other thread at a time reads `status`."""

    def __init__(self, title: str, problem: BaseProblem, runs: int, evaluations: int) -> None:
        self._title, self._runs, self._evaluations = title, runs, evaluations
        self._names, self._signs = problem.objective_names, np.asarray(problem.signs)
        # Runs in the order of their start, by seed. An outcome takes the place of its monitor.
        self._entries: dict[int, RunMonitor | Outcome] = {}
        self._head_start = 0.0
        self._best_of_finished: dict[int, Floats] = {}
        self._front: int | None = None
        self._next_ranking = -np.inf

    def begin(self, seed: int, run: RunMonitor) -> None:
        self._entries[seed] = run

    def end(self, outcome: Outcome) -> None:
        """For a run that a checkpoint holds, this comes without `begin`."""
        run = self._entries.get(outcome.seed)
        self._entries[outcome.seed] = outcome
        self._head_start += run.head_start if isinstance(run, RunMonitor) else 1.0

    def outcomes(self) -> list[Outcome]:
        return [entry for entry in self._entries.copy().values() if isinstance(entry, Outcome)]

    def status(self) -> Status:
        entries = self._entries.copy().values()
        finished = [entry for entry in entries if isinstance(entry, Outcome)]
        running = [entry for entry in entries if isinstance(entry, RunMonitor)]
        findings = [run.findings() for run in running]
        found = [sets for _, sets in findings if sets] + [o.kept for o in finished[-1:]]
        for outcome in finished:
            if outcome.seed not in self._best_of_finished:
                self._best_of_finished[outcome.seed] = self._best(outcome.kept)
        best = np.min(
            [self._best([]), *map(self._best, found), *self._best_of_finished.values()], 0
        )
        feasible = bool(np.isfinite(best).all())
        least = min(
            (s.violation.min(initial=np.inf) for sets in found for s in sets), default=np.inf
        )
        if feasible and (not running or perf_counter() >= self._next_ranking):
            self._rank(found[0])
        values = (best * self._signs + 0.0).tolist()
        return Status(
            title=self._title,
            budget=self._runs * self._evaluations,
            evaluations=sum(run.evaluations for run in entries),
            failures=sum(o.failures for o in finished) + sum(count for count, _ in findings),
            share=(len(finished) + sum(run.share for run in running)) / self._runs,
            head_start=(self._head_start + sum(run.head_start for run in running)) / self._runs,
            parts=self._runs,
            parts_done=len(finished),
            front=self._front,
            best=tuple(zip(self._names, values, strict=True)) if feasible else (),
            violation=float(least) if not feasible and np.isfinite(least) else None,
        )

    def _feasible(self, sets: list[Samples]) -> Floats:
        tables = [samples.f[samples.violation == 0] for samples in sets]
        return np.concatenate([np.empty((0, len(self._signs))), *tables]) * self._signs

    def _best(self, sets: list[Samples]) -> Floats:
        best: Floats = self._feasible(sets).min(axis=0, initial=np.inf)
        return best

    def _rank(self, sets: list[Samples]) -> None:
        began, points = thread_time(), self._feasible(sets)
        if 0 < len(points) <= _MOST_RANKED:
            self._front = int((rank_and_crowd(np.unique(points, axis=0))[0] == 0).sum())
        else:
            self._front = None
        self._next_ranking = perf_counter() + _REST * (thread_time() - began)
