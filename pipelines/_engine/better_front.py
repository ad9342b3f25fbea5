"""Whether the evaluated designs hold a better front than the population and the archive."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from paretoloom._engine.outcome import Outcome
from paretoloom.components.arrays import Bools, Floats

# The points whose front takes under a second to find, with up to three objectives and with more.
_MOST_POINTS = 200_000, 10_000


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


def better_front(outcomes: Sequence[Outcome], signs: Floats) -> BetterFront | None:
    """None if they do not, or if the populations and archives alone are too large to tell fast."""
    logs = [outcome.log.evaluations for outcome in outcomes if outcome.log]
    if not logs:
        return None
    most = _MOST_POINTS[len(signs) > 3]
    kept = np.concatenate([s.f[s.violation == 0] for o in outcomes for s in o.kept])
    if len(kept) > 2 * most:
        return None
    total = sum(map(len, logs))
    rows = total if total <= most else max(most // len(logs), 1)
    newest = [(log.f[-rows:], log.violation[-rows:]) for log in logs]
    usable = [f[(violation == 0) & np.isfinite(f).all(axis=1)] for f, violation in newest]
    on_front = _on_front(np.concatenate([kept, *usable]) * signs)
    size, held = int(on_front.sum()), int(on_front[: len(kept)].sum())
    if size == held:
        return None
    looked_at = sum(len(f) for f, _ in newest)
    has_archive = any(outcome.archive is not None for outcome in outcomes)
    return BetterFront(size, held, has_archive, looked_at if looked_at < total else None)


def _on_front(points: Floats) -> Bools:
    """Of equal points, the first."""
    on_front = np.zeros(len(points), bool)
    if len(points) and points.shape[1] == 1:
        on_front[points.argmin()] = True
    elif len(points):
        import moocore

        rows = np.flatnonzero(moocore.is_nondominated(points, keep_weakly=True))
        on_front[rows[np.unique(points[rows] + 0.0, axis=0, return_index=True)[1]]] = True
    return on_front
