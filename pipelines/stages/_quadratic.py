"""A quadratic model around one point, and the steps that it suggests.

Lengths are in units of the trust region's radius, and the point is the origin with the value 0.
"""

import numpy as np
from scipy.linalg.lapack import dposv, dsyevd

from paretoloom.components.arrays import Floats

SLOPE_VARIANCE = 100.0  # beside 1 for the curvature: a slope explains whatever it can
CUBIC_SIZE = 0.02  # of the terms beyond the model over a whole range, relative to the curvature
LEAST_COVER = 0.3  # how far the points must reach in every direction


def fitted(
    offsets: Floats, values: Floats, hessian: Floats, radius: float
) -> tuple[Floats, Floats]:
    """The gradient and Hessian that explain the values with the least change to `hessian`.

    This is Powell's least Frobenius norm update as a kernel regression. A point may miss the
    model by an error that grows with the cube of its distance, so any set of points will do.
    """
    products = offsets @ offsets.T
    squares = products.diagonal()
    kernel = products * (0.25 * products + SLOPE_VARIANCE)
    errors = (CUBIC_SIZE * radius) ** 2 * squares**3 + 1e-9 * (1 + squares**2)
    kernel.flat[:: len(kernel) + 1] += errors
    _, factors, failed = dposv(kernel, values - 0.5 * ((offsets @ hessian) * offsets).sum(axis=1))
    if failed:
        return np.zeros(len(hessian)), hessian
    return SLOPE_VARIANCE * factors @ offsets, hessian + 0.5 * (offsets.T * factors) @ offsets


def blind_direction(offsets: Floats) -> Floats | None:
    """A unit vector along which no point at a useful distance tells the slope, if there is one."""
    squares = (offsets**2).sum(axis=1, keepdims=True)
    useful = offsets / np.maximum(1, np.maximum(np.sqrt(squares), squares**1.5 / 4))
    cover, directions, _ = dsyevd(useful.T @ useful)
    return directions[:, 0] if cover[0] < LEAST_COVER**2 else None


def best_step(gradient: Floats, hessian: Floats, lower: Floats, upper: Floats) -> Floats:
    """Nearly the model's minimum in the unit ball and the bounds. A bound that is hit is kept."""
    step = np.zeros(len(gradient))
    free = ~((lower >= 0) & (gradient > 0) | (upper <= 0) & (gradient < 0))
    while free.any():
        step[free] = 0
        if (room := 1 - float(step @ step)) < 1e-6:
            break
        slope = (gradient + hessian @ step)[free]
        step[free] = _minimum_in_ball(slope, hessian[free][:, free], room**0.5)
        outside = (step < lower) | (step > upper)
        if not outside.any():
            break
        step = np.minimum(np.maximum(step, lower), upper)
        free &= ~outside
    return step


def _minimum_in_ball(gradient: Floats, hessian: Floats, radius: float) -> Floats:
    """Newton's method on the shift of the eigenvalues (Moré and Sorensen, 1983)."""
    if not (size := np.abs(gradient).max()) > 0:
        return gradient
    curvatures, axes, _ = dsyevd(hessian / size)
    slopes = gradient @ axes / size
    margin = 1e-10 * (np.abs(curvatures).max() + 1)
    shift = max(max(0, -curvatures[0]) + margin, (np.abs(slopes) / radius - curvatures).max())
    for _ in range(8):
        step = slopes / (curvatures + shift)
        length = (step @ step) ** 0.5
        if length <= 1.03 * radius:
            break
        shift += (length / radius - 1) * length**2 / (step @ (step / (curvatures + shift)))
    return np.asarray(axes @ step * -min(1, radius / length))
