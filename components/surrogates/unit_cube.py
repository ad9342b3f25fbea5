"""Designs of every encoding as points of the unit cube, and small steps between them."""

import numpy as np

from paretoloom.components.arrays import AnyArray, Floats
from paretoloom.components.core.space import Space
from paretoloom.components.surrogates.portable import exp, log


class UnitCube:
    """One coordinate per gene, so a logarithm where a variable has that scale.

    In a permutation, the coordinates are the positions of the items.
    """

    def __init__(self, space: Space) -> None:
        self._space, self._ordered = space, space.encoding == "permutation"
        self._low, high = space.gene_bounds
        self._whole = space.discrete
        # Each whole number owns a cell, and stands at its centre.
        self._span = np.where(high > self._low, high - self._low, ~self._whole) + self._whole
        labelled = np.array(space.description.kinds) == "category"
        self._nominal = (labelled | (space.encoding == "binary")) & (high > self._low)
        one_hot = labelled & (self._span > 2)
        self._plain = np.flatnonzero(~one_hot & ((high > self._low) | (high == self._low).all()))
        self._one_hot = [(i, int(self._span[i])) for i in np.flatnonzero(one_hot)]
        self.continuous = np.flatnonzero(~self._whole & (high > self._low))
        self.n_inputs = len(self._plain) + sum(labels for _, labels in self._one_hot)

    def points(self, x: AnyArray) -> Floats:
        """The points of rows in natural form."""
        genes = np.argsort(x, axis=1) if self._ordered else self._space.to_genes(x)
        points: Floats = (genes - self._low + 0.5 * self._whole) / self._span
        return points

    def designs(self, points: Floats) -> AnyArray:
        """The valid rows in natural form that lie nearest to the points."""
        space = self._space
        if self._ordered:
            return space.decode(space.repaired_genomes(np.argsort(points, axis=1, kind="stable")))
        return space.from_genes(self._low + points * self._span - 0.5 * self._whole)

    def inputs(self, points: Floats) -> Floats:
        """What a model gets: a column per variable that can vary, or per label of a category."""
        labels = [
            0.5 * (np.floor(points[:, i, None] * count) == np.arange(count))
            for i, count in self._one_hot
        ]
        return np.concatenate([points[:, self._plain], *labels], axis=1)

    def stepped(
        self, points: Floats, shortest: float, longest: float, rng: np.random.Generator
    ) -> Floats:
        """Each point moved in some of its variables, few more often than many."""
        count, n = points.shape
        chosen = rng.random((count, n)) < _log_uniform(0.5 / n, 1, count, rng)
        chosen[np.arange(count), rng.integers(n, size=count)] = True
        lengths = _log_uniform(shortest, longest, count, rng)
        # A variable without small steps changes less often instead.
        cells = self._whole / self._span
        if cells.any():
            chance = np.maximum(2 * lengths, 2 / chosen.sum(axis=1, keepdims=True))
            chosen &= (cells < lengths) | (rng.random((count, n)) < chance)
        first, second = rng.random((2, count, n))
        moved = points + 2.5 * np.maximum(lengths, cells) * (first - second)
        moved = np.where(self._nominal, first, moved)
        return np.clip(np.where(chosen, moved, points), 0, 1)

    def blended(self, first: Floats, second: Floats, rng: np.random.Generator) -> Floats:
        """A point on the line through each pair, between the two or a little beyond."""
        shares = rng.uniform(-0.25, 1.25, (len(first), 1))
        either = np.where(rng.random(first.shape) < shares, second, first)
        return np.clip(np.where(self._nominal, either, first + shares * (second - first)), 0, 1)


def _log_uniform(low: float, high: float, count: int, rng: np.random.Generator) -> Floats:
    return low * exp(rng.random((count, 1)) * log(high / low))
