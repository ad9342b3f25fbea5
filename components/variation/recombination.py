from paretoloom.components.core.slots import Crossover, Mutation
from paretoloom.components.variation.genetic import GeneticVariation


class Recombination(GeneticVariation):
    """Crossover alone. The mutation serves local search only, as in M-PAES."""

    _mutates_children = False

    def __init__(
        self, crossover: Crossover | None = None, mutation: Mutation | None = None
    ) -> None:
        super().__init__(crossover, mutation)
