"""Every value that a Python function has given in one run, so that none is asked for again."""

import json
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from paretoloom._engine.log import no_evaluations
from paretoloom._files.records import Record, RecordFile
from paretoloom._problems.evaluations import Evaluations, from_journal, journal_record
from paretoloom._problems.function import Problem
from paretoloom.components.arrays import AnyArray, Indices
from paretoloom.components.problems.row_writer import RowWriter

MAX_BYTES = 2**30
_RECORDS_AT_A_TIME = 500


class Journal:
    """Its entries are the evaluations that the file held at first, in the order of their arrival.

    They are found by design and not by position, so they serve a run that takes another course
    too. A design that was evaluated several times gets its values in their old order.

    The failures of an outage say nothing about their designs, so they are not given back.
    """

    def __init__(self, path: Path, problem: Problem) -> None:
        self.file, self._problem = RecordFile(path), problem
        self.seconds_saved = 0.0
        self.unmet = self.asked_at_outage = 0
        self._by_design: dict[bytes, list[int]] = {}
        # Entries with the run's width at the time, and with the count after which they were told.
        self._widths: list[tuple[int, int]] = []
        self._unasked: list[tuple[int, int]] = []
        if path.exists():
            with self.file.interpreting():
                self._index(self.file.records(), problem)

    def _index(self, records: Iterator[Record], problem: Problem) -> None:
        shape = problem.space.n, problem.n_objectives, problem.n_constraints
        parts: list[tuple[Evaluations, Indices]] = []
        waited: list[float] = []
        outages: list[int] = []  # how many entries came before each
        # As Python objects, the records of single designs take ten times the room of their rows.
        while some := list(islice(records, _RECORDS_AT_A_TIME)):
            parts.append(from_journal(some, *shape))
            for record in some:
                entries = range(len(waited), len(waited) + len(record["number"]))
                waited += [record["seconds"] / len(entries)] * len(entries) if entries else []
                if "outage" in record:
                    outages.append(len(waited))
                for key, listed in (("width", self._widths), ("unasked_after", self._unasked)):
                    if key in record:
                        listed += [(entry, int(record[key])) for entry in entries]
        if not parts:
            return
        self._widths.reverse()
        self._unasked.reverse()
        self._entries = Evaluations.join([evaluations for evaluations, _ in parts])
        numbers = np.concatenate([numbers for _, numbers in parts])
        parts.clear()
        self._void, self._waited = np.zeros(len(numbers), bool), np.array(waited, np.float64)
        for count in outages:
            self._void_last_failures(numbers[:count])
        self._taken = self._void.copy()
        self.unmet = int((~self._taken).sum())
        for entry in np.argsort(numbers, kind="stable")[::-1].tolist():
            if numbers[entry] >= 0 and not self._void[entry]:
                self._by_design.setdefault(self._entries.x[entry].tobytes(), []).append(entry)

    def _void_last_failures(self, numbers: Indices) -> None:
        """Those after the last success, unless they were second tries already."""
        worked = numbers[self._entries.succeeded[: len(numbers)]]
        self._void[: len(numbers)] |= numbers > worked.max(initial=self.asked_at_outage - 1)
        self.asked_at_outage = int(numbers.max(initial=-1)) + 1

    def mark_outage(self) -> bool:
        """Note that the run stops for one. Returns whether the file holds all of the run."""
        if self.file.size:
            self.append([], no_evaluations(self._problem), seconds=0.0, outage=True)
        return self.file.complete

    def append(self, numbers: Sequence[int], new: Evaluations, **details: Any) -> None:
        if self.file.size > MAX_BYTES:
            self.file.give_up(f"it has reached its limit of {MAX_BYTES:,} bytes")
        self.file.append(journal_record(numbers, new) | details)

    def writer(self) -> RowWriter:
        """Appends the same records from compiled code, where they have no text of their own."""
        empty = journal_record([], no_evaluations(self._problem))
        order = filter(empty.__contains__, ("x", "f", "violation", "durations", "g", "number"))
        arrays = [(name, empty[name].dtype.str, ("#", *empty[name].shape[1:])) for name in order]
        text = json.dumps({"seconds": "@", "arrays": arrays}, separators=(",", ":"))
        marked = text.replace('"#"', "#").replace('"@"', "@").encode()
        return RowWriter(self.file, marked, empty["x"].dtype == np.uint8, MAX_BYTES)

    def stored(self) -> Evaluations | None:
        """All entries, whether they have been taken or not."""
        return self._entries[np.flatnonzero(~self._void)] if self._by_design else None

    def find(self, x: AnyArray) -> Indices:
        """An entry for each design, or -1. No entry is found twice."""
        found = (self._by_design.get(design.tobytes()) for design in x)
        return np.array([entries.pop() if entries else -1 for entries in found], np.intp)

    def take(self, entries: Indices) -> Evaluations:
        self._taken[entries] = True
        self.unmet -= len(entries)
        self.seconds_saved += float(self._waited[entries].sum())
        return self._entries[entries]

    def take_unasked(self, asked: int) -> Evaluations | None:
        """The designs that had been told unasked by the time the run had asked for this many."""
        entries = []
        while self._unasked and self._unasked[-1][1] <= asked:
            entries.append(self._unasked.pop()[0])
        return self.take(np.array(entries)) if entries else None

    def take_rest(self) -> Evaluations:
        return self.take(np.flatnonzero(~self._taken))

    def width(self) -> int | None:
        """How many designs were under way before the next asynchronous arrival."""
        while self._widths and self._taken[self._widths[-1][0]]:
            self._widths.pop()
        return self._widths[-1][1] if self._widths else None
