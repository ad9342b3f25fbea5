"""The evaluation with which a run first reaches a target, found by halving its log."""

import math
from collections.abc import Callable

import numpy as np
import xarray as xr

from paretoloom._problems.evaluations import STATUSES
from paretoloom.analysis._reading.labels import as_indicator
from paretoloom.analysis._reading.point_sets import (
    UP_TO,
    block,
    blocks,
    dropped_evaluations,
    label_dims,
)
from paretoloom.components.errors import InputError

# A further design never makes these worse, so a target once reached stays reached.
MONOTONE = ("hypervolume", "relative_hypervolume", "igd_plus", "epsilon", "max_sum")


def first_evaluation(
    ds: xr.Dataset,
    target: float | xr.DataArray,
    name: str,
    measure: Callable[[xr.Dataset], xr.DataArray],
) -> xr.DataArray:
    """The evaluations spent until `measure` reaches `target`. Known designs cost none."""
    dims = label_dims(ds, "evaluated")
    if name not in MONOTONE:
        raise InputError(
            f"{name} can get worse during a run; with of=evaluated use one of {', '.join(MONOTONE)}"
        )
    if dropped_evaluations(ds):
        raise InputError("evaluations past the size limit were left out; use of=history")
    final = measure(ds)

    def reaches(values: xr.DataArray) -> xr.DataArray:
        reached = values >= target if final.attrs["better"] == "max" else values <= target
        if set(reached.dims) != set(dims) or reached.size != final.size:
            raise InputError("with of=evaluated, give one reference point and one target per run")
        return xr.DataArray(reached.variable.transpose(*dims))

    ever = reaches(final)
    too_few = xr.zeros_like(ever, int)
    enough = too_few + ds.sizes["evaluation"]
    while (enough - too_few > 1).any():
        middle = (too_few + enough + 1) // 2
        reached = reaches(measure(ds.assign({UP_TO: middle.variable})))
        too_few, enough = too_few.where(reached, middle), middle.where(reached, enough)
    spent = (enough - _known_before(ds, enough.variable)).where(ever, math.inf)
    values = final.copy(data=spent.transpose(*final.dims).values).where(final.notnull())
    return as_indicator(values, "evaluations_to", "min")


def _known_before(ds: xr.Dataset, ends: xr.Variable) -> xr.Variable:
    inner = [dim for dim in ends.dims if dim == "run"]
    outer = [dim for dim in ends.dims if dim != "run"]
    counts = np.zeros([ds.sizes[dim] for dim in outer + inner], int)
    for at in blocks(ds, outer):
        status = block(ds.variables["evaluated_status"], at, [*inner, "evaluation"])
        early = np.arange(status.shape[-1]) < block(ends, at, [*inner, "evaluation"])
        counts[tuple(at.values())] = (early & (status == STATUSES.index("known"))).sum(axis=-1)
    return xr.Variable(outer + inner, counts)
