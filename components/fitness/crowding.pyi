from paretoloom.components.core.slots import Fitness

class RankAndCrowding(Fitness):
    ties: str | None
    def __init__(self, ties: str | None = None) -> None: ...
