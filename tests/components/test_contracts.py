"""What parts in different slots may ask of each other."""

import subprocess
import sys

import pytest

import paretoloom as loom
from paretoloom.components.combinators.combined import CombinedSurvival, CombinedVariation
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.selection import RandomSelection, Tournament
from paretoloom.components.survival import HypeTruncation, LeastContributor, Truncation
from paretoloom.components.variation import GeneticVariation, LocalPCA


class FirstObjective:
    def rate(self, f, run):
        return f[:, 0]


class Midpoint:
    def vary(self, parents, run):
        return parents.mean(axis=0)

    def mutate(self, x, run):
        return x


def test_only_a_python_part_is_not_concurrent():
    assert [part.concurrent for part in Tournament().walk()] == [True, True]
    assert [part.concurrent for part in Tournament(2, FirstObjective()).walk()] == [False, True]


def test_the_first_part_that_shares_a_parameter_gives_it():
    survival = CombinedSurvival(LeastContributor(), HypeTruncation(77, 3.0), at=0.5)
    assert survival.find_shared("hypervolume_samples") == 77
    assert survival.find_shared("hypervolume_reference") == 3.0
    survival = CombinedSurvival(LeastContributor(0.0), HypeTruncation(77, 3.0), at=0.5)
    assert survival.find_shared("hypervolume_reference") == 0.0
    assert Truncation().find_shared("hypervolume_samples") is None


def test_sampling_by_volume_takes_neutral_parts_only():
    class First(RandomSelection):
        def pick(self, run):
            return 0

    def run(selection):
        algorithm = loom.Algorithm(selection=selection, variation=LocalPCA(sampling="volume"))
        return loom.optimize("zdt1", algorithm, population=10, evaluations=30)

    assert run(RandomSelection()).evaluations.item() == 30
    for biased in (Tournament(), First()):
        with pytest.raises(loom.CompositionError, match="would have no effect"):
            run(biased)


def test_a_combined_variation_takes_a_plain_object():
    variation = CombinedVariation(Midpoint(), GeneticVariation(), probability=0.5)
    assert variation.provides == {"mutation"}
    result = loom.optimize("zdt1", loom.Algorithm(variation=variation), evaluations=200)
    assert result.evaluations.item() == 200


LINE = """
from paretoloom.components.core.problem cimport Problem
from paretoloom.components.core.solutions cimport Solutions

from paretoloom.components.core.space import Space


cdef class Line(Problem):
    def __init__(self):
        Problem.__init__(self, "line", Space("real", 1, [0], [1]), ["min", "min"])

    cdef int evaluate_rows(self, Solutions pool, int first, int count, void* _) except -1 nogil:
        cdef int row
        for row in range(first, first + count):
            pool.f_of(row)[0] = pool.reals(row)[0]
            pool.f_of(row)[1] = 1 - pool.reals(row)[0]
        return 0
"""
SETUP = """
from Cython.Build import cythonize
from setuptools import Extension, setup

line = Extension("line", ["line.pyx"], include_dirs=[{0!r}], extra_compile_args=["-O0", "-g0"])
setup(name="line", ext_modules=cythonize([line], include_path=[{0!r}]))
"""


def test_the_base_of_problems_is_also_called_problem(tmp_path, monkeypatch):
    from paretoloom.components.core.problem import Problem

    assert Problem is BaseProblem
    pytest.importorskip("Cython")
    (tmp_path / "line.pyx").write_text(LINE)
    (tmp_path / "setup.py").write_text(SETUP.format(loom.get_include()))
    build = [sys.executable, "setup.py", "build_ext", "--inplace"]
    built = subprocess.run(build, cwd=tmp_path, capture_output=True, text=True)
    assert built.returncode == 0, built.stderr
    monkeypatch.syspath_prepend(tmp_path)
    from line import Line

    assert Line().evaluate([[0.25]])[0].tolist() == [[0.25, 0.75]]
