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
