import moocore
import numpy as np
import pytest

from paretoloom.components.kernels.hypervolume.greedy import by_exact_gains, by_sampled_gains


def sphere(n, m):
    points = np.abs(np.random.default_rng(m).normal(size=(n, m)))
    return 1.1 - points / np.linalg.norm(points, axis=1, keepdims=True)


def volume(corners):
    return moocore.hypervolume(-corners, ref=0)


def naive_greedy(corners, count, first):
    chosen = list(first)
    while len(chosen) < count:
        volumes = np.array([volume(corners[[*chosen, row]]) for row in range(len(corners))])
        volumes[chosen] = -1
        chosen.append(int(volumes.argmax()))
    return chosen


@pytest.mark.parametrize("first", [[], [7, 2]])
@pytest.mark.parametrize("m", [2, 3, 4, 6])
def test_exact_gains_choose_as_the_naive_way_does(m, first):
    corners = sphere(200, m)
    assert by_exact_gains(corners, 12, first, np.inf) == naive_greedy(corners, 12, first)


def test_ties_and_repeats_do_not_upset_the_gains():
    corners = np.ceil(sphere(150, 3) * 6)
    chosen = by_exact_gains(corners, 200, [], np.inf)
    assert sorted(chosen) == list(range(150))
    for turn in range(1, 10):
        best = naive_greedy(corners, turn + 1, chosen[:turn])
        assert volume(corners[chosen[: turn + 1]]) == volume(corners[best])


def test_when_the_work_runs_out_the_choices_so_far_are_right():
    corners = sphere(300, 6)
    early = by_exact_gains(corners, 30, [], 500)
    assert 1 < len(early) < 30
    assert early == by_exact_gains(corners, 30, [], np.inf)[: len(early)]


@pytest.mark.parametrize("m", [5, 8])
def test_sampled_gains_come_close_to_exact_ones(m):
    corners = sphere(500, m)
    sampled = by_sampled_gains(corners, 20, [3, 1])
    assert (sampled[:2], len(set(sampled))) == ([3, 1], 20)
    exact = by_exact_gains(corners, 20, [3, 1], np.inf)
    assert volume(corners[sampled]) > 0.99 * volume(corners[exact])


@pytest.mark.parametrize("first", [[5], [-1], [0, 0], [0, 1, 2]])
def test_bad_rows_are_refused(first):
    with pytest.raises(ValueError, match="rows"):
        by_exact_gains(sphere(5, 2), 2, first, np.inf)
    with pytest.raises(ValueError, match="rows"):
        by_sampled_gains(sphere(5, 2), 2, first)
