"""What a user says about the objectives, checked and put into the loop's terms."""

import numbers
from typing import Any

import numpy as np

from paretoloom.components import checks
from paretoloom.components.arrays import Floats
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.state import State
from paretoloom.components.errors import ParameterError
from paretoloom.components.kernels.extent import ordinary_worst
from paretoloom.components.kernels.penalties import stand_for_penalties

# In normalised units a front's slope is near 1, so this penalty makes a level almost binding.
NORMALISED_PENALTY = 1000.0


def weight_vector(name: str, value: Any, n_objectives: int) -> Floats:
    """Non-negative weights that sum to 1; equal ones for None."""
    weights = checks.per_objective(name, 1 if value is None else value, n_objectives)
    if weights.min() < 0 or weights.max() == 0:
        raise ParameterError(name, f"must have no negative weight, and not all zeros; got {value}")
    weights /= weights.max()
    weights /= weights.sum()
    return weights


def objective_index(name: str, value: Any, problem: BaseProblem) -> int:
    """The position of an objective that is given by its name, or by its number from 1."""
    names = problem.objective_names
    if isinstance(value, str) and value in names:
        return names.index(value)
    if isinstance(value, numbers.Integral) and value is not True and 0 < int(value) <= len(names):
        return int(value) - 1
    raise ParameterError(
        name, f"must be one of {', '.join(names)} or a number from 1 to {len(names)}; got {value!r}"
    )


def minimised_levels(name: str, value: Any, problem: BaseProblem) -> Floats:
    """An upper bound for each minimised objective, and NaN for those to optimise.

    One level fewer than there are objectives leaves the last objective to optimise.
    """
    m = problem.n_objectives
    given = list(value) if isinstance(value, list | tuple | np.ndarray) else [value]
    if len(given) == m - 1:
        given.append(None)
    if len(given) != m or not 0 < sum(level is None for level in given) < m:
        raise ParameterError(
            name,
            f"must give the worst acceptable value of some of the {m} objectives and null for "
            f"those to optimise, such as [{'100,' * (m - 1)}null]; got {value!r}",
        )
    levels = [np.nan if level is None else checks.number(name, level) for level in given]
    return np.asarray(levels * problem.signs)


def unit_penalty(penalty: float | None, normalised: bool) -> float:
    if penalty is not None:
        return penalty
    return NORMALISED_PENALTY if normalised else 1.0


def first_scale(state: State) -> Floats:
    """1 over each objective's range from its 10th to its 90th percentile, for use in `start`.

    A search for one optimum needs a scale that stands still, since its population contracts to a
    point. Percentiles ignore the outliers that random solutions often are.
    """
    f, violation = state.pool.read_f(0, state.size)
    usable = np.isfinite(violation) & ~stand_for_penalties(f, violation)
    f = f[usable] / 2  # halves cannot overflow in a difference
    if len(f) == 0:
        return np.ones(state.m)
    if state.default(None, "detect_penalties"):
        f = np.minimum(f, ordinary_worst(f))
    ordered = np.sort(f, axis=0)
    tenth = len(f) // 10
    half = np.full(state.m, 0.5)
    for spread in (np.abs(f).max(axis=0), np.ptp(f, axis=0), ordered[~tenth] - ordered[tenth]):
        half = np.where(spread > 1e-300, spread, half)
    return np.asarray(0.5 / half)
