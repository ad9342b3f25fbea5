"""Every design of one job, whether good, bad or failed."""

import numpy as np
import xarray as xr

from paretoloom.analysis._reading.pareto_front import picked_solutions
from paretoloom.analysis._reading.point_sets import block, point_sets, scope_variables


def every_design(job: xr.Dataset, of: str) -> xr.Dataset:
    """The designs of a scope along `solution`, run after run, with the variables of `front`."""
    present = point_sets(job, of).notnull().values.reshape(-1, 1)
    stored = []
    for name, counted in scope_variables(job, of).items():
        # A failed design has an infinite violation, and only padding has NaN.
        violation = name.removesuffix("f") + "violation"
        marker = job.variables[violation if violation in job else name]
        stored.append(~np.isnan(block(marker, {}, ["run", counted, "objective"])).all(axis=-1))
    runs, rows = np.nonzero(np.concatenate(stored, axis=1) & present)
    return picked_solutions(job, [], ["run"] if "run" in job.dims else [], of, {(): (runs, rows)})
