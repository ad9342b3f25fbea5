from collections.abc import Callable
from typing import final

@final
class Interrupt:
    listener: Callable[[], None] | None
