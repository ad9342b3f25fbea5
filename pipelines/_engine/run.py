"""One seed of a job: it makes loops, and runs them on one budget under its watchers."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from dataclasses import replace
from functools import cached_property, partial
from typing import Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from paretoloom._config.advice import advised
from paretoloom._engine.budget import Budget, Halt
from paretoloom._engine.direct import DirectEvaluator
from paretoloom._engine.dispatch import Dispatcher
from paretoloom._engine.history import HistoryWatcher
from paretoloom._engine.job import Job
from paretoloom._engine.ledger import Exchange, Ledger, Replay
from paretoloom._engine.log import EvaluationLog
from paretoloom._engine.outcome import BestSoFar, Outcome
from paretoloom._engine.overtime import Overtime
from paretoloom._engine.progress_rules import PROGRESS_RULES
from paretoloom._engine.rerouted import Rerouted
from paretoloom._engine.stagnation import STAGNATION, StagnationWatcher
from paretoloom._engine.watchers import (
    CallbackWatcher,
    FailureWatcher,
    Heartbeat,
    Search,
    TimeLimit,
    Watcher,
)
from paretoloom._files.exits import no_exit_in_setup
from paretoloom._problems.evaluations import STATUSES
from paretoloom._problems.function import Problem
from paretoloom.components.core.composition import Clash, Composition
from paretoloom.components.core.loop import Loop
from paretoloom.components.core.novelty import Novelty
from paretoloom.components.core.samples import Samples
from paretoloom.components.errors import ParameterError


@runtime_checkable
class Stages(Protocol):
    """A method that spends a run's budget in several loops, or outside the loop."""

    def check(self, run: "Run") -> None:
        """Raise what `execute` would raise for bad settings, without doing any work."""

    def execute(self, run: "Run") -> Samples:
        """Work through `run.evolve` and `run.evaluate`, and return the final population."""


@no_exit_in_setup()
def check_job(job: Job) -> None:
    """Raise what a run would raise for bad settings, without doing any work."""
    run = Run(job, job.seeds[0])
    if run.stages is None:
        run.loop()
    else:
        run.stages.check(run)


class Run:
    """`listener` is called about twenty times a second; by raising, it aborts the run."""

    def __init__(
        self,
        job: Job,
        seed: int,
        listener: Callable[[], None] = lambda: None,
        journal: Replay | None = None,
        dispatcher: Dispatcher | None = None,
    ) -> None:
        if job.stages is not None and not isinstance(job.stages, Stages):
            raise ParameterError("stages", f"must be an option of stages; got {job.stages!r:.200}")
        self.seed, self.stages = seed, job.stages
        self.budget = Budget(job.evaluations, lambda: journal.seconds_saved if journal else 0.0)
        self.ledger: Ledger | None = None
        if isinstance(problem := job.problem, Problem):
            self.ledger = _ledger(job, problem, self.budget, self._poll, journal, dispatcher)
            job = replace(job, problem=Rerouted(problem, self.ledger))
        self.job = job
        self._so_far = BestSoFar(job.population, job.problem.signs)
        self._history = HistoryWatcher(job.history)
        self._watchers = [self._history, Heartbeat(listener), *_stoppers(job, seed, self.ledger)]
        self._novelty = Novelty(job.unique) if job.unique or job.source is not None else None
        self._loops_run = 0

    def execute(self) -> Outcome:
        stages, budget, ledger = self.stages, self.budget, self.ledger
        if stages is not None:
            stages.check(self)  # so that a late stage is not refused after the early ones have run
        budget.start_clock()
        try:
            with nullcontext() if ledger is None else ledger.open():
                population = self.evolve(self.loop()) if stages is None else stages.execute(self)
        except Halt:
            budget.force_stop("stopped")
            self._tie_loose_ends()
            population = self._so_far.best()
        else:
            self._tie_loose_ends()
        seconds = budget.seconds
        for watcher in self._watchers:
            watcher.end(budget, population, self._so_far.archive)
        return Outcome(
            seed=self.seed,
            population=population,
            archive=self._so_far.archive,
            evaluations=budget.spent,
            failures=budget.failures,
            seconds=seconds,
            stop_reason=budget.stop.reason if budget.stop else "budget",
            history=self._history.history,
            log=None if ledger is None else ledger.log.close(),
        )

    def loop(
        self,
        composition: Composition | None = None,
        *,
        population: int | None = None,
        evaluations: int | None = None,
        start: ArrayLike | Samples | None = None,
    ) -> Loop:
        """A checked loop; by default the job's algorithm on all the budget that is left.

        The run's first loop begins with the user's starting population, as far as it has room.
        """
        job, composition = self.job, composition or self.job.composition
        population = job.population if population is None else population
        if evaluations is None:
            evaluations = self.budget.total - self.budget.spent
        if start is None and job.start is not None and self._loops_run == 0:
            start = job.start[:population]
        try:
            return Loop(
                job.problem,
                replace(composition, conventions=job.conventions),
                population=population,
                evaluations=evaluations,
                seed=self.seed,
                stream=self._loops_run,
                brood=job.brood,
                start=start,
                novelty=self._novelty,
            )
        except Clash as clash:
            raise advised(clash, composition, job.problem) from None

    def evolve(self, loop: Loop) -> Samples:
        """Run a loop and return its population. The archive carries over from loop to loop."""
        self.budget.heed_stop()
        self._loops_run += 1
        self._watch(loop)
        if self._so_far.archive is not None:
            loop.remember(self._so_far.archive)
        try:
            with self.budget.spent_by(loop.state):
                loop.run()
        except Halt:
            self._collect(loop)
            raise
        if loop.state.stop_reason not in ("budget", STAGNATION):
            self.budget.finish(loop.state.stop_reason)
        return self._collect(loop)

    @cached_property
    def evaluate(self) -> DirectEvaluator:
        """Call it with rows to evaluate them outside a loop."""
        return DirectEvaluator(self.job, self.budget, self._evaluated)

    def show(self, population: Callable[[], Samples]) -> None:
        """Offer the history a population that grows outside a loop."""
        self._history.look(self.budget, self._outside_loop(population))

    def _watch(self, loop: Loop) -> None:
        before = self.budget.spent

        def look(loop: Loop) -> int | None:
            # Whoever answers in place of the function may tell of other designs at any step.
            if self.job.source is not None:
                self._adopt_unasked(loop)
            search = Search(loop.state.population, loop.population, loop.archived, loop.state.stop)
            dues = [watcher.look(self.budget, search) for watcher in self._watchers]
            if self.job.source is not None:
                return 0
            return min((due - before for due in dues if due is not None), default=None)

        for watcher in self._watchers:
            watcher.begin()
        loop.observer, loop.state.interrupt.listener = look, self._poll
        if self.job.asynchronous and self.ledger is not None:
            loop.exchange = Exchange(self.ledger)

    def _adopt_unasked(self, loop: Loop) -> None:
        if self.ledger and self._novelty and (news := self.ledger.unasked()):
            self._novelty.refuse(self.job.problem.space.encode(news.x))
            loop.adopt(news.samples())

    def _tie_loose_ends(self) -> None:
        """Count the evaluations of a step that was never finished, and let them compete."""
        for evaluations in self.ledger.loose_ends() if self.ledger else ():
            paid = evaluations.statuses() != STATUSES.index("known")
            counted = np.flatnonzero(paid)[: self.budget.total - self.budget.spent]
            self.budget.charge(len(counted), int((~evaluations.succeeded[counted]).sum()))
            self._so_far.add(evaluations.samples())

    def _poll(self) -> None:
        for watcher in self._watchers:
            watcher.poll(self.budget)

    def _collect(self, loop: Loop) -> Samples:
        if (archive := loop.archived()) is not None:
            self._so_far.archive = archive
        self._so_far.add(population := loop.population())
        return population

    def _evaluated(self, samples: Samples) -> None:
        self._so_far.add(samples)
        self._poll()
        search = self._outside_loop(self._so_far.best)
        for watcher in self._watchers:
            if watcher is not self._history:  # which waits for what the method shows it
                watcher.look(self.budget, search)

    def _outside_loop(self, population: Callable[[], Samples]) -> Search:
        return Search(
            self.job.population, population, lambda: self._so_far.archive, self.budget.force_stop
        )


def _ledger(
    job: Job,
    problem: Problem,
    budget: Budget,
    poll: Callable[[], None],
    journal: Replay | None,
    dispatcher: Dispatcher | None,
) -> Ledger:
    log = EvaluationLog(problem, job.evaluations, job.evaluated_mib * 2**20)
    # Those who answer by hand take the time that they need.
    overtime = Overtime(job.stop.seconds if job.source is None else None, budget)
    # A large budget suggests a cheap function, for which a longer search costs little.
    patience = min(max(job.evaluations // 20, 25), 100)
    return Ledger(problem, log, overtime, poll, patience, journal, dispatcher)


def _stoppers(job: Job, seed: int, ledger: Ledger | None) -> Iterator[Watcher]:
    """The watchers that can end a run. Of two that do so at once, the first gives the reason."""
    if job.stop.seconds is not None:
        yield TimeLimit(job.stop.seconds)
    yield FailureWatcher(job.problem.name, lambda: ledger.first_error if ledger else "")
    if job.callback is not None:
        yield CallbackWatcher(job.callback, seed, job.stop.stagnation or job.evaluations)
    if job.stop.stagnation is not None:
        rule = PROGRESS_RULES[job.conventions.get("progress", job.problem.conventions.progress)]
        yield StagnationWatcher(
            job.stop.stagnation, partial(rule, job.stop.tolerance, job.problem.signs)
        )
