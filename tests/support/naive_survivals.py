"""Plain versions of the baseline survivals."""

import numpy as np
from scipy.optimize import brentq
from scipy.spatial.distance import cdist

from support import naive


def spea2(f, places, normalise):
    dominates = naive.dominance(f)
    raw = dominates.sum(axis=1) @ dominates
    if normalise:
        spans = np.ptp(f[raw == 0], axis=0)
        f = f / np.where(spans > 0, spans, np.ptp(f, axis=0))
    distances = cdist(f, f)
    kept = list(np.flatnonzero(raw == 0))
    if len(kept) <= places:
        density = 1 / (2 + np.sort(distances)[:, int(np.sqrt(len(f)))])
        return sorted(np.argsort(raw + density)[:places])
    while len(kept) > places:
        kept.remove(min(kept, key=lambda i: sorted(distances[i, kept])))
    return kept


def ibea(f, places, kappa):
    f = (f - f.min(axis=0)) / np.ptp(f, axis=0)
    epsilon = (f[:, None] - f[None]).max(axis=2)
    terms = np.exp(-epsilon / (np.abs(epsilon).max() * kappa))
    np.fill_diagonal(terms, 0)
    kept = list(range(len(f)))
    while len(kept) > places:
        kept.pop(terms[np.ix_(kept, kept)].sum(axis=0).argmax())
    return kept


def intercepts(points):
    """Of the hyperplane through them, or None where it does not cut every positive axis."""
    if np.linalg.matrix_rank(points) < len(points):
        return None
    normal = np.linalg.solve(points, np.ones(len(points)))
    return 1 / normal if normal.min() > 0 else None


def age_moea2(f, places):
    rank, m = naive.ranks(f), f.shape[1]
    front = np.flatnonzero(rank == 0)
    assert len(front) > m
    f = (f - f[front].min(axis=0)) / np.ptp(f[front], axis=0)
    taken = []
    for axis in range(m):
        left = np.setdiff1d(front, taken)
        taken.append(left[np.linalg.norm(np.delete(f[left], axis, axis=1), axis=1).argmin()])
    if (scale := intercepts(f[taken])) is not None:
        f = f / scale
    left = np.setdiff1d(front, taken)
    centre = f[left[np.linalg.norm(f[left], axis=1).argmin()]]
    p = brentq(lambda p: (centre**p).sum() - 1, 0.1, 20)
    norms = np.linalg.norm(f, p, axis=1)
    if len(front) <= places:
        return sorted(np.lexsort([norms, rank])[:places])
    on = f / norms[:, None]
    middle = on[:, None] + on[None]
    middle /= np.linalg.norm(middle, p, axis=2, keepdims=True)
    paths = np.linalg.norm(on[:, None] - middle, axis=2) + np.linalg.norm(on - middle, axis=2)
    paths = cdist(on, on) if abs(p - 1) < 0.05 else paths
    while len(taken) < places:
        left = np.setdiff1d(front, taken)
        diversity = np.sort(paths[np.ix_(left, taken)])[:, :2].sum(axis=1)
        taken.append(left[(diversity / norms[left]).argmax()])
    return sorted(taken)


def r_nsga2(f, points, epsilon, weights, ranges):
    """The rank and the preference distance of each row."""
    rank = naive.ranks(f)
    span = {"front": np.ptp(f[rank == 0], axis=0), "population": np.ptp(f, axis=0), "none": 1}
    scale = np.sqrt(weights / weights.mean()) / span[ranges]
    score = np.zeros(len(f))
    for front in (np.flatnonzero(rank == r) for r in range(rank.max() + 1)):
        g = f[front] * scale
        places = cdist(g, points * scale).argsort(axis=0).argsort(axis=0).min(axis=1)
        favoured = []
        for i in np.argsort(places, kind="stable"):
            if any(np.linalg.norm(g[i] - g[j]) < epsilon for j in favoured):
                places[i] += len(front)
            else:
                favoured.append(i)
        score[front] = places
    return rank, score


class Nsga3Scale:
    def __init__(self):
        self.seen = self.span = self.extremes = None

    def normalised(self, f):
        m, front = f.shape[1], f[naive.ranks(f) == 0]
        self.seen = f if self.seen is None else np.vstack([self.seen, f])
        ideal = self.seen.min(axis=0)
        span = np.ptp(f, axis=0) if self.span is None else self.span
        extremes = []
        for axis in range(m):
            rivals = front if self.extremes is None else np.vstack([self.extremes[axis], front])
            offsets = (rivals - ideal) / span
            weighted = offsets * (offsets >= 1e-3) * np.where(np.arange(m) == axis, 1, 1e6)
            extremes.append(rivals[weighted.max(axis=1).argmin()])
        self.extremes = np.array(extremes)
        cuts = intercepts((self.extremes - ideal) / span)
        if cuts is None:
            self.span = front.max(axis=0) - ideal
        else:
            self.span = np.minimum(cuts * span, np.ptp(self.seen, axis=0))
        return (f - ideal) / self.span


def angles(a, b):
    return np.arccos(np.clip(1 - cdist(a, b, "cosine"), -1, 1))


def rvea(table, violation, population, brood, directions, normalise, fill):
    """The population after each step, with α = 2 and an adaptation each quarter."""
    kept, populations, period, span = np.arange(population), [], 0, None
    for end in range(population + brood, len(table) + 1, brood):
        rows = np.concatenate([kept, np.arange(end - brood, end)])
        feasible = table[:end][violation[:end] == 0]
        ideal, progress = feasible.min(axis=0), end / len(table)
        if span is None:
            span = np.ptp(feasible, axis=0) if normalise else 1
        if (due := 4 * (end - brood) // len(table)) > period:
            period, span = due, table[kept[violation[kept] == 0]].max(axis=0) - ideal
        f = (table[rows] - ideal) / (span if normalise else 1)
        vectors = directions * (1 if normalise else span)
        theta, gamma = angles(f, vectors), np.sort(angles(vectors, vectors))[:, 1]
        niche = theta.argmin(axis=1)
        penalty = f.shape[1] * progress**2 * theta.min(axis=1) / gamma[niche]
        distance = np.linalg.norm(f, axis=1) * (1 + penalty)
        keys = list(zip(violation[rows], distance, strict=True))
        place = np.array(
            [
                sum(keys[j] < keys[i] for j in np.flatnonzero(niche == niche[i]))
                for i in range(len(rows))
            ]
        )
        chosen = np.lexsort([distance, place, violation[rows]])[:population] if fill else place == 0
        kept = rows[chosen]
        populations.append(sorted(kept))
    return populations
