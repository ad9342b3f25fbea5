"""Running a job for a person at a terminal: progress, signals and the way to resume."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from paretoloom._cli.messages import shown
from paretoloom._cli.summary import summary
from paretoloom._engine.cautions import cautions
from paretoloom._engine.job import Job
from paretoloom._engine.outcome import Outcome
from paretoloom._files.netcdf import RESULT_NAME
from paretoloom._progress.jobs import Showing, shown_by_command
from paretoloom._store.checkpoint import resume_command
from paretoloom._store.folders import choice_line, complete, is_interrupted
from paretoloom._store.going_on import go_on
from paretoloom._store.identity import Origin
from paretoloom.components.errors import InputError


class _Terminated(KeyboardInterrupt):
    exit_code = 128 + signal.SIGTERM


def run_and_tell(
    job: Job, folder: Path, origin: Origin, showing: Showing = shown_by_command, grown: bool = False
) -> list[Outcome]:
    if is_interrupted(folder):
        print(f"Found a checkpoint in {shown(folder)}", file=sys.stderr, flush=True)
    if line := choice_line(job, folder):
        print(line, flush=True)
    with showing(job) as monitored:
        outcomes, _ = (go_on if grown else complete)(monitored, folder, origin)
    for caution in cautions(job, outcomes):
        print(f"warning: {caution}", file=sys.stderr, flush=True)
    print(summary(job, outcomes, folder / RESULT_NAME), flush=True)
    return outcomes


@contextmanager
def resumable(
    folder: Path, has_checkpoint: Callable[[Path], bool], *settings: str
) -> Iterator[None]:
    """Add the command that resumes the work to any error that ends it early."""
    try:
        yield
    except BaseException as error:
        if has_checkpoint(folder) and not isinstance(error, InputError):
            command = " ".join([resume_command(shown(folder)), *settings])
            error.add_note(f"Finished work is kept. To continue: {command}")
        raise


@contextmanager
def attended() -> Iterator[None]:
    """Let SIGTERM unwind as Ctrl-C does, so that workers end too."""

    def terminate(*_: object) -> None:
        raise _Terminated

    on_main_thread = threading.current_thread() is threading.main_thread()
    before = signal.signal(signal.SIGTERM, terminate) if on_main_thread else None
    try:
        yield
    finally:
        if before is not None:
            signal.signal(signal.SIGTERM, before)
