"""NSGA-II on the 80-job flowshop, against pymoo with its own operators and with batched ones."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.core.problem import Problem
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling
from pymoo.optimize import minimize

import paretoloom as loom
from benchmarks.harness import DATA, Contender, Race, ours

FILE = DATA / "flowshop" / "ishibuchi_derived" / "ishibuchi_80x20.txt"
POPULATION, EVALUATIONS = 200, 40_000


@cache
def flowshop() -> Any:
    """Ishibuchi's 80 jobs on 20 machines; generated if absent."""
    return loom.make_problem("flowshop", file=str(FILE) if FILE.exists() else None)


class BatchFlowshop(Problem):
    """A whole generation at once, with one running maximum per machine."""

    def __init__(self) -> None:
        self.times = flowshop().processing_times.T.astype(np.int32, order="C")
        self.due = flowshop().due_dates.astype(np.int32)
        super().__init__(n_var=len(self.due), n_obj=2, xl=0, xu=len(self.due) - 1, vtype=int)

    def _evaluate(self, x: NDArray[Any], out: dict[str, Any], *_: Any, **__: Any) -> None:
        ends = np.zeros(x.shape, np.int32)
        for times in self.times:
            durations = times.take(x)
            busy = durations.cumsum(axis=1, dtype=np.int32)
            ends = busy + np.maximum.accumulate(ends - busy + durations, axis=1)
        out["F"] = np.column_stack([ends[:, -1], (ends - self.due[x]).max(axis=1).clip(0)])


def _two_positions(random: Any, count: int, n: int) -> tuple[NDArray[Any], NDArray[Any]]:
    a, b = random.integers(n, size=(count, 1)), random.integers(n - 1, size=(count, 1))
    return a, b + (b >= a)


class BatchOrderCrossover(Crossover):
    def __init__(self) -> None:
        super().__init__(2, 2, prob=0.8)

    def _do(self, problem: Any, x: NDArray[Any], *_: Any, random_state: Any, **__: Any) -> Any:
        n = x.shape[-1]
        children, donors = x.reshape(-1, n).copy(), x[::-1].reshape(-1, n)
        a, b = _two_positions(random_state, len(children), n)
        segment = (np.arange(n) >= np.minimum(a, b)) & (np.arange(n) <= np.maximum(a, b))
        inside = np.empty_like(segment)
        np.put_along_axis(inside, children, segment, axis=1)
        children[segment] = donors[np.take_along_axis(inside, donors, axis=1)]
        return children.reshape(x.shape)


class BatchShiftMutation(Mutation):
    def _do(self, problem: Any, x: NDArray[Any], *_: Any, random_state: Any, **__: Any) -> Any:
        source, target = _two_positions(random_state, *x.shape)
        at = np.arange(x.shape[1])
        taken = at + ((source <= at) & (at < target)) - ((target < at) & (at <= source))
        return np.take_along_axis(x, np.where(at == target, source, taken), axis=1)


def _pymoo(crossover: Crossover, mutation: Mutation) -> Contender:
    def contend(seed: int) -> int:
        algorithm = NSGA2(
            pop_size=POPULATION,
            sampling=PermutationRandomSampling(),
            crossover=crossover,
            mutation=mutation,
            eliminate_duplicates=False,
        )
        result = minimize(BatchFlowshop(), algorithm, ("n_eval", EVALUATIONS), seed=seed)
        return int(result.algorithm.evaluator.n_eval)

    return contend


ROWS = [
    Race(
        "NSGA-II, flowshop 2-80 (200; 40k)",
        ours(flowshop, "nsga2", population=POPULATION, evaluations=EVALUATIONS),
        {
            "pymoo": _pymoo(OrderCrossover(prob=0.8), InversionMutation(prob=0.5)),
            "pymoo with batched operators": _pymoo(
                BatchOrderCrossover(), BatchShiftMutation(prob=0.5)
            ),
        },
        speedup=20,
    )
]
