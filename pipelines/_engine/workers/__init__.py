"""Where a user's function or program is called: in threads, in processes or on a cluster."""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from paretoloom._engine.workers.executors import ExecutorWorkers, width_of
from paretoloom._engine.workers.isolation import isolated
from paretoloom._engine.workers.reply import Reply, Workers, WorkersLost
from paretoloom._engine.workers.slots import Slots, ThreadCaller

__all__ = ["POOLS", "Reply", "Workers", "WorkersLost", "open_workers"]

POOLS = ("threads", "processes", "slurm")


@contextmanager
def open_workers(
    function: Callable[[Any], Any],
    *,
    count: int,
    pool: str,
    executor: Executor | None,
    timeout: float | None,
    folder: Path | None,
    settings: Mapping[str, Any],
) -> Iterator[Workers]:
    """Workers that call `function`. Leaving the context ends whatever still runs.

    `folder` is the job's output folder, and `settings` its resolved config. A function that cannot
    reach its workers raises an `InputError` here.
    """
    must_be_killable = timeout is not None or getattr(function, "is_program", False)
    if must_be_killable and isinstance(executor, ThreadPoolExecutor):
        count, executor = width_of(executor, count), None  # its threads would only wait
    if not must_be_killable and executor is not None:
        with closing(ExecutorWorkers(executor, count, function)) as borrowed:
            yield borrowed
    elif not must_be_killable and pool == "threads":
        with closing(Slots(count, partial(ThreadCaller, function), killable=False)) as slots:
            yield slots
    elif executor is not None:
        with (
            closing(isolated(function, timeout, folder)) as calls,
            closing(ExecutorWorkers(executor, count, calls)) as borrowed,
        ):
            yield borrowed
    else:
        from paretoloom._engine.workers.slurm import Cluster  # so that workers load no NumPy

        cluster = Cluster(settings.get("slurm"), timeout, folder) if pool == "slurm" else None
        with closing(isolated(function, timeout, folder)) as calls:
            caller = calls.caller
            if cluster is not None:
                calls.close()
                caller = partial(cluster.caller, calls)
            with closing(Slots(count, caller, killable=True)) as slots:
                yield slots
