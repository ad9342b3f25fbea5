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
    """Ranking sees weighted sums around the run's fixed weights, or around equal weights.

    With two objectives, the weight vectors are w ± (β, -β). With more, w is moved by β towards each
    unit vector. These are Eqs. (9) to (12) of Ishibuchi and Nojima (2007).

    Parameters
    ----------
    beta : float
        The distance β by which the weights are moved.
    normalise, normalize : bool, optional
        Whether each objective is divided by its spread in the first population. Give one of the two
        spellings. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``transform=beta_rule``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.transform import BetaRule
    >>> transform = BetaRule(beta=0.1)
    >>> result = loom.optimize("zdt1", transform=transform, evaluations=500)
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
    """Ranking sees f + w·g and f - w·g, to optimise the objective f with the help of g.

    Parameters
    ----------
    objective : int or str, optional
        The objective f, by its name or its number from 1. By default, the last objective.
    helper : int or str, optional
        The objective g. By default, the first of the other objectives.
    weight : float
        The weight w.
    normalise, normalize : bool, optional
        Whether each objective is divided by its spread in the first population. Give one of the two
        spellings. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``transform=plus_minus``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.transform import PlusMinus
    >>> transform = PlusMinus(objective="f2", helper="f1")
    >>> result = loom.optimize("zdt1", transform=transform, evaluations=500)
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
                "helper", f"must be an objective other than {problem.objective_names[f]}"
            )
        rows = np.zeros((2, state.m))
        rows[:, f], rows[:, g] = 1, (self._weight, -self._weight)
        return rows


class Focus(Linear):
    """Ranking sees similar objectives, which focus the search on one part of the front.

    These are Eqs. (27), (29) and (30) of Ishibuchi, Akedo and Nojima (2015). The sum with
    ``epsilon=1`` is their Eq. (34).

    Parameters
    ----------
    objective : int or str, optional
        The objective to focus on, by its name or its number from 1. By default, the focus is on the
        sum of all objectives.
    epsilon : float
        How much the new objectives differ from each other.
    normalise, normalize : bool, optional
        Whether each objective is divided by its spread in the first population. Give one of the two
        spellings. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``transform=focus``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.transform import Focus
    >>> transform = Focus(objective=1)
    >>> result = loom.optimize("knapsack", transform=transform, evaluations=500)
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
