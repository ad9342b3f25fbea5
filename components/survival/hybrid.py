"""Generation update of the hybrid of Ishibuchi and Nojima (2007), section 4."""

from paretoloom.components.fitness.crowding import RankAndCrowding
from paretoloom.components.fitness.interleaved import InterleavedFitness
from paretoloom.components.fitness.scalar import ScalarFitness
from paretoloom.components.survival.truncation import Truncation


class HybridTruncation(Truncation):
    """Each place goes by the scalar fitness with `probability`, else by rank and crowding."""

    needs = ScalarFitness.needs

    def __init__(self, probability: float = 0.5, ties: str | None = None) -> None:
        super().__init__(
            InterleavedFitness(ScalarFitness(), RankAndCrowding(ties), probability), ties
        )
