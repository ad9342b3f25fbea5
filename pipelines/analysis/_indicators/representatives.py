"""A few points that stand for a minimised front."""

import numpy as np

from paretoloom.analysis._indicators.volume_frames import MARGIN
from paretoloom.analysis._reading.point_sets import lexical_order
from paretoloom.components.arrays import Floats, Indices
from paretoloom.components.kernels.hypervolume.greedy import by_exact_gains, by_sampled_gains

METHODS = ("hypervolume", "distance")
_ALWAYS_EXACT = 4  # objectives
_EXACT_WORK = 3e6  # with more objectives, estimates choose the other points after this much work
_GRID = 2.0**30


def representatives(points: Floats, count: int, by: str, extremes: bool | None) -> Indices:
    """The sorted rows of `count` of the points, which are distinct and non-dominated."""
    if len(points) <= count:
        return np.arange(len(points))
    # The order and the last digits break ties, so neither may depend on signs or units.
    order = lexical_order(points)
    varied = points[order][:, np.ptp(points, axis=0) > 0]
    scaled = np.rint((varied - varied.min(axis=0)) / np.ptp(varied, axis=0) * _GRID) / _GRID
    m = scaled.shape[1]
    if extremes is None:
        extremes = count >= (2 if m == 2 else 2 * m)
    chosen = _extremes(varied, scaled)[:count] if extremes else []
    if by == "hypervolume":
        corners = 1 + MARGIN - scaled
        chosen = by_exact_gains(
            corners, count, chosen, _EXACT_WORK if m > _ALWAYS_EXACT else np.inf
        )
        if len(chosen) < count:
            chosen = by_sampled_gains(corners, count, chosen)
    return np.sort(order[_furthest(scaled, count, chosen)])


def _extremes(points: Floats, scaled: Floats) -> list[int]:
    """Of several that are best in an objective, one that is chosen already, or the best in sum."""
    chosen: list[int] = []
    for column in points.T:
        best = np.flatnonzero(column == column.min())
        if not np.isin(chosen, best).any():
            chosen.append(int(best[scaled[best].sum(axis=1).argmin()]))
    return chosen


def _furthest(points: Floats, count: int, first: list[int]) -> list[int]:
    """Add the point furthest from those chosen, until there are enough. O(count · n · m)."""
    if len(first) == count:
        return first
    # On a coarser grid the squared distances below are exact, whatever the order of summing.
    columns = np.ascontiguousarray(np.rint(points.T * 2**22))
    squares = np.square(columns).sum(axis=0)

    def distances(to: Floats) -> Floats:
        return np.asarray(squares - 2 * to @ columns + to @ to)

    from_centre = distances(np.rint(columns.mean(axis=1)))
    chosen = list(first) or [int(from_centre.argmin() if count == 1 else from_centre.argmax())]
    nearest = np.full(len(points), np.inf)
    for turn in range(count - 1):
        np.minimum(nearest, distances(columns[:, chosen[turn]]), out=nearest)
        nearest[chosen[turn]] = -1
        if turn == len(chosen) - 1:
            chosen.append(int(nearest.argmax()))
    return chosen
