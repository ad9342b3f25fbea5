"""One large brood of given parents, seen through a function that records what it is given."""

import numpy as np

import paretoloom as loom
from support.loops import make_loop


def children(variables, parents, *overrides, count=4000, f=lambda x: x[:, :1] * [1.0, -1.0]):
    """One large brood of the given population, as the problem receives it."""
    batches = []

    def evaluate(x):
        batches.append(np.column_stack(list(x.values())) if isinstance(x, dict) else x.copy())
        return f(batches[-1].astype(float))

    problem = loom.Problem(evaluate, variables, ["min", "min"])
    size = len(parents)
    choices = ["problem=_object", f"encoding={problem.space.encoding}", *overrides]
    make_loop(
        problem, *choices, population=size, evaluations=size + count, brood=count, start=parents
    ).run()
    return batches[-1].astype(float)


UNMUTATED = ("selection=random", "mating=distinct", "variation/mutation=none")
DE = ("variation=differential", *UNMUTATED)


def recorded(objectives, n, m, *overrides, algorithm="nsga2", start=None, **settings):
    """The batches that a run on n bits evaluates, and its result."""
    batches = []

    def evaluate(x):
        batches.append(np.array(x, dtype=int))
        return objectives(batches[-1])

    problem = loom.Problem(evaluate, variables=loom.Binary(n), senses=["min"] * m)
    ds = loom.optimize(problem, algorithm, overrides=overrides, start=start, **settings)
    return batches, ds.isel(run=0)


def bit_children(start, *overrides, objectives=lambda x: np.zeros((len(x), 2)), count=6000):
    """One large brood of the population `start`."""
    start = np.array(start)
    settings = {"start": start, "population": len(start), "evaluations": len(start) + count}
    return recorded(objectives, start.shape[1], 2, f"brood={count}", *overrides, **settings)[0][-1]


COPIES = ("variation/crossover=none", "variation/mutation=none")
