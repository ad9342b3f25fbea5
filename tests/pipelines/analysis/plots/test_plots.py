import matplotlib.pyplot as plt
import numpy as np
import pytest
import xarray as xr

from paretoloom.analysis import combine, plots
from paretoloom.components.errors import InputError
from support.results import noisy, result

MAX = ("max", "max")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


def test_fronts_show_the_typical_run_in_the_users_signs():
    ds = result([[1, 1]], [[2, 3], [3, 2], [1, 1]], [[4, 4]], senses=MAX)
    (axes,) = ds.pareto.plot().axes
    assert sorted(axes.lines[0].get_xydata().tolist()) == [[2, 3], [3, 2]]
    assert axes.get_xlabel() == "f1 (maximised)"
    assert len(plots.fronts(ds, run="all").axes[0].lines[0].get_xydata()) == 4
    assert plots.fronts(ds, run=3, front=[[5, 5]]).axes[0].lines[1].get_xydata().tolist() == [
        [5, 5]
    ]


def test_each_number_of_objectives_gets_its_kind_of_panel():
    ds = combine(({"m": m}, noisy(1, m, runs=1)) for m in (1, 2, 3, 5))
    axes = plots.fronts(ds).axes
    assert [a.name for a in axes] == ["rectilinear", "rectilinear", "3d", "rectilinear"]
    assert len(axes[3].collections[-1].get_segments()) == 20
    assert len(plots.projections(ds.sel(m=5), ["f1", "f2", "f5"]).axes) == 3
    with pytest.raises(InputError, match="one instance"):
        plots.projections(ds)


def test_attainment_of_maximised_objectives_steps_towards_the_origin():
    line = plots.attainment(result([[1, 3], [3, 1]], senses=MAX)).axes[0].lines[0]
    assert line.get_xydata()[1:-1].tolist() == [[3, 1], [1, 1], [1, 3]]


def test_convergence_is_the_median_and_a_run_that_stopped_keeps_its_value():
    ds = result([[1, 1]], [[3, 3]], history=[[[[4, 4]], [[2, 2]], [[1, 1]]], [[[3, 3]]]])
    line = plots.convergence(ds.pareto.hypervolume(5, of="history")).axes[0].lines[0]
    assert line.get_xydata().tolist() == [[100, 2.5], [200, 6.5], [300, 10]]


def test_heatmap_and_distributions_keep_values_and_names():
    ds = combine(({"a": a, "b": b}, noisy(b)) for a in ("$x_$", "_y") for b in (1, 2, 3))
    values = ds.pareto.hypervolume()
    np.testing.assert_allclose(
        plots.heatmap(values).axes[0].images[0].get_array(), values.mean("run")
    )
    figure = plots.distributions(values)
    figure.canvas.draw()  # "$x_$" would be a broken formula
    np.testing.assert_allclose(figure.axes[0].lines[4].get_xdata(), values.sel(a="_y", b=2))
    with pytest.raises(InputError, match="two different keys"):
        plots.heatmap(values.sel(b=1))


def test_gantt_follows_the_order_and_marks_late_jobs():
    ds = result([[8, 2]])
    ds["x"][:] = [1, 0]
    ds["instance_processing_times"] = (("variable", "machine"), [[1, 2], [2, 4]])
    ds["instance_due_dates"] = ("variable", [6, 6])
    bars = plots.gantt(ds).axes[0].collections
    spans = [[tuple(path.get_extents().intervalx) for path in row.get_paths()] for row in bars]
    assert spans == [[(0, 2), (2, 3)], [(2, 6), (6, 8)], [(6, 8)]]


def test_every_plot_draws_on_the_given_axes():
    def sweep(m):
        return combine(
            ({"a": a, "b": b}, noisy(a + b, m, steps=2)) for a in (1, 2, 3) for b in (0, 9)
        )

    two, five, schedule = sweep(2), sweep(5), result([[8, 2]])
    schedule["x"][:] = [1, 0]
    schedule["instance_processing_times"] = (("variable", "machine"), [[1, 2], [2, 4]])
    values = two.pareto.igd_plus()
    arguments = {
        **dict.fromkeys(("fronts", "projections", "attainment"), two),
        **dict.fromkeys(("distributions", "heatmap", "critical_difference"), values),
        "convergence": two.pareto.igd_plus(of="history"),
        "parallel": five,
        "gantt": schedule,
    }
    assert sorted(arguments) == sorted(plots.__all__)
    figure, places = plt.subplots(1, len(arguments) + 1, figsize=(7, 3))
    drawn = dict(zip(arguments, places, strict=False))
    for name, axes in drawn.items():
        assert getattr(plots, name)(arguments[name], ax=axes) is figure and axes.has_data(), name
    assert five.pareto.plot(ax=places[-1]) is figure and places[-1].has_data()
    assert len(plt.get_fignums()) == 1 and figure.get_size_inches().tolist() == [7, 3]
    assert len(drawn["fronts"].get_legend().texts) == 6
    assert drawn["convergence"].get_ylabel() == "IGD+ (smaller is better)"


def test_axes_must_suit_the_panels():
    ds = combine(({"m": m}, noisy(1, m, runs=1)) for m in (2, 3))
    figure, flat = plt.subplots()
    solid = figure.add_subplot(projection="3d")
    assert plots.fronts(ds, ax=[flat, solid]) is figure and solid.has_data()
    for ax, message in [(flat, "2 panels"), ([flat, flat], 'projection="3d"'), (figure, "axes")]:
        with pytest.raises(InputError, match=message):
            plots.fronts(ds, ax=ax)


def test_critical_difference_joins_the_ranks_that_nemenyis_test_cannot_tell_apart():
    def drawn(blocks):
        coords = {"problem": range(len(blocks)), "algorithm": list("abcd")}
        values = xr.DataArray(blocks, coords, name="igd", attrs={"better": "min"})
        (axes,) = plots.critical_difference(values, over="problem").axes
        bars = [np.round(bar.get_xdata()).tolist() for bar in axes.lines if bar.get_gid()]
        return bars, [text.get_text().strip() for text in axes.texts]

    bars, texts = drawn([[1, 2, 3, 4]] * 14)
    assert bars == [[1, 2], [2, 3], [3, 4]]
    assert {"critical difference 1.25", "a (1.00)", "d (4.00)"} <= set(texts)  # 2.569 √(20 / 84)
    assert drawn([[1, 2, 3, 4]] * 40)[0] == []
    assert drawn([[1, 2, 3, 4]] * 2)[0] == [[1, 4]]
