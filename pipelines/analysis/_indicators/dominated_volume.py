"""The hypervolume of minimised points: exact where that is quick, and estimated otherwise."""

from functools import lru_cache

import moocore
import numpy as np

from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

# The most points whose exact hypervolume takes about as long as an estimate, by objectives.
EXACT_POINTS = {5: 5000, 6: 400, 7: 130, 8: 70, 9: 45, 10: 35}
EXACT_POINTS_BEYOND = 12
MAX_OBJECTIVES = 31
SAMPLES, MANY_POINTS = 2**16, 1000
CACHED_PAIRS = 2**16


def dominated_volume(points: Floats, reference: Floats, exact: bool | None) -> tuple[float, bool]:
    """The hypervolume, and whether it is an estimate. None estimates only where exact is slow."""
    points = points[(points < reference).all(axis=1)]
    n, m = points.shape
    if n == 0:
        return 0.0, False
    if m > MAX_OBJECTIVES:
        raise InputError(
            f"hypervolume takes at most {MAX_OBJECTIVES} objectives, not {m}; use igd_plus"
        )
    if exact is None:
        exact = m <= 4 or n <= EXACT_POINTS.get(m, EXACT_POINTS_BEYOND)
    if exact or m == 1:
        return float(moocore.hypervolume(points, ref=reference)), False
    # moocore integrates over directions, which are evenly spread only at equal scales. From
    # seven objectives on they miss thin boxes, by up to 2% at ten objectives and a near reference.
    scale = reference - points.min(axis=0)
    corners = (reference - points) / scale
    if m < 7:
        unit = moocore.hv_approx(
            -corners, ref=0, nsamples=SAMPLES if n <= MANY_POINTS else SAMPLES // 4
        )
    else:
        unit = _union_of_boxes(corners)
    return float(unit * scale.prod()), True


def _union_of_boxes(corners: Floats) -> float:
    """The volume of the union of the boxes from the origin to each corner, in O(samples · m · n).

    Karp and Luby's sampling, integrated exactly along rays: pick a box in proportion to its
    volume, and the ray through a Sobol point in it. A box that reaches to t along that ray holds
    a volume proportional to t^m there, so the union is max t^m / Σ t^m of the boxes' sum.
    """
    n, m = corners.shape
    corners = corners[corners.prod(axis=1).argsort()]
    cumulative = np.cumsum(corners.prod(axis=1))
    draws = _sobol(m + 1)[: SAMPLES if n <= MANY_POINTS else SAMPLES // 2]
    inside = draws[:, 1:] * corners[np.searchsorted(cumulative, draws[:, 0] * cumulative[-1])]
    inverse = np.ascontiguousarray(1 / np.maximum(inside.T, 1e-30), dtype=np.float32)
    edges = np.ascontiguousarray(corners.T, dtype=np.float32)
    total, step = 0.0, max(1, CACHED_PAIRS // n)
    for start in range(0, len(draws), step):
        rays = inverse[:, start : start + step, None]
        reach = rays[0] * edges[0]
        for k in range(1, m):
            np.minimum(reach, rays[k] * edges[k], out=reach)
        reach /= reach.max(axis=1, keepdims=True)
        total += (1 / (reach**m).sum(axis=1)).sum(dtype=float)
    return float(cumulative[-1] * total / len(draws))


@lru_cache(maxsize=2)
def _sobol(dimensions: int) -> Floats:
    from scipy.stats import qmc

    return np.asarray(qmc.Sobol(dimensions, seed=1).random(SAMPLES))
