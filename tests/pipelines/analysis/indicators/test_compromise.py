import pytest

from paretoloom.components.errors import InputError
from support.results import result


def test_choosing_one_solution():
    ds = result([[0, 0], [10, 700]], [[2, 600], [100, 1000]], senses=("min", "max"))
    knee = ds.pareto.knee()
    assert (knee.f.values.tolist(), knee.x.values.tolist()) == ([10, 700], [0, 1])
    assert ds.pareto.nearest([100, 620]).f.values.tolist() == [2, 600]
    assert ds.pareto.nearest([100, 620], normalize=True).from_run == 2
    assert ds.pareto.nearest([100, 620], normalize=True).f.values.tolist() == [100, 1000]
    assert ds.pareto.weighted({"f1": 1, "f2": 0}).f.values.tolist() == [0, 0]
    assert ds.pareto.weighted([0.7, 0.3]).f.values.tolist() == [2, 600]
    concave = result([[0, 10], [7, 7], [10, 0]])
    assert concave.pareto.knee().f.values.tolist() == [7, 7]
    assert concave.pareto.weighted(1, method="tchebycheff").f.values.tolist() == [7, 7]
    with pytest.raises(InputError, match="negative"):
        ds.pareto.weighted([-1, 2])
    with pytest.raises(InputError, match="no run found a feasible"):
        result([[1, 1]], violation=[[1]]).pareto.knee()
