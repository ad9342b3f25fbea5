import pytest

import paretoloom as loom
from paretoloom.analysis import combine


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (lambda: loom.optimize(len), "wrap a function in Problem"),
        (lambda: loom.make_problem(3), "a problem's name"),
        (lambda: loom.export("result.nc", None), "must name a file"),
        (lambda: combine(["result.nc"]), "pairs of labels and a result"),
    ],
)
def test_misuse_from_python_is_named(call, expected):
    with pytest.raises(loom.InputError, match=expected):
        call()
