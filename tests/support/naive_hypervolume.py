"""Naive hypervolume selection in exact arithmetic, and fronts to try it on."""

import itertools
import math
import operator
from fractions import Fraction

import numpy as np


def covers(a, b):
    return all(map(operator.le, a, b))


def exact_contribution(point, others, reference):
    """The point's box less the hypervolume of the others within it."""
    box = math.prod(max(r - x, 0) for x, r in zip(point, reference, strict=True))
    clipped = []
    for other in sorted({tuple(map(max, point, other)) for other in others}):
        if not any(covers(kept, other) for kept in clipped):
            clipped.append(other)
    return box - sum(
        exact_contribution(other, clipped[:i], reference) for i, other in enumerate(clipped)
    )


def exact_losses(points, reference, k):
    """HypE's fitness, cell by cell of the grid that the points span."""
    n = len(points)
    losses = [Fraction(0)] * n
    axes = [sorted({*values}) for values in zip(*points, reference, strict=True)]
    for cell in itertools.product(*map(itertools.pairwise, axes)):
        owners = [i for i, point in enumerate(points) if covers(point, [low for low, _ in cell])]
        if 0 < len(owners) <= k:
            chance = math.prod(Fraction(k - j, n - j) for j in range(1, len(owners)))
            for i in owners:
                losses[i] += Fraction(chance, len(owners)) * math.prod(b - a for a, b in cell)
    return [float(loss) for loss in losses]


def worst_front(f, members):
    values = np.asarray(f)[members]
    weak = (values[:, None] <= values).all(axis=2)
    beats = weak & ~weak.T
    left = np.ones(len(members), bool)
    while (behind := beats[left].any(axis=0)).any():
        left = behind
    return [member for member, there in zip(members, left, strict=True) if there]


def loser(f, violation, members, reference, contribution=exact_contribution):
    """The documented rule. `members` are in order of arrival; `reference` is None if adaptive."""
    if any(violation[i] > 0 for i in members):
        return max(members, key=lambda i: violation[i])
    front = worst_front(f, members)
    points = {i: tuple(f[i].tolist()) for i in front}
    if reference is None:
        columns = zip(*points.values(), strict=True)
        reference = [max(c) + (max(c) - min(c) or 1) for c in columns]
    excess = {i: [x - r for x, r in zip(points[i], reference, strict=True)] for i in front}
    if outside := [i for i in front if max(excess[i]) >= 0]:
        return max(outside, key=lambda i: sum(max(x, 0) for x in excess[i]))
    twins = [i for i in front[:-1] if points[i] == points[front[-1]]]
    if twins and front[-1] == members[-1]:
        return twins[0]
    return min(
        front,
        key=lambda i: contribution(points[i], [points[j] for j in front if j != i], reference),
    )


def drifting_front(n, m, top, seed, noise=0.15):
    """Integers below `top` near a front that advances, with some repeats."""
    rng = np.random.default_rng(seed)
    directions = rng.random((n, m)) + 0.01
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    radii = np.linspace(1 - noise, 1 - 2 * noise, n) + noise * rng.random(n) ** 3
    f = (top * directions * radii[:, None]).astype(np.int64)
    for i in np.flatnonzero(rng.random(n) < 0.1):
        f[i] = f[max(i - rng.integers(1, 6), 0)]
    return f
