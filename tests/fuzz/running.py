"""Gives a reader damaged files in a forked process, with limits on time and memory."""

import itertools
import multiprocessing
import os
import random
import resource
import shutil
import signal
import sys
import time
import traceback
import warnings
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import psutil

from paretoloom._files import guarded
from paretoloom.components.errors import InputError

PROCESSOR_SECONDS = 5
WAITING_SECONDS = 120
MEMORY = 2**30
_PACKAGE = ("/paretoloom/", "/pipelines/", "/components/")
_SIGNALS = {signal.SIGPROF: "takes too long", signal.SIGALRM: "hangs"}


@dataclass
class Tally:
    ends: Counter = field(default_factory=Counter)
    #: For each kind of fault, the folder of its first input and a description.
    faults: dict[str, tuple[Path, str]] = field(default_factory=dict)

    def __str__(self):
        counts = ", ".join(f"{self.ends[end]:,} {end}" for end in ("read", "refused", "faulty"))
        return "\n".join([counts, *(f"{place}: {text}" for place, text in self.faults.values())])


def fuzz(samples, folder, *, seed=0, inputs=None, seconds=float("inf")):
    """Only the inputs with a new kind of fault stay in `folder`, each under its number."""
    context, tally = multiprocessing.get_context("fork"), Tally()
    deadline, number = time.monotonic() + seconds, 0

    def note(end, kind=None, description=None):
        nonlocal number
        tally.ends[end] += 1
        if kind is None or kind in tally.faults:
            shutil.rmtree(folder / str(number), ignore_errors=True)
        else:
            tally.faults[kind] = folder / str(number), description
        number += 1

    def work(pipe):
        _limit_memory()
        guarded.SECONDS = 0.5  # enough for these small files
        for own in itertools.islice(itertools.count(), number, inputs):
            if time.monotonic() > deadline:
                break
            rng = random.Random(f"{seed} {own}")
            sample = rng.choice(samples)
            path = saved(
                sample, rng.choice(sample.mutations)(sample.content, rng), folder / str(own)
            )
            signal.setitimer(signal.ITIMER_PROF, PROCESSOR_SECONDS)
            signal.alarm(WAITING_SECONDS)
            pipe.send(outcome(sample, path, folder / str(own)))
            signal.setitimer(signal.ITIMER_PROF, 0)

    while True:
        incoming, outgoing = context.Pipe(duplex=False)
        child = context.Process(target=work, args=[outgoing])
        child.start()
        outgoing.close()
        with incoming, suppress(EOFError):
            while True:
                note(*incoming.recv())
        child.join()
        if child.exitcode == 0:
            return tally
        fault = _SIGNALS.get(-child.exitcode, f"ends the process with {child.exitcode}")
        note("faulty", f"{fault} {number}", fault)


def saved(sample, content, folder):
    for name, data in (sample.beside | {sample.name: content}).items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return folder / sample.name


def outcome(sample, path, folder):
    """How the reading ends and, for a fault, its kind and a description."""
    try:
        with warnings.catch_warnings(action="ignore"):
            sample.read(path)
    except BaseException as error:  # Rust's panic and SystemExit are faults too
        is_clear = isinstance(error, InputError)
        if is_clear and (str(folder) in str(error) or not sample.names_file):
            return ("refused",)
        frames = traceback.extract_tb(error.__traceback__)
        ours = [frame for frame in frames if any(part in frame.filename for part in _PACKAGE)]
        places = [f"{Path(frame.filename).name}:{frame.lineno}" for frame in ours or frames]
        kind = f"{type(error).__name__}{' without the path' * is_clear} at {places[-1]}"
        return "faulty", kind, f"{kind} (from {', '.join(places[-2:-5:-1])}): {error!s:.200}"
    return ("read",)


def _limit_memory():
    # AddressSanitizer keeps what is freed, and macOS has no such limit.
    if sys.platform == "linux" and "asan" not in os.environ.get("LD_PRELOAD", ""):
        most = resource.getrlimit(resource.RLIMIT_AS)[1]
        resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + MEMORY, most))
