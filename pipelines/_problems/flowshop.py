"""Flowshop instances: read or generated."""

from collections.abc import Sequence
from pathlib import Path
from typing import Unpack

import numpy as np

from paretoloom._files.scanner import MAX_COLUMNS
from paretoloom._problems.instances.flowshop import FlowshopOptions, read_flowshop
from paretoloom._problems.instances.flowshop_formats import FlowshopData
from paretoloom._problems.instances.options import check_size, refuse_without_file, with_reader_keys
from paretoloom.components import checks
from paretoloom.components.errors import ParameterError
from paretoloom.components.limits import MAX_VARIABLES, check_table_size
from paretoloom.components.problems.flowshop import Flowshop, checked_objectives, needs_due_dates

# Those of Ishibuchi, Yoshida and Murata's two- and three-objective problems come first.
_BY_COUNT = ("makespan", "max_tardiness", "total_flow_time", "total_tardiness")


@with_reader_keys
def flowshop(
    file: str | Path | None = None,
    instance: int = 1,
    objectives: str | Sequence[str] | None = None,
    n_objectives: int | None = None,
    n_jobs: int | None = None,
    n_machines: int | None = None,
    instance_seed: int = 1,
    **reading: Unpack[FlowshopOptions],
) -> Flowshop:
    """The problem that conf/problem/flowshop.yaml describes."""
    chosen = _objectives(objectives, n_objectives)
    seed = checks.integer("instance_seed", instance_seed, 0, 2**32 - 1)
    if file is None:
        refuse_without_file(instance=None if instance == 1 else instance, **reading)
        data = _generate(
            80 if n_jobs is None else checks.integer("n_jobs", n_jobs, 1, MAX_VARIABLES),
            20 if n_machines is None else checks.integer("n_machines", n_machines, 1, MAX_COLUMNS),
            seed,
        )
    else:
        needed = None if chosen is None else needs_due_dates(chosen)
        data = read_flowshop(file, instance=instance, needs_due_dates=needed, **reading)
        check_size("n_jobs", n_jobs, file, data.processing_times.shape[0])
        check_size("n_machines", n_machines, file, data.processing_times.shape[1])
    return Flowshop(
        data.processing_times,
        data.due_dates,
        chosen,
        job_names=data.job_names,
        machine_names=data.machine_names,
    )


def _objectives(names: str | Sequence[str] | None, count: int | None) -> tuple[str, ...] | None:
    """None leaves the default pair, which depends on whether there are due dates."""
    if count is not None:
        count = checks.integer("n_objectives", count, 1, len(_BY_COUNT))
    if names is None:
        return None if count in (None, 2) else _BY_COUNT[:count]
    chosen = checked_objectives(names)
    if count not in (None, len(chosen)):
        raise ParameterError("n_objectives", f"is {count}, but {len(chosen)} are listed; drop it")
    return chosen


def _generate(n_jobs: int, n_machines: int, seed: int) -> FlowshopData:
    """Times from 1 to 99; each job is due within 100 of its end in one random schedule."""
    what = f"{n_jobs:,} jobs on {n_machines:,} machines"
    check_table_size(what, 32 * n_jobs * n_machines, "use fewer")
    # NumPy never changes RandomState's streams, so a seed names the same instance forever.
    random = np.random.RandomState(seed)
    times = random.randint(1, 100, (n_jobs, n_machines)).astype(np.float64)
    order = random.permutation(n_jobs)
    ends = np.zeros(n_jobs)
    for machine in range(n_machines):
        durations = times[order, machine]
        busy = durations.cumsum()
        ends = busy + np.maximum.accumulate(ends - (busy - durations))
    due_dates = np.empty(n_jobs)
    due_dates[order] = np.maximum(ends + random.randint(-100, 101, n_jobs), 0)
    return FlowshopData(times, due_dates)
