"""A scale on which values that span orders of magnitude become easy to model."""

from dataclasses import dataclass

import numpy as np

from paretoloom.components.arrays import Floats
from paretoloom.components.surrogates.portable import exp, log


@dataclass(frozen=True)
class Warp:
    """A rising map: about linear within `width` of `centre`, and logarithmic beyond."""

    centre: float
    width: float

    def apply(self, values: Floats) -> Floats:
        gaps = values - self.centre
        return np.copysign(log(1 + np.abs(gaps) / self.width), gaps)

    def invert(self, warped: Floats) -> Floats:
        return self.centre + self.width * np.copysign(exp(np.abs(warped)) - 1, warped)

    def log_slope(self, values: Floats) -> float:
        """The sum that makes the likelihoods of differently warped values comparable."""
        return -float(log(self.width + np.abs(values - self.centre)).sum())
