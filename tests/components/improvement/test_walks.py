import pytest

import paretoloom as loom
from paretoloom.components.combinators.combined import CombinedImprovement
from paretoloom.components.improvement import Rebreeding
from support.scripted import scripted_loop

WALK = ("encoding=integer", "improvement=paes", "archive=unbounded", "survival=generational")


def walk(points, *overrides, population=1, **settings):
    """The first population after its walks, and the evaluations that they had spent by then."""
    loop, _ = scripted_loop(points, *WALK, *overrides, population=population, **settings)
    seen = []

    def observe(loop):
        seen.append((loop.population().f.tolist(), loop.state.evaluations))

    loop.observer = observe
    loop.run()
    return seen[0]


def test_a_walk_ends_after_its_failures_which_an_improvement_resets():
    points = [[5, 5], [6, 6], [4, 4], [6, 6], [7, 7], [0, 0]]
    assert walk(points, "improvement.failures=2") == ([[4, 4]], 5)


def test_a_walk_ends_after_its_moves_or_with_the_budget():
    points = [[9 - i, 9 - i] for i in range(9)]
    assert walk(points, "improvement.moves=3") == ([[6, 6]], 4)
    assert walk(points, evaluations=3) == ([[7, 7]], 3)


def test_a_walk_steps_aside_only_into_a_less_crowded_cell():
    start, far, crowded, beaten = [0, 100], [100, 0], [99, 1], [101, 1]
    assert walk([start, far])[0] == [far]
    assert walk([start, far, crowded], "improvement.divisions=4")[0] == [far]
    assert walk([far, start, beaten])[0] == [start]


def test_a_walk_lowers_the_violation_first_and_never_takes_a_failed_mutant():
    points = [[0, 0], [9, 9], [float("nan"), 0], [1, 1]]
    assert walk(points, violations=[2, 0, 0, 1])[0] == [[9, 9]]


@pytest.mark.parametrize(
    ("children", "kept"),
    [
        ([[6, 6], [7, 7], [4, 4]], [4, 4]),  # the third trial passes
        ([[6, 6], [7, 7], [8, 8]], [5, 5]),  # a member of the archive takes the place
    ],
)
def test_dominated_children_are_bred_again(children, kept):
    failed_walk = [[99, 99]]
    loop, _ = scripted_loop(
        [[5, 5], *failed_walk, *children, *failed_walk],
        "encoding=integer",
        "algorithm=m_paes",
        "improvement.trials=3",
        "improvement.walk.failures=1",
        population=1,
    )
    loop.run()
    assert (loop.population().f.tolist(), loop.state.steps) == ([kept], 1)


def test_the_walk_follows_a_child_that_was_bred_again():
    """A walk may keep a note per row of the brood, so it must meet each trial in that row."""
    values, sides = iter([[5, 5], [6, 6], [4, 4], [3, 3], [2, 2]]), []

    class Side:
        def __init__(self, name):
            self.name = name

        def improve(self, x, f, violation, run):
            sides.append((f[0], self.name))

    problem = loom.Problem(lambda x: next(values), loom.Real(0, 1, 2), n_objectives=2, batch=False)
    walk = CombinedImprovement(Side("early"), Side("late"), at=0.4)
    slots = {"variation": "genetic", "improvement": Rebreeding(walk)}
    loom.optimize(problem, "m_paes", population=1, evaluations=5, **slots)
    assert sides[:2] == [(5, "early"), (4, "late")]
