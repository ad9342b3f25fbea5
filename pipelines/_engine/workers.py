"""The executor that the keys `workers` and `pool` ask for."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager

POOLS = ("threads", "processes")


@contextmanager
def worker_pool(kind: str, workers: int) -> Iterator[Executor]:
    pool: Executor
    if kind == "threads":
        pool = ThreadPoolExecutor(workers, "paretoloom-worker")
    else:
        # Forking would copy locks that other threads hold.
        context = multiprocessing.get_context("spawn")
        pool = ProcessPoolExecutor(workers, context, initializer=_follow_parent)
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


def _follow_parent() -> None:
    """Without this, workers would wait for ever once their parent is killed."""

    def wait_and_exit() -> None:
        if (parent := multiprocessing.parent_process()) is not None:
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=wait_and_exit, daemon=True).start()
