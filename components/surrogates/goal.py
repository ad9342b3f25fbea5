"""What an acquisition is asked to improve on."""

from collections.abc import Sequence
from dataclasses import dataclass

from paretoloom.components.arrays import Floats
from paretoloom.components.surrogates.warp import Warp


@dataclass(frozen=True, eq=False)
class Goal:
    """What an acquisition is asked to improve on: the front so far.

    All values are on the scale of the models' predictions, where smaller is better. The run makes a
    goal, and passes it to the method ``score`` of the acquisition.

    Parameters
    ----------
    front : numpy.ndarray
        One row per design of the front, and one per design that waits for its evaluation.
    reference : numpy.ndarray
        The value of each objective beyond which a design is of no interest.
    warps : sequence
        One object per objective. Its method ``invert(values)`` leads back to a linear scale.
    openness : numpy.ndarray
        One number per objective, at most 1. It is small where many designs tie for the best value,
        as they do at zero cost or zero error, so that no better value is expected.
    seed : int
        A seed for an acquisition that needs random numbers.

    Examples
    --------
    >>> import paretoloom as loom
    >>> import numpy as np
    >>> class Optimism:
    ...     def score(self, mean, deviation, goal):
    ...         return np.maximum(goal.reference - (mean - deviation), 0).prod(axis=1)
    >>> algorithm = loom.Algorithm("ehvi", acquisition=Optimism())
    >>> result = loom.optimize("bnh", algorithm, evaluations=9)
    """

    front: Floats
    reference: Floats
    warps: Sequence[Warp]
    openness: Floats
    seed: int
