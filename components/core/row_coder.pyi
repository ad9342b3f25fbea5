from typing import Self, final

from paretoloom.components.core.space import Space

@final
class RowCoder:
    def __new__(cls, space: Space) -> Self: ...
