import numpy as np

import paretoloom as loom


def first_designs(variables, **settings):
    problem = loom.Problem(lambda x: x[:, :2], variables, ["min", "min"])
    overrides = ["initialisation=latin_hypercube"]
    return loom.optimize(problem, overrides=overrides, **settings)["evaluated_x"].values[0]


def test_each_slice_is_used_once_by_the_members_that_were_not_given():
    x = first_designs(loom.Real(0, 10, 3), population=12, evaluations=12, start=np.eye(3)[:2])
    assert (np.arange(10) == np.sort(x[2:].astype(int), axis=0).T).all()
    assert len({tuple(np.argsort(column)) for column in x[2:].T}) == 3


def test_each_whole_number_is_used_equally_often():
    x = first_designs(loom.Integer(1, 4, 2), population=12, evaluations=12)
    assert [np.bincount(column).tolist() for column in x.T] == [[0, 3, 3, 3, 3]] * 2
