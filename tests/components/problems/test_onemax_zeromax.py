import numpy as np
import pytest

import paretoloom as loom


@pytest.mark.parametrize("n", [1, 64, 500])
def test_onemax_zeromax_counts(n):
    problem = loom.make_problem("onemax_zeromax", n_variables=n)
    ds = loom.optimize(problem, population=20, evaluations=400)
    ones = ds.x.sum("variable").values
    assert (ds.f.values == np.stack([ones, n - ones], axis=-1)).all()
    assert problem.reference_front().tolist() == [[k, n - k] for k in range(n + 1)]
