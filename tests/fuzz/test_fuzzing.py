"""A few damaged files for each reader. `python tests/fuzz SECONDS` tries many more."""

import os

import pytest

import paretoloom as loom
from fuzz import running
from fuzz.readers import READERS, Sample
from fuzz.running import fuzz, saved

INPUTS = {"workbooks": 50, "problem_files": 30, "checkpoints": 20, "indexes": 10, "results": 3}


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", READERS)
def test_a_damaged_file_is_read_or_refused(name, project):
    (project / "sound").mkdir()
    samples = READERS[name](project / "sound")
    for number, sample in enumerate(samples):
        sample.read(saved(sample, sample.content, project / f"sound{number}"))
    tally = fuzz(samples, project, inputs=INPUTS.get(name, 100))
    assert not tally.faults, str(tally)
    assert tally.ends.total() == INPUTS.get(name, 100)


def refuse(path):
    raise loom.InputError("something is wrong somewhere")


def spin(path):
    while True:
        pass


@pytest.mark.parametrize(
    ("read", "fault"),
    [
        (lambda path: [][0], "IndexError"),
        (refuse, "InputError without the path"),
        (lambda path: os._exit(3), "ends the process with 3"),
        (spin, "takes too long"),
    ],
)
def test_a_fault_is_reported_and_its_input_kept(read, fault, tmp_path, monkeypatch):
    monkeypatch.setattr(running, "PROCESSOR_SECONDS", 0.1)
    tally = fuzz([Sample("a.txt", b"a", [lambda data, _: data * 2], read)], tmp_path, inputs=2)
    assert tally.ends == {"faulty": 2}
    assert f"{tmp_path / '0'}: {fault}" in str(tally)
    assert (tmp_path / "0" / "a.txt").read_bytes() == b"aa"
