"""The huge values with which a problem marks bad designs, as one run learns of them."""

import numpy as np

from paretoloom._engine.outcome import Penalties
from paretoloom.components.arrays import Floats
from paretoloom.components.core.samples import Samples
from paretoloom.components.kernels.penalties import PenaltyDetector


class RunPenalties:
    """The run's loops share `detector`. It is None if the run takes all values as they are."""

    def __init__(self, signs: Floats, detects: bool) -> None:
        self.detector = PenaltyDetector(len(signs)) if detects else None
        self._signs = signs

    def learn(self, samples: Samples) -> None:
        """From designs that no loop has evaluated."""
        if self.detector is not None:
            self.detector.learn(samples.f[samples.violation == 0] * self._signs)

    def found(self) -> Penalties:
        if self.detector is None:
            return Penalties(np.full(len(self._signs), np.inf))
        return Penalties(self.detector.least_penalties, self.detector.partial)
