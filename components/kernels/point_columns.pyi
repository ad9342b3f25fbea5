from typing import Self, final

@final
class PointColumns:
    def __new__(cls, capacity: int, m: int) -> Self: ...
