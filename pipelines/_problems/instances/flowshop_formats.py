"""The published layouts of permutation flowshop instances."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

import numpy as np

from paretoloom._files.scanner import MAX_COLUMNS, MAX_ITEMS, NUMBER, Scanner
from paretoloom._files.text import TextFile, shown
from paretoloom.components.arrays import Floats


@dataclass(frozen=True, eq=False)
class FlowshopData:
    """`processing_times` is jobs × machines and contiguous."""

    processing_times: Floats
    due_dates: Floats | None = None
    job_names: tuple[str, ...] | None = None
    machine_names: tuple[str, ...] | None = None
    #: The last line of a file that stops where its format goes on with due dates.
    stops_at: int | None = None


def detect(source: TextFile) -> Callable[[TextFile], list[FlowshopData]] | None:
    """The reader for the file's layout, or None if it may be a table."""
    head = [text for _, text in islice(source.lines(), 2)]
    if not head:
        return None
    if any(re.search(r"number\s+of\s+jobs.*seed", text[:200], re.IGNORECASE) for text in head):
        return read_taillard
    first = head[0].split(maxsplit=2)
    if len(first) > 2 or not all(NUMBER.fullmatch(word) for word in first):
        return None
    if head[-1][0].isalpha():
        return None  # a table under a title such as "2024"
    return read_paradiseo if len(first) == 1 else read_job_rows


def read_taillard(source: TextFile) -> list[FlowshopData]:
    """For each instance: a caption, sizes with seed and bounds, a caption, one row per machine."""
    scanner = Scanner(source)
    shops: list[FlowshopData] = []
    while scanner.peek() is not None:
        which = f"instance {len(shops) + 1}"
        _caption(scanner, "number of jobs", which)
        jobs, machines, *_ = scanner.words(5, f"the sizes, seed and bounds of {which}")
        n_jobs, n_machines = _sizes(scanner, jobs, machines)
        _caption(scanner, "processing times", which)
        rows = [
            scanner.row(n_jobs, f"machine {k + 1} of {n_machines} in {which}")
            for k in range(n_machines)
        ]
        shops.append(FlowshopData(np.column_stack(rows)))
    scanner.finish(shops[-1].processing_times)
    return shops


def read_paradiseo(source: TextFile) -> list[FlowshopData]:
    """Jobs; machines; a seed; then for each job its index, its due date and its times."""
    scanner = Scanner(source)
    n_jobs = scanner.count(scanner.text("the number of jobs"), "jobs", MAX_ITEMS)
    n_machines = scanner.count(scanner.text("the number of machines"), "machines", MAX_COLUMNS)
    scanner.row(1, "the seed")
    times, due_dates = [], []
    for j in range(n_jobs):
        job = f"job {j + 1} of {n_jobs}"
        scanner.row(1, f"the index of {job}")
        due_dates += scanner.row(1, f"the due date of {job}")
        times.append(scanner.row(n_machines, f"the times of {job}"))
    scanner.finish(times)
    return [FlowshopData(np.array(times), np.array(due_dates))]


def read_job_rows(source: TextFile) -> list[FlowshopData]:
    """Jobs and machines; one row per job, of times or of (machine, time) pairs; then due dates."""
    scanner = Scanner(source)
    n_jobs, n_machines = _sizes(scanner, *scanner.words(2, "the numbers of jobs and machines"))
    paired = len((scanner.peek() or "").split()) == 2 * n_machines
    times = []
    for j in range(n_jobs):
        row = scanner.row(n_machines * (1 + paired), f"job {j + 1} of {n_jobs}")
        if paired and row[::2] != list(range(n_machines)):
            raise scanner.error(
                f"the machines must be 0 to {n_machines - 1} in this order, as every job of a "
                "flowshop takes the same route; correct this line"
            )
        times.append(row[1::2] if paired else row)
    if scanner.peek() is None:
        scanner.finish(times)
        return [FlowshopData(np.array(times), stops_at=scanner.line)]
    if paired:
        _caption(scanner, "reldue", "the due dates")
        due_dates = [_due_date(scanner, f"job {j + 1} of {n_jobs}") for j in range(n_jobs)]
        scanner.finish(None)
    else:
        due_dates = scanner.row(n_jobs, "the due dates")
        scanner.finish(due_dates)
    return [FlowshopData(np.array(times), np.array(due_dates))]


def _due_date(scanner: Scanner, job: str) -> float:
    release, due_date, _, _ = scanner.row(4, f"the due date line of {job}", signed=True)
    if release > 0:
        raise scanner.error("release dates are not supported; set the first number to -1")
    if due_date < 0:
        raise scanner.error(f"{job} has no due date; give one as the second number")
    return due_date


def _sizes(scanner: Scanner, jobs: str, machines: str) -> tuple[int, int]:
    return scanner.count(jobs, "jobs", MAX_ITEMS), scanner.count(machines, "machines", MAX_COLUMNS)


def _caption(scanner: Scanner, start: str, what: str) -> None:
    text = scanner.text(f"'{start}' of {what}")
    if not " ".join(text.lower().split()).startswith(start):
        raise scanner.unexpected(f"the line '{start}' of {what}", shown(text))
