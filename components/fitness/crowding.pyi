from paretoloom.components.core.slots import Fitness

class RankAndCrowding(Fitness):
    def __init__(self, ties: str | None = None) -> None: ...
