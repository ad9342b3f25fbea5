import numpy as np
import pytest
import xarray as xr
from matplotlib.figure import Figure

import paretoloom as loom
from support.tuning import SMALL, Gaussian


def part(ablation, name):
    moves = ablation.dataset.isel(move=ablation.dataset["part"] == name)
    return moves.set_coords("changes").swap_dims(move="changes")


@pytest.fixture(scope="module")
def ablation(tmp_path_factory):
    """One change matters, and one does nothing, since ZDT1 has no constraints."""
    end = loom.Algorithm(name="mine", constraints="epsilon", crossover="none", repair="clip")
    folder = tmp_path_factory.mktemp("ablation")
    return loom.ablate(
        "zdt1", end, "nsga2", evaluations=1000, population=20, runs=8, output=folder
    ), folder


def test_the_change_that_carries_the_gain_is_found(ablation):
    ablation, folder = ablation
    for name in ("alone", "left out", "path"):
        moves = part(ablation, name)
        assert moves["changes"][moves["p_holm"] < 0.05].item() == "variation.crossover=sbx"
        assert moves["gain"].sel(changes="constraints=feasibility_first") == 0
    path, whole = part(ablation, "path"), part(ablation, "whole")
    assert path["changes"][0] == "variation.crossover=sbx"
    assert path["gain"].sum() == pytest.approx(whole["gain"].item())
    assert str(ablation).startswith("nsga2 is better than mine")
    assert "without variation.crossover=sbx" in str(ablation.table("left out"))
    xr.testing.assert_equal(xr.load_dataset(folder / "ablation.nc"), ablation.dataset)
    assert "<img" in (folder / "report.html").read_text()


def test_the_plot_goes_on_the_axes_of_the_user_and_names_the_indicator_properly(ablation):
    figure = Figure(figsize=(5, 6))
    panels = figure.subplots(3)
    assert ablation[0].plot(ax=panels) is figure and figure.get_figheight() == 6
    assert all(axes.patches for axes in panels) and "IGD+" in panels[2].get_xlabel()


def test_a_value_is_that_of_an_ordinary_job(ablation):
    values = part(ablation[0], "left out")["igd_plus"].sel(side="without", problem="zdt1")
    overrides = ["variation.crossover=none"]
    result = loom.optimize("zdt1", evaluations=1000, population=20, runs=8, overrides=overrides)
    expected = result.pareto.igd_plus(normalize=True)
    np.testing.assert_allclose(values.sel(changes="variation.crossover=sbx"), expected)


def test_changes_that_only_run_together_move_together():
    ablation = loom.ablate(
        "knapsack", "nsga2", "moead", runs=6, overrides=["problem.n_items=30"], **SMALL
    )
    core = "survival=decomposition + scalarizer=tchebycheff + weights=lattice"
    both = f"selection=neighbourhood + {core}"
    assert set(part(ablation, "alone")["changes"].values) == {core, both}
    assert set(part(ablation, "left out")["changes"].values) == {"selection=neighbourhood", both}
    assert ablation.dataset.attrs["indicator"] == "hypervolume"


def test_objects_differ_by_their_parameters():
    start, end = (loom.Algorithm(mutation=Gaussian(sigma)) for sigma in (0.1, 0.3))
    ablation = loom.ablate("zdt1", start, end, runs=6, evaluations=60, population=20)
    assert set(ablation.dataset["changes"].values) == {"variation.mutation.sigma=0.3"}


@pytest.mark.parametrize(
    ("end", "message"), [("nsga2", "do not differ"), ("ehvi", "set evaluations yourself")]
)
def test_ends_that_cannot_be_compared_are_refused(end, message):
    with pytest.raises(loom.InputError, match=message):
        loom.ablate("zdt1", "nsga2", end)
