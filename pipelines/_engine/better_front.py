"""Whether the evaluated designs hold a better front than the population and the archive."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from paretoloom._engine.outcome import Outcome
from paretoloom.components.arrays import Floats
from paretoloom.components.kernels.covering import nondominated_rows


@dataclass(frozen=True)
class BetterFront:
    """Of all runs together. Designs with equal values count once."""

    size: int
    kept: int  # of those, in a population or an archive
    has_archive: bool
    among_last: int | None  # the evaluations looked at, if not all

    def __str__(self) -> str:
        some = "" if self.among_last is None else f"last {self.among_last:,} "
        holders = "population and archive have" if self.has_archive else "population has"
        return (
            f"the {some}evaluated designs hold a better front: {self.size:,} "
            f"design{'s' * (self.size > 1)}, of which the {holders} {self.kept:,}"
        )


def better_front(
    outcomes: Sequence[Outcome], signs: Floats, most: int = 100_000
) -> BetterFront | None:
    """Looks at the `most` newest evaluations, which takes about a second at worst.

    None if they hold no better front, or if the populations and archives have more points still.
    """
    logs = [(outcome, outcome.log.evaluations) for outcome in outcomes if outcome.log]
    if not logs:
        return None

    def usable(outcome: Outcome, f: Floats, violation: Floats) -> Floats:
        points: Floats = f[(violation == 0) & np.isfinite(f).all(axis=1)] * signs
        return points[~outcome.penalties.mark(points)]

    kept = np.concatenate([usable(o, s.f, s.violation) for o in outcomes for s in o.kept])
    if len(kept) > most:
        return None
    total = sum(len(log) for _, log in logs)
    rows = total if total <= most else max(most // len(logs), 1)
    newest = [usable(outcome, log.f[-rows:], log.violation[-rows:]) for outcome, log in logs]
    front = nondominated_rows(np.concatenate([kept, *newest]))
    if (held := int((front < len(kept)).sum())) == len(front):
        return None
    looked_at = sum(min(len(log), rows) for _, log in logs)
    has_archive = any(outcome.archive is not None for outcome in outcomes)
    return BetterFront(len(front), held, has_archive, looked_at if looked_at < total else None)
