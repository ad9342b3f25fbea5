from paretoloom.components.core.slots import Mutation
from paretoloom.components.core.state import State

class Scatter(Mutation):
    @staticmethod
    def if_needed(state: State) -> Scatter | None: ...
