"""What a run ends with."""

from dataclasses import dataclass

import numpy as np

from paretoloom._engine.history import History
from paretoloom._engine.log import Logged
from paretoloom.components.arrays import Bools, Floats
from paretoloom.components.core.samples import Samples
from paretoloom.components.errors import InputError
from paretoloom.components.kernels.fittest import fittest


@dataclass(frozen=True)
class Penalties:
    """The huge values with which the problem marks bad designs."""

    least: Floats  # by minimised objective; infinite where it has none
    partial: int = 0  # how many evaluations had them in only some objectives

    def mark(self, minimised: Floats) -> Bools:
        """Which rows have any."""
        return np.asarray((minimised >= self.least).any(axis=1))


@dataclass(frozen=True, kw_only=True)
class Outcome:
    seed: int
    population: Samples
    archive: Samples | None
    evaluations: int
    failures: int
    seconds: float
    stop_reason: str
    history: History
    penalties: Penalties
    log: Logged | None = None  # for a user's function or program

    @property
    def kept(self) -> list[Samples]:
        """The population, and the archive if there is one."""
        return [samples for samples in (self.population, self.archive) if samples is not None]


class BestSoFar:
    """What the stages have found so far, for a run that is halted between them."""

    def __init__(self, population: int, signs: Floats) -> None:
        self.archive: Samples | None = None
        self._population, self._signs = population, signs
        self._found: list[Samples] = []

    def add(self, samples: Samples) -> None:
        self._found.append(samples)
        if len(self._found) > 256:
            self._found = [self.best()]

    def best(self) -> Samples:
        if not any(map(len, self._found)):
            raise InputError("the run was ended before it had a first population")
        size = max(self._population, *map(len, self._found))
        return fittest(Samples.join(self._found), size, self._signs)
