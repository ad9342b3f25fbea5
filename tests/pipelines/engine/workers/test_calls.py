import ctypes
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
import traceback
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import paretoloom as loom
from paretoloom._engine.workers import open_workers
from support.processes import HANG, alive, noted, until

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the hangs use sh and setsid")
LOCAL = {"slurm": {"local": True, "partition": "short"}}


def opened(function=lambda work: work(), **options):
    defaults = {"count": 1, "pool": "processes", "executor": None, "timeout": None, "folder": None}
    return open_workers(function, **defaults | {"settings": {}} | options)


def hang(file):
    script = HANG
    return lambda: subprocess.run(["sh", "-c", script, file], stderr=subprocess.DEVNULL)


def test_a_dead_worker_fails_its_own_call_and_is_replaced():
    deaths = {
        "exit code 3": lambda: os._exit(3),
        "SIGKILL": lambda: os.kill(os.getpid(), signal.SIGKILL),
        "SIGSEGV": lambda: ctypes.string_at(0),
    }
    with opened(count=2) as workers:
        slow = workers.submit(lambda: time.sleep(0.3) or "slow")
        for how, death in deaths.items():
            reply = workers.submit(death).result()
            assert reply.outcome == "died"
            assert isinstance(reply.error, loom.EvaluationError)
            assert how in str(reply.error)
        assert slow.result().answer == "slow"
        assert slow.result().seconds >= 0.3


def test_a_worker_that_dies_between_calls_fails_none():
    with opened() as workers:
        pid = workers.submit(os.getpid).result().answer
        os.kill(pid, signal.SIGKILL)
        until(lambda: not alive([pid]))
        time.sleep(0.1)
        assert workers.submit(os.getpid).result().answer not in (pid, None)


@pytest.mark.parametrize("pool", ["threads", "processes"])
def test_errors_arrive_with_their_class_text_cause_and_traceback(pool):
    class Diverged(Exception):
        def __init__(self, step, residual):
            super().__init__(f"step {step}: {residual}")
            self.lock = threading.Lock()

    def diverge():
        raise Diverged(7, 0.5) from KeyError("mesh")

    def recurse():
        recurse()

    with opened(pool=pool) as workers:
        calls = (diverge, lambda: sys.exit(4), recurse)
        diverged, left, endless = (workers.submit(call).result() for call in calls)
    assert {diverged.outcome, left.outcome, endless.outcome} == {"raised"}
    assert isinstance(diverged.error, Diverged)
    assert str(diverged.error) == "step 7: 0.5"
    assert isinstance(diverged.error.__cause__, KeyError)
    assert "raise Diverged(7, 0.5)" in "".join(traceback.format_exception(diverged.error))
    assert isinstance(left.error, SystemExit)
    assert left.error.code == 4
    assert isinstance(endless.error, RecursionError)


def test_what_cannot_travel_is_named():
    lock = threading.Lock()
    with pytest.raises(loom.InputError, match=r"cannot be sent.*lock"), opened(lambda _: lock):
        pass
    with opened() as workers:
        assert "cannot leave" in str(workers.submit(lambda: threading.Lock()).result().error)


def test_a_function_whose_module_cannot_be_imported_travels_whole(monkeypatch):
    module = type(sys)("made_on_the_spot")
    exec("def double(x): return 2 * x", vars(module))
    monkeypatch.setitem(sys.modules, module.__name__, module)
    with opened(module.double) as workers:
        assert workers.submit(4).result().answer == 8


def test_a_timeout_ends_every_descendant_and_spares_the_queue(tmp_path):
    with opened(pool="threads", timeout=1) as workers:
        hung, queued = workers.submit(hang(tmp_path / "pids")), workers.submit(lambda: 5)
        assert hung.result().outcome == "timeout"
        assert alive(noted(tmp_path / "pids")) == []
        assert queued.result().answer == 5


@pytest.mark.parametrize("options", [{}, {"pool": "slurm", "settings": LOCAL}])
def test_aborting_and_leaving_end_what_runs(tmp_path, options):
    with opened(**options) as workers:
        first, dropped, last = (workers.submit(hang(tmp_path / name)) for name in "abc")
        workers.abort(dropped)
        assert dropped.result(0).outcome == "died"
        pids = noted(tmp_path / "a")
        workers.abort(first)
        assert first.result().outcome == "died"
        assert alive(pids) == []
        pids = noted(tmp_path / "c")
    assert last.done()
    assert alive(pids) == []
    assert not (tmp_path / "b").exists()


def test_a_hung_thread_is_abandoned_and_replaced():
    began, release = threading.Event(), threading.Event()
    with opened(pool="threads") as workers:
        hung = workers.submit(lambda: (began.set(), release.wait()))
        queued = workers.submit(lambda: threading.current_thread().daemon)
        began.wait()
        workers.abort(hung)
        assert hung.result(0).outcome == "died"
        assert queued.result().answer is True
    release.set()


SCRIPT = """
import ctypes, functools, os, subprocess, sys, threading
from paretoloom._engine.workers import open_workers
def call(function, argument):
    options = dict(count=1, pool="processes", executor=None, timeout=None, folder=None, settings={})
    with open_workers(function, **options) as workers:
        return workers.submit(argument).result().answer
"""


def test_killing_the_parent_ends_a_worker_that_holds_the_gil(tmp_path):
    (tmp_path / "script.py").write_text(
        f"""{SCRIPT}
print("script ran", flush=True)
def stuck(file):
    open(file, "a").write(f"{{os.getpid()}} {{os.getppid()}} ")
    subprocess.Popen(["sh", "-c", {HANG!r}, file])
    ctypes.PyDLL(None).sleep(600)
call(stuck, "pids")
"""
    )
    with subprocess.Popen([sys.executable, "script.py"], cwd=tmp_path, stdout=-1) as parent:
        pids = noted(tmp_path / "pids", 5)
        parent.kill()
        until(lambda: not alive(pids))
        assert parent.stdout.read() == b"script ran\n"


def test_a_guarded_script_is_imported_if_its_function_cannot_travel(tmp_path):
    (tmp_path / "script.py").write_text(
        f"""{SCRIPT}
lock = threading.Lock()
def locked(x):
    with lock:
        return x + 1
if __name__ == "__main__":
    print(call(locked, 1))
"""
    )
    assert subprocess.check_output([sys.executable, "script.py"], cwd=tmp_path) == b"2\n"


def test_an_executor_lends_its_size_and_stays_open():
    with ThreadPoolExecutor(3) as pool:
        with opened(executor=pool) as workers:
            assert workers.width == 3
            assert workers.submit(lambda: 1 / 0).result().outcome == "raised"
        assert pool.submit(int).result() == 0


def test_a_timeout_and_an_abort_reach_into_an_executor_of_processes(tmp_path):
    with (
        ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool,
        opened(executor=pool, timeout=1.5) as workers,
    ):
        late, aborted = (workers.submit(hang(tmp_path / name)) for name in "ab")
        pids = noted(tmp_path / "b")
        workers.abort(aborted)
        assert late.result().outcome == "timeout"
        until(lambda: not alive(pids + noted(tmp_path / "a")))
        assert workers.submit(lambda: 7).result().answer == 7


def test_slurm_jobs_answer_raise_and_die(tmp_path):
    calls = (lambda: os.environ["SUBMITIT_EXECUTOR"], lambda: 1 / 0, lambda: os._exit(9))
    with opened(count=3, pool="slurm", settings=LOCAL, folder=tmp_path) as workers:
        good, raised, died = (f.result() for f in [workers.submit(call) for call in calls])
    assert good.answer == "local"
    assert isinstance(raised.error, ZeroDivisionError)
    assert (died.outcome, str(died.error)) == ("died", "the worker process ended with exit code 9")
    assert list((tmp_path / "slurm").iterdir()) == []


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"local": True, "partiton": "short"}, "partiton"),
        ({"local": True, "timeout_min": 0}, "slurm.timeout_min"),
        ({}, "slurm.local=true"),
    ],
)
def test_wrong_slurm_keys_are_refused_at_once(monkeypatch, keys, message):
    monkeypatch.setenv("PATH", "")
    with (
        pytest.raises(loom.InputError, match=message),
        opened(pool="slurm", settings={"slurm": keys}),
    ):
        pass
