import itertools
import math

import moocore
import numpy as np
import pytest
import xarray as xr

import paretoloom as loom
from paretoloom.analysis import combine, open_results
from paretoloom.analysis._indicators import distances
from paretoloom.analysis._indicators.catalog import INDICATORS
from paretoloom.components.errors import InputError
from support.public_files import public
from support.results import noisy, result

MAX = ("max", "max")
LINE = [[i, 10 - i] for i in range(0, 11, 2)]


def test_igd_of_the_worked_example_of_ishibuchi_2015():
    a, b = LINE[1:-1], [[i, 10 - i] for i in range(1, 10, 2)]
    ds = result(a, b, senses=MAX)
    np.testing.assert_allclose(ds.pareto.igd(LINE), [2 * math.sqrt(8) / 6, math.sqrt(2)])
    finer = [[i, 10 - i] for i in range(11)]
    assert ds.pareto.igd(finer).round(2).values.tolist() == [1.16, 0.77]


def test_distances_by_hand_with_mixed_senses():
    ds = result([[1, 4], [4, 8]], senses=("min", "max"))
    front = [[1, 5], [7, 12]]
    assert ds.pareto.gd(front).item() == pytest.approx((1 + math.sqrt(18)) / 2)
    assert ds.pareto.igd(front).item() == pytest.approx((1 + 5) / 2)
    assert ds.pareto.igd_plus(front).item() == pytest.approx((1 + 4) / 2)
    assert ds.pareto.epsilon(front).item() == 4
    assert ds.pareto.epsilon(front, multiplicative=True).item() == 1.5
    assert ds.pareto.epsilon(front, normalize=True).item() == pytest.approx(4 / 7)
    assert ds.pareto.range().item() == 3 + 4
    assert ds.pareto.max_sum().item() == 8 - 4
    assert ds.pareto.hypervolume({"f2": 0, "f1": 5}).item() == 3 * 4 + 1 * 8


def test_large_sets_give_the_same_distance_as_small_ones():
    points, front = np.random.default_rng(1).dirichlet([1, 1, 1], (2, 1500))
    found = result(points, senses=["min"] * 3).pareto.igd(front).item()
    assert found == pytest.approx(moocore.igd(points, ref=front))


def test_a_huge_union_is_sampled_and_says_so(monkeypatch):
    ds = noisy(1, m=4, runs=4, n=400)
    whole = ds.pareto.igd()
    monkeypatch.setattr(distances, "MAX_PAIRS", 0)
    monkeypatch.setattr(distances, "MIN_SAMPLE", 1000)
    sampled = ds.pareto.igd()
    assert "sampled down to 1000" in sampled.reference_front.item()
    np.testing.assert_allclose(sampled, whole, rtol=0.05)


def test_hypervolume_at_several_points_ignores_padding_and_points_outside():
    values = result([[1, 3], [3, 1]], [[4, 4]], senses=MAX).pareto.hypervolume([[0], [2, 0]])
    assert values.transpose("reference", "run").values.tolist() == [[5, 16], [1, 8]]
    assert values.reference_point.values.tolist() == ["(0, 0)", "(2, 0)"]
    assert not values.estimated.any()


def test_default_reference_point_is_common_and_is_the_one_shown():
    ds = combine(
        [
            ({"a": 1}, result([[0, 10], [10, 0]], senses=("min", "max"))),
            ({"a": 2}, result([[20, 30]], senses=("min", "max"))),
        ]
    )
    assert ds.pareto.reference_point().values.tolist() == [22, 8]
    values = ds.pareto.hypervolume()
    assert values.reference_point.item() == "(22, 8)"
    assert values.values.tolist() == [[22 * 2], [2 * 22]]


def test_each_instance_has_its_own_references():
    ds = combine(({"m": m, "q": q}, noisy(q, m, runs=2)) for m in (2, 3) for q in (1, 2))
    for m in (2, 3):
        alone = combine(({"q": q}, noisy(q, m, runs=2)) for q in (1, 2))
        for name in ("hypervolume", "igd", "relative_hypervolume"):
            np.testing.assert_allclose(
                getattr(ds.pareto, name)().sel(m=m), getattr(alone.pareto, name)()
            )
    assert ds.pareto.hypervolume().reference_point.dims == ("m",)
    part = ds.sel(q=[1], m=[3, 2])
    for found, expected in [
        (part.pareto.hypervolume(ds.pareto.reference_point()), ds.pareto.hypervolume()),
        (part.pareto.igd(ds), ds.pareto.igd()),
    ]:
        np.testing.assert_allclose(found, expected.sel(q=[1], m=[3, 2]))
    relative = ds.pareto.relative_hypervolume(5, baseline={"q": 2})
    np.testing.assert_allclose(relative.sel(q=2).mean("run"), 100)
    assert (relative.sel(q=1) > 100).all()
    with pytest.raises(InputError, match="different instances"):
        ds.pareto.front("m")


def test_an_empty_front_is_worst_and_a_missing_run_is_nan():
    infeasible = result([[1, 1]], [[2, 2]], violation=[[1], [0]])
    ds = combine([({"a": 1}, infeasible), ({"a": 2}, result([[1, 1]]))])
    np.testing.assert_equal(ds.pareto.hypervolume(3).values, [[0, 1], [4, np.nan]])
    np.testing.assert_equal(ds.pareto.epsilon().values, [[np.inf, 1], [0, np.nan]])
    np.testing.assert_equal(ds.pareto.count().values, [[0, 1], [1, np.nan]])
    nothing = infeasible.isel(run=[0])
    assert nothing.pareto.hypervolume().item() == 0
    assert nothing.pareto.igd().item() == math.inf


def test_one_objective():
    ds = result([[3], [5], [5]], [[4]], senses=["max"])
    assert ds.pareto.hypervolume(1).values.tolist() == [4, 3]
    assert ds.pareto.igd().values.tolist() == [0, 1]
    assert ds.pareto.igd_plus().values.tolist() == [0, 1]
    assert ds.pareto.count(distinct=False).values.tolist() == [2, 1]


@pytest.mark.parametrize(("m", "n"), [(6, 410), (10, 36)])
def test_a_large_hypervolume_is_estimated_and_marked_whatever_the_scales(m, n):
    ds = noisy(1, m=m, runs=1, n=n)
    ds["f"] = -ds.f * 10.0 ** np.arange(m)
    exact, estimate = (ds.pareto.hypervolume(0, exact=e) for e in (True, None))
    assert estimate.estimated.item() and not exact.estimated.item()
    assert estimate.item() == pytest.approx(exact.item(), rel=0.003)


def test_hypervolumes_of_the_moocore_test_suite():
    values = open_results(public("moocore/input1.dat")).pareto.hypervolume(10).squeeze()
    np.testing.assert_allclose(values[:2], [90.46272765, 53.969708954], rtol=1e-9)
    for name, reference in (("DTLZLinearShape.8d.front.60pts.10", 1), ("ran.10pts.9d.10", 10)):
        text = public(f"moocore/expected/hv/{name}.exp").read_text()
        *sets, union = map(float, text.replace("...", "").split())
        ds = open_results(public(f"moocore/{name}"))
        if sets:
            np.testing.assert_allclose(ds.pareto.hypervolume(reference).squeeze(), sets, rtol=1e-10)
        pooled = ds.pareto.front("run").pareto.hypervolume(reference)
        assert pooled.item() == pytest.approx(union, rel=0.005 if pooled.estimated else 1e-10)


def test_a_front_file_is_filtered(tmp_path):
    (tmp_path / "front.txt").write_text("4 2\n2 4\n1 1\n")
    values = result([[4, 2], [2, 4]], senses=MAX).pareto.relative_hypervolume(
        0, front=tmp_path / "front.txt"
    )
    assert values.item() == 100
    assert values.reference_front.item().endswith("front.txt (2 points)")


def test_a_built_in_problem_brings_its_formula():
    ds = loom.optimize("zdt1", population=10, evaluations=100)
    expected = ds.pareto.igd(loom.make_problem("zdt1").reference_front()).item()
    assert "formula" in ds.pareto.igd().reference_front.item()
    assert ds.pareto.igd().item() == expected > 0
    assert ds.isel(objective=[1, 0]).pareto.igd("formula").item() == pytest.approx(expected)


def test_hamming_over_a_history_ends_at_the_final_value():
    ds = loom.optimize(population=10, evaluations=100, runs=2, overrides=["history=3"])
    np.testing.assert_allclose(ds.pareto.hamming(of="history")[:, -1], ds.pareto.hamming())


def test_coverage_is_strict_and_pairs_runs():
    a, b = result([[1, 3], [3, 1]]), result([[1, 3], [3, 2], [0, 9], [2, 2.5]])
    assert a.pareto.coverage(b).item() == 0.25
    ds = combine([({"algorithm": "a"}, a), ({"algorithm": "b"}, b)])
    matrix = ds.pareto.coverage("algorithm").squeeze("run").transpose("algorithm", "covered")
    assert matrix.values.tolist() == [[0, 0.25], [0, 0]]
    assert ds.pareto.coverage({"algorithm": "b"}).values.tolist() == [[0.25], [0]]


def test_count_with_and_without_repeats():
    ds = result([[1, 2], [1, 2], [2, 1], [3, 3]])
    assert (ds.pareto.count().item(), ds.pareto.count(distinct=False).item()) == (2, 3)


def test_hamming_equals_the_mean_over_pairs_and_skips_padding():
    ds = result(np.ones((7, 2)), np.ones((4, 2))).drop_dims("variable")
    x = np.random.default_rng(0).integers(0, 3, (2, 7, 9))
    ds["x"] = (("run", "solution", "variable"), x)
    expected = [
        np.mean([(a != b).sum() for a, b in itertools.combinations(rows, 2)])
        for rows in (x[0], x[1, :4])
    ]
    np.testing.assert_allclose(ds.pareto.hamming(), expected)


@pytest.mark.parametrize("senses", [("min", "max"), ("max", "min", "min")])
def test_attainment_surface_bounds_what_enough_runs_attain(senses):
    m, signs = len(senses), np.where(np.array(senses) == "max", -1, 1)
    runs = [*np.random.default_rng(2).integers(0, 6, (6, 4, m)), []]
    levels = [100 * k / 7 for k in range(1, 8)]
    surfaces = result(*runs, senses=senses).pareto.attainment(levels)

    def attains(points, goal):
        return bool((np.reshape(points, (-1, m)) * signs <= goal * signs).all(axis=1).any())

    for goal in map(np.array, itertools.product(range(6), repeat=m)):
        attained = sum(attains(run, goal) for run in runs)
        assert [attains(s, goal) for s in surfaces.values] == [k <= attained for k in range(1, 8)]


def test_typical_run_is_closest_to_the_mean():
    ds = result([[1, 1]], [[2, 2]], [[3, 3]], [[9, 9]], senses=MAX, seed=11)
    assert ds.pareto.typical_run(ds.pareto.hypervolume(0)).item() == 13


def test_history_and_evaluations_to_a_target():
    history = [[[[4, 4]], [[2, 2]], [[1, 1]]], [[], [[3, 3]]]]
    ds = result([[1, 1]], [[3, 3]], history=history)
    values = ds.pareto.hypervolume(5, of="history")
    np.testing.assert_equal(values.values, [[1, 9, 16], [0, 4, np.nan]])
    assert ds.pareto.evaluations_to(9, reference=5).values.tolist() == [200, math.inf]
    assert ds.pareto.evaluations_to(2, "epsilon").values.tolist() == [200, 200]
    xr.testing.assert_allclose(
        ds.pareto.hypervolume(of="history")[0, -1].variable, ds.pareto.hypervolume()[0].variable
    )


@pytest.mark.parametrize("name", INDICATORS)
def test_the_accessor_offers_the_function_that_the_report_calls(name):
    method = getattr(result(LINE).pareto, name)
    assert method.__wrapped__ is INDICATORS[name]
    assert method.__doc__
