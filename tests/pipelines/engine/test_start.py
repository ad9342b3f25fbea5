import numpy as np
import pytest

import paretoloom as loom
from support.own_problems import METHODS, small, zdt1, zdt1_problem


@pytest.mark.parametrize("algorithm", METHODS)
def test_the_start_is_evaluated_first(algorithm):
    start, seen = np.linspace(0.1, 0.9, 15).reshape(3, 5), []
    small(zdt1_problem(lambda x: seen.append(x) or zdt1(x)), algorithm, start=start)
    np.testing.assert_array_equal(np.concatenate(seen)[:3], start)


def test_a_start_can_be_a_result_a_file_or_named_values(tmp_path):
    earlier = small("zdt1", output=tmp_path)
    np.save(tmp_path / "rows.npy", earlier["x"].values[0])
    for start in (earlier, tmp_path, tmp_path / "rows.npy"):
        np.testing.assert_array_equal(small("zdt1", start=start, evaluations=20)["x"], earlier["x"])
    named = loom.Problem(lambda x: x["n"], {"n": loom.Integer(0, 9), "c": ["a", "b"]}, ["min"])
    for start in ([{"c": "b", "n": 7}], {"n": [7], "c": ["b"]}):
        assert small(named, start=start, evaluations=20)["x"][0, 0].values.tolist() == [7, 1]
