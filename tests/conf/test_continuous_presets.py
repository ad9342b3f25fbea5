import numpy as np
import pytest

import paretoloom as loom
from paretoloom.components.errors import InputError


@pytest.mark.parametrize("algorithm", ["moead_de", "nsga2_de", "rm_meda", "mo_cma"])
@pytest.mark.parametrize(("population", "m", "n"), [(1, 2, 3), (2, 5, 1), (21, 1, 4), (21, 3, 4)])
@pytest.mark.filterwarnings("ignore:no feasible solution")
def test_any_size_runs_and_finds_the_feasible_region(algorithm, population, m, n):
    problem = loom.Problem(
        lambda x: (x[:, :1] * np.arange(-1, m - 1), 0.8 - x[:, :1]),
        loom.Real(0, 1, n),
        ["min"] * m,
        n_constraints=1,
    )
    ds = loom.optimize(problem, algorithm, population=population, evaluations=403)
    assert ds.evaluations.item() == 403
    assert ds.f.shape == (1, population, m)
    assert population < 21 or (ds.violation == 0).all()


@pytest.mark.parametrize(
    ("algorithm", "override", "complaint"),
    [
        ("moead_de", "repair=none", "differential needs a repair .*=between or clip or redraw"),
        ("nsga2", "mating=incumbent", "mating=incumbent needs"),
        ("rm_meda", "selection=tournament", "selection=tournament would have no effect"),
        ("rm_meda", "mating=nearest", "mating=nearest would have no effect"),
        ("nsga2", "variation.crossover.eta=-1", "variation.crossover.eta must be"),
        ("nsga2_de", "variation.crossover.factor=3", "variation.crossover.factor must be"),
    ],
)
def test_what_cannot_work_is_refused(algorithm, override, complaint):
    with pytest.raises(InputError, match=complaint):
        loom.optimize("zdt1", algorithm, overrides=[override])
