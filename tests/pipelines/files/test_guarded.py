import multiprocessing
import os
import sys

import psutil
import pytest

from paretoloom._files import guarded as module
from paretoloom._files.guarded import Breakdown, guarded
from support import faulty_library as library


def test_one_process_serves_until_a_call_fails():
    first = guarded(library.process_id)
    assert guarded(library.add, 1, answer=len) == 10
    assert guarded(library.process_id) == first != os.getpid()
    with pytest.raises(TypeError, match="unsupported operand"):
        guarded(library.add, 1)
    assert not psutil.pid_exists(first)


def test_a_crash_is_an_error_unless_it_came_before_the_call():
    with pytest.raises(Breakdown, match="crash"):
        guarded(library.crash)
    psutil.Process(guarded(library.process_id)).kill()
    assert guarded(library.add, 1, answer=len) == 10


def test_only_processor_time_counts(monkeypatch):
    monkeypatch.setattr(module, "SECONDS", 0.05)
    assert guarded(library.wait, 0.1) == "done"
    with pytest.raises(Breakdown, match="does not come to an end"):
        guarded(library.spin)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits the memory")
def test_memory_is_limited_by_the_size_of_the_data():
    assert guarded(library.allocate, 2**31, 2**31) == 2**31
    with pytest.raises(MemoryError):
        guarded(library.allocate, 2**31, 0)


def test_ctrl_c_in_a_call_leaves_no_stale_reply():
    def interrupt(question):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        guarded(library.add, 1, answer=interrupt)
    assert guarded(library.add, 2, answer=len) == 11


def test_a_fork_has_a_process_of_its_own():
    ours = guarded(library.process_id)
    child = multiprocessing.get_context("fork").Process(
        target=lambda: sys.exit(guarded(library.process_id) == ours)
    )
    child.start()
    child.join()
    assert child.exitcode == 0
    assert guarded(library.process_id) == ours


@pytest.mark.parametrize("executable", ["", "/no/such/python", "/usr/bin/false"])
def test_without_an_interpreter_the_call_is_made_here(monkeypatch, executable):
    module._stop()
    monkeypatch.setattr(sys, "executable", executable)
    assert guarded(library.process_id) == os.getpid()


@pytest.mark.parametrize(("name", "is_started"), [("host", False), ("python", True)])
def test_only_python_is_started_and_it_may_fail(monkeypatch, tmp_path, name, is_started):
    (program := tmp_path / name).write_text('#!/bin/sh\n: > "$0.started"\n')
    program.chmod(0o755)
    module._stop()
    monkeypatch.setattr(sys, "executable", str(program))
    assert guarded(library.process_id) == os.getpid()
    assert program.with_suffix(".started").exists() == is_started


def test_what_a_start_up_file_prints_is_no_reply(monkeypatch, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("print('Loading the site', end='', flush=True)")
    module._stop()
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    assert guarded(library.process_id) != os.getpid()
