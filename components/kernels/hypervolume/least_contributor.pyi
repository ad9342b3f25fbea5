from numpy.typing import ArrayLike

MAX_OBJECTIVES: int

class ContributionTracker: ...

def contribution(points: ArrayLike, corner: ArrayLike, reference: ArrayLike) -> float: ...
