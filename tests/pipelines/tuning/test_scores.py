import numpy as np
import pytest
from scipy.stats import rankdata

import paretoloom as loom
from paretoloom._tuning.comparing import Effect
from paretoloom._tuning.scores import Front, Measure, Yardstick, as_values

NOTHING = np.empty((0, 2))


def test_losses_order_all_runs_even_outside_the_box():
    yardstick = Yardstick.around(np.array([[0.0, 10.0], [1.0, 0.0]]), 0.0)
    fronts = [Front(np.array([point]), 0) for point in ([-1, -10], [0.5, 5], [2, 0], [3, 0])]
    fronts += [Front(NOTHING, 0.1), Front(NOTHING, 50), Front(NOTHING, np.inf)]
    losses = np.array(list(map(yardstick.loss, fronts)))
    assert (np.diff(losses) > 0).all()
    assert as_values(losses, "hypervolume").tolist() == [4, 0.25, 0, 0, 0, 0, 0]


def test_igd_plus_is_that_of_the_accessor():
    problem = loom.make_problem("wfg4")
    result = loom.optimize(problem, evaluations=200, population=20)
    yardstick = Measure.chosen("auto", None, [problem]).known_yardstick(problem)
    expected = result.pareto.igd_plus(normalize=True).item()
    assert yardstick.loss(Front(result["f"].values[0], 0)) == pytest.approx(expected)


def test_one_unknown_front_means_hypervolume_for_all():
    problems = [loom.make_problem("zdt1"), loom.make_problem("knapsack")]
    assert Measure.chosen("auto", None, problems).indicator == "hypervolume"
    with pytest.raises(loom.InputError, match="not known for knapsack"):
        Measure.chosen("igd_plus", None, problems)


def test_the_test_on_several_problems_agrees_with_shuffling():
    rng = np.random.default_rng(2)
    old, new = rng.integers(1, 9, (3, 8)) + 3.0, rng.integers(1, 9, (3, 8))
    ranks = np.tile(rankdata(np.hstack([old, new]), axis=1) - 8.5, (20_000, 1, 1))
    shuffled = rng.permuted(ranks, axis=2)[..., :8].sum(axis=(1, 2))
    expected = (np.abs(shuffled) >= abs(ranks[0, :, :8].sum())).mean()
    assert 0.01 < expected < 0.2  # where the verdict is decided
    assert Effect.of(old, new).p_value == pytest.approx(expected, abs=0.01)


def test_problems_of_any_scale_count_alike_and_noise_is_seldom_a_gain():
    rng, scales = np.random.default_rng(1), np.array([[1e-3], [1e3]])
    old = scales * rng.normal(1, 0.01, (2, 10))
    effect = Effect.of(old, old * [[0.5], [0.9]])
    assert (effect.verdict, effect.gain) == (1, pytest.approx(0.3))
    assert Effect.of(old, 2 * old).verdict == -1
    assert Effect.of(old, old) == (0, 1, False)
    false_alarms = sum(Effect.of(*rng.random((2, 2, 10))).verdict != 0 for _ in range(200))
    assert false_alarms <= 16
