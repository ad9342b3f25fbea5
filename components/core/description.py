"""The variables of a space as plain data, in the user's own values."""

from typing import NamedTuple

from paretoloom.components.arrays import Bools, Floats


class Description(NamedTuple):
    """`Space(*description)` makes the same space, but for its repair."""

    encoding: str
    n: int
    lower: Floats
    upper: Floats
    """With a step, the highest value that the steps reach."""
    kinds: tuple[str, ...]
    """Each is "real", "integer" or "category". Bits and the entries of an order are integers."""
    log: Bools
    step: Floats
    """0 where there is none."""
    simplexes: tuple[tuple[int, int], ...]
    """The start and stop of each range of variables that sum to one."""
    subsets: tuple[tuple[int, int, int], ...]
    """The start and stop of each range of bits, and how many of them are 1."""
    names: tuple[str, ...] | None = None
    """What errors call the variables; without them, their numbers."""
