import numpy as np
import pytest
import xarray as xr

import paretoloom as loom
from support.own_problems import zdt1_problem

SIZE, TOTAL = 10, 110
COUNTED = {"population": SIZE, "history": 6, "count_merged": True}


def naive_count(f):
    return sum(not ((f <= p).all(axis=1) & (f < p).any(axis=1)).any() for p in f)


@pytest.mark.parametrize(
    ("algorithm", "brood"), [("nsga2", 10), ("nsga2", 4), ("moead", 1), ("sms_emoa", 1)]
)
def test_the_count_is_of_parents_and_children_before_survival(algorithm, brood):
    """The problem has ties, infeasible solutions and both senses."""
    born = []

    def evaluate(x):
        f = np.floor(4 * np.column_stack([x[:, 0], x[:, 0] * x[:, 1], x[:, 2] - x[:, 0]]))
        born.extend(row if ok else None for row, ok in zip(f, x[:, 3] <= 0.7, strict=True))
        return f, x[:, 3:] - 0.7

    problem = loom.Problem(evaluate, loom.Real(0, 1, 4), ["min", "max", "min"], n_constraints=1)
    settings = {"evaluations": TOTAL, "brood": brood}
    counted = loom.optimize(problem, algorithm, **settings, **COUNTED).isel(run=0)
    steps = loom.optimize(problem, algorithm, **settings, population=SIZE, history=1000).isel(run=0)
    xr.testing.assert_equal(counted.x, steps.x)
    populations = dict(zip(steps.history_evaluations.values, steps.history_f.values, strict=True))
    expected = []
    for spent in counted.history_evaluations.values.astype(int):
        before = max(spent - brood, SIZE)
        parents = [row for row in populations[before] if not np.isnan(row[0])]
        children = [row for row in born[before:spent] if row is not None]
        expected.append(naive_count(np.array(parents + children) * [1, -1, 1]))
    assert len(expected) == 6
    assert counted.history_merged_count.values.tolist() == expected


def test_the_count_can_pass_the_population():
    overrides = ["problem.n_objectives=10"]
    result = loom.optimize("knapsack", evaluations=500, overrides=overrides, **COUNTED)
    assert SIZE < result.history_merged_count.max() <= 2 * SIZE


def test_counts_carry_over_when_a_job_goes_on(tmp_path):
    settings = {"output": tmp_path, **COUNTED}
    first = loom.optimize(zdt1_problem(), evaluations=TOTAL, **settings).history_merged_count
    both = loom.optimize(zdt1_problem(), evaluations=2 * TOTAL, resume=True, **settings)
    counts = both.history_merged_count.values[0]
    assert counts[:6].tolist() == first.values[0].tolist()
    assert len(counts) > 6
    assert (counts >= 1).all()


def test_nothing_is_counted_unless_asked_or_without_a_loop():
    assert "history_merged_count" not in loom.optimize("zdt1", evaluations=300, history=3)
    assert (
        loom.optimize("zdt1", "nbi", evaluations=400, **COUNTED).history_merged_count.isnull().all()
    )


def test_counting_needs_snapshots():
    with pytest.raises(loom.InputError, match="history=50"):
        loom.optimize("zdt1", count_merged=True)
