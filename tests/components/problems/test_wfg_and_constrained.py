"""WFG and the constrained problems against pymoo, and their reference fronts."""

import moocore
import numpy as np
import pytest
from pymoo.problems import get_problem
from scipy.spatial import KDTree

import paretoloom as loom
from paretoloom._config import catalog
from paretoloom._config.building import problem_from_config
from paretoloom.components.errors import InputError
from paretoloom.components.problems import wfg

WFG = [f"wfg{number}" for number in range(1, 10)]


def make_wfg(name, *sizes):
    return getattr(wfg, name.upper())(*sizes)


def samples(peer, count=300):
    """Random points, a third of whose variables lie on a bound in the second half."""
    rng = np.random.default_rng(1)
    shares = rng.random((count, peer.n_var))
    shares[count // 2 :] = (1.5 * shares[count // 2 :] - 0.25).clip(0, 1)
    return (peer.xl + shares * (peer.xu - peer.xl)).clip(peer.xl, peer.xu)


@pytest.mark.parametrize("name", WFG)
@pytest.mark.parametrize(("m", "n", "k"), [(2, 24, 4), (3, 24, 4), (4, 11, 9), (8, 57, 7)])
def test_wfg_values(name, m, n, k):
    peer = get_problem(name, n_var=n, n_obj=m, k=k)
    ours = make_wfg(name, m, n, k)
    x = samples(peer)
    x[:20, k:] = np.random.default_rng(2).normal(0.35, 0.001, (20, n - k)) * peer.xu[k:]
    assert ours.name == name and np.array_equal(ours.space.bounds[1], peer.xu)
    np.testing.assert_allclose(ours.evaluate(x)[0], peer.evaluate(x), rtol=1e-9, atol=1e-9)


def test_wfg_configs():
    for option in catalog.options("problem"):
        if option.name in WFG:
            problem = problem_from_config(option.config["problem"])
            assert (problem.name, problem.space.n) == (option.name, 24)
    assert set(WFG) <= set(catalog.option_names("problem"))


@pytest.mark.parametrize("name", ["bnh", "tnk", "osy", "welded_beam"])
def test_constrained_values(name):
    peer, ours = get_problem(name), loom.make_problem(name)
    x = samples(peer, 4000)
    f, g = peer.evaluate(x, return_values_of=["F", "G"])
    np.testing.assert_allclose(ours.space.bounds[:2], [peer.xl, peer.xu], atol=1e-29)
    np.testing.assert_allclose(ours.evaluate(x)[0], f, rtol=1e-12)
    np.testing.assert_allclose(ours.evaluate(x)[1], g.clip(0).sum(axis=1), rtol=1e-9, atol=1e-12)
    assert 0 < (g.max(axis=1) > 0).sum() < len(x)


def test_tnk_is_defined_at_the_origin():
    assert loom.make_problem("tnk").evaluate([[0, 0]])[1] == pytest.approx(1.1)


def hausdorff(front, found):
    """Relative to the front's ranges."""
    front, found = front / np.ptp(front, axis=0), found / np.ptp(front, axis=0)
    return max(KDTree(front).query(found)[0].max(), KDTree(found).query(front)[0].max())


@pytest.mark.parametrize("name", WFG[:4])
@pytest.mark.parametrize("m", [2, 3])
def test_wfg_fronts_match_optimal_solutions(name, m):
    steps = np.linspace(0, 1, 3000 if m == 2 else 120)
    positions = np.stack(np.meshgrid(*[steps] * (m - 1)), axis=-1).reshape(-1, m - 1)
    if name == "wfg1":
        positions = positions**50
    if name == "wfg4":
        name = "wfg6"  # the same front, with positions that are not transformed
    problem = make_wfg(name, m, m + 1, m - 1)
    shares = np.column_stack([positions, np.full((len(positions), 2), 0.35)])
    f = problem.evaluate(shares * problem.space.bounds[1])[0]
    f = f - f[:, 0].min()  # WFG1 magnifies the rounding of 0.35 to a constant distance
    front = problem.reference_front(2000 if m == 2 else 3003)
    assert moocore.is_nondominated(front, keep_weakly=True).all()
    assert hausdorff(front, moocore.filter_dominated(f)) < (0.015 if m == 2 else 0.08)


@pytest.mark.parametrize("name", ["bnh", "tnk", "osy"])
def test_constrained_fronts_match_a_long_search(name):
    front = loom.make_problem(name).reference_front()
    result = loom.optimize(name, population=400, evaluations=80_000, runs=6, threads=1)
    found = result.pareto.front("run").f.values
    assert len(np.unique(front, axis=0)) == 500 and hausdorff(front, found) < 0.02
    margin = 1e-4 * np.ptp(front, axis=0)
    assert not (found[:, None] < front - margin).all(axis=2).any()


def test_front_sizes():
    assert loom.make_problem("welded_beam").reference_front() is None
    for name in ("wfg1", "wfg2", "wfg3", "wfg9"):
        for m, count in ((2, 1), (5, 3), (6, 200)):
            front = make_wfg(name, m).reference_front(count)
            assert front.shape == (count, m) and (front >= 0).all()


@pytest.mark.parametrize(
    ("name", "keys", "message"),
    [
        ("wfg1", {"n_positions": 5}, "problem.n_positions must be a multiple of"),
        ("wfg4", {"n_variables": 4}, "problem.n_variables must exceed n_positions = 4; got 4"),
        ("wfg2", {"n_variables": 7}, "n_positions = 4 by an even number"),
        ("wfg9", {"n_objectives": 1}, "problem.n_objectives must be"),
    ],
)
def test_refusals(name, keys, message):
    with pytest.raises(InputError, match=message):
        loom.make_problem(name, **keys)
