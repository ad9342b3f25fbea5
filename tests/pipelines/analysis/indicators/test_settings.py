import numpy as np
import pytest

from paretoloom.analysis import combine
from paretoloom.components.errors import InputError
from support.results import noisy, result


def test_pipeline_takes_presets_files_and_overrides(tmp_path):
    ds = combine(({"algorithm": name}, noisy(q, steps=3)) for name, q in (("a", 1), ("b", 2)))
    full = ds.pareto.indicators(["analysis=full", "reference=3,4"])
    np.testing.assert_equal(full.hypervolume.values, ds.pareto.hypervolume([3, 4]).values)
    assert {"gd", "epsilon", "max_sum", "seconds"} <= set(full)
    (tmp_path / "mine.yaml").write_text(
        "indicators: [{name: hypervolume, reference: 9, label: far}, coverage, hamming,\n"
        "  attainment, typical_run, relative_hypervolume, {name: igd, of: history},\n"
        "  {name: evaluations_to, target: 0.5, indicator: igd}]\n"
    )
    mine = ds.pareto.indicators([f"analysis={tmp_path / 'mine.yaml'}", "baseline=b"])
    assert mine.far_reference_point.item() == "(9, 9)"
    assert (mine.coverage.sel(algorithm="a") == 1).all()
    assert mine.relative_hypervolume.sel(algorithm="b").mean() == pytest.approx(100)
    assert mine.igd.dims == ("algorithm", "run", "step")


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ("indicators=[hypervolum]", "did you mean hypervolume"),
        ("refrence=0", "did you mean reference"),
        ("reference=[1,2,3]", "one for each of the 2 objectives"),
        ("reference=nan", "finite number"),
        ("reference=[1,2", "brackets"),
        ("indicators=[{name:igd,referenc:1}]", "igd has no option referenc"),
        ("indicators=[igd,igd]", "label of its own"),
        ("indicators=[coverage]", "baseline=nsga2"),
        ("indicators=[]", "is empty"),
        ("of=history", "run with history="),
        ("front=formula", "no formula"),
        ("front=absent.txt", "does not exist"),
        ("front=[[1,2,3]]", "2 columns"),
        ("test=anova", "rank_sum, welch, student"),
        ("analysis=ful", "did you mean full"),
    ],
)
def test_mistakes_are_named(override, message):
    with pytest.raises(InputError, match=message):
        result([[1, 2]]).pareto.indicators([override])


@pytest.mark.parametrize("reference", [0, 30, [1.1, 30], [[1.1], [30]]])
def test_normalize_leaves_a_point_in_the_units_of_the_problem_as_release_0_1_0_did(reference):
    ds = result([[-20, -5], [-4, -10]])
    settings = {
        "indicators": ["hypervolume", "igd"],
        "normalize": True,
        "front": [[-30, -20], [0, -40]],
    }
    with pytest.warns(UserWarning, match="normalize has no effect on hypervolume: its reference"):
        found = ds.pareto.indicators(settings | {"reference": reference})
    np.testing.assert_equal(found.hypervolume.values, ds.pareto.hypervolume(reference).values)
    assert found.igd.item() == ds.pareto.igd(settings["front"], normalize=True).item()


def test_normalize_scales_a_point_near_the_nadir_and_any_point_of_its_own_entry():
    ds = result([[-20, -5], [-4, -10]])
    own = {"name": "hypervolume", "label": "far", "reference": 3, "normalize": True}
    found = ds.pareto.indicators(
        {"indicators": ["hypervolume", own], "reference": 1.1, "normalize": True}
    )
    assert found.hypervolume.item() == pytest.approx(1.1**2 - 1)
    assert found.far.item() == pytest.approx(3**2 - 1)
