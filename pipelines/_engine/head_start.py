"""What a run begins with: designs that the user knows, or the run that it goes on from."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from paretoloom._engine.log import Logged
from paretoloom._engine.outcome import Outcome
from paretoloom._problems.known.designs import KnownDesigns, new_rows, row_keys
from paretoloom.components.arrays import AnyArray, Floats
from paretoloom.components.core.samples import Samples
from paretoloom.components.errors import ParameterError
from paretoloom.components.kernels.fittest import fittest

_STREAMS_PER_EVALUATION = 2**12  # more than a run has loops


@dataclass(frozen=True)
class EarlierRuns:
    """The finished runs, by seed, of a job that has grown since. `budgets` are all that it had."""

    outcomes: Mapping[int, Outcome]
    budgets: tuple[int, ...]


class HeadStart:
    """`unvalued` designs are the first that the run evaluates; then it must `learn` them."""

    def __init__(
        self, known: KnownDesigns | None, earlier: Outcome | None, signs: Floats, unique: bool
    ) -> None:
        self.earlier, self._signs = earlier, signs
        self.stream = 0 if earlier is None else earlier.evaluations * _STREAMS_PER_EVALUATION
        self.log = None if known is None else Logged(known.evaluated)
        self._settled = [] if known is None else [known.evaluated.samples()]
        self._found = list(self._settled)
        self.unvalued = np.empty((0, 0)) if known is None else known.unvalued
        self._population = None if earlier is None else earlier.population
        if earlier is not None:
            self._go_on_from(earlier, unique)

    def _go_on_from(self, earlier: Outcome, unique: bool) -> None:
        self.log = earlier.log
        logged = [] if earlier.log is None else [earlier.log.evaluations.samples()]
        found = Samples.join([earlier.population, *filter(None, [earlier.archive]), *logged])
        self._found.append(found)
        if unique:
            self._settled.append(found)
        if len(self.unvalued):
            self._settled.append(_among(found, self.unvalued))
            # A run that ended early may not have reached them all.
            whole = earlier.log is not None and not earlier.log.dropped
            self.unvalued = self.unvalued[new_rows(self.unvalued, found.x) if whole else slice(0)]

    def left_of(self, budget: int, spent: int) -> int:
        """The budget without what the `unvalued` designs take of it."""
        if (count := len(self.unvalued)) > budget - spent:
            raise ParameterError(
                "evaluations",
                f"must cover the {count:,} known designs that have no values; raise it from "
                f"{budget:,} to {spent + count:,} or more, or drop some of them",
            )
        return budget - count

    def learn(self, samples: Samples) -> None:
        self.unvalued = self.unvalued[:0]
        self._settled.append(samples)
        self._found.append(samples)
        if self._population is not None:
            self._population = Samples.join([self._population, samples])
        for name in ("designs", "front"):
            vars(self).pop(name, None)

    @property
    def settled(self) -> Samples | None:
        """The designs that must not be evaluated again."""
        return _distinct(Samples.join(self._settled)) if self._settled else None

    @cached_property
    def designs(self) -> Samples:
        """All that have been evaluated, each once."""
        return _distinct(Samples.join(self._found))

    @cached_property
    def front(self) -> Samples:
        import moocore

        feasible = self.designs[self.designs.violation == 0]
        if len(feasible) < 2:
            return feasible
        minimised = feasible.f * self._signs
        if minimised.shape[1] == 1:
            return feasible[[minimised.argmin()]]
        return feasible[moocore.is_nondominated(minimised)]

    def best_so_far(self, population: int) -> Samples:
        """For a run that is halted before it has a population."""
        pool = self.front if len(self.front) >= population else self.designs
        return fittest(pool, population, self._signs)

    def seeded(
        self, start: Any, population: int, evaluations: int, is_first: bool
    ) -> tuple[Samples | None, Any]:
        """The `known` and the `start` of a loop that was to begin with `start`."""
        if self._population is not None:
            kept = fittest(self._population, population, self._signs)
            others = self._best(population - len(kept), population - len(kept) - evaluations, kept)
            return None, kept if others is None else Samples.join([kept, others])
        if isinstance(start, Samples):
            others = self._best(population, 0, start) if is_first else None
            return None, fittest(
                Samples.join([start, others]), population, self._signs
            ) if others else start
        if start is None:
            return self._best(population, population - evaluations), None
        rows = np.asarray(start)
        chosen = _among(self._with_stand_ins(), rows)
        rows = rows[~_found_in(rows, chosen.x)]
        room = population - len(rows) - len(chosen)
        others = self._best(room, room - evaluations, chosen)
        known = chosen if others is None else Samples.join([chosen, others])
        return known or None, rows if len(rows) else None

    def _best(self, room: int, needed: int, taken: Samples | None = None) -> Samples | None:
        """Failures count only as far as they are `needed`, since the budget cannot replace them."""
        if room <= 0:
            return None
        for pool in (self.front, self._with_stand_ins()):
            pool = pool if taken is None else pool[~_found_in(pool.x, taken.x)]
            if len(pool) >= room:
                break
        count = min(room, max(int(np.isfinite(pool.violation).sum()), needed))
        return fittest(pool, count, self._signs) or None

    def _with_stand_ins(self) -> Samples:
        """Loops are checked before the `unvalued` designs have their values."""
        if not (count := len(self.unvalued)):
            return self.designs
        stand_ins = Samples(self.unvalued, np.zeros((count, len(self._signs))), np.ones(count))
        return Samples.join([self.designs, stand_ins])


def _distinct(samples: Samples) -> Samples:
    """Of equal designs, the first that did not fail."""
    order = np.argsort(np.isinf(samples.violation), kind="stable")
    return samples[np.sort(order[new_rows(samples.x[order])])]


def _found_in(x: AnyArray, others: AnyArray) -> AnyArray:
    keys = set(row_keys(others))
    return np.array([key in keys for key in row_keys(x)], bool)


def _among(samples: Samples, x: AnyArray) -> Samples:
    return samples[_found_in(samples.x, x)]
