"""Each survival against its plain version."""

import numpy as np
import pytest

from paretoloom.components.kernels.reference_directions import unit_directions
from paretoloom.components.survival import rated
from paretoloom.components.survival.angle_penalty import AnglePenalty
from support import naive, naive_survivals
from support.scripted import survivors_by_step

CASES = [(m, depth, seed) for m in (2, 3, 5) for depth in (0.02, 2.0) for seed in (1, 2)]
cases = pytest.mark.parametrize(("m", "depth", "seed"), CASES)


def shell(n, m, depth, seed, p=2.0):
    """Points up to `depth` behind the unit Lp sphere, with objectives of unequal scales."""
    rng = np.random.default_rng(seed)
    rays = rng.dirichlet(np.ones(m), n) ** (1 / p)
    return rays * (1 + depth * rng.random((n, 1))) * np.arange(1, m + 1) - 3


@cases
@pytest.mark.parametrize("normalise", [False, True])
def test_spea2(m, depth, seed, normalise):
    f = shell(90, m, depth, seed)
    (kept,) = survivors_by_step(f, 45, rated.StrengthSurvival(normalise))
    assert kept == naive_survivals.spea2(f, 45, normalise)


@pytest.mark.parametrize("seed", range(6))
def test_spea2_breaks_deep_ties_by_farther_neighbours(seed):
    steps = np.random.default_rng(seed).integers(0, 40, 70)
    steps = np.append(steps, [97, 211])  # without symmetry, only copies tie throughout
    f = np.column_stack([steps, -steps]).astype(float)
    for places in (12, 25, 45):
        (kept,) = survivors_by_step(f, places, rated.StrengthSurvival(False))
        assert sorted(steps[kept]) == sorted(steps[naive_survivals.spea2(f, places, False)])


@cases
@pytest.mark.parametrize("kappa", [0.01, 0.05, 1.0])
def test_ibea(m, depth, seed, kappa):
    f = shell(70, m, depth, seed)
    (kept,) = survivors_by_step(f, 30, rated.IndicatorSurvival(kappa))
    assert kept == naive_survivals.ibea(f, 30, kappa)


@cases
@pytest.mark.parametrize("p", [0.5, 1.0, 2.0])
def test_age_moea2(m, depth, seed, p):
    f = shell(80, m, depth / 4, seed, p)
    (kept,) = survivors_by_step(f, 35, rated.GeometrySurvival())
    assert kept == naive_survivals.age_moea2(f, 35)


@cases
@pytest.mark.parametrize("ranges", ["front", "population", "none"])
def test_r_nsga2_with_a_maximised_objective(m, depth, seed, ranges):
    f, points = shell(80, m, depth, seed), shell(2, m, 0, 9)
    weights, signs = np.arange(1.0, m + 1), np.array([-1] + [1] * (m - 1))
    (kept,) = survivors_by_step(
        f * signs,
        25,
        rated.ReferencePointSurvival(points * signs, 0.1, weights, ranges),
        senses=["max"] + ["min"] * (m - 1),
    )
    keys = list(zip(*naive_survivals.r_nsga2(f, points, 0.1, weights, ranges), strict=True))
    assert sorted(keys[row] for row in kept) == sorted(keys)[:25]


@cases
def test_nsga3_fills_the_emptiest_directions(m, depth, seed):
    table, size = shell(150, m, depth, seed), 30
    directions = unit_directions(None, None, size, m)
    scale, members = naive_survivals.Nsga3Scale(), list(range(size))
    scale.normalised(table[:size])  # the first tournament has asked already
    for step, kept in enumerate(
        survivors_by_step(table, size, rated.NichingSurvival(), brood=size), 1
    ):
        rows = np.array([*members, *range(step * size, (step + 1) * size)])
        f, rank, stays = (
            scale.normalised(table[rows]),
            naive.ranks(table[rows]),
            np.isin(rows, kept),
        )
        gaps = np.linalg.norm(f[:, None] - (f @ directions.T)[..., None] * directions, axis=2)
        niche, cut = gaps.argmin(axis=1), np.sort(rank)[size - 1]
        assert len(kept) == size and stays[rank < cut].all() and not stays[rank > cut].any()
        counts = np.bincount(niche[stays], minlength=len(directions))
        picked, passed_over = stays & (rank == cut), ~stays & (rank == cut)
        assert counts[niche[picked]].max() <= counts[niche[passed_over]].min(initial=size) + 1
        for empty in set(niche[picked]) - set(niche[rank < cut]):
            assert stays[np.where((niche == empty) & (rank == cut), gaps[:, empty], 9e9).argmin()]
        members = kept


def test_nsga3_favours_no_direction():
    share = np.array([0, 0.01, 0.5, 0.51, 1, 0.99])
    f = np.column_stack([share, 1 - share])
    kept = {
        tuple(survivors_by_step(f, 4, rated.NichingSurvival(2), seed=seed)[0]) for seed in range(20)
    }
    assert kept == {(0, 1, 2, 4), (0, 2, 3, 4), (0, 2, 4, 5)}


@cases
@pytest.mark.parametrize(("normalise", "fill"), [(False, False), (True, False), (True, True)])
def test_rvea(m, depth, seed, normalise, fill):
    table = shell(310, m, depth, seed)
    violation = np.random.default_rng(seed).normal(-1, 1, 310).clip(0)
    survival = AnglePenalty(adaptation=0.25, normalise=normalise, fill=fill)
    populations = survivors_by_step(table, 30, survival, violation=violation, brood=20)
    directions = unit_directions(None, None, 30, m)
    assert populations == naive_survivals.rvea(
        table, violation, 30, 20, directions, normalise, fill
    )
