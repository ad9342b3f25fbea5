"""The command in a process of its own, for tests that signal it or need its workers."""

import multiprocessing
import os
import sys
import tempfile
from subprocess import CompletedProcess

import paretoloom._cli.launch  # noqa: F401 (imported once here, and not again by each child)
from paretoloom._cli.main import main


def command(*arguments, cwd, **environment):
    """A fork spares the seconds that a new interpreter spends on imports."""
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        child = multiprocessing.get_context("fork").Process(
            target=_run, args=(arguments, cwd, environment, out, err)
        )
        child.start()
        child.join(120)
        if child.is_alive():
            child.kill()
            raise TimeoutError(f"paretoloom {' '.join(arguments)} did not end")
        out.seek(0)
        err.seek(0)
        return CompletedProcess(arguments, child.exitcode, out.read(), err.read())


def _run(arguments, cwd, environment, out, err):
    os.chdir(cwd)
    os.environ.update(environment)
    os.dup2(out.fileno(), 1)
    os.dup2(err.fileno(), 2)
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    sys.argv = ["paretoloom", *arguments]
    try:
        sys.exit(main())
    finally:
        # Unlike an interpreter, a fork would wait for joblib's idle workers before it ends.
        for worker in multiprocessing.active_children():
            if worker.name.startswith("Loky"):
                worker.terminate()
