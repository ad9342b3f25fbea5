"""The time around each call of a user's function or component."""

import statistics
import tempfile
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import paretoloom as loom
from benchmarks.functions import N, compiled_zdt1, problem_of, zdt1, zdt1_of_one, zdt1_with_output
from benchmarks.harness import Bound, timed

ROUNDS, CALLS = 9, 5000
Work = Callable[[], object]


def _run(problem: Any, algorithm: Any = "nsga2", evaluations: int = CALLS, **settings: Any) -> Work:
    settings |= {"population": 100, "evaluations": evaluations, "progress": False}
    return partial(loom.optimize, problem, algorithm, **settings)


def _in_turns(first: Work, second: Work) -> list[tuple[float, float]]:
    first()
    second()
    return [(timed(first)[0], timed(second)[0]) for _ in range(ROUNDS)]


def _ratio(work: Work, yardstick: Work) -> float:
    return statistics.median(own / other for own, other in _in_turns(work, yardstick))


def _added_microseconds(work: Work, without: Work, calls: int = CALLS) -> float:
    return 1e6 * statistics.median(own - other for own, other in _in_turns(work, without)) / calls


def _over_the_function(algorithm: str) -> float:
    """The run evaluates its first population as one batch, and then one design per call."""
    evaluations = 2 * CALLS
    first, *others = np.split(
        np.random.default_rng(1).random((evaluations, N)), range(100, evaluations)
    )

    def alone() -> None:
        zdt1(first)
        for x in others:
            zdt1(x)

    return _ratio(_run(problem_of(zdt1), algorithm, evaluations), alone)


def _compiled_over_built_in() -> float:
    return _ratio(_run(compiled_zdt1(), evaluations=25_000), _run("zdt1", evaluations=25_000))


def _gain_of_two_threads() -> float:
    return _ratio(*(_run(compiled_zdt1(), "nsga2", 100_000, runs=4, threads=n) for n in (1, 2)))


def _cost_of_the_journal(function: Any, **options: Any) -> float:
    def stored(keep: bool) -> None:
        with tempfile.TemporaryDirectory() as folder:
            problem = problem_of(function, **options)
            _run(problem, "moead", output=folder, overrides=[f"checkpoint={keep}"])()

    return _added_microseconds(partial(stored, True), partial(stored, False))


def _cost_of_the_form(function: Any, algorithm: str = "nsga2", **settings: Any) -> float:
    """Beside the same function when it answers with a tuple, on the run's own thread."""
    plain = _run(problem_of(zdt1_of_one, batch=False), algorithm)
    return _added_microseconds(
        _run(problem_of(function, batch=False), algorithm, **settings), plain
    )


def _cost_of_a_frame() -> float:
    """Without the time that pandas takes to make it."""

    def framed(x: Any, keep: bool) -> Any:
        frame = pd.DataFrame(f := zdt1(x), columns=["f1", "f2"])
        return frame if keep else f

    runs = (_run(problem_of(partial(framed, keep=k)), "moead", 1100) for k in (True, False))
    return _added_microseconds(*runs, calls=1000)


class _Idle:
    """Does the least that each slot allows, so that only the way to it is timed."""

    def mutate(self, x: Any, run: Any) -> Any:
        return x

    repair = mutate

    def cross(self, parents: Any, run: Any) -> Any:
        return parents[0]

    def pick(self, run: Any) -> int:
        return 7


def _per_child(slot: str) -> float:
    """The whole run, since an idle operator saves the time of the one that it replaces."""
    run = _run("zdt1", loom.Algorithm(**{slot: _Idle()}), 25_000)
    return _added_microseconds(run, time.perf_counter, 25_000)


def _cost_of_a_repair() -> float:
    return _added_microseconds(_run(problem_of(zdt1, repair=lambda x: x)), _run(problem_of(zdt1)))


def _by_name(x: Any) -> dict[str, float]:
    f1, f2 = zdt1_of_one(x)
    return {"f1": f1, "f2": f2}


ROWS = [
    *(
        Bound(
            f"{name}, ZDT1 as a NumPy function (100; 10k)",
            partial(_over_the_function, algorithm),
            "times the function's own time",
            at_most=1.5,
        )
        for name, algorithm in (("MOEA/D", "moead"), ("SMS-EMOA", "sms_emoa"))
    ),
    Bound(
        "NSGA-II, ZDT1 as a Numba cfunc (100; 25k)",
        _compiled_over_built_in,
        "times the built-in ZDT1",
        at_most=1.3,
    ),
    Bound(
        "four runs of a Numba cfunc on two threads",
        _gain_of_two_threads,
        "times as fast",
        at_least=1.8,
    ),
    *(
        Bound(name, measure, "µs more per call")
        for name, measure in {
            "a checkpoint, with one design per call": partial(_cost_of_the_journal, zdt1),
            "an answer by name": partial(_cost_of_the_form, _by_name),
            "an answer by name, with an output": partial(_cost_of_the_form, zdt1_with_output),
            "an answer as a DataFrame": _cost_of_a_frame,
            "two worker threads": partial(_cost_of_the_form, zdt1_of_one, workers=2),
            "the problem's repair": _cost_of_a_repair,
        }.items()
    ),
    *(
        Bound(f"NSGA-II, ZDT1, an idle Python {slot}", partial(_per_child, slot), "µs per child")
        for slot in ("mutation", "crossover", "repair", "selection")
    ),
]
