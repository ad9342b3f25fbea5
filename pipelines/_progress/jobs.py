"""The progress of one job."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace

from paretoloom._engine.better_front import better_front
from paretoloom._engine.job import Job
from paretoloom._engine.monitor import Monitor
from paretoloom._progress.ticking import displayed, outlet_for

_MOST_EVALUATIONS = 30_000  # to look at for advice; more would slow a cheap function's run
# Gives the job that is to be run inside it.
Showing = Callable[[Job], AbstractContextManager[Job]]


def monitor_for(job: Job) -> Monitor:
    title = f"{job.config['algorithm']} on {job.problem.name}"
    return Monitor(title, job.problem, len(job.seeds), job.evaluations)


def shown_by_command(job: Job) -> AbstractContextManager[Job]:
    return _shown(job, in_python=False)


def shown_in_python(job: Job) -> AbstractContextManager[Job]:
    return _shown(job, in_python=True)


@contextmanager
def _shown(job: Job, in_python: bool) -> Iterator[Job]:
    with outlet_for(job.progress, in_python) as outlet:
        if outlet is None:
            yield job
            return
        monitor = monitor_for(job)

        def advice() -> Iterator[str]:
            # The command has its summary for this.
            outcomes = monitor.outcomes() if in_python else []
            if better := better_front(outcomes, job.problem.signs, _MOST_EVALUATIONS):
                yield f"  {better}"
                yield '  to get them: result.pareto.front(across="run", of="evaluated")'

        with displayed(outlet, monitor.status, advice):
            yield replace(job, monitor=monitor)
