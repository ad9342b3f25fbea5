"""A progress bar where a person is watching."""

import multiprocessing
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from paretoloom._engine.execution import Progress
from paretoloom._engine.job import Job


@contextmanager
def progress_bar(job: Job) -> Iterator[Progress | None]:
    # The workers of a parallel sweep share one terminal, and would draw over one another.
    if not sys.stderr.isatty() or multiprocessing.parent_process() is not None:
        yield None
        return
    from rich import progress
    from rich.console import Console
    from rich.markup import escape

    with progress.Progress(console=Console(stderr=True), transient=True) as bar:
        title = escape(f"{job.config['algorithm']} on {job.problem.name}")
        task = bar.add_task(title, total=job.evaluations * len(job.seeds))
        yield lambda done: bar.update(task, completed=done)
