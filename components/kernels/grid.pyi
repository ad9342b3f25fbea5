from typing import Self, final

MAX_DIVISIONS: int

@final
class Grid:
    def __new__(cls, capacity: int, m: int, divisions: int) -> Self: ...
