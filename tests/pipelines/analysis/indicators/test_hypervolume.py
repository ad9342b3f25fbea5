import moocore
import numpy as np
import pytest

import paretoloom as loom
from paretoloom.analysis import combine
from paretoloom.components.errors import InputError
from support.results import noisy, result

FRONT = [[10, 300], [20, 100]]


@pytest.mark.parametrize("spelling", ["normalize", "normalise"])
def test_normalised_volume_runs_from_the_ideal_point_to_the_nadir(spelling):
    options = {spelling: True, "front": FRONT}
    assert result([[15, 200]]).pareto.hypervolume(1.1, **options).item() == pytest.approx(0.36)
    mixed = result([[12, 150]], senses=("min", "max"))  # scaled to 0.2 and 0.75
    assert mixed.pareto.hypervolume(**options).item() == pytest.approx(0.9 * 0.35)
    several = mixed.pareto.hypervolume([[1], [2, 1]], **options)
    np.testing.assert_allclose(several.squeeze(), [0.8 * 0.25, 1.8 * 0.25])
    share = result([[15, 200]]).pareto.relative_hypervolume(1.1, **options)
    assert share.item() == pytest.approx(100 * 0.36 / 0.21)


def test_a_built_in_problem_is_scaled_by_its_formula():
    ds = loom.optimize(
        "wfg4", population=20, evaluations=400, overrides={"problem.n_objectives": 3}
    )
    expected = moocore.hypervolume(ds.f.values[0] / [2, 4, 6], ref=1.1)
    assert ds.pareto.hypervolume(1.1, normalize=True).item() == pytest.approx(expected, rel=1e-6)
    piped = ds.pareto.indicators(["reference=1.1", "normalise=true"])
    assert piped.hypervolume.item() == pytest.approx(expected, rel=1e-6)
    automatic = ds.pareto.hypervolume("auto")
    assert automatic.reference_point.item() == "(2.2, 4.4, 6.6)"
    assert automatic.item() == pytest.approx(48 * expected, rel=1e-6)
    usual = ds.pareto.hypervolume()
    assert usual.item() == ds.pareto.hypervolume("worst").item() != automatic.item()
    assert ds.pareto.indicators().hypervolume.item() == usual.item()


def test_auto_takes_a_given_front_and_otherwise_the_runs():
    ds = result([[15, 200], [40, 150]])
    assert ds.pareto.hypervolume("auto", front=FRONT).reference_point.item() == "(21, 320)"
    assert ds.pareto.hypervolume("auto").item() == ds.pareto.hypervolume().item()
    scaled = ds.pareto.hypervolume("worst", front=FRONT, normalize=True)
    assert scaled.item() == pytest.approx(ds.pareto.hypervolume().item() / 2000, rel=1e-2)
    with pytest.raises(InputError, match="if not auto or worst"):
        ds.pareto.hypervolume("nadir")


def test_normalising_without_a_feasible_solution_gives_zero():
    assert result([[1, 3]], violation=[[1]]).pareto.hypervolume(normalize=True).item() == 0


def test_every_method_takes_both_spellings():
    pareto = result([[0, 100], [1, 30], [3, 0]]).pareto
    distances = [(name, [np.negative(FRONT)]) for name in ("gd", "igd", "igd_plus", "epsilon")]
    for name, arguments in [*distances, ("nearest", [[0, 0]]), ("weighted", [[1, 1]])]:
        method = getattr(pareto, name)
        on, off = (method(*arguments, normalize=flag) for flag in (True, False))
        assert not on.equals(off), name
        assert method(*arguments, normalise=True).equals(on), name
        assert method(*arguments, normalise=False).equals(off), name


@pytest.mark.parametrize(
    ("settings", "unused"),
    [
        ({"indicators": ["igd"], "reference": 3}, "reference"),
        ({"indicators": ["count"], "normalise": True}, "normalize"),
        ({"indicators": ["hypervolume"], "reference": 3, "front": FRONT}, "front"),
        ({"target": 1}, "target"),
        ({"indicators": ["hypervolume"], "normalize": True, "front": FRONT, "exact": True}, None),
    ],
)
def test_an_option_that_no_indicator_takes_draws_a_warning(settings, unused, recwarn):
    combine([({"algorithm": "a"}, noisy(1))]).pareto.indicators(settings)
    said = [str(warning.message).partition(" has no effect")[0] for warning in recwarn]
    assert said == [unused] * bool(unused)
