import sys
import urllib.request

import numpy as np
import pytest

import paretoloom as loom
from support.own_problems import small


def test_pymoo_problems_run_as_they_are():
    problems = pytest.importorskip("pymoo.problems")
    for name in ("bnh", "g3"):  # inequalities, and an equality
        theirs = problems.get_problem(name)
        x = np.random.default_rng(1).uniform(theirs.xl, theirs.xu, (30, theirs.n_var))
        f, g, h = theirs.evaluate(x, return_values_of=["F", "G", "H"])
        ours = loom.from_pymoo(theirs).evaluate(x)
        np.testing.assert_array_equal(ours[0], f)
        np.testing.assert_allclose(ours[1], g.clip(0).sum(1) + (abs(h) - 1e-4).clip(0).sum(1))
    theirs = problems.get_problem("zdt1", n_var=3)
    assert small(theirs, evaluations=2000).pareto.igd(theirs.pareto_front()).item() < 0.05
    assert loom.from_pymoo(theirs).reference_front(7).shape == (7, 2)


def test_pymoo_mixed_variables():
    pytest.importorskip("pymoo")
    from pymoo.core import variable
    from pymoo.core.problem import ElementwiseProblem

    class Theirs(ElementwiseProblem):
        def _evaluate(self, x, out):
            out["F"] = x["r"] + x["n"] + (x["b"] is not True) + (x["c"] != "good")

    kinds = {
        "r": variable.Real(bounds=(0, 1)),
        "n": variable.Integer(bounds=(2, 5)),
        "b": variable.Binary(),
        "c": variable.Choice(options=["bad", "good"]),
    }
    assert 2 <= small(Theirs(vars=kinds, n_obj=1))["f"].min() < 2.1


def test_pymoo_wrappers_give_pymoos_values():
    problems = pytest.importorskip("pymoo.problems")
    from pymoo.constraints.as_obj import ConstraintsAsObjective
    from pymoo.constraints.as_penalty import ConstraintsAsPenalty
    from pymoo.core.evaluator import Evaluator
    from pymoo.core.population import Population
    from pymoo.problems.functional import FunctionalProblem
    from pymoo.problems.zero_to_one import ZeroToOne

    inner = [problems.get_problem(name) for name in ("g1", "g3", "g5")]
    wrappers = (ConstraintsAsPenalty, ConstraintsAsObjective, ZeroToOne)
    functional = FunctionalProblem(2, [sum, max], constr_ieq=[min], xl=-1, xu=1)
    for theirs in [functional, *(wrap(problem) for wrap in wrappers for problem in inner)]:
        x = np.random.default_rng(1).uniform(theirs.xl, theirs.xu, (5, theirs.n_var))
        expected = Evaluator().eval(theirs, Population.new(X=x))
        f, violation = loom.from_pymoo(theirs).evaluate(x)
        np.testing.assert_allclose(f, expected.get("F"))
        np.testing.assert_array_equal(violation > 0, expected.get("CV")[:, 0] > 0)


def test_a_pymoo_problem_may_name_itself_and_is_never_asked_for_its_front(tmp_path):
    pytest.importorskip("pymoo")
    from pymoo.core.problem import Problem

    class Beam(Problem):
        def _evaluate(self, x, out):
            out["F"] = [x[:, 0], x[:, 1] - x[:, 0]]

        def _calc_pareto_front(self):
            raise AssertionError("this could be a download")

    theirs = Beam(n_var=2, n_obj=2, xl=np.array([0.5]), xu=3.5, vtype=int)
    theirs.name = "beam"
    result = small(theirs, output=tmp_path)
    assert result.attrs["problem"] == "beam" and set(result["x"].values.flat) == {1, 2, 3}
    assert result.pareto.igd().item() == 0


@pytest.fixture
def downloads(monkeypatch, tmp_path):
    """What pymoo tried to fetch, with its data in an empty folder."""
    remote = pytest.importorskip("pymoo.util.remote").Remote.get_instance()
    asked = []
    monkeypatch.setattr(remote, "folder", str(tmp_path))
    monkeypatch.setattr(urllib.request, "urlretrieve", lambda url, file: asked.append(url))
    return asked


def test_no_front_is_downloaded(downloads, tmp_path):
    from pymoo.problems import get_problem
    from pymoo.problems.zero_to_one import ZeroToOne

    for name in ("mw5", "tnk", "dtlz7", "zcat1"):
        assert loom.make_problem("pymoo", name=name).reference_front() is None
        assert loom.from_pymoo(get_problem(name)).reference_front() is None
    assert loom.from_pymoo(ZeroToOne(get_problem("osy"))).reference_front() is None
    assert loom.make_problem("pymoo", name="dtlz2", n_obj=5).reference_front() is None
    assert downloads == [] and list(tmp_path.iterdir()) == []
    (tmp_path / "pymoo/pf").mkdir(parents=True)
    (tmp_path / "pymoo/pf/tnk.pf").write_text("0 1\n1 0\n")
    assert loom.make_problem("pymoo", name="tnk").reference_front().tolist() == [[0, 1], [1, 0]]


def test_problems_by_name_take_their_parameters():
    problems = pytest.importorskip("pymoo.problems")
    x = np.random.default_rng(1).random((9, 30))
    for name in ("dascmop1", "dascmop7"):
        ours = [loom.make_problem("pymoo", name=name, difficulty=d) for d in (4, 8, [0.5] * 3)]
        f, g = problems.get_problem(name, 8).evaluate(x)
        for problem in ours[1:]:
            np.testing.assert_array_equal(problem.evaluate(x)[0], f)
            np.testing.assert_allclose(problem.evaluate(x)[1], g.clip(0).sum(1))
        assert ours[0].digest() != ours[1].digest()
    keys = ["problem.name=WFG4", "problem.n_var=8", "problem.n_obj=2", "+problem.k=4"]
    result = loom.optimize("pymoo", population=4, evaluations=4, overrides=keys)
    assert result.attrs["problem"] == "wfg4" and result["x"].shape[-1] == 8


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"name": "mw99"}, "problem.name must be a name that pymoo"),
        ({"name": "dascmop2"}, "problem.difficulty must be a whole number from 1 to 16"),
        ({"name": "mw1", "n_obj": 3}, "problem.n_obj has no effect"),
        ({"name": "mw1", "difficulty": 3}, "problem.difficulty has no effect"),
        ({"name": "mw1", "n_var": 0}, "problem.n_var must be"),
        ({"name": "wfg1"}, "pymoo cannot make wfg1 .*n_var"),
    ],
)
def test_bad_names_and_parameters(keys, message):
    pytest.importorskip("pymoo")
    with pytest.raises(loom.InputError, match=message):
        loom.make_problem("pymoo", **keys)


def test_the_absent_package_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "pymoo", None)
    with pytest.raises(loom.InputError, match=r"pip install 'paretoloom\[pymoo\]'"):
        loom.make_problem("pymoo")
