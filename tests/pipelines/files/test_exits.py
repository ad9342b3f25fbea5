import argparse
import signal
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import paretoloom as loom
from paretoloom._cli.main import main
from support.own_problems import plain, small, zdt1_problem

EXITS = """
import sys

def evaluate(x):
    sys.exit(0)

def factory():
    sys.exit(0)

class Early:
    def __init__(self):
        sys.exit(0)

class Late:
    def mutate(self, x, run):
        sys.exit(0)
"""


def leave(*_):
    sys.exit(0)


@pytest.mark.parametrize(
    ("typed", "status"),
    [
        ("problem=beam.yaml", 1),
        ("problem=beam.yaml runs=2 threads=2", 1),
        ("problem=beam.yaml workers=2", 1),
        ("problem=beam.yaml workers=2 pool=processes", 1),
        ("-m problem=beam.yaml seed=1,2", 1),
        ("problem=zdt1 variation.mutation=model.Late", 1),
        ("problem=zdt1 variation.mutation=model.Early", 2),
        ("problem=zdt1 variation.mutation=script.Mine", 2),
        ("problem=script.yaml", 2),
        ("problem=factory.yaml", 2),
    ],
)
def test_an_exit_fails_the_command_and_is_named(project, capsys, typed, status):
    (project / "model.py").write_text(EXITS)
    (project / "script.py").write_text("raise SystemExit(0)")
    (project / "script.yaml").write_text("_target_: script.make")
    (project / "factory.yaml").write_text("_target_: model.factory")
    assert main(typed.split()) == status
    assert "your code called sys.exit(0)" in capsys.readouterr().err


def test_an_exit_is_an_error_in_python_too():
    mutation = loom.Algorithm(mutation=plain("mutate", leave))
    with ThreadPoolExecutor(2) as pool:
        for call in (
            lambda: small(zdt1_problem(leave)),
            lambda: small(zdt1_problem(leave), executor=pool),
            lambda: small("zdt1", callback=leave, runs=2, threads=2),
            lambda: small("zdt1", mutation),
            lambda: small(zdt1_problem(lambda x: argparse.ArgumentParser().exit(0))),
        ):
            with pytest.raises(loom.EvaluationError, match=r"exit\(0\) at line \d+ of .*exits.py"):
                call()


def test_a_signal_handler_may_still_exit():
    before = signal.signal(signal.SIGTERM, leave)
    try:
        with pytest.raises(SystemExit):
            small(zdt1_problem(lambda x: signal.raise_signal(signal.SIGTERM)))
    finally:
        signal.signal(signal.SIGTERM, before)
