"""Problems whose values come from a list, to show components chosen points."""

from dataclasses import replace
from functools import reduce
from operator import getitem

import numpy as np
import yaml

import paretoloom as loom
from paretoloom._config.building import composition_from_config
from paretoloom._config.composing import compose
from paretoloom.components.core.loop import Loop
from paretoloom.components.selection.random import RandomSelection
from paretoloom.components.survival.angle_penalty import AnglePenalty
from support.loops import composition, watch

# Each child is a copy of its one parent.
CLONING = ("encoding=integer", "variation/crossover=none", "variation/mutation=none")


def _composition(overrides):
    """Sets parameters after composing, so that tests share Hydra's slow work."""
    pairs = [override.split("=") for override in overrides]
    config = compose([f"{key}={value}" for key, value in pairs if "." not in key])
    for key, value in pairs:
        *path, name = key.split(".")
        if path:
            node = reduce(getitem, path, config)
            assert name in node
            node[name] = yaml.safe_load(value)
    return composition_from_config(config)


def scripted_loop(points, *overrides, population, violations=None, evaluations=None, **settings):
    """A loop whose i-th evaluation gives points[i], and whose first genomes are 0, 1, 2, ...

    Also returns the list that receives each evaluated genome. The script repeats when it ends.
    """
    points = np.asarray(points, dtype=float)
    excess = np.zeros(len(points)) if violations is None else np.asarray(violations, dtype=float)
    genomes = []

    def evaluate(x):
        turns = np.arange(len(genomes), len(genomes) + len(x)) % len(points)
        genomes.extend(int(gene) for gene in x[:, 0])
        return points[turns], excess[turns, None]

    problem = loom.Problem(
        evaluate, loom.Integer([0], [10**6]), ["min"] * points.shape[1], n_constraints=1
    )
    loop = Loop(
        problem,
        _composition(["problem=_object", *overrides]),
        population=population,
        evaluations=evaluations or len(points),
        start=np.arange(population)[:, None],
        **settings,
    )
    return loop, genomes


def parent_shares(points, *overrides, draws=20_000, violations=None):
    """How often selection picks each of the points, which form the first population."""
    n = len(points)
    loop, genomes = scripted_loop(
        points,
        *CLONING,
        *overrides,
        population=n,
        violations=violations,
        evaluations=n + draws,
        brood=draws,
    )
    loop.run()
    return np.bincount(genomes[n:], minlength=n) / draws


def survivors_by_step(
    table, population, survival, *, violation=None, brood=None, seed=1, senses=None
):
    """The population after each step, as rows of `table`, which the evaluations return in turn."""
    violation = np.zeros(len(table)) if violation is None else violation
    row_of = {}

    def evaluate(x):
        rows = np.arange(len(row_of), len(row_of) + len(x))
        row_of.update({genome.tobytes(): row for genome, row in zip(x, rows, strict=True)})
        return table[rows], violation[rows, None]

    senses = senses or ["min"] * table.shape[1]
    problem = loom.Problem(evaluate, loom.Real(0, 1, 2), senses, n_constraints=1)
    # With every gene mutated, no two genomes are equal.
    parts = composition("problem=zdt1", "algorithm=spea2", "variation.mutation.probability=1")
    if isinstance(survival, AnglePenalty):
        parts = replace(parts, selection=RandomSelection())
    loop = Loop(
        problem,
        replace(parts, survival=survival),
        population=population,
        evaluations=len(table),
        brood=brood or len(table) - population,
        seed=seed,
    )
    populations = []

    def observe(loop):
        populations.append(sorted(row_of[genome.tobytes()] for genome in loop.population().x))
        return 0

    loop.observer = observe
    loop.run()
    return populations[1:]


def members_by_step(f, population, *overrides, violation=None, sense="min", brood=None):
    """Gives the i-th solution the values f[i]; returns each step's members by their numbers."""
    numbers = {}

    def evaluate(x):
        rows = [numbers.setdefault(row.astype(bool).tobytes(), len(numbers)) for row in x]
        values = np.asarray(f, float)[rows]
        return values if violation is None else (values, violation[rows, None])

    problem = loom.Problem(
        evaluate, loom.Binary(64), [sense] * f.shape[1], n_constraints=int(violation is not None)
    )
    config = compose(
        ["problem=_object", "encoding=binary", *overrides, "variation.mutation.probability=0.5"]
    )
    loop = Loop(
        problem,
        composition_from_config(config),
        population=population,
        evaluations=len(f),
        brood=brood,
    )
    return [sorted(numbers[row.astype(bool).tobytes()] for row in step.x) for step in watch(loop)]


SUM = ("scalarizer=weighted_sum", "scalarizer.normalise=false")
