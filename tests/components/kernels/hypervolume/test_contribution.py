import itertools
import signal

import moocore
import numpy as np
import pytest

from paretoloom.components.kernels.hypervolume.least_contributor import contribution
from support.naive_hypervolume import drifting_front, exact_contribution
from support.public_files import public


def hypervolume(points, reference):
    first = np.prod(reference - points[0])
    return first + sum(
        contribution(points[:i], points[i], reference) for i in range(1, len(points))
    )


@pytest.mark.parametrize("m", range(1, 13))
@pytest.mark.parametrize(("top", "far"), [(5, 5), (1000, 1000), (300, 10**7)])
def test_contributions_equal_exact_integers(m, top, far):
    f = drifting_front(11, m, top, seed=m)
    for i, point in enumerate(f):
        others = np.delete(f, i, axis=0)
        exact = exact_contribution(point.tolist(), others.tolist(), [far] * m)
        assert contribution(others, point, [far] * m) == pytest.approx(exact, rel=1e-11, abs=0)


def test_a_tiny_contribution_keeps_its_digits():
    others = np.array(
        [np.eye(10)[[a, b]].sum(axis=0) for a, b in itertools.combinations(range(10), 2)]
    )
    # Uncovered: the unit cube, and a rod along each axis. The box is 1e80 times larger.
    assert contribution(others, np.zeros(10), 1e9) == pytest.approx(1 + 10 * (1e9 - 1), rel=1e-13)


@pytest.mark.parametrize(("m", "n"), [(2, 3000), (3, 500), (4, 400), (6, 150)])
def test_a_corner_with_hundreds_of_neighbours(m, n):
    points = np.random.default_rng(m).dirichlet(np.ones(m), n)
    expected = 1 - moocore.hypervolume(points, ref=1)
    assert contribution(points, np.zeros(m), 1) == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("n", [63, 64, 255, 256, 700, 1023, 1024])
@pytest.mark.parametrize("m", [5, 7])
def test_equal_values_and_copies_among_many_points(m, n):
    # The sizes straddle a word and a group of the order sets, and the most that they serve.
    rng = np.random.default_rng(n)
    points = rng.permuted(np.tile(np.resize([2, 2, 1, 2, 0], m), (n, 1)), axis=1)
    points[::7] = rng.integers(1, 3, points[::7].shape)
    cells = np.stack(np.meshgrid(*[np.arange(3, dtype=np.int8)] * m), axis=-1).reshape(-1, m)
    for corner in (np.zeros(m, int), rng.integers(2, size=m), points[0]):
        left = cells[(cells >= corner).all(axis=1)]
        for point in np.unique(points, axis=0):
            left = left[(left < point).any(axis=1)]
        assert contribution(points, corner, 3) == len(left)


def test_pivots_that_peel_off_one_point_at_a_time():
    x = np.linspace(0.2, 0.9, 2000)
    points = 1 - np.column_stack([x, 0.1 / x**0.99])
    expected = 1 - moocore.hypervolume(points, ref=1)
    assert contribution(points, [0, 0], 1) == pytest.approx(expected, rel=1e-10)


def test_a_signal_is_heard_inside_a_contribution_that_would_take_days():
    points = np.random.default_rng(1).dirichlet(np.ones(12), 2000)
    handler = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
        with pytest.raises(KeyboardInterrupt):
            contribution(points, np.zeros(12), 1)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler)


def read_sets(name):
    data = moocore.read_datasets(public(f"moocore/{name}"))
    return [data[data[:, -1] == number, :-1] for number in np.unique(data[:, -1])]


def published(name):
    lines = public(f"moocore/expected/hv/{name}.exp").read_text().split()
    return [float(line.rstrip(".")) for line in lines]


def test_published_hypervolumes():
    found = [hypervolume(points, 10) for points in read_sets("input1.dat")[:2]]
    assert found == pytest.approx([90.46272765, 53.969708954], rel=1e-9)
    name = "ran.10pts.9d.10"
    assert [hypervolume(np.vstack(read_sets(name)), 10)] == pytest.approx(
        published(name), rel=1e-11
    )
    name = "DTLZLinearShape.8d.front.60pts.10"
    found = [hypervolume(points, 1) for points in read_sets(name)]
    assert found == pytest.approx(published(name)[:10], rel=1e-11)
