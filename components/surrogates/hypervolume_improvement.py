"""The expected hypervolume improvement."""

import numpy as np

from paretoloom.components import checks
from paretoloom.components.arrays import Floats
from paretoloom.components.kernels.hypervolume.open_boxes import OpenBoxes
from paretoloom.components.surrogates.goal import Goal

# Between knots a warp is taken as straight, so there are some even where the front has none.
_EVEN_KNOTS = np.linspace(0, 1, 8, endpoint=False)


class HypervolumeImprovement:
    """The hypervolume that a design is expected to add to the front.

    With one objective, this is the expected improvement.

    Parameters
    ----------
    boxes : int
        The greatest number of boxes into which the non-dominated region is cut. Where more are
        needed, as with many objectives, a weighted sample of them gives an estimate that is right
        on average.

    Examples
    --------
    On the command line, this is ``variation/acquisition=hypervolume_improvement``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.surrogates import HypervolumeImprovement
    >>> algorithm = loom.Algorithm("ehvi", acquisition=HypervolumeImprovement(boxes=500))
    >>> result = loom.optimize("bnh", algorithm, evaluations=9)
    """

    def __init__(self, boxes: int = 2000) -> None:
        self.boxes = checks.integer("boxes", boxes, 10, 1_000_000)
        self._prepared: list[tuple[Goal, OpenBoxes]] = []

    def score(self, mean: Floats, deviation: Floats, goal: Goal) -> Floats:
        """The expected gain of each row of predictions."""
        if not self._prepared or self._prepared[0][0] is not goal:
            self._prepared = [(goal, _open_boxes(goal, self.boxes))]
        return self._prepared[0][1].expected_volume(mean, np.maximum(deviation, 1e-12))


def _open_boxes(goal: Goal, limit: int) -> OpenBoxes:
    front = goal.front[(goal.front < goal.reference).all(axis=1)]
    ranks, knots, slopes = np.empty(front.shape, np.intc), [], []
    for k, (warp, reference) in enumerate(zip(goal.warps, goal.reference, strict=True)):
        best = min(goal.front[:, k].min(), reference - 1e-9)
        even = best + (reference - best) * _EVEN_KNOTS
        knots.append(own := np.unique(np.concatenate([front[:, k], even, [reference]])))
        ranks[:, k] = np.searchsorted(own, front[:, k])
        linear = warp.invert(own)
        slope = np.diff(linear) / np.diff(own) / (linear[-1] - linear[0] or 1)
        lowest = warp.invert(np.array([best, best + 1e-6]))
        below = (lowest[1] - lowest[0]) / 1e-6 / (linear[-1] - linear[0] or 1)
        slopes.append(np.concatenate([[below * goal.openness[k]], slope]))
    return OpenBoxes(ranks, knots, slopes, limit, goal.seed)
