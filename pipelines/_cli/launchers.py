"""What Hydra's parallel launchers need: a share of the cores, and a clean end when time is up."""

import os
import signal
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from importlib.util import find_spec
from typing import Any

from paretoloom._config.errors import first_line
from paretoloom._engine.job import Job, usable_cores
from paretoloom.components.errors import InputError, ParetoloomError

# For each launcher, its plugin and the extra that installs it.
PLUGINS = {
    **dict.fromkeys(("parallel", "joblib"), ("hydra_joblib_launcher", "joblib")),
    **dict.fromkeys(
        ("slurm", "submitit_slurm", "submitit_local"), ("hydra_submitit_launcher", "slurm")
    ),
}


def launcher_overrides(overrides: Sequence[str]) -> list[str]:
    """Check that the chosen launcher is installed, and return the settings that it needs."""
    typed = dict(override.partition("=")[::2] for override in overrides)
    name = typed.get("hydra/launcher", "")
    if name in PLUGINS:
        plugin, extra = PLUGINS[name]
        if not (find_spec("hydra_plugins") and find_spec(f"hydra_plugins.{plugin}")):
            raise InputError(
                f"hydra/launcher={name} is not installed; pip install 'paretoloom[{extra}]'"
            )
    if name == "submitit_local" and "hydra.sweeper.max_batch_size" not in typed:
        # This launcher starts a process for every job that it is given, all at once.
        return [f"hydra.sweeper.max_batch_size={usable_cores()}"]
    return []


class _OutOfTime(KeyboardInterrupt):
    """Its cause is how submitit wants the job to end."""


@contextmanager
def requeueable() -> Iterator[None]:
    """Unwind as from Ctrl-C when submitit's signal comes, so that the checkpoint is kept.

    Its handler exits or raises wherever the job is, which would pass for a fault of the user's
    function.
    """
    if not hasattr(signal, "SIGUSR2"):
        yield
        return
    handler = signal.getsignal(signal.SIGUSR2)
    if not callable(handler) or not _is_from_submitit(handler):
        yield
        return

    def requeue(number: int, frame: Any) -> None:
        try:
            handler(number, frame)
        except (SystemExit, RuntimeError) as ending:
            raise _OutOfTime from ending

    signal.signal(signal.SIGUSR2, requeue)
    try:
        yield
    except _OutOfTime as interruption:
        raise interruption.__cause__ or interruption from None
    finally:
        signal.signal(signal.SIGUSR2, handler)


def launcher_failure(error: RuntimeError) -> ParetoloomError | None:
    """What submitit reports with a traceback, as a message."""
    text = str(error)
    if text.startswith('Could not detect "srun"'):
        return InputError("Slurm's srun is not found here; hydra/launcher=parallel needs no Slurm")
    if not _is_from_submitit(type(error)):
        return None
    if "timed-out" in text:
        return ParetoloomError(
            "a job ran out of time and may not be queued again; raise hydra.launcher.timeout_min"
        )
    return ParetoloomError(
        f"a job did not finish; see its log under .submitit. {first_line(error)}"
    )


def _is_from_submitit(thing: object) -> bool:
    return str(getattr(thing, "__module__", "")).startswith("submitit.")


def with_share_of_cores(job: Job, hydra: Any) -> Job:
    """The job with at most its share of the cores, unless the user has set `threads`."""
    if job.config["threads"] is not None:
        return job
    return replace(job, threads=min(job.threads, _share(hydra)))


def _share(hydra: Any) -> int:
    cores = usable_cores()
    # Slurm confines a job to its cores only on clusters that are set up to do so.
    granted = os.environ.get("SLURM_CPUS_PER_TASK") or os.environ.get("SLURM_CPUS_ON_NODE", "")
    if granted.isdecimal():
        cores = min(cores, int(granted))
    launcher = (
        hydra.launcher["_target_"].rpartition(".")[2] if hydra.mode.name == "MULTIRUN" else ""
    )
    if launcher == "JoblibLauncher":
        from joblib import effective_n_jobs  # type: ignore[import-untyped]

        cores //= effective_n_jobs(hydra.launcher.n_jobs)
    elif launcher == "LocalLauncher":
        cores //= hydra.sweeper.get("max_batch_size") or cores
    return max(cores, 1)
