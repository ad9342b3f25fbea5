"""Generation update of the hybrid of Ishibuchi and Nojima (2007), section 4."""

from paretoloom.components.fitness.crowding import RankAndCrowding
from paretoloom.components.fitness.interleaved import InterleavedFitness
from paretoloom.components.fitness.scalar import ScalarFitness
from paretoloom.components.survival.truncation import Truncation


class HybridTruncation(Truncation):
    """Fills some places by a scalarizer, and the others as NSGA-II does.

    This is the generation update of Ishibuchi and Nojima (2007), section 4. It needs a scalarizer
    and ``weights=fixed``.

    Parameters
    ----------
    probability : float
        The probability that a place goes by the scalarizer, and not by rank and crowding distance.
    ties : {"random", "by_position"}, optional
        How equally fit solutions compete for the last places: by chance, or by the better last
        objective. By default, the problem's convention decides.

    Examples
    --------
    On the command line, this is ``survival=hybrid``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.survival import HybridTruncation
    >>> survival = HybridTruncation(probability=0.2)
    >>> result = loom.optimize("zdt1", "scalar_hybrid", survival=survival, evaluations=500)
    """

    needs = ScalarFitness.needs

    def __init__(self, probability: float = 0.5, ties: str | None = None) -> None:
        super().__init__(
            InterleavedFitness(ScalarFitness(), RankAndCrowding(ties), probability), ties
        )
