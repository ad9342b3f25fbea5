"""All that the rules may know of a job."""

from dataclasses import dataclass

from paretoloom._problems.function import Problem
from paretoloom.components.core.base_problem import BaseProblem


@dataclass(frozen=True, kw_only=True)
class Traits:
    encoding: str
    variables: int
    objectives: int
    evaluations: int
    inputs: int = 0  # of a model: the free variables, and one per label of a category
    constrained: bool = False
    features: frozenset[str] = frozenset()
    is_function: bool = False  # or a program, so that a call for a few designs has a fixed cost
    is_program: bool = False
    workers: int = 1
    asynchronous: bool = False
    known: int = 0  # designs that come with their values

    @staticmethod
    def of(
        problem: BaseProblem, evaluations: int, workers: int, asynchronous: bool, known: int
    ) -> "Traits":
        space = problem.space.description
        widths = [
            int(high - low) + 1 if kind == "category" else 1
            for kind, low, high in zip(space.kinds, space.lower, space.upper, strict=True)
            if high > low
        ]
        return Traits(
            encoding=space.encoding,
            variables=len(widths),
            objectives=problem.n_objectives,
            evaluations=evaluations,
            inputs=sum(widths),
            constrained=bool(getattr(problem, "n_constraints", 0)),
            features=frozenset(problem.provides),
            is_function=isinstance(problem, Problem),
            is_program=getattr(problem, "expensive", False),
            workers=workers,
            asynchronous=asynchronous,
            known=known,
        )
