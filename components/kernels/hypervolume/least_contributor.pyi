from typing import final

from numpy.typing import ArrayLike

MAX_OBJECTIVES: int

class ContributionTracker: ...

@final
class StaircaseTracker(ContributionTracker): ...

@final
class LowerBoundTracker(ContributionTracker): ...

def contribution(points: ArrayLike, corner: ArrayLike, reference: ArrayLike) -> float: ...
