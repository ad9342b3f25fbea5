"""A search for the least weighted sum, by quadratic models of the designs seen so far."""

from collections.abc import Generator

import numpy as np

from paretoloom.components.arrays import Floats, Indices
from paretoloom.stages._quadratic import best_step, blind_direction, fitted
from paretoloom.stages._trials import Trials

# Yields points of the unit cube, and is sent the rows of the trials that they became.
Steps = Generator[Floats, Indices, None]

MAX_RADIUS = 0.5
OUTLIER = 1e9  # times the typical difference: such a value is a penalty, and no part of a slope


class TrustRegion:
    """A search from the best of all trials. If it is `alone`, it sees only its own trials.

    It ends after `allowance` evaluations, below `least_radius`, or once 2n + 2 steps have gained
    less than `tolerance` or a trusted model promises no more. While it knows no feasible design,
    it minimises the violation.
    """

    def __init__(
        self,
        trials: Trials,
        weights: Floats,
        *,
        radius: float,
        least_radius: float,
        tolerance: float,
        allowance: int,
        alone: bool = False,
        trusted: bool = False,
    ) -> None:
        self.rows: list[int] = []  # of the trials that it has asked for
        self.predictions = self.fulfilled = 0
        self.trusted = trusted  # whether the last prediction was all but exact
        self._trials, self._weights, self._alone = trials, weights, alone
        self._radius, self._least_radius = radius, least_radius
        self._tolerance, self._allowance = tolerance, allowance
        n = trials.n
        self._n_points = min((n + 1) * (n + 2), 6 * n)

    def steps(self, first: Floats | None = None) -> Steps:
        """`first` are points to evaluate before any model is made."""
        if first is not None:
            self.rows.extend((yield first))
        n = self._trials.n
        hessian, doubtful, seeking = np.zeros((n, n)), False, True
        refund = 1.0  # undoes part of the last shrinking if the points were to blame for it
        bests: list[float] = []
        while len(self.rows) < self._allowance and self._radius > self._least_radius:
            points, values, best, feasible = self._known()
            if best is None:
                return
            if feasible and seeking:  # what was learnt of the violation is of no more use
                hessian, bests, seeking = np.zeros((n, n)), [], False
            centre, radius = points[best], self._radius
            tolerance = self._tolerance * (1 if feasible else values[best])
            bests.append(values[best])
            if len(bests) > 2 * n + 2 and bests[-2 * n - 3] - bests[-1] < tolerance:
                return
            offsets, rises = self._nearest((points - centre) / radius, values - values[best])
            if (doubtful or not len(rises)) and (blind := blind_direction(offsets)) is not None:
                downhill = -blind if rises @ offsets @ blind > 0 else blind
                self.rows.extend((yield _inside(centre, 0.7 * radius * downhill)))
                self._radius, doubtful, refund = radius * refund, False, 1.0
                continue
            gradient, curvature = fitted(offsets, rises, hessian * radius**2, radius)
            hessian = curvature / radius**2
            step = best_step(gradient, curvature, -centre / radius, (1 - centre) / radius)
            promise, length = -step @ (gradient + 0.5 * curvature @ step), (step @ step) ** 0.5
            if not (promise > 0.03 * tolerance and length > 0.05):
                if self.trusted and promise < tolerance:
                    return
                self._radius, doubtful, refund = radius / 2, True, 1.0
                continue
            self.rows.extend((yield (centre + radius * step)[None]))
            kept = (values[best] - self._value(self.rows[-1], feasible)) / promise
            doubtful = self._adapt(float(kept), float(length))
            refund = (radius / self._radius) ** 0.6

    def _known(self) -> tuple[Floats, Floats, int | None, bool]:
        """The points with their values, the best of them, and whether that is feasible."""
        trials = self._trials
        rows = np.array(self.rows) if self._alone else slice(None)
        violation = trials.violation[rows]
        if feasible := not violation.all():
            values = trials.f[rows] @ self._weights
            best = int(np.where(violation == 0, values, np.inf).argmin())
        else:
            values, best = violation, int(violation.argmin())
        return trials.points[rows], values, best if np.isfinite(values[best]) else None, feasible

    def _nearest(self, offsets: Floats, rises: Floats) -> tuple[Floats, Floats]:
        squares = np.einsum("ij,ij->i", offsets, offsets)
        rows = np.flatnonzero((squares > 0) & np.isfinite(rises))
        rows = rows[np.argsort(squares[rows], kind="stable")[: self._n_points]]
        sizes = np.abs(rises[rows])
        if len(moved := np.sort(sizes[sizes > 0])):
            rows = rows[sizes <= OUTLIER * max(moved[len(moved) // 4], 1)]
        return offsets[rows], rises[rows]

    def _value(self, row: int, feasible: bool) -> float:
        violation = float(self._trials.violation[row])
        if not feasible:
            return violation
        return np.inf if violation else float(self._trials.f[row] @ self._weights)

    def _adapt(self, kept: float, length: float) -> bool:
        """Set the radius by the share of its promise that a step kept. True if that was low."""
        self.predictions += 1
        self.trusted = abs(kept - 1) < 0.02
        if kept >= 0.1:
            self.fulfilled += 1
            if kept > 0.6 and length > 0.8:
                self._radius = min(1.5 * self._radius, MAX_RADIUS)
            return False
        self._radius *= 0.7 if kept > 0 else min(max(length, 0.5), 0.7)
        return True


def _inside(centre: Floats, step: Floats) -> Floats:
    """One row: where the step leads, or its opposite if the bounds would cut off most of it."""
    if np.abs(np.clip(centre + step, 0, 1) - centre).sum() < 0.5 * np.abs(step).sum():
        step = -step
    return np.atleast_2d(centre + step)
