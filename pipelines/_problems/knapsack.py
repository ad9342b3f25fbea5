"""Knapsack instances: read or generated, with the extra objectives of Ishibuchi et al. (2015)."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Unpack

import numpy as np

from paretoloom._problems.instances.knapsack import (
    KnapsackData,
    KnapsackOptions,
    checked_capacities,
    read_knapsack,
)
from paretoloom._problems.instances.options import check_size, refuse_without_file, with_reader_keys
from paretoloom.components import checks
from paretoloom.components.arrays import Floats
from paretoloom.components.core.conventions import Conventions
from paretoloom.components.errors import ParameterError
from paretoloom.components.limits import (
    MAX_CONSTRAINTS,
    MAX_OBJECTIVES,
    MAX_VARIABLES,
    check_table_size,
)
from paretoloom.components.problems.knapsack import Knapsack, paper_conventions
from paretoloom.components.problems.kumar_knapsack import KUMAR_CONVENTIONS, KumarKnapsack

_PROFITS, _WEIGHTS = 0, 1


@with_reader_keys
def knapsack(
    file: str | Path | None = None,
    n_items: int | None = None,
    n_objectives: int | None = None,
    n_constraints: int | None = None,
    instance_seed: int = 1,
    extra_objectives: str = "random",
    correlation: float | None = None,
    capacities: float | Sequence[float] | None = None,
    **reading: Unpack[KnapsackOptions],
) -> Knapsack:
    """The problem that conf/problem/knapsack.yaml describes."""
    seed = checks.integer("instance_seed", instance_seed, 0, 2**32 - 1)
    n = _optional("n_items", n_items, MAX_VARIABLES)
    m = _optional("n_objectives", n_objectives, MAX_OBJECTIVES)
    c = _optional("n_constraints", n_constraints, MAX_CONSTRAINTS)
    if file is None:
        refuse_without_file(**reading)
        data = _generate(n or 500, m or 2, c or min(m or 2, 2), seed)
        if capacities is not None:
            data = replace(data, capacities=checked_capacities(capacities, len(data.weights)))
    else:
        data = read_knapsack(file, capacities=capacities, **reading)
        _check_against_file(data, file, n, c)
    own = data.profits[:m]
    profits = _extend(own, m or len(own), seed, extra_objectives, correlation)
    names = data.objective_names and [
        *data.objective_names[:m],
        *(f"generated_{k + 1}" for k in range(len(own), len(profits))),
    ]
    return Knapsack(
        profits,
        data.weights[:c],
        data.capacities[:c],
        n_repair_objectives=len(own),
        objective_names=names,
        item_names=data.item_names,
        conventions=_conventions(data, paper_conventions(len(profits))),
    )


@with_reader_keys
def kumar_knapsack(
    file: str | Path | None = None,
    n_items: int | None = None,
    instance_seed: int = 1,
    **reading: Unpack[KnapsackOptions],
) -> KumarKnapsack:
    """The problem that conf/problem/kumar_knapsack.yaml describes."""
    seed = checks.integer("instance_seed", instance_seed, 0, 2**32 - 1)
    n = _optional("n_items", n_items, MAX_VARIABLES)
    if file is None:
        refuse_without_file(**reading)
        data = _generate(n or 500, 1, 1, seed)
    else:
        data = read_knapsack(file, needs_capacities=False, **reading)
        _check_against_file(data, file, n, None)
    return KumarKnapsack(
        data.profits[0],
        data.weights[0],
        objective_names=[
            (data.objective_names or ["profit"])[0],
            (data.weight_names or ["weight"])[0],
        ],
        item_names=data.item_names,
        conventions=_conventions(data, KUMAR_CONVENTIONS),
    )


def _conventions(data: KnapsackData, paper: Conventions) -> Conventions:
    """Only a table has names. It is the user's own problem, whose columns may have any scales."""
    if data.objective_names is None:
        return paper
    return Conventions(
        population=paper.population, evaluations=paper.evaluations, detect_penalties=False
    )


def _optional(name: str, value: int | None, high: int) -> int | None:
    return None if value is None else checks.integer(name, value, 1, high)


def _check_against_file(data: KnapsackData, file: str | Path, n: int | None, c: int | None) -> None:
    constraints, items = data.weights.shape
    check_size("n_items", n, file, items)
    if c is not None and c > constraints:
        raise ParameterError(
            "n_constraints", f"is {c}, but {file} has only {constraints}; lower it or leave it out"
        )


def _draw(seed: int, table: int, rows: range, n: int) -> Floats:
    """Integers from 10 to 100. Each row has its own stream, so instances extend one another."""
    check_table_size(f"{rows.stop:,} rows of {n:,} items", 32 * rows.stop * n, "use fewer")
    # NumPy never changes RandomState's streams, so a seed names the same instance forever.
    drawn = [np.random.RandomState([seed, table, row]).randint(10, 101, n) for row in rows]
    return np.array(drawn, dtype=np.float64).reshape(len(rows), n)


def _generate(n: int, m: int, c: int, seed: int) -> KnapsackData:
    """Zitzler and Thiele's recipe: each capacity is half the total weight."""
    weights = _draw(seed, _WEIGHTS, range(c), n)
    profits = _draw(seed, _PROFITS, range(min(m, max(c, 2))), n)
    return KnapsackData(profits, weights, weights.sum(axis=1) / 2)


def _extend(own: Floats, m: int, seed: int, kind: str, correlation: float | None) -> Floats:
    checks.choice("extra_objectives", kind, ("random", "correlated", "dependent"))
    if (kind == "correlated") != (correlation is not None):
        raise ParameterError(
            "correlation", "and extra_objectives=correlated go together; give both or neither"
        )
    extra = _draw(seed, _PROFITS, range(len(own), m), own.shape[1])
    if kind == "random":
        return np.vstack([own, extra])
    if len(own) < 2:
        raise ParameterError("extra_objectives", f"can be {kind} only given two objectives")
    index = np.arange(len(own), m)
    if kind == "correlated":
        share = checks.probability("correlation", correlation)
        return np.vstack([own, share * own[index % 2] + (1 - share) * extra])
    shares = ((index - 1) / (m - 1))[:, None]
    return np.vstack([own, shares * own[0] + (1 - shares) * own[1]])
