"""The executor that the keys `workers` and `pool` ask for."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from multiprocessing.context import SpawnContext

_START_METHODS = ("fork", "forkserver", "spawn")


@contextmanager
def worker_pool(kind: str, workers: int) -> Iterator[Executor]:
    pool: Executor
    if kind == "threads":
        pool = ThreadPoolExecutor(workers, "paretoloom-worker")
    else:
        pool = ProcessPoolExecutor(workers, _spawning(), initializer=_follow_parent)
    try:
        yield pool
    except BaseException:
        # Nobody would take the values under way, and Python would wait for them before it exits.
        processes = list((getattr(pool, "_processes", None) or {}).values())
        pool.shutdown(wait=False, cancel_futures=True)
        for process in processes:
            process.terminate()
        raise
    pool.shutdown()


def _spawning() -> SpawnContext:
    """Forking would copy locks that other threads hold."""
    # A new process takes on its parent's default method. In joblib's workers that is "loky",
    # which a new interpreter does not know.
    if multiprocessing.get_start_method(allow_none=True) not in (None, *_START_METHODS):
        multiprocessing.set_start_method("spawn", force=True)
    return multiprocessing.get_context("spawn")


def _follow_parent() -> None:
    """Without this, workers would wait for ever once their parent is killed."""

    def wait_and_exit() -> None:
        if (parent := multiprocessing.parent_process()) is not None:
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if "SUBMITIT_FOLDER" in os.environ:
        # Slurm warns every process of a job that its time is up. Only the parent should act.
        signal.signal(signal.SIGUSR2, signal.SIG_IGN)
    threading.Thread(target=wait_and_exit, daemon=True).start()
