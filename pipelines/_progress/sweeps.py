"""One display for a whole sweep.

Its jobs may run in other processes or on other machines. Each keeps its status in a small file,
in a folder that all of them can reach, and the command adds them up.
"""

import json
import os
import shutil
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from time import perf_counter
from typing import Any

from paretoloom._engine.job import Job, progress_mode
from paretoloom._engine.monitor import Status
from paretoloom._files.netcdf import open_result
from paretoloom._progress.jobs import monitor_for
from paretoloom._progress.terminal import TerminalBar, bar_making_way
from paretoloom._progress.ticking import displayed, outlet_for, repeating

_SHORTEST_PAUSE, _LONGEST_PAUSE = 0.25, 2.0  # between two writes of a job's status


@dataclass(frozen=True)
class Board:
    """Where jobs put their status. A launcher may send it to other processes."""

    folder: Path
    drawn_by: int | None  # the process that draws a bar on the terminal

    @contextmanager
    def place(self, number: int) -> Iterator["SweptJob"]:
        entry = SweptJob(self.folder / f"{number}.json")
        try:
            with nullcontext() if self.drawn_by in (None, os.getpid()) else bar_making_way():
                yield entry
        except Exception:  # a job that is interrupted may be queued again
            entry.put(replace(entry.status, parts_failed=1))
            raise


class SweptJob:
    """One job's place on the board."""

    def __init__(self, file: Path) -> None:
        self.status, self._file = Status(title="", budget=0), file

    def put(self, status: Status) -> None:
        if status != self.status:
            self.status = status
            with suppress(OSError):  # a cluster's jobs may outlive the command
                self._file.write_text(json.dumps(asdict(status)))

    def finished_earlier(self, job: Job, result: Path) -> None:
        whole = replace(monitor_for(job).status(), share=1, head_start=1, parts_done=len(job.seeds))
        with suppress(OSError, ValueError, KeyError):
            counts = open_result(result, lambda name, _: name in ("evaluations", "failures"))[2]
            spent, failures = int(counts["evaluations"].sum()), int(counts["failures"].sum())
            whole = replace(whole, evaluations=spent, failures=failures)
        self.put(whole)

    @contextmanager
    def showing(self, job: Job) -> Iterator[Job]:
        monitor, began = monitor_for(job), perf_counter()

        def tick() -> float:
            self.put(monitor.status())
            return min(max((perf_counter() - began) / 20, _SHORTEST_PAUSE), _LONGEST_PAUSE)

        try:
            with repeating(tick, _SHORTEST_PAUSE):
                yield replace(job, monitor=monitor)
        finally:
            tick()


@contextmanager
def shown_sweep(configs: Sequence[Mapping[str, Any]], within: Path) -> Iterator[Board | None]:
    """`within` is a folder that the caller has locked. The first job's `progress` holds for all."""
    folder = within.absolute() / "progress"
    shutil.rmtree(folder, ignore_errors=True)  # of a sweep that was killed
    with outlet_for(progress_mode(configs[0].get("progress")), in_python=False) as outlet:
        if outlet is None:
            yield None
            return
        with suppress(OSError):
            folder.mkdir()
        budget = sum(config["evaluations"] * config["runs"] for config in configs)
        try:
            with displayed(outlet, _Tally(folder, len(configs), budget).status):
                yield Board(
                    folder, os.getpid() if isinstance(outlet.display, TerminalBar) else None
                )
        finally:
            shutil.rmtree(folder, ignore_errors=True)


class _Tally:
    def __init__(self, folder: Path, jobs: int, budget: int) -> None:
        self._folder, self._jobs, self._budget = folder, jobs, budget
        self._statuses: dict[int, Status] = {}

    def status(self) -> Status:
        self._read()
        jobs = self._statuses.values()
        failed = [job for job in jobs if job.parts_failed]
        # What a failed job has left undone will take no time.
        dropped = sum((1 - job.share) * job.budget for job in failed)
        whole = Status(
            title="sweep",
            budget=self._budget,
            evaluations=sum(job.evaluations for job in jobs),
            failures=sum(job.failures for job in jobs),
            share=min((sum(job.share * job.budget for job in jobs) + dropped) / self._budget, 1),
            head_start=(sum(job.head_start * job.budget for job in jobs) + dropped) / self._budget,
            waiting=not jobs,
            parts=self._jobs,
            parts_done=sum(map(_has_ended, jobs)) - len(failed),
            parts_failed=len(failed),
            part_name="job",
        )
        running = [number for number, job in self._statuses.items() if not _has_ended(job)]
        if not running:
            return whole
        job = self._statuses[number := min(running)]
        about = f"#{number} {job.title}"
        return replace(
            whole, front_of=about, front=job.front, best=job.best, violation=job.violation
        )

    def _read(self) -> None:
        with suppress(OSError):
            for file in self._folder.iterdir():
                # One that is being written is read the next time.
                with suppress(OSError, ValueError, TypeError):
                    known = self._statuses.get(number := int(file.stem))
                    if known is None or not _has_ended(known):
                        self._statuses[number] = Status(**json.loads(file.read_text()))


def _has_ended(job: Status) -> bool:
    return job.parts_done == job.parts or job.parts_failed > 0
