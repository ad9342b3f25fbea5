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
