"""One seed of a job: it makes loops, and runs them on one budget under its watchers."""

from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import replace
from functools import cached_property
from typing import Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from paretoloom._config.advice import advised
from paretoloom._engine.budget import Budget, Halt
from paretoloom._engine.direct import DirectEvaluator
from paretoloom._engine.dispatch import Dispatcher
from paretoloom._engine.equipment import (
    conventions_of,
    head_start_of,
    log_size,
    new_ledger,
    stopping_watchers,
)
from paretoloom._engine.exchange import Exchange
from paretoloom._engine.head_start import HeadStart
from paretoloom._engine.history import HistoryWatcher
from paretoloom._engine.job import Job
from paretoloom._engine.keeping import Replay
from paretoloom._engine.ledger import Ledger
from paretoloom._engine.log import EvaluationLog, LogTables
from paretoloom._engine.monitor import RunMonitor
from paretoloom._engine.outcome import BestSoFar, Outcome
from paretoloom._engine.penalties import RunPenalties
from paretoloom._engine.rerouted import Rerouted
from paretoloom._engine.stagnation import STAGNATION
from paretoloom._engine.watchers import Heartbeat, Search
from paretoloom._files.exits import no_exit_in_setup
from paretoloom._problems.evaluations import STATUSES
from paretoloom._problems.function import Problem
from paretoloom.components.arrays import Bools
from paretoloom.components.core.composition import Clash, Composition
from paretoloom.components.core.loop import Loop
from paretoloom.components.core.novelty import Novelty
from paretoloom.components.core.samples import Samples
from paretoloom.components.errors import ParameterError


@runtime_checkable
class Stages(Protocol):
    """A method that spends a run's budget in several loops, or outside the loop.

    A run that goes on is one loop: that of the method's `last_loop(run)`, or else the job's own.
    """

    def check(self, run: "Run") -> None:
        """Raise what `execute` would raise for bad settings, without doing any work."""

    def execute(self, run: "Run") -> Samples:
        """Work through `run.evolve` and `run.evaluate`, and return the final population."""


@no_exit_in_setup()
def check_job(job: Job) -> None:
    """Raise what a run would raise for bad settings, without doing any work."""
    run = Run(job if job.earlier is None else replace(job, earlier=None), job.seeds[0])
    if run.stages is None:
        run.only_loop()
    else:
        run.stages.check(run)


class Run:
    """One seed of a job. A method of several loops, in the slot `stages`, works through it.

    Such a method is a class with two methods. `check(run)` raises an error for bad settings and
    does no work. `execute(run)` spends the budget and returns the final population. The engine
    makes the run, so a stage never calls this constructor.

    Parameters
    ----------
    job : Job
        The problem, the algorithm and the checked settings.
    seed : int
        The seed of this run.
    listener : callable, optional
        It is called about twenty times per second. If it raises, the run is aborted.
    journal : Replay, optional
        Stores the values of a user's function, and gives them back when the run is resumed.
    dispatcher : Dispatcher, optional
        Evaluates designs away from the run's own thread.
    tables : LogTables, optional
        The tables in which the run records its evaluations.
    others_at_stake : callable, optional
        Whether an error would lose the work of other runs. If so, a run in which every evaluation
        fails ends with an outcome.

    Attributes
    ----------
    budget : Budget
        Has the evaluations `total`, `spent` and `remaining`.

    Examples
    --------
    With this class in `mine.py`, choose it by `stages=mine.SmallThenLarge`.

    >>> class SmallThenLarge:
    ...     def check(self, run):
    ...         run.loop()
    ...     def execute(self, run):
    ...         first = run.evolve(run.loop(population=10, evaluations=run.budget.remaining // 2))
    ...         return run.evolve(run.loop(start=first.x))
    """

    def __init__(
        self,
        job: Job,
        seed: int,
        listener: Callable[[], None] = lambda: None,
        journal: Replay | None = None,
        dispatcher: Dispatcher | None = None,
        tables: LogTables | None = None,
        others_at_stake: Callable[[], bool] = bool,
    ) -> None:
        if job.stages is not None and not isinstance(job.stages, Stages):
            raise ParameterError("stages", f"must be an option of stages; got {job.stages!r:.200}")
        self.seed, self.stages = seed, job.stages
        self.budget = Budget(job.evaluations, lambda: journal.seconds_saved if journal else 0.0)
        self.ledger: Ledger | None = None
        self.head_start = head_start = head_start_of(job, seed)
        earlier, logged = (head_start.earlier, head_start.log) if head_start else (None, None)
        if isinstance(problem := job.problem, Problem):
            log = EvaluationLog(problem, *log_size(job), tables)
            if logged is not None:
                log.begin_with(logged)
            self.ledger = new_ledger(
                job, problem, self.budget, self._poll, journal, dispatcher, log, others_at_stake
            )
            job = replace(job, problem=Rerouted(problem, self.ledger))
        self.job = job
        self._so_far = BestSoFar(job.population, job.problem.signs)
        signs = job.problem.signs if job.count_merged else None
        self._history = HistoryWatcher(job.history, earlier.history if earlier else None, signs)
        self._watchers = [
            self._history,
            Heartbeat(listener),
            *stopping_watchers(job, seed, self.ledger, others_at_stake),
        ]
        refuses = job.unique or job.source is not None or job.known is not None
        self._novelty = Novelty(job.unique) if refuses else None
        self._loops_run = 0
        self._conventions = conventions_of(job)
        self.detects_penalties = bool(self._conventions["detect_penalties"])
        self._penalties = RunPenalties(job.problem.signs, self.detects_penalties)
        self._unarchived: list[Samples] = []  # evaluated outside a loop
        self._seconds_before = 0.0 if earlier is None else earlier.seconds
        if earlier is not None:
            self.stages, self._so_far.archive = None, earlier.archive
            self.budget.charge(earlier.evaluations, earlier.failures)
        if head_start is not None:
            # Stages divide what the designs without values leave of the budget.
            left = head_start.left_of(job.evaluations, self.budget.spent)
            self.job = replace(job, evaluations=left)

    def execute(self) -> Outcome:
        stages, budget, ledger = self.stages, self.budget, self.ledger
        if stages is not None:
            stages.check(self)  # so that a late stage is not refused after the early ones have run
        elif self.head_start is not None and len(self.head_start.unvalued):
            self.only_loop()  # which checks the settings before those designs are paid for
        budget.start_clock()
        try:
            with nullcontext() if ledger is None else ledger.open():
                if self.head_start is not None:
                    self._begin_with(self.head_start)
                population = (
                    self.evolve(self.only_loop()) if stages is None else stages.execute(self)
                )
        except Halt:
            budget.force_stop("stopped")
            self._tie_loose_ends()
            population = self._so_far.best()
        else:
            self._tie_loose_ends()
        archive, seconds = self.archived(), self._seconds_before + budget.seconds
        for watcher in self._watchers:
            watcher.end(budget, population, archive)
        return Outcome(
            seed=self.seed,
            population=population,
            archive=archive,
            evaluations=budget.spent,
            failures=budget.failures,
            seconds=seconds,
            stop_reason=budget.stop.reason if budget.stop else "budget",
            history=self._history.history,
            log=None if ledger is None else ledger.log.close(),
            penalties=self._penalties.found(),
        )

    def only_loop(self) -> Loop:
        """The loop of a run that has no stages, or that goes on from a finished one."""
        last_loop = getattr(self.job.stages, "last_loop", Run.loop)
        return last_loop(self)

    def monitored(self) -> RunMonitor:
        """Before `execute`: add a watcher that other threads may read."""
        monitor = RunMonitor(self.budget, self.job.stop.seconds)
        self._watchers.append(monitor)
        if self.ledger is not None:
            self.ledger.on_arrival = monitor.arrived
        return monitor

    def loop(
        self,
        composition: Composition | None = None,
        *,
        population: int | None = None,
        evaluations: int | None = None,
        start: ArrayLike | Samples | None = None,
    ) -> Loop:
        """Make a loop and check its settings. Nothing is evaluated yet.

        Parameters
        ----------
        composition : Composition, optional
            The algorithm. The default is the job's own.
        population : int, optional
            The size of the population. The default is the job's own.
        evaluations : int, optional
            The loop's share of the budget. The default is all that is left.
        start : array_like or Samples, optional
            The first members. Rows are evaluated, whereas `Samples` bring their values. By default,
            the run's first loop begins with the user's `start`, as far as it has room.

        Returns
        -------
        Loop
            The loop, to be given to `evolve`.
        """
        job, composition = self.job, composition or self.job.composition
        population = job.population if population is None else population
        head_start, known = self.head_start, None
        if evaluations is None:
            evaluations = self.budget.total - self.budget.spent
            evaluations -= 0 if head_start is None else len(head_start.unvalued)
        if start is None and job.start is not None and self._loops_run == 0:
            start = job.start[:population]
        if head_start is not None:
            known, start = head_start.seeded(start, population, evaluations, self._loops_run == 0)
        try:
            return Loop(
                job.problem,
                replace(composition, conventions=self._conventions),
                population=population,
                evaluations=evaluations,
                seed=self.seed,
                stream=self._loops_run + (0 if head_start is None else head_start.stream),
                brood=job.brood,
                start=start,
                known=known,
                novelty=self._novelty,
                penalties=self._penalties.detector,
            )
        except Clash as clash:
            raise advised(clash, composition, job.problem) from None

    def evolve(self, loop: Loop) -> Samples:
        """Run a loop on the run's budget. The archive carries over from loop to loop.

        Parameters
        ----------
        loop : Loop
            A loop that `loop` has made.

        Returns
        -------
        Samples
            Its final population.
        """
        self.budget.heed_stop()
        self._loops_run += 1
        self._watch(loop)
        if (archive := self.archived()) is not None:
            loop.remember(archive)
        if self.head_start is not None:
            loop.remember(self.head_start.front)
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
        """A function that evaluates rows of designs outside a loop, on the run's budget.

        Returns
        -------
        callable
            It takes one row per design, at most `budget.remaining`, and returns their `Samples`.
        """
        evaluator = DirectEvaluator(self.job, self.budget, self._evaluated)
        if self.head_start is not None and (settled := self.head_start.settled):
            evaluator.know(settled)
        return evaluator

    def archived(self) -> Samples | None:
        """The archive between loops. It has also seen what was evaluated outside the loops.

        Returns
        -------
        Samples or None
            None if the algorithm has no archive.
        """
        if self._unarchived:
            news, self._unarchived = Samples.join(self._unarchived), []
            # An archive lives in a loop; this one has nothing to evaluate.
            loop = self.loop(evaluations=0, start=news[[0] * self.job.population])
            known = None if self.head_start is None else self.head_start.front
            for samples in (self._so_far.archive, known, news):
                if samples is not None:
                    loop.remember(samples)
            loop.run()
            self._so_far.archive = loop.archived()
        return self._so_far.archive

    def show(self, population: Callable[[], Samples]) -> None:
        """Offer the history a population that grows outside a loop.

        Parameters
        ----------
        population : callable
            Returns the current `Samples`. It is called only if a snapshot is due.
        """
        self._history.look(self.budget, self._outside_loop(population))

    def penalised(self, samples: Samples) -> Bools:
        """Find the designs that have a penalty value, as far as this run can tell by now.

        Parameters
        ----------
        samples : Samples
            Designs with their values.

        Returns
        -------
        ndarray of bool
            One entry per design.
        """
        return self._penalties.found().mark(samples.f * self.job.problem.signs)

    def _begin_with(self, head_start: HeadStart) -> None:
        job = self.job
        self._so_far.add(head_start.best_so_far(job.population))
        self._penalties.learn(head_start.designs)
        if len(head_start.unvalued):
            head_start.learn(samples := self.evaluate(head_start.unvalued))
            self.evaluate.know(samples)
        if self._novelty is not None and (settled := head_start.settled):
            self._novelty.refuse(job.problem.space.encode(settled.x))

    def _watch(self, loop: Loop) -> None:
        before = self.budget.spent

        def look(loop: Loop) -> int | None:
            # The user of AskTell may tell of other designs at any step.
            if self.job.source is not None:
                self._adopt_unasked(loop)
            state, merged = loop.state, loop.merged if loop.shows_merged else None
            search = Search(state.population, loop.population, loop.archived, state.stop, merged)
            dues = [watcher.look(self.budget, search) for watcher in self._watchers]
            if self.job.source is not None:
                return 0
            return min((due - before for due in dues if due is not None), default=None)

        for watcher in self._watchers:
            watcher.begin()
        loop.observer, loop.state.interrupt.listener = look, self._poll
        loop.shows_merged = self.job.count_merged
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
        self._penalties.learn(samples)
        self._so_far.add(samples)
        if self.job.composition.archive is not None and len(samples):
            self._unarchived.append(samples)
        if self._novelty is not None and self.job.unique:
            self._novelty.refuse(self.job.problem.space.encode(samples.x))
        self._poll()
        search = self._outside_loop(self._so_far.best)
        for watcher in self._watchers:
            if watcher is not self._history:  # which waits for what the method shows it
                watcher.look(self.budget, search)

    def _outside_loop(self, population: Callable[[], Samples]) -> Search:
        return Search(self.job.population, population, self.archived, self.budget.force_stop)
