"""Comparing the short way to a function with the general path."""

import pytest

from paretoloom._engine.ledger import Ledger
from paretoloom._files.records import RecordFile
from paretoloom._problems.evaluations import from_journal
from paretoloom._store.checkpoint import Checkpoint
from support.own_problems import small


def general_path(monkeypatch):
    monkeypatch.setattr(Ledger, "_short_way_is_open", lambda self: False)


def journalled(problem, algorithm, folder):
    """The result of a small run, and what its journal held in the end, apart from times."""
    stored = []

    def store(checkpoint, outcome):
        records = RecordFile(folder / "checkpoint" / "run-1.records").read()
        shape = problem.space.n, problem.n_objectives, problem.n_constraints
        rows, numbers = from_journal(records, *shape)
        assert 0 < sum(record["seconds"] for record in records) < outcome.seconds
        stored.extend([rows.x, rows.f, rows.g, rows.violation, rows.remarks, numbers])

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Checkpoint, "store", store)
        return small(problem, algorithm, output=folder), stored
