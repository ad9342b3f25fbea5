from paretoloom.components.core.base_problem import BaseProblem

class OnemaxZeromax(BaseProblem):
    def __init__(self, n_variables: int = 500) -> None: ...
