import os
import subprocess
import sys
from functools import partial
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import paretoloom as loom
from paretoloom._store.fingerprints import fingerprints
from paretoloom.components.variation.crossover.sbx import SBX
from paretoloom.components.variation.genetic import GeneticVariation
from support.own_problems import Cooling, Counted, small, zdt1, zdt1_problem

pytestmark = pytest.mark.filterwarnings("ignore::paretoloom.RunWarning")


class Holder:
    def __init__(self, held):
        self.held = held

    def mutate(self, x, run):
        return x


class Slotted:
    __slots__ = ("__held",)

    def __init__(self, held):
        self.__held = held

    def mutate(self, x, run):
        return x


def long_array(middle):
    return np.insert(np.zeros(5000), 2500, middle)


def defined(source):
    exec(source, names := {"zdt1": zdt1, "__name__": "mine"})
    return names["f"]


def mutating(part):
    return {"algorithm": loom.Algorithm(mutation=part)}


PARAMETERS = {
    "list": lambda v: mutating(Cooling(v)),
    "long array": lambda v: mutating(Holder(long_array(v))),
    "nested": lambda v: mutating(Holder({"a": [Holder(SimpleNamespace(b={v}))] * 40})),
    "huge integer": lambda v: mutating(Holder([10**5000 + int(10 * v)])),
    "slots": lambda v: mutating(Slotted(v)),
    "table": lambda v: mutating(Holder(pd.DataFrame({"a": long_array(v), "b": "text"}))),
    "in a built-in": lambda v: {
        "algorithm": loom.Algorithm(variation=GeneticVariation(SBX(), Holder(v)))
    },
}
CODE = {
    "constant": lambda v: defined(f"def f(x): return zdt1(x) * {v}"),
    "global": lambda v: defined(f"k = [{v}]\ndef f(x): return zdt1(x) * k"),
    "helper": lambda v: defined(f"def g(k={v}): return k\ndef f(x): return zdt1(x) * g()"),
    "class": lambda v: defined(f"class C: k = {v}\ndef f(x): return zdt1(x) * C.k"),
    "closure": lambda v: lambda x: zdt1(x) * v,
    "partial": lambda v: partial(lambda x, k: zdt1(x) * k, k=v),
}


def reused(folder, problem=None, **settings):
    result = folder / "result.nc"
    before = result.exists() and result.stat().st_ino
    small(problem or zdt1_problem(), output=folder, reuse=True, **settings)
    return result.stat().st_ino == before


@pytest.mark.parametrize("made", PARAMETERS.values(), ids=PARAMETERS)
def test_another_parameter_makes_another_job(tmp_path, made):
    assert [reused(tmp_path, **made(v)) for v in (0.1, 0.1, 0.2)] == [False, True, False]
    with pytest.raises(ConnectionError):
        small(zdt1_problem(Counted(limit=50)), output=tmp_path, **made(0.1))
    with pytest.raises(loom.InputError, match=r"checkpoint of another job: variation.* has chan"):
        small(zdt1_problem(), output=tmp_path, **made(0.2))
    small(zdt1_problem(rest := Counted()), output=tmp_path, **made(0.1))
    assert rest.count == 400 - 40


@pytest.mark.parametrize("made", CODE.values(), ids=CODE)
def test_another_function_is_not_reused(tmp_path, made):
    assert [reused(tmp_path, zdt1_problem(made(v))) for v in (1, 1)] == [False, True]
    with pytest.warns(loom.RunWarning, match=r"not reused, since problem\.evaluate"):
        assert not reused(tmp_path, zdt1_problem(made(2)))


def test_a_mended_function_resumes_with_a_warning(tmp_path):
    with pytest.raises(ConnectionError):
        small(zdt1_problem(Counted(limit=50)), output=tmp_path)
    with pytest.warns(loom.RunWarning, match=r"problem\.evaluate\.limit has changed"):
        small(zdt1_problem(rest := Counted()), output=tmp_path)
    assert rest.count == 400 - 40


def test_what_a_run_changes_does_not_count(tmp_path):
    calls, seen = [], {}
    problem = zdt1_problem(Counted(lambda x: calls.append(x) or zdt1(x)))
    settings = {"callback": lambda snapshot: seen.update({snapshot.evaluations: snapshot})}
    assert [reused(tmp_path, problem, **settings) for _ in range(2)] == [False, True]
    assert reused(tmp_path, problem)


def test_a_component_may_hold_the_simulator(tmp_path):
    simulator = Counted(limit=50)
    problem, settings = zdt1_problem(simulator), mutating(Holder(simulator))
    with pytest.raises(ConnectionError):
        small(problem, output=tmp_path, **settings)
    simulator.limit = np.inf
    assert [reused(tmp_path, problem, **settings) for _ in range(2)] == [False, True]
    assert simulator.count == 400


def pymoo_problem(factor):
    class Scaled(pytest.importorskip("pymoo.core.problem").Problem):
        def _evaluate(self, x, out):
            out["F"] = zdt1(x) * self.factor

    problem = Scaled(n_var=3, n_obj=2, xl=0, xu=1)
    problem.factor = factor
    return problem


def lengths(x):
    return np.column_stack([x["a"], [len(label) for label in x["b"]]])


PROBLEMS = {
    "pymoo": pymoo_problem,
    "bounds": lambda v: loom.Problem(zdt1, loom.Real(0, 1 / v, 3), ["min", "min"]),
    "senses": lambda v: loom.Problem(zdt1, loom.Real(0, 1, 3), ["min", ["min", "max"][v - 1]]),
    "labels": lambda v: loom.Problem(
        lengths, {"a": loom.Real(0, 1), "b": loom.Category(["x", "y" * v])}, ["min", "min"]
    ),
}


@pytest.mark.parametrize("made", PROBLEMS.values(), ids=PROBLEMS)
def test_another_problem_is_not_reused(tmp_path, made):
    assert [reused(tmp_path, made(v)) for v in (1, 1, 2)] == [False, True, False]


def test_a_run_that_was_ended_early_is_no_whole_run(tmp_path):
    def until(limit):
        return lambda snapshot: snapshot.evaluations >= limit

    callbacks = (until(100), until(100), until(200), None, until(100))
    assert [reused(tmp_path, callback=c) for c in callbacks] == [False, True, False, False, False]
    run = loom.AskTell(zdt1_problem(None), population=20, evaluations=400, output=tmp_path)
    run.tell(zdt1(run.ask()))
    run.result()
    assert not reused(tmp_path)


def test_the_start_file_and_the_names_count(tmp_path):
    found = []
    for value in (0.1, 0.1, 0.2):
        np.save(tmp_path / "rows.npy", np.full((2, 5), value))
        found.append(reused(tmp_path, start=tmp_path / "rows.npy"))
    for names in ("ab", "ab", "ba"):
        found.append(reused(tmp_path, zdt1_problem(objective_names=list(names))))
    assert found == [False, True, False] * 2


def test_fingerprints_are_the_same_in_every_process():
    source = "import logging, threading, numpy\n" + (
        "held = [{'a', 'b', 'c'}, threading.Lock(), logging.getLogger('a'), object()]\n"
        "rng = numpy.random.default_rng(1)\n"
        "def f(x): return held, rng, x in {'u', 'v', 'w'}, lambda: numpy.sin(x)\n"
    )
    script = (
        "from paretoloom._store.fingerprints import fingerprints\n"
        f"exec({source!r}, names := {{'__name__': 'mine'}})\n"
        "print(fingerprints({'f': names['f']}, with_code=True))"
    )
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    printed = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert printed.strip() == str(fingerprints({"f": defined(source)}, with_code=True))
