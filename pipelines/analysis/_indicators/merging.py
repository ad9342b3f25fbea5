"""Merging the points of a minimised front that differ by no more than a tolerance."""

import numpy as np

from paretoloom.analysis._reading.point_sets import lexical_order
from paretoloom.components.arrays import Floats, Indices
from paretoloom.components.kernels.covering import uncovered_rows

_ROUNDING = 1e-13  # of a value's size; an objective's whole range may be noise


def merged_rows(points: Floats, tolerances: Floats) -> Indices:
    """Sorted rows, such that every point is within the tolerances of one of them, or is worse.

    Points are compared with each other and not put on a grid, whose lines would split close ones.
    """
    tolerances = _above_rounding(points, tolerances)
    # In these units, noise cannot put a point ahead of one that is clearly better elsewhere.
    losses = ((points - points.min(axis=0)) / tolerances).sum(axis=1)
    return uncovered_rows(points, tolerances, lexical_order(np.column_stack([losses, points])))


def shares_as_tolerances(points: Floats, share: float) -> Floats:
    """This share of each range, without far points that are on the front only through noise."""
    while True:
        count, spans = len(points), np.ptp(points, axis=0)
        tolerances = _above_rounding(points, share * spans)
        for k in range(len(spans)):
            covering = (points <= points[points[:, k].argmax()] + tolerances).all(axis=1)
            best = points[covering][points[covering, k].argmin()]
            far = points[:, k] - best[k] > max(spans[k] / 2, tolerances[k])
            points = points[~(far & (best <= points + tolerances).all(axis=1))]
        if len(points) == count:
            return tolerances


def _above_rounding(points: Floats, tolerances: Floats) -> Floats:
    # The median, since a far point says nothing about the digits of the others.
    floor = _ROUNDING * np.median(np.abs(points), axis=0)
    least = np.maximum(1e-30 * np.ptp(points, axis=0), np.finfo(float).tiny)
    return np.asarray(np.maximum(tolerances, np.maximum(floor, least)))
