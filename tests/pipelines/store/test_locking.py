import multiprocessing
import os
import shlex
from pathlib import Path

import pytest

import paretoloom as loom
from paretoloom._store.locking import locked
from support.commands import command
from support.own_problems import Counted, small, zdt1, zdt1_problem


def ask_tell(folder):
    return loom.AskTell(zdt1_problem(None), population=20, evaluations=400, output=folder)


def test_a_folder_serves_one_job_of_a_process_under_any_name(project):
    with ask_tell("out") as first:
        first.tell(zdt1(first.ask()))
        second_batch = first.ask()
        Path("link").symlink_to("out")
        for name in ("out", project / "out", "link", "out/../out"):
            with pytest.raises(loom.InputError, match="another job of this process"):
                ask_tell(name)
        with pytest.raises(loom.InputError, match="another job of this process"):
            small(zdt1_problem(), output="out")
        refused = command("-m", "seed=1,2", "hydra.sweep.dir=out", cwd=project)
        assert "another process is still working" in refused.stderr
    with ask_tell("link") as again:
        assert (again.ask() == second_batch).all()


def test_a_forked_worker_does_not_keep_the_lock_of_a_killed_job(tmp_path):
    context = multiprocessing.get_context("fork")
    forked, done = context.Event(), context.Event()

    def job():
        with locked(tmp_path):
            if os.fork() == 0:
                forked.set()
                done.wait(30)
            os._exit(0)

    parent = context.Process(target=job)
    parent.start()
    try:
        assert forked.wait(30)
        parent.join()
        assert small("zdt1", output=tmp_path).sizes["run"] == 1
    finally:
        done.set()


def test_the_suggested_command_can_be_pasted(tmp_path):
    folder = tmp_path / "it's $(a) b"
    with pytest.raises(ConnectionError):
        small(zdt1_problem(Counted(limit=50)), output=folder)
    with pytest.raises(loom.InputError) as refusal:
        small(zdt1_problem(), seed=2, output=folder)
    assert shlex.split(str(refusal.value).split("`")[1]) == ["paretoloom", "resume", str(folder)]
