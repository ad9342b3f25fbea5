"""The known designs of a job, checked, and how checkpoints hold them."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from paretoloom._problems.evaluations import Evaluations
from paretoloom.components.arrays import AnyArray, Indices


@dataclass(frozen=True)
class KnownDesigns:
    """`evaluated` came with values or as failures. `unvalued` are the other designs, each once."""

    evaluated: Evaluations
    unvalued: AnyArray

    def __len__(self) -> int:
        return len(self.evaluated) + len(self.unvalued)

    @cached_property
    def digest(self) -> str:
        """It covers only what steers a search, so a corrected note in a sheet leaves it alone."""
        known, digest = self.evaluated, hashlib.sha256(b"%d " % len(self.evaluated))
        for table in (known.x, known.f, known.g, known.violation, self.unvalued):
            # NaN has many bit patterns.
            digest.update(np.where(np.isnan(table), np.inf, table).astype("<f8").tobytes())
        return digest.hexdigest()

    def as_record(self) -> dict[str, Any]:
        return self.evaluated.as_record("known_") | {"known_unvalued": self.unvalued}

    @staticmethod
    def from_record(record: Mapping[str, Any]) -> "KnownDesigns | None":
        if "known_x" not in record:
            return None
        n_constraints = record["known_g"].shape[1] if "known_g" in record else 0
        evaluated = Evaluations.from_record(record, n_constraints, "known_")
        return KnownDesigns(evaluated, record["known_unvalued"])


def row_keys(table: AnyArray) -> list[bytes]:
    """Equal where the rows are, whatever their type of number."""
    rows = np.ascontiguousarray(table + 0.0, np.float64)
    keys: list[bytes] = rows.view(f"V{8 * rows.shape[1]}").ravel().tolist()
    return keys


def new_rows(table: AnyArray, *seen: AnyArray) -> Indices:
    """The first occurrence of each row that is in no table of `seen`."""
    first = {key: row for row, key in reversed(list(enumerate(row_keys(table))))}
    for other in seen:
        for key in row_keys(other):
            first.pop(key, None)
    return np.array(sorted(first.values()), np.intp)
