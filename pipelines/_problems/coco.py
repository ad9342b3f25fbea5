"""COCO's bbob-biobj suite (Brockhoff and others, 2022), from the package coco-experiment."""

import threading
from dataclasses import dataclass
from functools import lru_cache
from importlib.util import find_spec
from typing import Any

import numpy as np

from paretoloom._problems.function import Problem
from paretoloom._problems.variables import Real
from paretoloom.components import checks
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError, ParameterError

FUNCTIONS = 55
INSTANCES = 15
DIMENSIONS = (2, 3, 5, 10, 20, 40)
BOUND = 5.0  # the optimum of each objective lies within it

_in_use = threading.Lock()  # one of COCO's problems has one buffer for all calls


def coco(function: int = 1, instance: int = 1, dimension: int = 5) -> Problem:
    """One problem of the suite. Nothing observes it, so it writes no files."""
    # COCO's C code would end the process, or pick another problem, on a value out of range.
    objectives = _Objectives(
        checks.integer("function", function, 1, FUNCTIONS),
        checks.integer("instance", instance, 1, INSTANCES),
        checks.integer("dimension", dimension, DIMENSIONS[0], DIMENSIONS[-1]),
    )
    if dimension not in DIMENSIONS:
        listed = ", ".join(map(str, DIMENSIONS))
        raise ParameterError("dimension", f"must be one of {listed}; got {dimension!r}")
    if find_spec("cocoex") is None:
        raise InputError("problem=coco is not installed; pip install 'paretoloom[coco]'")
    variables = Real(-BOUND, BOUND, objectives.dimension)
    return Problem(objectives, variables, n_objectives=2, name=_opened(objectives).id)


@dataclass(frozen=True)
class _Objectives:
    """It holds numbers only, since COCO's own objects cannot travel to a worker process."""

    function: int
    instance: int
    dimension: int

    def __call__(self, x: Floats) -> Floats:
        with _in_use:
            evaluate = _opened(self)
            return np.array([evaluate(row) for row in x])


@lru_cache(maxsize=64)
def _opened(which: _Objectives) -> Any:
    import cocoex

    options = f"function_indices: {which.function} dimensions: {which.dimension}"
    return cocoex.Suite("bbob-biobj", f"instances: {which.instance}", options)[0]
