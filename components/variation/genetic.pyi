from paretoloom.components.core.slots import Crossover, Mutation, Variation

class GeneticVariation(Variation):
    crossover: Crossover | None
    mutation: Mutation | None
    def __init__(
        self, crossover: Crossover | None = None, mutation: Mutation | None = None
    ) -> None: ...
