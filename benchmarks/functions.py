"""ZDT1 in the forms that a user may give it."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

import paretoloom as loom

N = 30


def zdt1(x: NDArray[np.float64]) -> NDArray[np.float64]:
    g = 1 + 9 * x[:, 1:].mean(axis=1)
    return np.column_stack([x[:, 0], g * (1 - np.sqrt(x[:, 0] / g))])


def zdt1_of_one(x: NDArray[np.float64]) -> tuple[float, float]:
    g = 1 + 9 * x[1:].sum() / (len(x) - 1)
    return x[0], g * (1 - (x[0] / g) ** 0.5)


def zdt1_with_output(x: NDArray[np.float64]) -> dict[str, float]:
    f1, f2 = zdt1_of_one(x)
    return {"f1": f1, "f2": f2, "sum": f1 + f2}


@cache
def compiled_zdt1() -> Any:
    import numba

    @numba.cfunc("void(CPointer(float64), CPointer(float64))")
    def zdt1(x: Any, f: Any) -> None:
        total = 0.0
        for i in range(1, N):
            total += x[i]
        g = 1 + 9 * total / (N - 1)
        f[0], f[1] = x[0], g - np.sqrt(x[0] * g)

    return problem_of(zdt1)


def problem_of(function: Any, n: int = N, **options: Any) -> Any:
    return loom.Problem(function, loom.Real(0, 1, n), n_objectives=2, name="zdt1", **options)
