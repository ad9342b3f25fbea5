import numpy as np
import pytest

import paretoloom as loom
from paretoloom._tuning.ranges import ChoiceRange, Interval, range_of


def read(given):
    return range_of(given, "eta", {"n": 20, "start": 50})


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("real(0, 1)", Interval(0, 1)),
        ("interval(1,3)", Interval(1, 3)),
        ("real(1/n, 40/n, log)", Interval(0.05, 1, log=True)),
        ("integer(10, start, log)", Interval(10, 50, log=True, whole=True)),
        ("integer(80, start)", ChoiceRange((50,))),
        (loom.Real(1e-3, 1, log=True), Interval(1e-3, 1, log=True)),
        (loom.Integer(2, 9), Interval(2, 9, whole=True)),
        ([1, None, 1], ChoiceRange((1, None))),
        (15, ChoiceRange((15,))),
    ],
)
def test_spellings(given, expected):
    assert read(given) == expected


@pytest.mark.parametrize(
    "given",
    [
        "real(2, 1)",
        "real(0, 1, log)",
        "integer(0.5, 2)",
        "real(a, 2)",
        "rael(0, 1)",
        "real(0, inf)",
        [],
        {1},
    ],
)
def test_a_bad_range_is_named(given):
    with pytest.raises(loom.InputError, match=r"^eta"):
        read(given)


@pytest.mark.parametrize("text", ["real(0.999, 1)", "real(1e-6, 9, log)", "integer(1, 4, log)"])
def test_values_cover_the_interval_and_have_a_way_back(text):
    interval = read(text)
    values = [interval.at(share) for share in np.linspace(0, 1, 50)]
    assert (values[0], values[-1]) == (interval.low, interval.high)
    assert values == sorted(values)
    assert len(set(values)) == (4 if interval.whole else 50)
    assert [interval.at(interval.share_of(value)) for value in values] == values
