"""The permutation flowshop: every job visits the machines in turn, in one order of jobs."""

from libc.stdint cimport uint16_t, uint32_t

from paretoloom.components.core.base_problem cimport BaseProblem
from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.core.space cimport Space

import numpy as np

from paretoloom.components import checks
from paretoloom.components.core.conventions import Conventions
from paretoloom.components.errors import ParameterError


cdef extern from "paretoloom/components/problems/flowshop.h" nogil:
    enum:
        MEASURES "LOOM_SHOP_MEASURES"
        LANES "LOOM_SHOP_LANES"
        BLOCK "LOOM_SHOP_BLOCK"

    int schedule_one "loom_shop_one"(
        const double* times, const double* due, int jobs, int machines, const int* order,
        double* free_at, double* out,
    )
    bint has_lanes "loom_shop_has_lanes"()
    void schedule_lanes "loom_shop_lanes"(
        const uint16_t* table, int jobs, int blocks, const int** orders, void* scratch,
        uint32_t* out,
    )


cdef enum:
    # Below this many schedules, computing all the lanes costs more than one at a time.
    FEWEST_IN_LANES = 4

# In the order of the kernels' output.
OBJECTIVES = ("makespan", "max_tardiness", "total_tardiness", "total_flow_time")


def checked_objectives(objectives):
    """One name or several, as a tuple."""
    names = tuple(objectives) if isinstance(objectives, list | tuple) else (objectives,)
    for name in names:
        checks.choice("objectives", name, OBJECTIVES)
    if not names or len(set(names)) < len(names):
        raise ParameterError(
            "objectives", f"must name some of {', '.join(OBJECTIVES)}, each once; got {objectives}"
        )
    return names


def needs_due_dates(objectives):
    return any([name.endswith("tardiness") for name in objectives])


cdef class Flowshop(BaseProblem):
    """The permutation flowshop: all jobs visit the machines in the same order.

    A solution is an order of the jobs, and all jobs are ready at time 0. All objectives are
    minimised. An evaluation takes O(jobs × machines) time. ``problem=flowshop`` reads or generates
    an instance.

    Parameters
    ----------
    processing_times : array_like
        One row per job, and one column per machine.
    due_dates : array_like, optional
        One due date per job. The tardiness objectives need them.
    objectives : str or list of str, optional
        Some of "makespan", "max_tardiness", "total_tardiness" and "total_flow_time". The default is
        the makespan and the maximum tardiness. Without due dates, it is the makespan and the total
        flow time.
    job_names, machine_names : sequence of str, optional
        The names that results show.
    conventions : Conventions, optional
        The defaults that the problem gives to the algorithm, such as the population and the budget.

    Examples
    --------
    >>> from paretoloom.components.problems.flowshop import Flowshop
    >>> problem = Flowshop([[3, 2], [1, 4], [2, 2]])
    >>> f, violation = problem.evaluate([[1, 2, 0]])
    >>> f.tolist()
    [[9.0, 21.0]]
    """

    provides = frozenset({"schedule"})  # an order in which precedence matters, and not adjacency

    cdef const double[:, ::1] times
    cdef const double[::1] due
    cdef bint has_due_dates
    cdef tuple machine_names
    cdef int measure_of[MEASURES]  # for each objective
    cdef bint in_lanes
    cdef const uint16_t[:, :, ::1] table

    def __init__(
        self, processing_times, due_dates=None, objectives=None, *,
        job_names=None, machine_names=None, conventions=None,
    ):
        times = _times("processing_times", processing_times, 2)
        n_jobs, n_machines = times.shape
        due = np.zeros(n_jobs) if due_dates is None else _times("due_dates", due_dates, 1)
        if len(due) != n_jobs:
            raise ParameterError(
                "due_dates", f"must have {n_jobs} values, one per job; got {len(due)}"
            )
        if machine_names is not None and len(machine_names) != n_machines:
            raise ParameterError("machine_names", f"must be a list of {n_machines} names")
        if objectives is None:
            objectives = ("makespan", "total_flow_time" if due_dates is None else "max_tardiness")
        objectives = checked_objectives(objectives)
        if due_dates is None and needs_due_dates(objectives):
            raise ParameterError(
                "objectives",
                "include tardiness, which needs due dates; give them, or choose from makespan and "
                "total_flow_time",
            )
        super().__init__(
            "flowshop", Space("permutation", n_jobs), ["min"] * len(objectives),
            objective_names=objectives,
            variable_names=job_names,
            conventions=conventions or _conventions(objectives, job_names is not None),
        )
        self.times, self.due = times, due
        self.has_due_dates = due_dates is not None
        if machine_names is not None:
            self.machine_names = tuple([str(name) for name in machine_names])
        for k, name in enumerate(objectives):
            self.measure_of[k] = OBJECTIVES.index(name)
        self.scratch_words = n_machines
        if has_lanes() and _fits_lanes(times, due):
            self.table = _lane_table(times, due)
            self.scratch_words = max(n_machines, 12 * n_jobs)
            self.in_lanes = True

    @property
    def processing_times(self):
        return np.array(self.times)

    @property
    def due_dates(self):
        return np.array(self.due) if self.has_due_dates else None

    def instance_data(self):
        measures = [OBJECTIVES.index(name) for name in self.objective_names]
        return self.processing_times, np.array(self.due), np.array(measures)

    def result_variables(self):
        variables = {"instance_processing_times": (("variable", "machine"), self.processing_times)}
        if self.has_due_dates:
            variables["instance_due_dates"] = (("variable",), self.due_dates)
        if self.machine_names is not None:
            variables["machine"] = (("machine",), np.array(self.machine_names))
        return variables

    cdef int evaluate_rows(
        self, Solutions pool, int first, int count, void* scratch
    ) except -1 nogil:
        cdef double measures[MEASURES]
        cdef int row, k, end = first + count
        while self.in_lanes and end - first >= FEWEST_IN_LANES:
            count = min(end - first, <int>LANES)
            self.evaluate_lanes(pool, first, count, scratch)
            first += count
        for row in range(first, end):
            schedule_one(
                &self.times[0, 0], &self.due[0], self.space.n, self.times.shape[1],
                pool.order(row), <double*>scratch, measures,
            )
            for k in range(self.n_objectives):
                pool.f_of(row)[k] = measures[self.measure_of[k]]
        return 0

    cdef void evaluate_lanes(
        self, Solutions pool, int first, int count, void* scratch
    ) noexcept nogil:
        cdef const int* orders[LANES]
        cdef uint32_t measures[MEASURES][LANES]
        cdef int lane, k
        for lane in range(LANES):
            orders[lane] = pool.order(first + min(lane, count - 1))
        schedule_lanes(
            &self.table[0, 0, 0], self.space.n, self.table.shape[0], orders, scratch,
            &measures[0][0],
        )
        for lane in range(count):
            for k in range(self.n_objectives):
                pool.f_of(first + lane)[k] = measures[self.measure_of[k]][lane]


cdef _times(name, values, ndim):
    times = checks.array(name, values, ndim)
    if not 0 <= times.min() <= times.max() <= 1e100:
        raise ParameterError(
            name, f"must be from 0 to 1e100; got {times.min():g} to {times.max():g}"
        )
    return times


cdef _conventions(objectives, bint named):
    """The settings of Ishibuchi et al. (2008), with scaling where a sum over jobs would dominate.

    Only the user's own table names its jobs.
    """
    sums = any([name.startswith("total") for name in objectives])
    ties = "random" if named else "by_position"
    return Conventions(
        population=200, evaluations=400_000, normalise=sums, ties=ties, detect_penalties=False
    )


cdef bint _fits_lanes(times, due) except -1:
    """Whether every completion time is a whole number below 2^16, and their sum below 2^32."""
    # A critical path steps once to each new job and once to each new machine.
    longest = times.max(axis=1).sum() + times.max(axis=0).sum()
    return longest < 2**16 and len(times) < 2**16 and not ((times % 1).any() or (due % 1).any())


cdef _lane_table(times, due):
    n_jobs, n_machines = times.shape
    blocks = n_machines // BLOCK + 1
    table = np.zeros((n_jobs, blocks * BLOCK), np.uint16)
    table[:, :n_machines] = times
    table[:, blocks * BLOCK - 1] = np.minimum(due, 2**16 - 1)
    return np.ascontiguousarray(table.reshape(n_jobs, blocks, BLOCK).transpose(1, 0, 2))
