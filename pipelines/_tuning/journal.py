"""The finished runs of a tuning or an ablation, kept in its folder so that it can go on."""

import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from paretoloom._config.catalog import flattened
from paretoloom._files.records import FOLDER, TRIALS_FILE, Record, RecordFile
from paretoloom._store.fingerprints import Fingerprints, first_change, unchanged
from paretoloom._store.identity import Origin
from paretoloom._store.locking import locked
from paretoloom._store.setting_aside import announce, set_aside
from paretoloom.components.errors import InputError, RunWarning


@dataclass(frozen=True)
class Subject:
    """What decides the scores. `code` gives the fingerprints of the user's code as it is now."""

    settings: dict[str, Any]
    code: Callable[[], Fingerprints]
    command: Sequence[str] | None = None  # that of the command line, to start it again


class TrialJournal:
    """Without a file, it keeps nothing."""

    def __init__(self, file: RecordFile | None = None, records: Sequence[Record] = ()) -> None:
        self._file, self._records, self._writing = file, records, threading.Lock()

    def earlier(self, kind: str) -> list[Record]:
        return [record for record in self._records if record["kind"] == kind]

    def add(self, kind: str, record: Record) -> None:
        if self._file is not None:
            with self._writing:
                self._file.append({"kind": kind} | record)


def journal_in(folder: Path) -> Path:
    return folder / FOLDER / TRIALS_FILE


def last_start(folder: Path) -> tuple[list[str] | None, Origin]:
    """The command and the place of the last call that worked in the folder."""
    file = RecordFile(journal_in(folder))
    with file.interpreting():
        start = TrialJournal(file, file.read(quietly=True)).earlier("start")[-1]
        return start["command"], Origin(start["cwd"])


@contextmanager
def opened(
    folder: Path | None, subject: Subject, products: Callable[[], Sequence[Path]]
) -> Iterator[TrialJournal]:
    """Continue the folder's journal. Other finished work is set aside, with its `products`."""
    if folder is None:
        yield TrialJournal()
        return
    with locked(folder):
        file, code = RecordFile(journal_in(folder)), subject.code()
        records = file.read() if file.path.exists() else []
        with file.interpreting():
            goes_on = bool(records) and _goes_on(records, subject.settings, code, folder)
        if not goes_on:
            announce(set_aside(folder, [*products(), file.path]))
            file.create(records := [{"kind": "subject", "settings": subject.settings}])
        journal, finished = TrialJournal(file, records), False
        command = subject.command and list(subject.command)
        journal.add("start", {"command": command, "cwd": str(Path.cwd())})
        try:
            yield journal
            finished = True
        finally:
            # What the runs have changed, such as a count of calls, is not part of the code.
            journal.add("end", {"finished": finished, "code": unchanged(code, subject.code())})
            file.close()


def _goes_on(
    records: Sequence[Record], settings: dict[str, Any], code: Fingerprints, folder: Path
) -> bool:
    ends = [record for record in records if record["kind"] == "end"]
    finished = records[-1]["kind"] == "end" and records[-1]["finished"]
    has_runs = any(record["kind"] in ("score", "front") for record in records)
    then, now = flattened(records[0]["settings"]), flattened(settings)
    if key := next((key for key in then | now if then.get(key) != now.get(key)), None):
        if finished or not has_runs:
            return False
        raise InputError(
            f"{folder} holds unfinished work with other settings: {key} was "
            f"{then.get(key)!r:.100} and is now {now.get(key)!r:.100}. Give the same settings to "
            "finish it, or choose another folder"
        )
    earlier = ends[-1]["code"] if ends else {}
    if change := first_change(earlier, code):
        if finished or not has_runs:
            return False
        message = f"{change}; the runs in {folder} from before that change still count"
        warnings.warn(message, RunWarning, stacklevel=2)
    return True
