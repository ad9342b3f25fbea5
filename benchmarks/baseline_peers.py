"""The baselines on real variables, for every contender at equal settings.

All use SBX with probability 1 and polynomial mutation with rate 1/n, both with index 20, the same
population and directions, their own version of the problem, and no removal of duplicates.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

import paretoloom as loom
from paretoloom.components.kernels.reference_directions import layered, layers_for_population

# The feasible objective vectors of the last population, and the evaluations spent.
Outcome = tuple[NDArray[np.float64], int]
ETA = 20.0


@dataclass(frozen=True)
class Setting:
    """One algorithm on one problem. Each contender is a method that takes the seed."""

    algorithm: str
    problem: str
    m: int
    population: int
    generations: int
    points: tuple[tuple[float, ...], ...] = ()

    def __str__(self) -> str:
        return f"{self.algorithm}, {self.problem}-{self.m} ({self.population}; {self.budget:,})"

    @property
    def budget(self) -> int:
        return self.population * self.generations

    @cached_property
    def own_problem(self) -> Any:
        scalable = self.problem.startswith(("dtlz", "wfg"))
        return loom.make_problem(self.problem, **({"n_objectives": self.m} if scalable else {}))

    @cached_property
    def layers(self) -> list[int]:
        return layers_for_population(self.population, self.m)

    @property
    def n(self) -> int:
        return int(self.own_problem.space.n)

    def ours(self, seed: int) -> Outcome:
        overrides = [f"survival.points={np.array(self.points).tolist()}"] if self.points else []
        if self.algorithm in ("spea2", "rvea"):
            overrides.append("survival.normalise=false")
        result = loom.optimize(
            self.own_problem,
            self.algorithm,
            population=self.population,
            evaluations=self.budget,
            seed=seed,
            threads=1,
            overrides=overrides,
        )
        feasible = result["violation"].values[0] == 0
        return result["f"].values[0][feasible], int(result["evaluations"].values[0])

    def pymoo(self, seed: int) -> Outcome:
        from pymoo.operators.crossover.sbx import SBX
        from pymoo.operators.mutation.pm import PM
        from pymoo.optimize import minimize
        from pymoo.problems import get_problem

        scalable = self.problem.startswith(("dtlz", "wfg"))
        problem = get_problem(
            self.problem, **({"n_var": self.n, "n_obj": self.m} if scalable else {})
        )
        algorithm = self._pymoo_algorithm(
            pop_size=self.population,
            crossover=SBX(prob=1.0, eta=ETA),
            mutation=PM(prob=1.0, prob_var=1 / self.n, eta=ETA),
            eliminate_duplicates=False,
        )
        result = minimize(problem, algorithm, ("n_gen", self.generations), seed=seed)
        feasible = result.pop.get("CV")[:, 0] <= 0
        return result.pop.get("F")[feasible], int(result.algorithm.evaluator.n_eval)

    def _pymoo_algorithm(self, **common: Any) -> Any:
        from pymoo.algorithms.moo import nsga3, rnsga2, rvea, spea2

        if self.algorithm == "age_moea2":
            from pymoo.algorithms.moo.age2 import AGEMOEA2

            return AGEMOEA2(**common)
        if self.algorithm == "spea2":
            return spea2.SPEA2(survival=spea2.SPEA2Survival(normalize=False), **common)
        if self.algorithm == "r_nsga2":
            return rnsga2.RNSGA2(np.array(self.points), **common)
        kind = {"nsga3": nsga3.NSGA3, "rvea": rvea.RVEA}[self.algorithm]
        return kind(layered(self.layers, self.m), **common)

    def pygmo(self, seed: int) -> Outcome:
        """NSGA-III on DTLZ."""
        import pygmo

        problem = pygmo.dtlz(int(self.problem.removeprefix("dtlz")), self.n, self.m)
        outer, inner = [*self.layers, 0][:2]
        algorithm = pygmo.nsga3(
            gen=self.generations - 1,
            cr=1.0,
            eta_c=ETA,
            mut=1 / self.n,
            eta_mut=ETA,
            divisions=outer,
            divisions_inner=inner,
            seed=seed,
            use_memory=True,
        )
        last = pygmo.algorithm(algorithm).evolve(
            pygmo.population(problem, self.population, seed=seed)
        )
        return last.get_f(), int(last.problem.get_fevals())

    def genoxide(self, seed: int) -> Outcome:
        """NSGA-III or SPEA2 on ZDT or DTLZ."""
        import genoxide

        sizes = (self.m, self.n) if self.problem.startswith("dtlz") else (self.n,)
        problem = getattr(genoxide.problems, self.problem.capitalize())(*sizes)
        kind, own = genoxide.Spea2, {}
        if self.algorithm == "nsga3":
            kind, own = genoxide.Nsga3, {"reference_directions": layered(self.layers, self.m)}
        algorithm = kind(
            problem.genome,
            objectives=problem.objectives,
            population_size=self.population,
            crossover=genoxide.SimulatedBinaryCrossover(ETA),
            mutation=genoxide.PolynomialMutation(ETA, rate=1 / self.n),
            crossover_rate=1.0,
            eliminate_duplicates=False,
            seed=seed,
            **own,
        )
        result = algorithm.run(problem, evaluations=self.budget)
        return result.front_objectives, int(result.evaluations)
