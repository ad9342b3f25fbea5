"""Dividing a budget among stages."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from paretoloom.components.errors import ParameterError


def divided(total: int, shares: Sequence[float]) -> list[int]:
    """Whole numbers in proportion to `shares` that add up to `total`."""
    sums = list(accumulate(shares))
    ends = [min(round(total * (part / sums[-1])), total) for part in sums[:-1]]
    return [end - start for start, end in pairwise([0, *ends, total])]


def check_budget(stage: str, evaluations: int, needed: int) -> None:
    if evaluations < needed:
        raise ParameterError(
            "evaluations",
            f"leaves {evaluations:,} for {stage}, whose first population takes {needed:,}. "
            "Raise evaluations or that stage's share, or lower population",
        )
