"""Reference directions in one or two layers (Deb and Jain, 2014)."""

from functools import lru_cache
from typing import Any

import numpy as np

from paretoloom.components import checks
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import ParameterError
from paretoloom.components.kernels.simplex import lattice, lattice_size, spread_weights
from paretoloom.components.limits import MAX_POPULATION


def unit_directions(divisions: Any, directions: Any, population: int, m: int) -> Floats:
    """Distinct vectors of length 1, at most one per member: as given, or the layers that fit."""
    if directions is not None:
        if divisions is not None:
            raise ParameterError("directions", "replaces divisions; give only one of them")
        vectors = _given(directions, m)
        _check_room("directions", len(vectors), population)
    elif divisions is not None:
        layers = _layers(divisions)
        _check_room(
            "divisions", sum(lattice_size(h, m) for h in layers) if m > 1 else 1, population
        )
        vectors = layered(layers, m)
    else:
        return _default_directions(population, m).copy()
    return _distinct_units(vectors)


@lru_cache(maxsize=2)
def _default_directions(population: int, m: int) -> Floats:
    if population < m or m == 1:
        return _distinct_units(spread_weights(population, m))
    return _distinct_units(layered(layers_for_population(population, m), m))


def _distinct_units(vectors: Floats) -> Floats:
    # The layers can share points, which rounding must not keep apart.
    _, firsts = np.unique(vectors.round(12), axis=0, return_index=True)
    vectors = vectors[np.sort(firsts)]
    units: Floats = vectors / np.sqrt(sum(column * column for column in vectors.T))[:, None]
    return np.ascontiguousarray(units)


def layered(layers: list[int], m: int) -> Floats:
    """The lattice with the first number of divisions, and that with the second at half size."""
    outer, *inner = (lattice(h, m) / h for h in layers)
    return np.vstack([outer, *((layer + 1 / m) / 2 for layer in inner)])


def layers_for_population(population: int, m: int) -> list[int]:
    """The finest lattice that fits and, if it lies wholly on the boundary, an inner one."""
    outer = _finest(population, m)
    inner = min(outer, _finest(population - lattice_size(outer, m), m)) if outer < m else 0
    return [outer, inner] if inner else [outer]


def _finest(room: int, m: int) -> int:
    divisions = 0
    while lattice_size(divisions + 1, m) <= room:
        divisions += 1
    return divisions


def _layers(divisions: Any) -> list[int]:
    given = list(divisions) if isinstance(divisions, list | tuple) else [divisions]
    if len(given) not in (1, 2):
        raise ParameterError(
            "divisions", f"must be one number, or two as in [3,2] for two layers; got {divisions!r}"
        )
    return [checks.integer("divisions", h, 1, MAX_POPULATION) for h in given]


def _given(directions: Any, m: int) -> Floats:
    vectors = checks.array("directions", directions, 2)
    if vectors.shape[1] != m or vectors.min() < 0 or not vectors.any(axis=1).all():
        raise ParameterError(
            "directions",
            f"must be rows of {m} numbers, none negative and not all zero; got {directions!r:.200}",
        )
    vectors /= vectors.max(axis=1, keepdims=True)
    vectors /= vectors.sum(axis=1, keepdims=True)
    return vectors


def _check_room(name: str, count: int, population: int) -> None:
    if count > population:
        raise ParameterError(
            name,
            f"gives {count:,} directions, more than the population of {population:,}; "
            "ask for fewer or raise population",
        )
