"""A row that compares the time and memory of a job with those of one ten times as large."""

import ctypes
import gc
import multiprocessing
import re
import tempfile
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks.harness import Verdict

_UNSEEN_MB = 2.0  # about what Python keeps of freed memory, and hands out again


@dataclass(frozen=True)
class Growth:
    """`prepare(size, folder)` does what is not to be measured, and returns the work that is.

    Each size gets a process of its own, on Linux. The default bounds allow for ten times the cost,
    a logarithm, and slower memory.
    """

    name: str
    prepare: Callable[[int, Path], Callable[[], object]]
    usual: int
    time_at_most: float = 15
    memory_at_most: float = 13

    def run(self, alone: bool = False) -> Verdict:
        self._cost(self.usual)  # so that the processes inherit all imports
        (seconds, mb), (more_seconds, more_mb) = map(self._forked, (self.usual, 10 * self.usual))
        slower, larger = more_seconds / seconds, more_mb / (mb + _UNSEEN_MB)
        return Verdict(
            f"{self.usual:,} to {10 * self.usual:,}: {seconds:.3g} to {more_seconds:.3g} s "
            f"({slower:.3g}×), {mb:.0f} to {more_mb:.0f} MB ({larger:.3g}×)",
            f"≤ {self.time_at_most:g}× the time and {self.memory_at_most:g}× the memory",
            slower <= self.time_at_most and larger <= self.memory_at_most,
        )

    def _forked(self, size: int) -> Any:
        def measure() -> None:
            self._cost(self.usual)  # a new process pays for its first touch of each page
            theirs.send(self._cost(size))

        ours, theirs = multiprocessing.Pipe()
        (process := multiprocessing.get_context("fork").Process(target=measure)).start()
        theirs.close()
        try:
            return ours.recv()
        finally:
            process.join()

    def _cost(self, size: int) -> tuple[float, float]:
        """Processor seconds, and the megabytes that the work adds at its peak."""
        with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
            work = self.prepare(size, Path(folder))
            gc.collect()
            ctypes.CDLL(None).malloc_trim(0)  # or the work would reuse freed memory unseen
            Path("/proc/self/clear_refs").write_text("5")  # resets the peak
            before, began = _peak_mb(), time.process_time()
            work()
            return time.process_time() - began, _peak_mb() - before


def _peak_mb() -> float:
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 2**10
