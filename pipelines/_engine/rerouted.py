"""A user's problem as one run's loops and components see it."""

from typing import Any

from paretoloom._engine.ledger import Ledger
from paretoloom._problems.evaluations import Evaluations
from paretoloom._problems.function import Problem
from paretoloom.components.problems.external import ExternalProblem


class Rerouted(ExternalProblem):
    """Its values come from the run's ledger."""

    def __init__(self, problem: Problem, ledger: Ledger) -> None:
        super().__init__(
            problem.name,
            problem.space,
            problem.senses,
            objective_names=problem.objective_names,
            variable_names=problem.variable_names,
            conventions=problem.conventions,
        )
        vars(self).update(provides=problem.provides, values=ledger.values)
        self.short_way = ledger.short_way
        self._problem, self._log = problem, ledger.log

    def __getattr__(self, name: str) -> Any:
        return getattr(self._problem, name)

    def evaluated(self) -> Evaluations:
        """The log so far, for components that learn from it. Later evaluations may overwrite it."""
        return self._log.rows()

    def n_evaluated(self) -> int:
        """It includes the rows that the log has dropped to stay within its limit on memory."""
        return self._log.count + self._log.dropped
