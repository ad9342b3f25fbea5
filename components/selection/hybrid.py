"""Parent selection of the hybrid of Ishibuchi and Nojima (2007), section 4."""

from paretoloom.components.combinators.combined import CombinedSelection
from paretoloom.components.fitness.scalar import ScalarFitness
from paretoloom.components.selection.tournament import Tournament


class HybridTournament(CombinedSelection):
    """Tournaments by a scalarizer for some children, and as in NSGA-II for the others.

    This is the parent selection of Ishibuchi and Nojima (2007), section 4. It needs a scalarizer
    and ``weights=fixed``.

    Parameters
    ----------
    probability : float
        The probability that the tournaments of a child go by the scalarizer, and not by rank and
        crowding distance.
    size : int
        The number of members that compete. They are drawn with replacement.

    Examples
    --------
    On the command line, this is ``selection=hybrid``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.selection import HybridTournament
    >>> selection = HybridTournament(probability=0.2)
    >>> result = loom.optimize("zdt1", "scalar_hybrid", selection=selection, evaluations=500)
    """

    needs = ScalarFitness.needs

    def __init__(self, probability: float = 0.5, size: int = 2) -> None:
        super().__init__(Tournament(size, ScalarFitness()), Tournament(size), probability)
