"""The front that `auto` finds, beside that of the best preset, or NSGA-II's at middle budgets.

The score is the hypervolume of a result's front: its population and its archive. All fronts of a
row are scaled by the ideal and nadir points of the reference front, or else of their union, and
measured from the point 1.1. Beyond three objectives it is estimated, along the same directions.
"""

import argparse
import statistics
import sys
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import moocore
import numpy as np
from numpy.typing import NDArray

import paretoloom as loom
from benchmarks.harness import Verdict, timed
from benchmarks.small_budgets import SmallBudget
from benchmarks.unseen import UNSEEN

Floats = NDArray[np.float64]
FEW_OBJECTIVES = ("nsga2", "moead", "moead_de", "sms_emoa")
MANY_OBJECTIVES = ("nsga3", "moead", "ibea", "rvea", "age_moea2")
DIRECTIONS = 2048


@dataclass(frozen=True)
class Contest:
    """`auto` must reach `share` of the best rival's score, in the median and in the worst seed."""

    title: str
    problem: Callable[[], Any]
    rivals: Sequence[str]
    evaluations: int | None = None  # None takes the problem's convention
    share: float = 0.98

    @property
    def name(self) -> str:
        return self.title + (f", {self.evaluations:,} evaluations" if self.evaluations else "")

    def run(self, alone: bool = False, seeds: int = 5) -> Verdict:
        problem = self.problem()
        runs = {
            name: [timed(self._front, problem, name, seed) for seed in range(1, seeds + 1)]
            for name in ("auto", *self.rivals)
        }
        score = _scorer(problem, [f for each in runs.values() for _, f in each])
        scores = {name: [score(f) for _, f in each] for name, each in runs.items()}
        own = scores.pop("auto")
        best = max(scores, key=lambda name: statistics.median(scores[name]))
        median, worst = (
            figure(own) / max(figure(scores[best]), 1e-9) for figure in (statistics.median, min)
        )
        seconds = {name: statistics.median(s for s, _ in runs[name]) for name in ("auto", best)}
        text = (
            f"{median:.3f} of {best}'s {statistics.median(scores[best]):.3f} (worst seeds "
            f"{worst:.3f}); {seconds['auto']:.2f} s against {seconds[best]:.2f} s"
        )
        return Verdict(text, f"≥ {self.share}", min(median, worst) >= self.share)

    def _front(self, problem: Any, algorithm: str, seed: int) -> Floats:
        budget = self.evaluations or problem.conventions.evaluations
        with warnings.catch_warnings(action="ignore", category=loom.RunWarning):
            result = loom.optimize(
                problem, algorithm, evaluations=budget, seed=seed, progress=False
            )
        sets = [result["f"].values[0][result["violation"].values[0] == 0]]
        sets += [result["archive_f"].values[0]] if "archive_f" in result else []
        return np.asarray(np.concatenate(sets) * problem.signs)


def _scorer(problem: Any, fronts: Sequence[Floats]) -> Callable[[Floats], float]:
    if (reference := problem.reference_front()) is not None:
        reference = reference * problem.signs
        ideal, nadir = reference.min(axis=0), reference.max(axis=0)
    else:
        union = np.concatenate([moocore.filter_dominated(f) for f in fronts if len(f)])
        ideal, nadir = union.min(axis=0), union.max(axis=0)
    corner = np.full(len(ideal), 1.1)

    def score(f: Floats) -> float:
        scaled = (f - ideal) / np.where(nadir > ideal, nadir - ideal, 1)
        if not len(scaled := scaled[(scaled < corner).all(axis=1)]):
            return 0.0
        if len(corner) <= 3:
            return float(moocore.hypervolume(scaled, ref=corner) / corner.prod())
        return float(moocore.hv_approx(scaled, ref=corner, nsamples=DIRECTIONS) / corner.prod())

    return score


def _built_in(name: str, rivals: Sequence[str], objectives: int | None = None) -> Contest:
    sized = {} if objectives is None else {"n_objectives": objectives}
    title = name if objectives is None else f"{name} with {objectives} objectives"
    return Contest(title, partial(loom.make_problem, name, **sized), rivals)


CONTESTS = [
    *(_built_in(f"zdt{i}", FEW_OBJECTIVES) for i in (1, 2, 3, 4, 6)),
    *(_built_in(f"dtlz{i}", FEW_OBJECTIVES) for i in range(1, 8)),
    *(_built_in(f"wfg{i}", FEW_OBJECTIVES) for i in range(1, 10)),
    *(_built_in(f"dtlz{i}", MANY_OBJECTIVES, m) for m in (5, 10) for i in range(1, 8)),
    _built_in("knapsack", ("moead", "knapsack_memetic")),
    _built_in("flowshop", ("nsga2", "moead", "sms_emoa", "mogls")),
    *(
        Contest(name, partial(loom.make_problem, name), FEW_OBJECTIVES, 1_000_000)
        for name in ("zdt3", "dtlz2", "wfg4")
    ),
    *(
        Contest(f"unseen {name}", make, ("nsga2",), evaluations, share=1)
        for name, make in UNSEEN.items()
        for evaluations in (500, 2000, 5000, 25_000)
    ),
]
ROWS = [
    SmallBudget("auto", 100, 0.94, as_fast_as_tpe=True),
    SmallBudget("auto", 300, 0.98),
    *CONTESTS,
]


def main() -> int:
    parser = argparse.ArgumentParser("python -m benchmarks.suites.auto", description=__doc__)
    parser.add_argument("words", nargs="*", help="run the rows that hold one of these; default all")
    parser.add_argument("--seeds", type=int, default=5)
    given = parser.parse_args()
    missed = 0
    for row in CONTESTS:
        if not given.words or any(word in f"{row.name}:" for word in given.words):
            verdict = row.run(seeds=given.seeds)
            print(f"{row.name}: {verdict.text}{': MISSED' * (not verdict.met)}", flush=True)
            missed += not verdict.met
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
