"""The front that an algorithm finds under hard constraints, and its time beside our NSGA-II.

The 23 problems are pymoo's MW1 to MW14 and DAS-CMOP1 to 9 at difficulty 8. Their reference fronts
are files such as mw1.pf. `python -m benchmarks constraints` measures ccmo; for other settings, see
`python -m benchmarks.suites.constraints --help`.
"""

import argparse
import statistics
import sys
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import moocore
import numpy as np
from numpy.typing import NDArray

import paretoloom as loom
from benchmarks.harness import DATA, Verdict, timed

Floats = NDArray[np.float64]
POPULATION, EVALUATIONS, DIFFICULTY = 100, 60_000, 8
PROBLEMS = [*(f"mw{i}" for i in range(1, 15)), *(f"dascmop{i}" for i in range(1, 10))]
BOUNDED = {"mw1", "mw5", "mw9", "mw10", "mw11", "dascmop1", "dascmop4", "dascmop5"}
MOST_IGD = 0.012  # on the bounded problems, in the worst seed
CLEARLY_WORSE = 1.25  # the ratio of our median IGD to NSGA-II's
MOST_TIME = 3.0


@dataclass(frozen=True)
class Settings:
    algorithm: str = "ccmo"
    overrides: tuple[str, ...] = ()
    seeds: int = 5
    fronts: Path = DATA / "fronts" / "constrained"


@dataclass(frozen=True)
class Figures:
    """Over the seeds. A run without a feasible design has an infinite IGD."""

    median: float
    worst: float
    seconds: float

    def __str__(self) -> str:
        return f"{self.median:.4f} (worst {self.worst:.4f}) in {self.seconds:.2f} s"


@dataclass(frozen=True)
class Quality:
    """The IGD of the last population's feasible designs on one problem."""

    problem: str
    settings: Settings

    @property
    def name(self) -> str:
        return f"{self.settings.algorithm}, {self.problem}"

    def run(self, alone: bool = False) -> Verdict:
        settings = self.settings
        bound = MOST_IGD if self.problem in BOUNDED else sys.float_info.max
        target = f"≤ {MOST_IGD}" if self.problem in BOUNDED else "feasible"
        target += f" in every seed, ≤ {CLEARLY_WORSE}× nsga2's median, ≤ {MOST_TIME:g}× its time"
        file = settings.fronts / f"{self.problem}.pf"
        if not file.is_file():
            return Verdict(f"skipped, since {file} is absent; set PARETOLOOM_DATA", target, None)
        contenders = {
            "ours": partial(self.ours, settings.algorithm, settings.overrides),
            "nsga2": partial(self.ours, "nsga2", ()),
        }
        if not alone:
            contenders |= {f"pymoo's {n}": partial(self.pymoo, n) for n in ("NSGA-II", "C-TAEA")}
        self.ours("nsga2", (), 1, POPULATION)  # so that no contender pays for the imports
        figures = measured(contenders, np.loadtxt(file), settings.seeds)
        own, base = figures["ours"], figures["nsga2"]
        text = ", ".join(f"{name} {found}" for name, found in figures.items())
        met = (
            own.worst <= bound
            and own.median <= CLEARLY_WORSE * base.median
            and own.seconds <= MOST_TIME * base.seconds
        )
        return Verdict(f"{text}; {own.seconds / base.seconds:.1f}× nsga2's time", target, met)

    def ours(
        self, algorithm: str, overrides: Sequence[str], seed: int, evaluations: int = EVALUATIONS
    ) -> Floats:
        with warnings.catch_warnings(action="ignore", category=loom.RunWarning):
            result = loom.optimize(
                loom.from_pymoo(self.pymoo_problem()),
                algorithm,
                population=POPULATION,
                progress=False,
                evaluations=evaluations,
                seed=seed,
                overrides=overrides,
            )
        return np.asarray(result["f"].values[0][result["violation"].values[0] == 0])

    def pymoo(self, name: str, seed: int) -> Floats:
        from pymoo.algorithms.moo.ctaea import CTAEA
        from pymoo.algorithms.moo.nsga2 import NSGA2
        from pymoo.optimize import minimize
        from pymoo.util.ref_dirs import get_reference_directions

        problem = self.pymoo_problem()
        if name == "C-TAEA":
            algorithm = CTAEA(get_reference_directions("energy", problem.n_obj, POPULATION, seed=1))
        else:
            algorithm = NSGA2(POPULATION)
        last = minimize(problem, algorithm, ("n_eval", EVALUATIONS), seed=seed).pop
        return np.asarray(last.get("F")[last.get("CV")[:, 0] <= 0])

    def pymoo_problem(self) -> Any:
        from pymoo.problems import get_problem

        return get_problem(self.problem, *[DIFFICULTY] * self.problem.startswith("dascmop"))


def measured(
    contenders: dict[str, Callable[[int], Floats]], front: Floats, seeds: int
) -> dict[str, Figures]:
    """The contenders take turns, so that a busy machine slows them alike."""
    igds: dict[str, list[float]] = {name: [] for name in contenders}
    times: dict[str, list[float]] = {name: [] for name in contenders}
    for seed in range(1, seeds + 1):
        for name, contender in contenders.items():
            with np.errstate(invalid="ignore"):  # MW11 is undefined at one bound
                seconds, f = timed(contender, seed)
            igds[name].append(moocore.igd(f, front) if len(f) else np.inf)
            times[name].append(seconds)
    return {
        name: Figures(statistics.median(found), max(found), statistics.median(times[name]))
        for name, found in igds.items()
    }


ROWS = [Quality(problem, Settings()) for problem in PROBLEMS]


def main() -> int:
    parser = argparse.ArgumentParser("python -m benchmarks.suites.constraints", description=__doc__)
    parser.add_argument("overrides", nargs="*", help="settings of the algorithm, as key=value")
    parser.add_argument("--algorithm", default=Settings.algorithm)
    parser.add_argument("--problems", nargs="+", choices=PROBLEMS, default=PROBLEMS, metavar="NAME")
    parser.add_argument("--seeds", type=int, default=Settings.seeds)
    parser.add_argument("--fronts", type=Path, default=Settings.fronts, help="their folder")
    parser.add_argument("--peers", action="store_true", help="add pymoo's NSGA-II and C-TAEA")
    given = parser.parse_args()
    settings = Settings(given.algorithm, tuple(given.overrides), given.seeds, given.fronts)
    missed = 0
    for problem in given.problems:
        verdict = Quality(problem, settings).run(alone=not given.peers)
        print(f"{problem}: {verdict.text}{': MISSED' * (verdict.met is False)}", flush=True)
        missed += not verdict.met
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
