"""Linear maps that put a wanted optimum at the centre of the front that ranking sees."""

import numpy as np
from numpy.typing import ArrayLike

from paretoloom.components import checks
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.state import State
from paretoloom.components.errors import ParameterError
from paretoloom.components.preferences import objective_index
from paretoloom.components.transform.maps import Linear

MAX_FACTOR = 1e6


class BetaRule(Linear):
    """Weighted sums around the run's fixed weights, or around equal ones.

    With two objectives they are w ± (β, -β); with more, w moved by β towards each unit vector
    (Ishibuchi and Nojima, 2007, Eqs. 9 to 12).
    """

    uses = frozenset({"preference"})

    def __init__(
        self, beta: float = 0.2, normalise: bool | None = None, normalize: bool | None = None
    ) -> None:
        super().__init__(normalise=normalise, normalize=normalize)
        self._beta = checks.number("beta", beta, 0, MAX_FACTOR)

    def n_outputs(self, problem: BaseProblem) -> int:
        return problem.n_objectives

    def rows(self, state: State) -> ArrayLike:
        m, weights = state.m, np.array(state.preferred_weights())
        if m == 1:
            raise ParameterError("beta", "shifts weight between objectives, so it needs two")
        if m == 2:
            return [weights + self._beta * np.array(step) for step in ((1, -1), (-1, 1))]
        directions = np.eye(m) - weights
        # A unit vector has no direction towards itself, so it moves on, away from the centre.
        arrived = np.abs(directions).max(axis=1) < 1e-12
        directions[arrived] = weights - 1 / m
        return [weights + self._beta * step / np.sqrt((step**2).sum()) for step in directions]


class PlusMinus(Linear):
    """f + w·g and f - w·g, to optimise `objective` f with the aid of `helper` g.

    By default f is the last objective, and g the first of the others.
    """

    def __init__(
        self,
        objective: int | str | None = None,
        helper: int | str | None = None,
        weight: float = 0.3,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None:
        super().__init__(normalise=normalise, normalize=normalize)
        self._objective, self._helper = objective, helper
        self._weight = checks.number("weight", weight, 0, MAX_FACTOR)

    def n_outputs(self, problem: BaseProblem) -> int:
        return 2

    def rows(self, state: State) -> ArrayLike:
        f, problem = state.m - 1, state.problem
        if self._objective is not None:
            f = objective_index("objective", self._objective, problem)
        g = int(f == 0) % state.m
        if self._helper is not None:
            g = objective_index("helper", self._helper, problem)
        if f == g:
            raise ParameterError(
                "helper", f"must be another objective than {problem.objective_names[f]}"
            )
        rows = np.zeros((2, state.m))
        rows[:, f], rows[:, g] = 1, (self._weight, -self._weight)
        return rows


class Focus(Linear):
    """Similar objectives around the sum of all, or around one `objective`.

    These are Eqs. (27), (29) and (30) of Ishibuchi, Akedo and Nojima (2015); the sum with
    `epsilon` = 1 is Eq. (34).
    """

    def __init__(
        self,
        objective: int | str | None = None,
        epsilon: float = 0.1,
        normalise: bool | None = None,
        normalize: bool | None = None,
    ) -> None:
        super().__init__(normalise=normalise, normalize=normalize)
        self._objective = objective
        self._epsilon = checks.number("epsilon", epsilon, 0, MAX_FACTOR)

    def n_outputs(self, problem: BaseProblem) -> int:
        return problem.n_objectives

    def rows(self, state: State) -> ArrayLike:
        rows = self._epsilon * np.eye(state.m)
        if self._objective is None:
            return rows + 1
        k = objective_index("objective", self._objective, state.problem)
        rows[k] = -self._epsilon
        rows[:, k] = 1
        return rows
