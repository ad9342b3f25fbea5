"""Small seeded versions of the claims of Li (2007) on continuous problems."""

import moocore
import numpy as np
import pytest

import paretoloom as loom
from support.short_runs import igd


@pytest.mark.parametrize(
    ("problem", "algorithm", "overrides", "published"),
    [
        ("zdt1", "nsga2", [], 0.0050),
        ("zdt6", "moead", [], 0.0042),
        ("dtlz1_thesis", "moead", [], 0.0317),
        ("dtlz2_thesis", "moead", ["scalarizer=pbi"], 0.0280),
        ("f1", "moead_de", [], 0.0015),
        ("f8", "nsga2_de", [], 0.0409),
    ],
)
def test_stable_cells_of_the_igd_tables(problem, algorithm, overrides, published):
    assert igd(problem, algorithm, *overrides) == pytest.approx(published, rel=0.15)


@pytest.mark.parametrize(("name", "f2_scale"), [("zdt3", 1), ("zdt1", 10)])
def test_normalisation_helps_on_disparate_scales(name, f2_scale):
    problem = loom.make_problem(name, f2_scale=f2_scale)
    front = problem.reference_front()
    ranges = np.ptp(front, axis=0)

    def unevenness(*overrides):
        runs = loom.optimize(problem, "moead", runs=7, threads=1, overrides=overrides).f.values
        return np.median([moocore.igd(f / ranges, front / ranges) for f in runs])

    assert unevenness("scalarizer.normalise=true") < 0.9 * unevenness()


def test_the_weighted_sum_finds_only_the_ends_of_zdt2():
    f = loom.optimize("zdt2", "moead", overrides=["scalarizer=weighted_sum"]).f.values[0]
    assert not ((f[:, 0] > 0.05) & (f[:, 0] < 0.95)).any()
    assert igd("zdt2", "moead") < 0.01


def test_mating_restriction_helps_de_nsga2_on_f2_where_variables_are_redrawn():
    free = igd("f2", "nsga2_de", "repair=redraw")
    assert igd("f2", "nsga2_de", "repair=redraw", "mating=nearest") < 0.8 * free


def test_mating_restriction_does_de_nsga2_no_harm_on_f2():
    """The thesis finds a gain; ours is not significant (docs/explanation/reproductions.md)."""
    restricted, free = igd("f2", "nsga2_de", "mating=nearest"), igd("f2", "nsga2_de")
    assert restricted != free
    assert restricted < 1.5 * free < 0.06


def test_de_with_mutation_beats_de_alone_and_sbx_on_f2():
    full = igd("f2", "moead_de", runs=1)
    assert full < 0.5 * igd("f2", "moead_de", "variation/mutation=none", runs=1)
    assert full < 0.5 * igd("f2", "moead_de", "variation/crossover=sbx", runs=1)


def test_rm_meda_follows_linked_variables_better_than_sbx():
    settings = {"population": 100, "evaluations": 20_000}
    assert igd("f1", "rm_meda", **settings) < 0.5 * igd("f1", "nsga2", **settings)
