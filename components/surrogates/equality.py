"""A constraint of the form abs(h) - tolerance. A model can follow h, but not the fold at zero."""

from collections.abc import Callable, Sequence

import numpy as np

from paretoloom.components.arrays import Floats, Indices
from paretoloom.components.kernels.matern import MaternFactor

_THIN = 0.01  # the most that a tolerance can be, as a share of the greatest value
_SMOOTHER = 4  # how many times smoother the values must become by their signs
# Choices of signs that are followed at once. The first values say little about each other.
_KEPT_AT_FIRST, _FIRST_VALUES, _KEPT_LATER = 1024, 24, 16
_MOST_PAIRED = 12
_NEWTON_STEPS = 4
_PROBE = 1e-3  # the step that measures a slope


def unfolded(x: Floats, y: Floats) -> tuple[Floats, float] | None:
    """The values of h or -h, and a lower bound on the tolerance; None if y shows no such fold."""
    tolerance = max(-float(y.min()), 0.0)
    if tolerance > _THIN * y.max() or np.count_nonzero(y == 0) > 1:
        return None
    order = np.argsort(-y, kind="stable")  # the signs of large values are the clearest
    y, factor = y[order], _smooth_process(x[order])
    signs = _smoothest_signs(factor.triangle(), (y + tolerance) / y[0])
    if signs is None:
        return None
    # With too small a tolerance, h jumps at zero, and the search ends just outside the band.
    weights = factor.solve(signs[None])[0] * signs
    smoothest = min(-(weights * y).sum() / weights.sum(), _THIN * y[0])
    tolerance = max(tolerance, 1e-7 * y[0])
    return (signs * (y + max(smoothest, tolerance)))[np.argsort(order)], tolerance


def _smooth_process(x: Floats) -> MaternFactor:
    """Long scales, and a quadratic trend. With many inputs it has no products of two."""
    count, d = x.shape
    centred = 2 * x - 1
    first, second = np.triu_indices(d) if d <= _MOST_PAIRED else np.diag_indices(d)
    products = centred[:, first] * centred[:, second] * np.where(first == second, 1, 0.3)
    trend = [centred, products, np.ones((count, 1))]
    return MaternFactor(np.ascontiguousarray(np.hstack([x / (2 * np.sqrt(d)), *trend])), d, 1e-9)


def _smoothest_signs(triangle: Floats, sizes: Floats) -> Floats | None:
    """A beam search, in which each value is predicted from the ones before it."""
    count = len(sizes)
    # The first choice is always that of no change, as the standard.
    signs, predicted, roughness = np.ones((1, count), np.int8), np.zeros((1, count)), np.zeros(1)
    for i, size in enumerate(sizes):
        options = np.array([1.0, -1.0] if i else [1.0])
        surprises = ((options[:, None] * size - predicted[:, 0]) / triangle[i, i]).ravel()
        totals = np.tile(roughness, len(options)) + surprises * surprises
        width = _KEPT_AT_FIRST if i < _FIRST_VALUES else _KEPT_LATER
        kept = np.append(0, 1 + np.argsort(totals[1:], kind="stable")[:width])
        option, earlier = np.divmod(kept, len(roughness))
        signs, roughness = signs[earlier], totals[kept]
        signs[:, i] = options[option]
        predicted = predicted[earlier, 1:] + surprises[kept, None] * triangle[i + 1 :, i]
    best = roughness.argmin()
    return 1.0 * signs[best] if _SMOOTHER * roughness[best] < roughness[0] else None


def onto_zeros(
    functions: Sequence[Callable[[Floats], Floats]], points: Floats, columns: Indices
) -> Floats:
    """Newton's steps in these columns of the unit cube, toward where every function is zero."""
    directions: list[Floats] = []
    inside = (points > 0) & (points < 1)  # a value on a bound stays there
    for function in functions:
        here, slopes = function(points), np.zeros(points.shape)
        for column in columns:
            probed = points.copy()
            probed[:, column] += _PROBE
            slopes[:, column] = inside[:, column] * (function(probed) - here) / _PROBE
        for earlier in directions:  # so that a step leaves the earlier functions as they are
            slopes -= (slopes * earlier).sum(axis=1, keepdims=True) * _inverse(earlier)
        directions.append(slopes)
    for _ in range(_NEWTON_STEPS):
        for function, slopes in zip(functions, directions, strict=True):
            points = np.clip(points - function(points)[:, None] * _inverse(slopes), 0, 1)
    return points


def _inverse(slopes: Floats) -> Floats:
    """For each row, the shortest step that gains 1; none where it is flat."""
    squares = (slopes * slopes).sum(axis=1, keepdims=True)
    return np.asarray(slopes / np.where(squares > 0, squares, np.inf))
