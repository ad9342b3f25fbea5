"""One scalar subproblem on SciPy's SLSQP, with every evaluation counted against an allowance."""

import contextlib

import numpy as np

from paretoloom._engine.run import Run
from paretoloom.components.arrays import Floats
from paretoloom.components.core.samples import Samples

STEP = 2.0**-26  # of forward differences, as a share of a variable's range
TOLERANCE = 1e-8
# SLSQP approaches a constraint from outside, so it aims this share of the ranges inside.
MARGIN = 1e-6


class _Over(Exception):
    """Unwinds SLSQP when the allowance is spent or no gradient can be computed."""


class Subproblem:
    """Minimises the largest of (f - origin) / scale over some minimised objectives.

    SLSQP sees it as: minimise t while each of those is at most t, with the variables as shares of
    their ranges. The answer is the best point evaluated, so a search may be cut off at any time.
    """

    def __init__(
        self, run: Run, start: Samples, objectives: list[int], origin: Floats, scale: Floats
    ) -> None:
        self._run = run
        self._signs = run.job.problem.signs
        self._space = run.job.problem.space
        self._lower, self._upper = self._space.gene_bounds
        self._free = self._lower < self._upper
        self._objectives, self._origin, self._scale = objectives, origin, scale
        self._limit = 0
        self._best = self._current = start
        self._point = self._shares(self._space.to_genes(start.x)[0])
        self._slopes: Floats | None = None
        self._steepness = 1.0  # of the violation where it was last measured

    def solve(self, allowance: int, guess: Floats | None = None) -> Samples:
        """Search from the genes `guess` if those can be evaluated, otherwise from the start."""
        from scipy.optimize import Bounds, minimize

        self._limit = self._run.budget.spent + allowance
        n = len(self._point)
        if n == 0:
            return self._best
        rise = np.append(np.zeros(n), 1.0)
        with contextlib.suppress(_Over):
            if guess is not None:
                point = self._shares(guess)
                if np.isfinite(self._values(tried := self._evaluate(point[None]))).all():
                    self._point, self._current = point, tried
            level = self._values(self._current)[0, :-1].max()
            if not np.isfinite(level):
                return self._best
            minimize(
                lambda z: z[-1],
                np.append(self._point, level),
                jac=lambda z: rise.copy(),
                method="SLSQP",
                bounds=Bounds([0.0] * n + [-np.inf], [1.0] * n + [np.inf]),
                constraints={"type": "ineq", "fun": self._slack, "jac": self._slack_slopes},
                options={"maxiter": min(allowance, 10_000), "ftol": TOLERANCE},
            )
        return self._best

    def _values(self, samples: Samples) -> Floats:
        """One row per solution: its scaled objectives, then its violation; infinite if bad."""
        with np.errstate(all="ignore"):
            scaled = ((samples.f * self._signs)[:, self._objectives] - self._origin) / self._scale
        values = np.column_stack([scaled, samples.violation])
        values[~np.isfinite(values).all(axis=1) | self._run.penalised(samples)] = np.inf
        return values

    def _shares(self, genes: Floats) -> Floats:
        lower, upper = self._lower[self._free], self._upper[self._free]
        shares: Floats = np.clip((genes[self._free] - lower) / (upper - lower), 0, 1)
        return shares

    def _evaluate(self, shares: Floats) -> Samples:
        if len(shares) > min(self._limit - self._run.budget.spent, self._run.budget.remaining):
            raise _Over
        genes = np.tile(self._lower, (len(shares), 1))
        genes[:, self._free] += shares * (self._upper - self._lower)[self._free]
        samples = self._run.evaluate(self._space.from_genes(genes))
        rivals = Samples.join([self._best, samples])
        values = self._values(rivals)
        self._best = rivals[np.lexsort((values[:, :-1].max(axis=1), values[:, -1]))[:1]]
        return samples

    def _visit(self, z: Floats) -> Floats:
        if not np.isfinite(z).all():
            raise _Over
        point = np.clip(z[:-1], 0, 1)
        if not np.array_equal(point, self._point):
            self._current = self._evaluate(point[None])
            self._point, self._slopes = point, None
        values: Floats = self._values(self._current)[0]
        return values

    def _slack(self, z: Floats) -> Floats:
        values = np.minimum(self._visit(z), 1e30)  # the line search backs away from a failure
        excess = values[-1] + MARGIN * self._steepness if values[-1] > 0 else -1.0
        return np.append(z[-1] - values[:-1], -excess)

    def _slack_slopes(self, z: Floats) -> Floats:
        values = self._visit(z)
        if not np.isfinite(values).all():
            raise _Over
        if self._slopes is None:
            steps = np.where(self._point + STEP <= 1, STEP, -STEP)
            moved = self._values(self._evaluate(self._point + np.diag(steps)))
            self._slopes = np.where(np.isfinite(moved), moved - values, 0).T / steps
            if values[-1] > 0:
                self._steepness = float(np.abs(self._slopes[-1]).max())
        return np.column_stack([-self._slopes, np.append(np.ones(len(values) - 1), 0)])
