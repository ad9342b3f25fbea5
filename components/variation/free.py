"""A variable with equal bounds must not take the turn of one that can change."""

import numpy as np

from paretoloom.components.arrays import CInts
from paretoloom.components.core.state import State


def free_variables(state: State) -> CInts:
    """The positions that operators choose among. Where all are fixed, that is all of them."""
    lower, upper = state.space.gene_bounds
    free = np.flatnonzero(lower < upper)
    if not len(free) or not state.default(None, "skip_fixed"):
        free = np.arange(state.space.n)
    return free.astype(np.intc)
