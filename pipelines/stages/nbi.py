"""Normal boundary intersection (Das and Dennis, 1998), as run by Li (2007, section 4.5)."""

import re

import numpy as np
from numpy.typing import ArrayLike

from paretoloom._config import catalog
from paretoloom._engine.job import Job
from paretoloom._engine.run import Run
from paretoloom.components import checks
from paretoloom.components.arrays import Floats
from paretoloom.components.core.component import Component
from paretoloom.components.core.composition import SLOTS
from paretoloom.components.core.samples import Samples
from paretoloom.components.errors import CompositionError, ParameterError
from paretoloom.components.kernels.penalties import LEAST_PENALTY
from paretoloom.components.kernels.simplex import spread_weights
from paretoloom.stages._sqp import Subproblem

MAX_VARIABLES = 2_000  # SLSQP keeps dense matrices, and its steps take cubic time
DRAWS_IN_DOUBT = 10


class NBI:
    """Normal boundary intersection: one local search for each solution of the result.

    Each search starts at a point between the minima of the single objectives, and moves toward
    the front with SciPy's SLSQP. Its first guess is the answer of the nearest search that has
    finished, shifted by the difference of their weights. It may spend an equal share of the budget
    that is left. All variables must be real. The method is that of Das and Dennis (1998).

    Parameters
    ----------
    minima : array-like, optional
        One row per objective, with the variables of its best solution. By default, each objective
        is minimised first. That search begins at the best of the job's `start` and `known` designs,
        or else at a random point.

    Examples
    --------
    >>> problem = loom.make_problem("zdt1", n_variables=3)
    >>> result = loom.optimize(problem, "nbi", population=5, evaluations=100)
    >>> result["f"].shape
    (1, 5, 2)
    """

    def __init__(self, minima: ArrayLike | None = None) -> None:
        self._minima = None if minima is None else checks.array("minima", minima, 2)

    def check(self, run: Run) -> None:
        job = run.job
        space, m = job.problem.space, job.problem.n_objectives
        if space.encoding != "real":
            raise CompositionError(
                f"stages=nbi works on real variables, but problem={job.problem.name} has "
                f"{space.encoding} ones. Choose another algorithm"
            )
        if not 2 <= m <= job.population:
            raise CompositionError(
                "stages=nbi needs at least two objectives and a solution for each; got "
                f"{m} and population={job.population}"
            )
        _refuse_ignored_settings(job)
        n_free = np.count_nonzero(np.less(*space.bounds))
        if n_free > MAX_VARIABLES:
            raise CompositionError(
                f"stages=nbi takes at most {MAX_VARIABLES:,} variables; got {n_free:,}. "
                "Choose another algorithm"
            )
        if job.evaluations < (least := job.population * (n_free + 3)):
            raise ParameterError(
                "evaluations",
                f"must be at least {least:,} for stages=nbi, which needs a gradient and a step for "
                f"each of {job.population} subproblems; got {job.evaluations}. "
                "Raise it or lower population",
            )
        if self._minima is not None:
            if job.start is not None:
                raise ParameterError("start", "would have no effect with stages.minima; drop one")
            if len(self._minima) != m:
                raise ParameterError(
                    "stages.minima",
                    f"must have {m} rows, the best solution of each objective; "
                    f"got {len(self._minima)}",
                )
            space.encode(self._minima, "stages.minima")

    def execute(self, run: Run) -> Samples:
        job, m = run.job, run.job.problem.n_objectives
        to_genes = job.problem.space.to_genes
        minima = self._find_minima(run) if self._minima is None else _given(run, self._minima)
        corners = minima.f * job.problem.signs
        if not np.isfinite(corners).all():
            run.budget.finish(
                "failed: an individual minimum has no finite values; give stages.minima"
            )
            return minima
        # In these units the quasi-normal of Das and Dennis runs along the diagonal.
        direction = (corners - corners.min(axis=0)).mean(axis=0)
        direction[direction <= 0] = direction.max() or 1.0
        weights = spread_weights(job.population, m)
        solved: dict[int, Samples] = {}
        gaps, nearest = np.full(len(weights), np.inf), np.zeros(len(weights), np.intp)

        def settle(cell: int, solution: Samples) -> None:
            solved[cell] = solution
            distances = ((weights - weights[cell]) ** 2).sum(axis=1).round(12)
            nearest[distances < gaps] = cell
            np.minimum(gaps, distances, out=gaps)

        def population() -> Samples:
            return Samples.join([solved[cell] for cell in sorted(solved)])

        for k in range(m):
            settle(int(weights[:, k].argmax()), minima[[k]])
        while len(solved) < len(weights) and run.budget.remaining:
            cell = int(np.where(gaps > 0, gaps, np.inf).argmin())
            origin = (weights[cell, :, None] * corners).sum(axis=0)
            neighbour, shift = solved[nearest[cell]], weights[cell] - weights[nearest[cell]]
            # On the edge of a concave front the neighbour's answer itself is a saddle point.
            guess = to_genes(neighbour.x)[0] + (shift[:, None] * to_genes(minima.x)).sum(axis=0)
            subproblem = Subproblem(run, neighbour, list(range(m)), origin, direction)
            settle(
                cell, subproblem.solve(run.budget.remaining // (len(weights) - len(solved)), guess)
            )
            run.show(population)
        run.budget.finish("solved")
        return population()

    def _find_minima(self, run: Run) -> Samples:
        job, m = run.job, run.job.problem.n_objectives
        signs = job.problem.signs
        offered = [] if job.start is None else [_given(run, job.start)]
        if run.head_start is not None and np.isfinite(run.head_start.designs.violation).any():
            offered.append(run.head_start.designs)
        if not offered:
            starts = _random_starts(run)
        else:
            given = Samples.join(offered)
            faults = given.violation, run.penalised(given)
            starts = given[[np.lexsort((f, *faults))[0] for f in (given.f * signs).T]]
        return Samples.join(
            [
                Subproblem(run, starts[[k]], [k], *_frame(starts.f[:, k] * signs[k])).solve(
                    run.budget.remaining // (job.population - k)
                )
                for k in range(m)
            ]
        )


def _given(run: Run, rows: ArrayLike) -> Samples:
    space = run.job.problem.space
    return run.evaluate(space.decode(space.repaired_genomes(space.decode(space.encode(rows)))))


def _random_starts(run: Run) -> Samples:
    """A point for each objective. No search can leave a failed or penalised one."""
    m, space = run.job.problem.n_objectives, run.job.problem.space
    lower, upper = space.gene_bounds
    rng, signs = np.random.default_rng(run.seed), run.job.problem.signs
    usable: list[Samples] = []
    doubtful = False  # whether a value may yet turn out to be a penalty
    for draw in range(run.budget.remaining // m):
        shares = rng.random((m, len(lower)))
        drawn = run.evaluate(space.from_genes(lower + shares * (upper - lower)))
        usable += [drawn[[row]] for row in np.flatnonzero(np.isfinite(drawn.violation))]
        usable = [start for start in usable if not run.penalised(start)[0]]
        doubtful |= run.detects_penalties and bool((drawn.f * signs >= LEAST_PENALTY).any())
        if len(usable) >= m and (not doubtful or draw >= DRAWS_IN_DOUBT):
            break
    return Samples.join([usable[k % len(usable)] for k in range(m)]) if usable else drawn


def _frame(values: Floats) -> tuple[Floats, Floats]:
    """An origin and a scale that bring an objective near 1, since SLSQP's tolerance is absolute."""
    finite = values[np.isfinite(values)]
    if not len(finite):
        return np.zeros(1), np.ones(1)
    return finite.min(keepdims=True), np.array([np.ptp(finite) or np.abs(finite).max() or 1.0])


def _refuse_ignored_settings(job: Job) -> None:
    ignored = [
        override
        for override in job.overrides
        if re.split(r"[=./@]", override.lstrip("+"))[0] in SLOTS and not override.endswith("=none")
    ]
    ignored += [
        f"the object given as {key}"
        for key, value in catalog.flattened(job.config).items()
        if isinstance(value, Component)
    ]
    algorithm = job.config["algorithm"]
    if algorithm != "nbi" and algorithm in catalog.option_names("algorithm"):
        ignored.append(f"algorithm={algorithm}")
    if job.brood is not None:
        ignored.append("brood")
    if ignored:
        raise CompositionError(
            f"{ignored[0]} would have no effect: stages=nbi is a series of local searches and "
            "breeds no population. Use algorithm=nbi without it"
        )
