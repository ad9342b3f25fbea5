"""What every baseline must cope with, and what it refuses."""

from dataclasses import replace
from functools import cache

import moocore
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import paretoloom as loom
from paretoloom.components.combinators.combined import CombinedSurvival
from paretoloom.components.core.loop import Loop
from paretoloom.components.errors import InputError
from paretoloom.components.survival.angle_penalty import AnglePenalty
from paretoloom.components.survival.rated import ReferencePointSurvival
from paretoloom.components.transform.maps import Linear
from support import naive
from support.loops import composition
from support.scripted import survivors_by_step

NAMES = ["nsga3", "spea2", "ibea", "rvea", "age_moea2", "r_nsga2"]
make_problem = cache(loom.make_problem)
presets = pytest.mark.parametrize("name", NAMES)


def preset(name, m):
    """For real variables; R-NSGA-II aims at the origin."""
    parts = composition("problem=zdt1", f"algorithm={name}")
    if name == "r_nsga2":
        return replace(parts, survival=ReferencePointSurvival([0] * m))
    return parts


def final(problem, parts, **settings):
    loop = Loop(problem, parts, **settings)
    loop.run()
    return loop.population()


@presets
@settings(max_examples=25)
@given(f=naive.point_sets(max_objectives=3), data=st.data())
def test_degenerate_sets_keep_feasible_rows_first(name, f, data):
    f = np.vstack([f, f[:1]])
    # Distances treat all values beyond 1e300 alike, so those only have to be survived.
    scale = data.draw(st.sampled_from([1, 1e-200, 1e308 / max(np.abs(f).max(), 1)]))
    f = f * scale
    rng = np.random.default_rng(len(f))
    violation = rng.random(len(f)) * (rng.random(len(f)) < data.draw(st.sampled_from([0, 0.5, 1])))
    failed = rng.random(len(f)) < data.draw(st.sampled_from([0, 0.3, 1]))
    f[failed] = np.nan
    size, brood = (data.draw(st.integers(1, len(f) - 1)) for _ in range(2))
    survival = AnglePenalty(fill=True) if name == "rvea" else preset(name, f.shape[1]).survival
    kept = survivors_by_step(f, size, survival, violation=violation, brood=brood)[-1]
    violation[failed] = np.inf
    assert sorted(violation[kept]) == sorted(violation)[:size]
    if f.shape[1] == 1 and violation.min() == 0 and name != "rvea" and scale <= 1:
        assert np.nanmin(f[kept][violation[kept] == 0]) == f[violation == 0].min()


def test_rvea_drops_failed_rows_and_empty_directions():
    f = np.array([[0, 1], [1, 0], [2, 0], [np.nan, 0], [np.nan, 0], [0, 3], [np.inf, 1]], float)
    assert survivors_by_step(f, 5, AnglePenalty()) == [[0, 1]]


@presets
def test_scales_of_objectives_do_not_matter(name):
    dtlz2 = make_problem("dtlz2")

    def solve(scales):
        problem = loom.Problem(
            lambda x: dtlz2.evaluate(x)[0] * scales, loom.Real(0, 1, 12), n_objectives=3
        )
        return final(problem, preset(name, 3), population=28, evaluations=1500).x

    assert np.array_equal(solve(np.ones(3)), solve(2.0 ** np.array([-30, 0, 30])))


@presets
def test_a_constant_objective_does_not_stop_convergence(name):
    zdt1 = make_problem("zdt1", n_variables=5)
    problem = loom.Problem(
        lambda x: np.column_stack([zdt1.evaluate(x)[0], np.full(len(x), 7.0)]),
        loom.Real(0, 1, 5),
        n_objectives=3,
    )
    f = final(problem, preset(name, 3), population=36, evaluations=4000).f
    assert np.median(f[:, 1] - (1 - np.sqrt(f[:, 0]))) < 0.02


@pytest.mark.parametrize("name", NAMES[:-1])
def test_presets_reach_and_cover_the_sphere(name):
    problem = make_problem("dtlz2")
    f = final(problem, preset(name, 3), population=91, evaluations=15_000).f
    assert np.linalg.norm(f, axis=1).mean() < 1.02
    assert moocore.igd(f, ref=problem.reference_front()) < (0.12 if name == "ibea" else 0.07)


def test_r_nsga2_gathers_at_each_point():
    points = np.array([[0.1, 0.6], [0.7, 0.1]])
    result = loom.optimize("zdt1", "r_nsga2", overrides=[f"survival.points={points.tolist()}"])
    gaps = np.linalg.norm(result.f.values[0, :, None] - points, axis=2)
    assert np.quantile(gaps.min(axis=1), 0.9) < 0.12  # clearing lets a few stragglers in
    assert np.bincount(gaps.argmin(axis=1)).min() >= 40


@presets
@pytest.mark.parametrize("problem", ["knapsack", "flowshop", "tnk"])
def test_encodings_broods_and_a_population_of_one(name, problem):
    parts = composition(f"problem={problem}")
    problem = make_problem(problem)
    own = preset(name, problem.n_objectives)
    parts = replace(parts, selection=own.selection, survival=own.survival)
    for population, brood in ((1, None), (2, 1), (10, 1), (10, 37)):
        last = final(problem, parts, population=population, brood=brood, evaluations=300)
        assert len(last) == population or (name == "rvea" and 0 < len(last) < population)
        assert np.array_equal(last.f, problem.evaluate(last.x)[0])


@presets
@pytest.mark.parametrize("rule", ["probability", "at"])
def test_taking_turns_with_another_survival(name, rule):
    parts = preset(name, 2)
    both = CombinedSurvival(parts.survival, preset("sms_emoa", 2).survival, **{rule: 0.5})
    f = final(
        make_problem("zdt3"), replace(parts, survival=both), population=20, evaluations=4000
    ).f
    assert len(f) == 20 and np.median(f.sum(axis=1)) < 1.5


@presets
def test_ranking_sees_a_transform(name):
    parts = replace(preset(name, 3), transform=Linear([[1, 0, 0], [0, 1, 0]]))
    f = final(make_problem("dtlz2"), parts, population=20, evaluations=3000).f
    assert np.median(f[:, :2]) < 0.01 and np.median(f[:, 2]) > 0.9


def test_given_directions_are_met():
    directions = "survival.directions=[[1,0],[3,1],[6,2],[1,1],[0,1e300]]"
    parts = composition("problem=zdt1", "algorithm=nsga3", directions)
    problem = make_problem("dtlz2", n_objectives=2)
    f = final(problem, parts, population=5, evaluations=5000).f
    wanted = np.array([0, np.arctan(1 / 3), np.pi / 4, np.pi / 2])
    assert np.abs(np.arctan2(f[:, 1], f[:, 0])[:, None] - wanted).min(axis=0).max() < 0.02


@pytest.mark.parametrize(
    ("name", "override", "message"),
    [
        ("r_nsga2", "seed=1", r"survival.points must list .* 2 numbers \(f1, f2\).* got none"),
        ("r_nsga2", "survival.points=[[1,2,3]]", "survival.points must list"),
        ("r_nsga2", "survival.points=[[1,2],[3]]", "survival.points must list"),
        ("r_nsga2", "survival.points=[1,nan]", "survival.points must list"),
        ("r_nsga2", "survival.ranges=all", "survival.ranges must be one of"),
        ("nsga3", "survival.divisions=200", "survival.divisions gives 201 directions"),
        ("nsga3", "survival.divisions=[3,2,1]", "survival.divisions must be one number, or two"),
        ("nsga3", "survival.directions=[[0,0]]", "survival.directions must be rows"),
        ("rvea", "survival.directions=[[1,-1]]", "survival.directions must be rows"),
        ("rvea", "survival.adaptation=2", "survival.adaptation must be"),
        ("ibea", "survival.kappa=0", "survival.kappa must be a number from 0.002"),
        ("spea2", "survival=hypervolume", "selection=survival_tournament needs .*=hypervolume"),
    ],
)
def test_refusals_name_the_key(name, override, message):
    with pytest.raises(InputError, match=message):
        loom.optimize("zdt1", name, overrides=[override])
