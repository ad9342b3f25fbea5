from typing import final

from paretoloom.components.core.component import Component

class Improvement(Component): ...

@final
class Evaluator: ...
