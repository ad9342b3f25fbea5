from paretoloom.components.core.slots import Crossover, Mutation
from paretoloom.components.variation.genetic import GeneticVariation


class Recombination(GeneticVariation):
    """Makes a child by crossover alone, as in M-PAES (Knowles and Corne, 2000).

    Parameters
    ----------
    crossover : Crossover, optional
        The crossover. Without one, a child is a copy of one parent.
    mutation : Mutation, optional
        A mutation for the local search only. It needs an improvement that uses it, such as
        `PaesWalk`.

    Examples
    --------
    On the command line, this is ``variation=recombination``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation import Recombination
    >>> from paretoloom.components.variation.crossover import SBX
    >>> from paretoloom.components.variation.mutation import PolynomialMutation
    >>> variation = Recombination(SBX(), PolynomialMutation())
    >>> result = loom.optimize("zdt1", "m_paes", variation=variation, evaluations=500)
    """

    _mutates_children = False

    def __init__(
        self, crossover: Crossover | None = None, mutation: Mutation | None = None
    ) -> None:
        super().__init__(crossover, mutation)
