from typing import final

LEAD_GENERATIONS: int
LEAD_SHARE: float

@final
class FrontRange: ...
