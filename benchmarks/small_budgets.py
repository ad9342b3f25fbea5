"""The front that a few evaluations buy: python -m benchmarks.small_budgets --help.

The score is the hypervolume of everything evaluated, as a share of the reference front's. Both are
scaled by that front's ideal and nadir points, and measured from the point 1.1.
"""

import argparse
import os
import statistics
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from typing import Any

from benchmarks.engineering import TASKS, Design, Task
from benchmarks.harness import DATA, Verdict, timed

FRONTS = DATA / "fronts" / "re"
PYMOO_POPULATION = 20  # its default of 100 would be random search
# An optimiser gets a task, a budget and a seed. It is judged by the calls that it makes.
Optimiser = Callable[[Task, int, int], object]


def paretoloom(algorithm: str, overrides: Sequence[str] = ()) -> Optimiser:
    def optimise(task: Task, evaluations: int, seed: int) -> object:
        import paretoloom as loom

        variables = {
            f"x{i}": (loom.Integer if i < task.n_integers else loom.Real)(low, high)
            for i, (low, high) in enumerate(zip(task.lower, task.upper, strict=True))
        }
        problem = loom.Problem(
            lambda x: task.evaluate(list(x.values())),
            variables,
            ["min"] * task.n_objectives,
            batch=False,
        )
        return loom.optimize(
            problem,
            algorithm,
            evaluations=evaluations,
            seed=seed,
            overrides=overrides,
            progress=False,
        )

    return optimise


def tpe(task: Task, evaluations: int, seed: int) -> None:
    import optuna

    def objective(trial: Any) -> list[float]:
        return task.evaluate([
            (trial.suggest_int if i < task.n_integers else trial.suggest_float)(f"x{i}", low, high)
            for i, (low, high) in enumerate(zip(task.lower, task.upper, strict=True))
        ])  # fmt: skip

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    sampler = optuna.samplers.TPESampler(seed=seed)
    study = optuna.create_study(directions=["minimize"] * task.n_objectives, sampler=sampler)
    study.optimize(objective, n_trials=evaluations)


def pymoo(task: Task, evaluations: int, seed: int) -> None:
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.core.problem import ElementwiseProblem
    from pymoo.optimize import minimize

    class Rounded(ElementwiseProblem):
        def _evaluate(self, x: Any, out: dict[str, Any], *_: Any, **__: Any) -> None:
            out["F"] = task.evaluate([*x[: task.n_integers].round(), *x[task.n_integers :]])

    problem = Rounded(n_var=len(task.lower), n_obj=task.n_objectives, xl=task.lower, xu=task.upper)
    minimize(problem, NSGA2(pop_size=PYMOO_POPULATION), ("n_eval", evaluations), seed=seed)


PEERS: dict[str, Optimiser] = {"TPE": tpe, "pymoo": pymoo}


@cache
def reference_front(name: str, folder: Path) -> Any:
    import numpy as np

    import paretoloom as loom

    if name == "DTLZ2":
        return loom.make_problem("dtlz2", n_objectives=3).reference_front()
    return np.loadtxt(folder / f"{name}.pf")


def hypervolume_share(f: Any, front: Any) -> float:
    import moocore
    import numpy as np

    f = np.array(f)[np.isfinite(f).all(axis=1)]
    ideal, span = front.min(axis=0), np.ptp(front, axis=0)
    found, best = (moocore.hypervolume((points - ideal) / span, ref=1.1) for points in (f, front))
    return float(found / best)


def trial(
    optimiser: Optimiser, task: Task, evaluations: int, seed: int, fronts: Path
) -> tuple[float, float]:
    """The score and the seconds of one run."""
    seen: list[list[float]] = []

    def recorded(x: Design) -> list[float]:
        seen.append(task.evaluate(x))
        return seen[-1]

    front = reference_front(task.name, fronts)
    seconds, _ = timed(optimiser, replace(task, evaluate=recorded), evaluations, seed)
    return hypervolume_share(seen[:evaluations], front), seconds


@dataclass(frozen=True)
class Standing:
    """By task, the median and the worst score over the seeds; and the mean time of a run."""

    medians: list[float]
    worst: list[float]
    seconds: float

    def __str__(self) -> str:
        cells = [f"{a:.3f} ({b:.3f})" for a, b in zip(self.medians, self.worst, strict=True)]
        return "  ".join([*cells, f"{statistics.mean(self.medians):.3f}", f"{self.seconds:9.2f}"])


def standing(optimiser: Optimiser, evaluations: int, seeds: int, fronts: Path) -> Standing:
    optimiser(TASKS[0], 20, 0)  # so that no run pays for the imports
    run = partial(trial, optimiser, evaluations=evaluations, fronts=fronts)
    trials = [[run(task, seed=seed) for seed in range(1, seeds + 1)] for task in TASKS]
    return Standing(
        [statistics.median(score for score, _ in runs) for runs in trials],
        [min(score for score, _ in runs) for runs in trials],
        statistics.mean(seconds for runs in trials for _, seconds in runs),
    )


def heading(indent: int) -> str:
    heads = "  ".join([*(f"{task.name:<13}" for task in TASKS), "mean ", "s per run"])
    return f"median (worst seed)\n{' ' * indent}{heads}"


@dataclass(frozen=True)
class SmallBudget:
    """A row of the benchmarks: an algorithm's mean score, and each score beside TPE's."""

    algorithm: str
    evaluations: int
    mean_at_least: float
    as_fast_as_tpe: bool = False

    @property
    def name(self) -> str:
        return f"{self.algorithm}, five RE problems and DTLZ2, {self.evaluations} evaluations"

    def run(self, alone: bool = False) -> Verdict:
        target = f"mean ≥ {self.mean_at_least}, none 0.02 below TPE"
        target += ", no slower than TPE" * self.as_fast_as_tpe
        if not FRONTS.is_dir():
            return Verdict(f"skipped, since {FRONTS} is absent", target, None)
        contenders = {"ours": paretoloom(self.algorithm)} | ({} if alone else PEERS)
        found = {
            name: standing(each, self.evaluations, 5, FRONTS) for name, each in contenders.items()
        }
        text = "\n".join([heading(11), *(f"    {name:<7}{row}" for name, row in found.items())])
        if alone:
            return Verdict(text, target, None)
        own, peer = found["ours"], found["TPE"]
        met = (
            statistics.mean(own.medians) >= self.mean_at_least
            and all(a >= b - 0.02 for a, b in zip(own.medians, peer.medians, strict=True))
            and (own.seconds <= peer.seconds or not self.as_fast_as_tpe)
        )
        return Verdict(text, target, met)


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.small_budgets", description=__doc__)
    parser.add_argument("algorithms", nargs="+", help='a preset each, or "preset key=value ..."')
    parser.add_argument("--evaluations", type=int, default=100)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument(
        "--fronts", type=Path, default=FRONTS, help="the folder of RE21.pf and so on"
    )
    parser.add_argument("--peer-seeds", type=int, help="fewer seeds for the peers, who are slow")
    parser.add_argument("--alone", action="store_true", help="leave the peers out")
    arguments = parser.parse_args()
    if not (arguments.fronts / "RE21.pf").is_file():
        parser.error(f"there is no RE21.pf in {arguments.fronts}; name the folder with --fronts")
    os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
    contenders = {
        text: paretoloom(text.split()[0], text.split()[1:]) for text in arguments.algorithms
    }
    measure = partial(standing, evaluations=arguments.evaluations, fronts=arguments.fronts)
    seeds = dict.fromkeys(contenders, arguments.seeds)
    if not arguments.alone:
        contenders |= PEERS
        seeds |= dict.fromkeys(PEERS, arguments.peer_seeds or arguments.seeds)
    width = max(map(len, contenders)) + 2
    print(heading(width))
    for name, optimiser in contenders.items():
        print(f"{name:<{width}}{measure(optimiser, seeds=seeds[name])}", flush=True)


if __name__ == "__main__":
    main()
