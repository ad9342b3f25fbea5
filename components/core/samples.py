"""Solutions as they enter and leave the loop."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from paretoloom.components.arrays import AnyArray, Floats


@dataclass(frozen=True)
class Samples:
    """Evaluated solutions, one per row: `x` in natural form, `f` in the user's signs."""

    x: AnyArray
    f: Floats
    violation: Floats

    def __len__(self) -> int:
        return len(self.x)

    def __getitem__(self, rows: Any) -> "Samples":
        return Samples(self.x[rows], self.f[rows], self.violation[rows])

    @staticmethod
    def join(sets: Sequence["Samples"]) -> "Samples":
        return Samples(
            np.concatenate([samples.x for samples in sets]),
            np.concatenate([samples.f for samples in sets]),
            np.concatenate([samples.violation for samples in sets]),
        )
