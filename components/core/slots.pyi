from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.component import Component
from paretoloom.components.core.solutions import Solutions

class Weights(Component): ...
class Initialisation(Component): ...

class Selection(Component):
    neutral: bool

class Mating(Component):
    neutral: bool

class Variation(Component):
    arity: int

class Crossover(Component):
    arity: int

class Mutation(Component): ...
class Repair(Component): ...

class Transform(Component):
    def n_outputs(self, problem: BaseProblem) -> int: ...

class Archive(Component):
    members: Solutions
    size: int

class Constraints(Component):
    strict: bool

class Survival(Component):
    def parent_source(self, selection: Selection) -> Selection: ...
    def default_brood(self, population: int) -> int: ...
    def room(self, population: int) -> int: ...

class Fitness(Component): ...
class Scalarizer(Component): ...
