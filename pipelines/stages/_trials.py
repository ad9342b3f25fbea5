"""The designs that a method outside the loop has seen, in the units that suit a model."""

from collections.abc import Iterable

import moocore
import numpy as np

from paretoloom._engine.run import Run
from paretoloom._problems.known.designs import row_keys
from paretoloom.components.arrays import Floats, Indices
from paretoloom.components.core.samples import Samples


class Trials:
    """`points` holds the free variables as shares of their ranges, and `f` is minimised.

    A design that has failed, or has a penalty value, has NaN for `f` and an infinite `violation`.
    """

    def __init__(self, run: Run) -> None:
        self._run, problem = run, run.job.problem
        self._space, self._signs = problem.space, problem.signs
        self._lower, upper = self._space.gene_bounds
        self._free = np.flatnonzero(self._lower < upper)
        self._spans = (upper - self._lower)[self._free]
        self.n, self.m = len(self._free), problem.n_objectives
        self.points, self.f = np.zeros((0, self.n)), np.zeros((0, self.m))
        self.violation = np.zeros(0)
        self._samples = Samples(np.zeros((0, self._space.n)), self.f, self.violation)
        self._rows: dict[bytes, int] = {}
        self._front: Indices = np.zeros(0, np.intp)
        self._sifted = 0  # rows that the front has seen

    def __len__(self) -> int:
        return len(self.f)

    def evaluate(self, points: Floats) -> Indices:
        """Return the points' rows. Bounds and repair may move a point, and a repeat is free."""
        genes = np.tile(self._lower, (len(points), 1))
        genes[:, self._free] += points * self._spans
        x = self._space.from_genes(genes)
        keys = row_keys(x)
        if new := {key: i for i, key in enumerate(keys) if key not in self._rows}:
            self._append(self._run.evaluate(x[list(new.values())]), new)
        return np.array([self._rows[key] for key in keys], np.intp)

    def add(self, samples: Samples) -> None:
        """Add designs that were evaluated elsewhere."""
        if new := {key: i for i, key in enumerate(row_keys(samples.x)) if key not in self._rows}:
            self._append(samples[list(new.values())], new)

    def _append(self, samples: Samples, keys: Iterable[bytes]) -> None:
        self._rows.update((key, row) for row, key in enumerate(keys, len(self)))
        points = (self._space.to_genes(samples.x) - self._lower)[:, self._free] / self._spans
        self.points = np.concatenate([self.points, np.clip(points, 0, 1)])
        self._samples = seen = Samples.join([self._samples, samples])
        unusable = self._run.penalised(seen) | np.isinf(seen.violation)
        if (unusable[: len(self)] != np.isinf(self.violation)).any():  # known as penalties only now
            self._front, self._sifted = self._front[:0], 0
        self.f = np.where(unusable[:, None], np.nan, seen.f * self._signs)
        self.violation = np.where(unusable, np.inf, seen.violation)

    def samples(self, rows: Indices | slice = slice(None)) -> Samples:
        return self._samples[rows]

    def front(self) -> Indices:
        """The rows that are feasible and not dominated; of equal ones, the first."""
        if self._sifted < len(self):
            new = self._sifted + np.flatnonzero(self.violation[self._sifted :] == 0)
            self._front, self._sifted = self.sifted(np.concatenate([self._front, new])), len(self)
        return self._front

    def sifted(self, rows: Indices) -> Indices:
        """Those of the rows that no other of them dominates."""
        if len(rows) < 2:
            return rows
        if self.m == 1:
            return rows[[self.f[rows].argmin()]]
        return np.asarray(rows[moocore.is_nondominated(self.f[rows])])

    def scale(self) -> Floats:
        """The extent of the front in each objective, or failing that, the spread of all values."""
        front = self.f[self.front()]
        extent = np.ptp(front, axis=0) if len(front) else np.zeros(self.m)
        return extent if extent.all() else np.where(extent > 0, extent, self.spread())

    def spread(self) -> Floats:
        """The typical distance of each objective from its median; 1 for a constant one."""
        spread = np.ones(self.m)
        for k, values in enumerate(self.f[np.isfinite(self.violation)].T):
            if len(values) and (gaps := np.abs(values - np.median(values))).any():
                spread[k] = np.median(gaps[gaps > 1e-12 * gaps.max()])
        return spread
