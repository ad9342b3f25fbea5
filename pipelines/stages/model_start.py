"""Quadratic models before the loop, and designs between neighbours after it."""

import numpy as np

from paretoloom._engine.run import Run
from paretoloom.components import checks
from paretoloom.components.core.loop import EXHAUSTED, Loop
from paretoloom.components.core.samples import Samples
from paretoloom.components.errors import CompositionError
from paretoloom.components.kernels.fittest import fittest
from paretoloom.stages._gaps import Gaps
from paretoloom.stages._model_searches import ModelSearches
from paretoloom.stages._trials import Trials

MAX_VARIABLES = 100  # for the searches, whose steps take cubic time
MAX_SEARCHED = 3000  # evaluations, since a step also looks at all earlier ones
MAX_FILLED_OBJECTIVES = 3  # with more, a dense front is out of reach and slow to keep
LEAST_GENERATIONS = 10  # for which a fresh population is worth its cost
FILL_PATIENCE = 40  # designs in a row that do not reach the front


class ModelStart:
    """Search with quadratic models, run the job's algorithm, and then fill the gaps in the front.

    The searches minimise weighted sums of the objectives for as long as they make progress. The
    algorithm first runs on a fresh population, which a local optimum of the searches cannot
    mislead, and then on the best of all designs. At the end, designs are tried between neighbours
    on the front. All variables must be real.

    Parameters
    ----------
    per_variable : float, default 100
        The largest number of evaluations for the searches, per variable that is not fixed.
    explore : float, default 0.6
        The share of the algorithm's evaluations for the fresh population, which has half the size.
    fill : float, default 0.2
        The share of the budget for the gaps. It is cut to the size of the population if there is no
        archive to keep more designs, or if there are more than three objectives.
    parallel : int, default 1
        How many searches run at the same time. Each adds one design to a batch.

    Examples
    --------
    >>> problem = loom.make_problem("zdt1", n_variables=3)
    >>> result = loom.optimize(problem, population=10, evaluations=60, stages="model_start")
    >>> result["evaluations"].item()
    60
    """

    def __init__(
        self, per_variable: float = 100, explore: float = 0.6, fill: float = 0.2, parallel: int = 1
    ) -> None:
        self._per_variable = checks.number("per_variable", per_variable, 0)
        self._explore = checks.number("explore", explore, 0, 0.95)
        self._fill = checks.number("fill", fill, 0, 0.9)
        self._parallel = checks.integer("parallel", parallel, 1, 1000)

    def check(self, run: Run) -> None:
        job = run.job
        if job.problem.space.encoding != "real":
            raise CompositionError(
                f"stages=model_start works on real variables, but problem={job.problem.name} has "
                f"{job.problem.space.encoding} ones. What would fit: stages=none"
            )
        run.loop(evaluations=job.population)
        if self._explore:
            run.loop(population=(size := _explorers(job.population)), evaluations=size)

    def execute(self, run: Run) -> Samples:
        job, budget, trials = run.job, run.budget, Trials(run)
        rng = np.random.default_rng(run.seed)
        dense = job.composition.archive is not None and trials.m <= MAX_FILLED_OBJECTIVES
        reserve = int(self._fill * budget.remaining)
        reserve = reserve if dense else min(reserve, job.population)
        given = _given(run, trials)
        self._search(run, trials, rng, budget.remaining - reserve)
        found = self._explored(run, trials.samples(), given, budget.remaining - reserve)
        loop = _evolved(run, found, budget.remaining - reserve)
        # A loop that has given up for lack of progress leaves budget that is not to be spent.
        given_up = loop is not None and loop.state.stop_reason != "budget"
        trials = _gathered(
            run, loop.population() if loop else found, run.archived() if dense else None
        )
        filled = self._fill_gaps(run, trials, rng, reserve if given_up else budget.remaining)
        if loop is not None:  # its survival knows best which of them the population needs
            loop.adopt(filled[rng.permutation(len(filled))[: 20 * job.population]])
        if not given_up:
            found = trials.samples() if loop is None else loop.population()
            loop = _evolved(run, found, budget.remaining) or loop
        if loop is not None:
            return loop.population()
        if budget.remaining:  # too little even for a first population
            trials.evaluate(rng.random((budget.remaining, trials.n)))
            budget.finish(EXHAUSTED)
        return _best(run, trials.samples())

    def _search(self, run: Run, trials: Trials, rng: np.random.Generator, most: int) -> None:
        most = int(min(most, self._per_variable * trials.n, MAX_SEARCHED))
        if most > 0 and trials.n <= MAX_VARIABLES:
            for _ in ModelSearches(trials, rng, most).batches(self._parallel):
                if run.budget.stop:
                    break
                run.show(lambda: _best(run, trials.samples()))

    def _explored(self, run: Run, found: Samples, given: Samples, available: int) -> Samples:
        """`found`, with the finds of a population that knows only the user's designs."""
        size, evaluations = _explorers(run.job.population), int(self._explore * available)
        if evaluations < LEAST_GENERATIONS * size:
            return found
        start = fittest(given, size, run.job.problem.signs) or None
        fresh = run.evolve(run.loop(population=size, evaluations=evaluations, start=start))
        archive = run.archived() if run.job.problem.n_objectives <= MAX_FILLED_OBJECTIVES else None
        return _gathered(run, found, fresh, archive).samples()

    def _fill_gaps(self, run: Run, trials: Trials, rng: np.random.Generator, most: int) -> Samples:
        """Returns the new designs that are on the front. It ends early if too few get there."""
        gaps, known, in_vain = Gaps(trials, rng), len(trials), 0
        end = run.budget.spent + most
        while (
            left := min(end - run.budget.spent, run.budget.remaining)
        ) and in_vain < FILL_PATIENCE:
            before = len(trials)
            points = gaps.points(min(max(len(trials.front()) // 4, self._parallel), left))
            if not len(points):
                break
            trials.evaluate(points)
            reached = np.count_nonzero(trials.front() >= before)
            in_vain = 0 if 20 * reached >= len(points) else in_vain + len(points)
            run.show(lambda: _best(run, trials.samples(trials.front())))
        return trials.samples(trials.front()[trials.front() >= known])


def _explorers(population: int) -> int:
    return max(population // 2, min(population, 20))


def _given(run: Run, trials: Trials) -> Samples:
    """Shows the trials the known designs and the job's start, and returns the start."""
    job, space = run.job, run.job.problem.space
    given = trials.samples()
    if job.start is not None:
        given = run.evaluate(
            space.decode(space.repaired_genomes(job.start))[: run.budget.remaining]
        )
    trials.add(given)
    if run.head_start is not None:
        trials.add(fittest(run.head_start.designs, MAX_SEARCHED, job.problem.signs))
    return given


def _gathered(run: Run, *sets: Samples | None) -> Trials:
    trials = Trials(run)
    for samples in filter(None, sets):
        trials.add(samples)
    return trials


def _evolved(run: Run, found: Samples, evaluations: int) -> Loop | None:
    """A loop that has run from the best of `found`, unless it could not have bred a child."""
    start = _best(run, found)
    if evaluations <= run.job.population - len(start):
        return None
    run.evolve(loop := run.loop(evaluations=evaluations, start=start or None))
    return loop


def _best(run: Run, samples: Samples) -> Samples:
    return fittest(samples, run.job.population, run.job.problem.signs)
