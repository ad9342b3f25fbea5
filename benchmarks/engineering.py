"""Problems for small budgets, as a user would write them: one design in, its objectives out.

The RE problems are from Tanabe and Ishibuchi (2020), written from the formulas in their supplement.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

Design = Sequence[float]


@dataclass(frozen=True)
class Task:
    """All objectives are minimised. The first `n_integers` variables take whole numbers."""

    name: str
    evaluate: Callable[[Design], list[float]]
    n_objectives: int
    lower: Sequence[float]
    upper: Sequence[float]
    n_integers: int = 0


def _shortfall(*margins: float) -> float:
    return sum(max(-margin, 0.0) for margin in margins)


def four_bar_truss(x: Design) -> list[float]:
    a, b, c, d = x
    root = math.sqrt(2)
    volume = 200 * (2 * a + root * b + math.sqrt(c) + d)
    return [volume, 10 * 200 / 2e5 * (2 / a + 2 * root / b - 2 * root / c + 2 / d)]


def pressure_vessel(x: Design) -> list[float]:
    shell, head, radius, length = 0.0625 * x[0], 0.0625 * x[1], x[2], x[3]
    cost = (
        0.6224 * shell * radius * length
        + 1.7781 * head * radius**2
        + shell**2 * (3.1661 * length + 19.84 * radius)
    )
    volume = math.pi * radius**2 * (length + 4 / 3 * radius)
    return [cost, _shortfall(shell - 0.0193 * radius, head - 0.00954 * radius, volume - 1_296_000)]


def disc_brake(x: Design) -> list[float]:
    inner, outer, force, surfaces = x
    squares, cubes = outer**2 - inner**2, outer**3 - inner**3
    if squares == 0:
        return [math.nan] * 3
    shortfall = _shortfall(
        outer - inner - 20,
        0.4 - force / (3.14 * squares),
        1 - 2.22e-3 * force * cubes / squares**2,
        2.66e-2 * force * surfaces * cubes / squares - 900,
    )
    stopping_time = 9.82e6 * squares / (force * surfaces * cubes)
    return [4.9e-5 * squares * (surfaces - 1), stopping_time, shortfall]


def crashworthiness(x: Design) -> list[float]:
    a, b, c, d, e = x
    return [
        1640.2823 + 2.3573285 * a + 2.3220035 * b + 4.5688768 * c + 7.7213633 * d + 4.4559504 * e,
        6.5856 + 1.15 * a - 1.0427 * b + 0.9738 * c + 0.8364 * d - 0.3695 * a * d + 0.0861 * a * e
        + 0.3628 * b * d - 0.1106 * a * a - 0.3437 * c * c + 0.1764 * d * d,
        -0.0551 + 0.0181 * a + 0.1024 * b + 0.0421 * c - 0.0073 * a * b + 0.024 * b * c
        - 0.0118 * b * d - 0.0204 * c * d - 0.008 * c * e - 0.0241 * b * b + 0.0109 * d * d,
    ]  # fmt: skip


def rocket_injector(x: Design) -> list[float]:
    a, b, c, d = x
    return [
        0.692 + 0.477 * a - 0.687 * b - 0.08 * c - 0.065 * d - 0.167 * a * a - 0.0129 * a * b
        + 0.0796 * b * b - 0.0634 * a * c - 0.0257 * b * c + 0.0877 * c * c - 0.0521 * a * d
        + 0.00156 * b * d + 0.00198 * c * d + 0.0184 * d * d,
        0.153 - 0.322 * a + 0.396 * b + 0.424 * c + 0.0226 * d + 0.175 * a * a + 0.0185 * a * b
        - 0.0701 * b * b - 0.251 * a * c + 0.179 * b * c + 0.015 * c * c + 0.0134 * a * d
        + 0.0296 * b * d + 0.0752 * c * d + 0.0192 * d * d,
        0.37 - 0.205 * a + 0.0307 * b + 0.108 * c + 1.019 * d - 0.135 * a * a + 0.0141 * a * b
        + 0.0998 * b * b + 0.208 * a * c - 0.0301 * b * c - 0.226 * c * c + 0.353 * a * d
        - 0.0497 * c * d - 0.423 * d * d + 0.202 * a * a * b - 0.281 * a * a * c
        - 0.342 * a * b * b - 0.245 * b * b * c + 0.281 * b * c * c - 0.184 * a * d * d
        - 0.281 * a * b * c,
    ]  # fmt: skip


def dtlz2(x: Design) -> list[float]:
    radius = 1 + sum((value - 0.5) ** 2 for value in x[2:])
    up, around = x[0] * math.pi / 2, x[1] * math.pi / 2
    flat = radius * math.cos(up)
    return [flat * math.cos(around), flat * math.sin(around), radius * math.sin(up)]


TASKS = (
    Task("RE21", four_bar_truss, 2, [1, math.sqrt(2), math.sqrt(2), 1], [3] * 4),
    Task("RE23", pressure_vessel, 2, [1, 1, 10, 10], [100, 100, 200, 240], n_integers=2),
    Task("RE33", disc_brake, 3, [55, 75, 1000, 11], [80, 110, 3000, 20]),
    Task("RE34", crashworthiness, 3, [1] * 5, [3] * 5),
    Task("RE37", rocket_injector, 3, [0] * 4, [1] * 4),
    Task("DTLZ2", dtlz2, 3, [0] * 8, [1] * 8),
)
