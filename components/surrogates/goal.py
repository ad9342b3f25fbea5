"""What an acquisition is asked to improve on."""

from collections.abc import Sequence
from dataclasses import dataclass

from paretoloom.components.arrays import Floats
from paretoloom.components.surrogates.warp import Warp


@dataclass(frozen=True, eq=False)
class Goal:
    """The front so far, on the scale of the models' predictions, where smaller is better.

    Attributes
    ----------
    front : array
        One row per design of the front, and per design that waits for its evaluation.
    reference : array
        The value of each objective beyond which a design is of no interest.
    warps : sequence
        For each objective, `invert(values)` leads back to a linear scale.
    openness : array
        For each objective, 1 or less. It is small where many designs tie for the best value, as
        they do at zero cost or zero error, so that no better one is to be expected.
    seed : int
        For an acquisition that needs random numbers.
    """

    front: Floats
    reference: Floats
    warps: Sequence[Warp]
    openness: Floats
    seed: int
