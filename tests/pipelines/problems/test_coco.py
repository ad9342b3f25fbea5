import pickle
import sys

import numpy as np
import pytest

import paretoloom as loom

cocoex = pytest.importorskip("cocoex")


def test_values_are_those_of_the_suite(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    theirs = cocoex.Suite("bbob-biobj", "", "").get_problem_by_function_dimension_instance(12, 3, 7)
    ours = loom.make_problem("coco", function=12, instance=7, dimension=3)
    assert ours.name == theirs.id
    np.testing.assert_array_equal(ours.space.bounds, [[-5] * 3, [5] * 3])
    result = loom.optimize(pickle.loads(pickle.dumps(ours)), population=10, evaluations=50)
    x, f = result["x"].values[0], result["f"].values[0]
    np.testing.assert_array_equal(f, [theirs(row) for row in x])
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("key", ["function=56", "instance=0", "instance=16", "dimension=4"])
def test_what_the_suite_lacks_is_refused(key):
    with pytest.raises(loom.InputError, match=f"problem.{key.partition('=')[0]} must be"):
        loom.optimize("coco", overrides=[f"problem.{key}"])


def test_the_absent_package_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "cocoex", None)
    with pytest.raises(loom.InputError, match=r"pip install 'paretoloom\[coco\]'"):
        loom.make_problem("coco")
