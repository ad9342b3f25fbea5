import numpy as np
import pytest

import paretoloom as loom
from paretoloom.components.errors import InputError
from support.short_runs import igd

SMALL = {"population": 11, "evaluations": 2750}


def test_given_minima_lead_to_even_steps_along_a_concave_front():
    overrides = ["problem.n_variables=3", "stages.minima=[[0,0,0],[1,0,0]]"]
    f = loom.optimize("zdt2", "nbi", overrides=overrides, **SMALL).f.values[0]
    np.testing.assert_allclose(f[:, 1], 1 - f[:, 0] ** 2, atol=1e-6)
    np.testing.assert_allclose(np.sort(f[:, 0] - f[:, 1]), np.linspace(-1, 1, 11), atol=1e-5)


def test_three_objectives():
    minima = "stages.minima=[[1,0,0.5],[0,0,0.5],[0,1,0.5]]"
    overrides = ["problem.n_variables=3", minima]
    f = loom.optimize("dtlz2", "nbi", population=10, overrides=overrides).f.values[0]
    np.testing.assert_allclose(np.linalg.norm(f, axis=1), 1, atol=1e-6)
    assert abs(f - 3**-0.5).max(axis=1).min() < 1e-4


def test_it_fails_on_zdt4_but_not_on_zdt1():
    assert igd("zdt1", "nbi", runs=1, **SMALL) < 0.1
    assert igd("zdt4", "nbi", runs=1, **SMALL) > 1


def bowls(x):
    """Both objectives, in very different units, are at their best for x₂ = 0."""
    return np.column_stack([1e-9 * (x**2).sum(axis=1), -1e9 * ((x - [2, 0, 0]) ** 2).sum(axis=1)])


VARIABLES = loom.Real([-3, -3, 0], [3, 3, 0])


@pytest.mark.parametrize("evaluations", [66, 2750])
def test_every_evaluation_is_counted_and_the_dataset_is_the_usual_one(evaluations):
    seen = []
    problem = loom.Problem(lambda x: seen.extend(x) or bowls(x), VARIABLES, ["min", "max"])
    ds = loom.optimize(problem, "nbi", population=11, evaluations=evaluations)
    assert ds.evaluations.item() == len(seen) <= evaluations
    np.testing.assert_array_equal(ds.f.values[0], bowls(ds.x.values[0]))
    usual = loom.optimize(problem, "nsga2", population=11, evaluations=len(seen))
    assert {k: v.shape for k, v in ds.items()} == {k: v.shape for k, v in usual.items()}
    assert ds.x.equals(loom.optimize(problem, "nbi", population=11, evaluations=evaluations).x)


def test_it_keeps_a_history_and_says_why_it_ended():
    problem = loom.Problem(bowls, VARIABLES, ["min", "max"])
    ds = loom.optimize(problem, "nbi", overrides=["history=100"], **SMALL)
    assert ds.stop_reason.item() == "solved"
    sizes = ds.history_f.isel(run=0, objective=0).count("point").values
    assert sizes[0] < sizes[1] < sizes[-1] == 11


@pytest.mark.filterwarnings("ignore:.*failed with NaN")
def test_scales_senses_and_failures_do_not_matter():
    def fragile(x):
        return np.where(x[:, :1] > 2.9, np.nan, bowls(x))

    ds = loom.optimize(loom.Problem(fragile, VARIABLES, ["min", "max"]), "nbi", **SMALL)
    x = ds.x.values[0]
    np.testing.assert_allclose(np.sort(x[:, 0]), np.linspace(0, 2, 11), atol=0.01)
    np.testing.assert_allclose(x[:, 1], 0, atol=0.01)


@pytest.mark.filterwarnings("ignore:.*failed with NaN")
def test_a_random_start_that_fails_is_drawn_again():
    def mostly_failing(x):
        return np.where(abs(x[:, 1:2]) > 0.6, np.nan, bowls(x))

    problem = loom.Problem(mostly_failing, VARIABLES, ["min", "max"])
    ds = loom.optimize(problem, "nbi", runs=3, **SMALL)
    assert set(ds.stop_reason.values) <= {"solved", "budget"}
    assert np.isfinite(ds.f).all()


def test_it_follows_an_active_constraint():
    def in_a_disc(x):
        return x, ((x - 1) ** 2).sum(axis=1, keepdims=True) - 1

    problem = loom.Problem(in_a_disc, loom.Real(0, 2, 2), ["min", "min"], n_constraints=1)
    ds = loom.optimize(problem, "nbi", population=7, evaluations=900)
    assert (ds.violation == 0).all()
    np.testing.assert_allclose(np.linalg.norm(ds.f.values[0] - 1, axis=1), 1, atol=0.01)
    assert np.ptp(ds.f.values[0], axis=0).min() > 0.8


@pytest.mark.parametrize(
    ("override", "complaint"),
    [
        ("problem=knapsack", "works on real variables"),
        ("mating=similarity", "mating=similarity would have no effect"),
        ("archive=unbounded", "archive=unbounded would have no effect"),
        ("variation.crossover.eta=5", "eta=5 would have no effect"),
        ("brood=3", "brood would have no effect"),
        ("population=1", "a solution for each"),
        ("evaluations=500", "at least 3,300"),
        ("stages.minima=[[0,0]]", "must have 2 rows"),
        ("stages.minima=[[0,0],[1,0]]", "must have 30 columns"),
    ],
)
def test_what_it_cannot_honour_is_refused(override, complaint):
    with pytest.raises(InputError, match=complaint):
        loom.optimize("zdt1", "nbi", overrides=[override])


def test_an_object_in_a_slot_is_refused_too():
    class Still:
        def mutate(self, x, run):
            return x

    with pytest.raises(InputError, match=r"variation\.mutation would have no effect"):
        loom.optimize("zdt1", loom.Algorithm("nbi", mutation=Still()))
