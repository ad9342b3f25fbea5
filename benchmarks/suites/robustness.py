"""The worst of 20 seeds under the defaults of a user's problem, for each preset that seeks a front.

IGD is measured in shares of the true front's ranges. A front that has shrunk to one point has
about 0.6, and one that lacks a piece of ZDT3 has 0.03 to 0.1.
"""

from collections.abc import Callable
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from benchmarks.harness import Bound

SEEDS = 20
FRONTS = {
    "concave ZDT2": ("zdt2", {}),
    "disconnected ZDT3": ("zdt3", {}),
    "multimodal ZDT4": ("zdt4", {}),
    "disconnected DTLZ7": ("dtlz7", {}),
    "badly scaled ZDT1": ("zdt1", {"f2_scale": 1e6}),
}
METHODS = [
    "moead", "moead scalarizer=pbi", "moead scalarizer=achievement",
    "moead scalarizer=weighted_sum", "moead_de", "mogls", "cmoga", "nsga2", "nsga2_de", "nsga3",
    "spea", "spea2", "ibea", "rvea", "age_moea2", "sms_emoa", "hype", "rm_meda", "m_paes",
    "scalar_hybrid", "f90_nsga2", "f100_nsga2",
]  # fmt: skip
# Each gives the values of the bad designs from their true values and how bad they are.
PENALTIES: dict[str, Callable[[Any, Any], Any]] = {
    "1e10 in both objectives": lambda f, excess: 1e10,
    "the largest float in one": lambda f, excess: f * [1, 0] + [0, 1.7976931348623157e308],
    "graded from 1e6": lambda f, excess: 1e6 * (1 + excess),
    "graded from 0": lambda f, excess: f + 1e6 * excess,
}


def fronts_found(problem: Any, method: str, **settings: int) -> list[Any]:
    """A compiled problem runs as a user's function would, and much sooner."""
    from paretoloom._config.composing import compose
    from paretoloom._engine.job import build_job
    from paretoloom._engine.run import Run
    from paretoloom.components.core.conventions import Conventions
    from paretoloom.components.core.samples import Samples

    overrides = ["problem=zdt1", *f"algorithm={method}".split()]
    job = build_job(compose(overrides) | settings, overrides, problem)
    job = replace(job, conventions=asdict(Conventions()))
    outcomes = (Run(job, seed).execute() for seed in range(1, SEEDS + 1))
    return [Samples.join([o.population, o.archive or o.population]).f for o in outcomes]


def worst_igd(found: list[Any], front: Any) -> float:
    import moocore

    ranges = front.max(axis=0) - front.min(axis=0)
    usable = (f[(f < 1e100).all(axis=1)] for f in found)
    return max(moocore.igd(moocore.filter_dominated(f) / ranges, front / ranges) for f in usable)


def on_front(method: str, name: str, parameters: dict[str, float]) -> float:
    import paretoloom as loom

    problem = loom.make_problem(name, **parameters)
    population = 100 if problem.n_objectives == 2 else 105
    found = fronts_found(problem, method, population=population, evaluations=25_000)
    return worst_igd(found, problem.reference_front())


def with_penalty(method: str, penalty: Callable[[Any, Any], Any]) -> float:
    """On ZDT1 with 15% bad designs, as a multiple of the IGD with NaN as their mark."""
    import numpy as np

    import paretoloom as loom

    plain = loom.make_problem("zdt1", n_variables=6)

    def measure(mark: Callable[[Any, Any], Any]) -> float:
        def evaluate(x: Any) -> Any:
            f = plain.evaluate(x)[0]
            excess = (7919 * x[:, :1] + 104_729 * x[:, 1:2]) % 1 - 0.85  # scattered everywhere
            return np.where(excess > 0, mark(f, excess), f)

        problem = loom.Problem(evaluate, loom.Real(0, 1, 6), n_objectives=2)
        found = fronts_found(problem, method, population=40, evaluations=5000)
        return worst_igd(found, plain.reference_front())

    return measure(penalty) / measure(lambda f, excess: np.nan)


def limit(method: str, problem: str) -> float | None:
    """None for methods that favour a part of the front, or have no way out of local fronts."""
    preset = method.split(maxsplit=1)[0]
    if "weighted_sum" in method or preset in ("cmoga", "scalar_hybrid", "f90_nsga2", "f100_nsga2"):
        return None
    if problem == "zdt4" and preset in ("moead_de", "nsga2_de", "rm_meda", "m_paes", "spea"):
        return None
    return {"zdt1": 0.1, "zdt2": 0.1, "zdt3": 0.15, "zdt4": 0.15, "dtlz7": 0.15}[problem]


ROWS = [
    Bound(f"{method} on {title}", partial(on_front, method, *case), "IGD", limit(method, case[0]))
    for method in METHODS
    for title, case in FRONTS.items()
] + [
    Bound(f"{method}, penalty {title}", partial(with_penalty, method, penalty), "× NaN's IGD", 2)
    for method in METHODS
    for title, penalty in PENALTIES.items()
]
