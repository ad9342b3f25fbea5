"""Small problems, short runs, and the IGD of seeded runs."""

from copy import deepcopy
from functools import cache, reduce
from operator import getitem

import moocore
import numpy as np
from hydra.core.override_parser.overrides_parser import OverridesParser

import paretoloom as loom
from paretoloom._api.jobs import _problem_choices
from paretoloom._config.catalog import group_at, read_option
from paretoloom._config.composing import compose
from paretoloom._engine.dataset import result_of
from paretoloom._engine.execution import execute
from paretoloom._engine.job import build_job
from paretoloom._files.result_arrays import as_dataset

PARSER = OverridesParser.create()


@cache
def knapsack(n_objectives=2, n_items=500):
    return loom.make_problem("knapsack", n_objectives=n_objectives, n_items=n_items)


def run(problem, algorithm, *overrides, population=20, evaluations=1000, **settings):
    """As `loom.optimize`, but Hydra, which is slow, composes only the options that need it."""
    nested, flat = [], {}
    for override in overrides:
        key, value = override.split("=", 1)
        if not (group := group_at(key)):
            flat[key] = PARSER.parse_override(override).value()
        elif read_option(group, value).defaults:
            nested.append(override)
        else:
            flat[key] = deepcopy(read_option(group, value).config)
    typed = [*_problem_choices(problem), f"algorithm={algorithm}", *nested]
    config = compose(typed, population=population, evaluations=evaluations, threads=1, **settings)
    for key in sorted(flat, key=lambda key: key.count(".")):
        *above, name = key.split(".")
        node = reduce(getitem, above, config)
        assert name in node, f"{key} is unknown"
        node[name] = flat[key]
    job = build_job(config, overrides, None if isinstance(problem, str) else problem)
    return as_dataset(result_of(job, execute(job)))


def same(a, b):
    return np.array_equal(a.x, b.x) and np.array_equal(a.f, b.f)


def arc(unit=1.0, senses=("min", "min"), lowest=None, seen=None):
    """A front (t², (1 - t)²) in two variables; the second objective is measured in `unit`s.

    Maximised objectives are negated. `lowest` makes t below it infeasible, and the list `seen`
    collects every evaluated objective vector.
    """
    factors = np.array([1.0, unit]) * [1 if sense == "min" else -1 for sense in senses]

    def evaluate(x):
        t, off = x[:, 0], (x[:, 1] - 0.5) ** 2
        f = np.column_stack([t**2 + off, (1 - t) ** 2 + off]) * factors
        if seen is not None:
            seen.extend(f)
        return f if lowest is None else (f, (lowest - t)[:, None])

    return loom.Problem(
        evaluate,
        variables=loom.Real([0, 0], [1, 1]),
        senses=list(senses),
        n_constraints=0 if lowest is None else 1,
    )


def igd(problem, algorithm, *overrides, runs=3, **settings):
    """The median over runs."""
    problem = loom.make_problem(problem) if isinstance(problem, str) else problem
    ds = loom.optimize(problem, algorithm, runs=runs, threads=1, overrides=overrides, **settings)
    front = problem.reference_front()
    return np.median([moocore.igd(f, front) for f in ds.f.values])
