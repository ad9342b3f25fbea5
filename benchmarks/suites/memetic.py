"""Archive-based and memetic methods against our NSGA-II, and the knapsack solver's targets."""

from functools import cache, partial
from typing import Any

import moocore
import numpy as np
from numpy.typing import NDArray

import paretoloom as loom
from benchmarks.harness import DATA, Bound, timed
from benchmarks.relative import beside_nsga2

KNAPSACKS = DATA / "knapsack"
# Each instance, the file with its front unless it holds that itself, and the percentage to find.
TARGETS = [
    ("zitzler/knapsack.500.2", "zitzler/knapsack.500.2.pareto", 50),
    ("zitzler/knapsack.100.2", "zitzler/knapsack.100.2.pareto", 95),
    ("voptlib/2KP50-11.dat", "voptlib/2KP50-11.min", 95),
    ("voptlib/2KP100-50.dat", "voptlib/2KP100-50.min", 95),
    ("mobkp/random_2D_25_1.in", None, 95),
    ("mobkp/random_2D_100_1.in", None, 95),
    ("mobkp/random_2D_300_1.in", None, 95),
    ("mobkp/random_3D_50_1.in", None, 80),
    ("kirlik/KP_p-3_n-50_ins-1.dat", "kirlik/EffSet_KP_p-3_n-50_ins-1.txt", 80),
]


_cost = partial(beside_nsga2, at_most=15)


@cache
def _solved(instance: str) -> tuple[float, NDArray[np.float64]]:
    problem = loom.make_problem("knapsack", file=str(KNAPSACKS / instance))
    seconds, result = timed(partial(loom.optimize, problem, "knapsack_memetic", threads=1))
    return seconds, result["archive_f"].values[0]


def _published(instance: str, front: str | None) -> Any:
    if front is None:
        numbers = np.array((KNAPSACKS / instance).read_text().split(), dtype=float)
        n, m = numbers[:2].astype(int)
        points = numbers[4 + n * (m + 1) :].reshape(-1, m)
    else:
        points = np.abs(np.loadtxt(KNAPSACKS / front))
    return moocore.filter_dominated(points, maximise=True)


def _share_of_points(instance: str, front: str | None) -> float:
    wanted = set(map(tuple, _published(instance, front)))
    return 100 * len(wanted & set(map(tuple, _solved(instance)[1]))) / len(wanted)


def _hypervolume_shortfall(instance: str, front: str | None) -> float:
    volume = partial(moocore.hypervolume, ref=0, maximise=True)
    return float(100 * (1 - volume(_solved(instance)[1]) / volume(_published(instance, front))))


def _seconds(instance: str) -> float:
    return _solved(instance)[0]


def _targets(instance: str, front: str | None, share: float) -> list[Bound]:
    """No rows where the public files are absent."""
    if not all((KNAPSACKS / file).exists() for file in (instance, front or instance)):
        return []
    name = f"knapsack_memetic, {instance.partition('/')[2]}"
    rows = [
        Bound(f"{name}: time", partial(_seconds, instance), "s", at_most=10),
        Bound(
            f"{name}: points found",
            partial(_share_of_points, instance, front),
            "% of the points",
            at_least=share,
        ),
    ]
    if instance == TARGETS[0][0]:
        shortfall = partial(_hypervolume_shortfall, instance, front)
        rows.append(Bound(f"{name}: hypervolume", shortfall, "% less hypervolume", at_most=0.01))
    return rows


ROWS = [
    _cost("spea"),
    _cost("m_paes", at_most=3),
    _cost("cmoga", at_most=3),
    _cost("mogls"),
    _cost("mogls", "scalarizer=weighted_sum"),
    _cost("moead", "archive=unbounded", "repair=weighted_ratio"),
    _cost("moead", "archive=unbounded", "repair=marginal"),
    _cost("moead", "archive=unbounded", "repair=marginal", "improvement=refill"),
    *(row for target in TARGETS for row in _targets(*target)),
]
