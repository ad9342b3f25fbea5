"""Each call as a Slurm job, through submitit."""

import math
import shutil
import tempfile
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from paretoloom._engine.workers.isolation import Isolated, Packing
from paretoloom._engine.workers.remote import Ticket, call_elsewhere
from paretoloom._engine.workers.reply import Reply, WorkersLost
from paretoloom._engine.workers.slots import CallMaker
from paretoloom._problems.programs.supervisor import Aborted, Died, TimedOut
from paretoloom.components import checks
from paretoloom.components.errors import InputError, ParameterError

_DEFAULT_MINUTES = 120
_SPARE_MINUTES = 5  # for starting Python, and for Slurm's warning before the limit


class Cluster:
    """The checked keys under `slurm`. Any number of threads may send calls through it."""

    def __init__(self, keys: Any, timeout: float | None, folder: Path | None) -> None:
        if not isinstance(keys, Mapping | None):
            raise ParameterError("slurm", f"must hold keys, such as partition; got {keys!r:.100}")
        keys = {key: value for key, value in (keys or {}).items() if value is not None}
        self._local = checks.flag("slurm.local", keys.pop("local", False))
        minutes = _DEFAULT_MINUTES if timeout is None else math.ceil(timeout / 60) + _SPARE_MINUTES
        minutes = checks.integer("slurm.timeout_min", keys.pop("timeout_min", minutes), 1, 10**7)
        keys = {"job_name": "paretoloom"} | keys
        self._parameters = {"timeout_min": minutes} | {f"slurm_{k}": v for k, v in keys.items()}
        self._folder = folder and folder.absolute() / "slurm"
        self._lock = threading.Lock()  # submitit's jobs share one record of their states
        if find_spec("submitit") is None:
            raise InputError("pool=slurm is not installed; pip install 'paretoloom[slurm]'")
        if not self._local and not (shutil.which("sbatch") and shutil.which("srun")):
            raise InputError(
                "pool=slurm needs the commands sbatch and srun; start the job on the cluster, or "
                "try it on this machine with slurm.local=true"
            )
        if not self._local and folder is None:
            raise InputError("pool=slurm needs output, a folder that the cluster's nodes can see")
        with tempfile.TemporaryDirectory() as scratch:
            try:
                self._executor(Path(scratch))
            except (NameError, ValueError, AssertionError) as error:
                reason = str(error).splitlines()[0]
                raise InputError(f"a key under slurm is wrong: {reason}") from None

    def caller(self, calls: Isolated) -> CallMaker:
        return Packing(calls, _JobCaller(self, calls))

    def call(self, calls: Isolated, packed: Any, aborted: threading.Event) -> Reply:
        if self._folder is not None:
            self._folder.mkdir(parents=True, exist_ok=True)
        folder, ticket = Path(tempfile.mkdtemp(prefix="job-", dir=self._folder)), Ticket()
        try:
            try:
                job = self._executor(folder).submit(call_elsewhere, calls, packed, ticket)
            except Exception as error:
                raise WorkersLost(f"Slurm did not take the job: {error}") from None
            while not self._is_done(job):
                if aborted.wait(0.1 if self._local else 0.5):
                    self._cancel(job, ticket)
                    shutil.rmtree(folder, ignore_errors=True)
                    raise Aborted
            reply = _reply_of(job, folder)
        finally:
            ticket.withdraw()
        shutil.rmtree(folder, ignore_errors=True)
        return reply

    def _executor(self, folder: Path) -> Any:
        from submitit import AutoExecutor

        executor = AutoExecutor(folder, cluster="local" if self._local else "slurm")
        executor.update_parameters(**self._parameters)
        return executor

    def _is_done(self, job: Any) -> bool:
        with self._lock:
            return bool(job.done())

    def _cancel(self, job: Any, ticket: Ticket) -> None:
        ticket.withdraw()
        # A local job sees that, and ends its processes in good order.
        deadline = time.monotonic() + (5 if self._local else 0)
        while time.monotonic() < deadline and not self._is_done(job):
            time.sleep(0.05)
        with suppress(OSError):
            job.cancel(check=False)


class _JobCaller:
    def __init__(self, cluster: Cluster, calls: Isolated) -> None:
        self._cluster, self._calls = cluster, calls

    def call(self, argument: Any, aborted: threading.Event) -> Reply:
        return self._cluster.call(self._calls, argument, aborted)

    def close(self) -> None:
        pass


def _reply_of(job: Any, folder: Path) -> Reply:
    try:
        reply: Reply = job.result()
    except Exception as error:
        told = f"Slurm job {job.job_id} ({job.state}) gave no answer; its logs are in {folder}"
        if job.state == "TIMEOUT" or "timed-out" in str(error):
            raise TimedOut(f"{told}. It ran out of time; raise slurm.timeout_min") from None
        raise Died(f"{told}\n{str(error).strip()[-1000:]}") from None
    return reply
