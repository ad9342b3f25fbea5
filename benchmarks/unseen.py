"""Problems as users write them, one per kind of variables. They belong to no published suite."""

from collections.abc import Callable
from typing import Any

import numpy as np

import paretoloom as loom


def tour(cities: int = 40) -> loom.Problem:
    """The lengths of one tour on two maps, so only adjacency matters."""
    maps = np.random.default_rng(1).random((2, cities, 2))
    distances = np.linalg.norm(maps[:, :, None] - maps[:, None], axis=3)
    return loom.Problem(
        lambda x: distances[:, x, np.roll(x, 1, axis=1)].sum(axis=2).T,
        loom.Permutation(cities),
        n_objectives=2,
    )


def assignment(places: int = 25) -> loom.Problem:
    """A quadratic assignment with two kinds of flow, so only position matters."""
    rng = np.random.default_rng(2)
    sites, flows = rng.random((places, 2)), rng.random((places**2, 2)) ** 4
    distances = np.linalg.norm(sites[:, None] - sites, axis=2)
    return loom.Problem(
        lambda x: distances[x[:, :, None], x[:, None]].reshape(len(x), -1) @ flows,
        loom.Permutation(places),
        n_objectives=2,
    )


def binary(bits: int = 60) -> loom.Problem:
    """Two sparse quadratic forms."""
    rng = np.random.default_rng(3)
    forms = rng.normal(size=(2, bits, bits)) * (rng.random((2, bits, bits)) < 0.2)
    return loom.Problem(
        lambda x: ((x @ forms) * x).sum(axis=2).T, loom.Binary(bits), n_objectives=2
    )


def integer(n: int = 12) -> loom.Problem:
    """The distances to two points, along rotated and stretched axes."""
    rng = np.random.default_rng(4)
    axes = np.linalg.qr(rng.normal(size=(n, n)))[0] * np.logspace(0, 1, n)
    centres = rng.uniform(5, 25, (2, 1, n))
    return loom.Problem(
        lambda x: np.linalg.norm((x - centres) @ axes, axis=2).T,
        loom.Integer(0, 30, n),
        n_objectives=2,
    )


def mixed() -> loom.Problem:
    """The mass and the sag of a stepped cantilever, with a limit on its stress."""
    metals = {"steel": (7.8, 210), "aluminium": (2.7, 70), "titanium": (4.5, 115)}
    levers = np.arange(4, 0, -1)

    def evaluate(x: dict[str, Any]) -> tuple[list[float], list[float]]:
        width, height = (np.array([x[f"{key}{i}"] for i in levers]) for key in "wh")
        density, modulus = np.array([metals[x[f"metal{i}"]] for i in levers]).T
        sag = (levers**3 - (levers - 1) ** 3) / (modulus * width * height**3)
        stress = levers / (width * height**2)
        return [(density * width * height).sum(), np.log(sag.sum())], [stress.max() - 0.05]

    kinds = {"w": loom.Integer(1, 8), "h": loom.Real(1, 20), "metal": list(metals)}
    variables = {f"{key}{i}": kind for i in levers for key, kind in kinds.items()}
    return loom.Problem(evaluate, variables, n_objectives=2, n_constraints=1, batch=False)


UNSEEN: dict[str, Callable[[], loom.Problem]] = {
    make.__name__: make for make in (tour, assignment, binary, integer, mixed)
}
