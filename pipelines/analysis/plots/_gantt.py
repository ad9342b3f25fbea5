"""The schedule of a permutation flowshop."""

import numpy as np
import xarray as xr
from matplotlib import colormaps
from matplotlib.figure import Figure

from paretoloom.analysis._indicators.compromise import knee
from paretoloom.analysis.plots._canvas import Canvas, OwnAxes, plain, tidy
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

WIDTH = 11.0


def completion_times(times: Floats) -> Floats:
    """When each job, in the order of the rows, leaves each machine."""
    done = np.zeros((len(times) + 1, times.shape[1] + 1))
    for (job, machine), time in np.ndenumerate(times):
        done[job + 1, machine + 1] = max(done[job, machine + 1], done[job + 1, machine]) + time
    return done[1:, 1:]


def gantt(solution: xr.Dataset, *, ax: OwnAxes = None) -> Figure:
    """Draw the schedule of one flowshop solution as a Gantt chart, with late jobs underlined.

    Parameters
    ----------
    solution : xarray.Dataset
        One solution, such as ``ds.pareto.knee()``. Of a whole result, the knee is drawn.
    ax : matplotlib.axes.Axes, optional
        Your own axes. The default is a new figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure that was drawn on.

    Examples
    --------
    >>> from paretoloom.analysis import plots
    >>> problem = loom.make_problem("flowshop", n_jobs=5, n_machines=3)
    >>> result = loom.optimize(problem, population=10, evaluations=50)
    >>> figure = plots.gantt(result.pareto.knee())
    """
    if "instance_processing_times" not in solution:
        raise InputError("a Gantt chart needs a flowshop result, with instance_processing_times")
    if "solution" in solution.dims:
        solution = knee(solution)
    solution = solution.squeeze(
        [d for d in solution["x"].dims if d != "variable" and solution.sizes[d] == 1]
    )
    if solution["x"].dims != ("variable",):
        raise InputError(
            f"a Gantt chart shows one solution; select along {solution['x'].dims[:-1]}"
        )
    stored = solution["instance_processing_times"].transpose("variable", "machine")
    stored = stored.dropna("variable", how="all").dropna("machine", how="all")
    n, m = stored.shape
    order = solution["x"].values[:n].astype(int)
    if not n or sorted(order) != list(range(n)):
        raise InputError(f"x must be an order of the {n} jobs; this solution is only padding")
    times = stored.values[order].astype(float)
    done = completion_times(times)
    due = solution.get("instance_due_dates")
    late = np.zeros(n, dtype=bool) if due is None else done[:, -1] > due.values[order]
    names = stored["variable"].values[order]

    canvas = Canvas(ax, 1, (WIDTH, min(1.3 + 0.42 * m, 10)))
    axes, handles = canvas.axes(), {}
    colours = colormaps["Set3"](np.arange(n) % 12)
    makespan = done[-1, -1]
    for machine in range(m):
        spans = np.column_stack([done[:, machine] - times[:, machine], times[:, machine]])
        place_y = (machine - 0.38, 0.76)
        axes.broken_barh(
            spans.tolist(), place_y, facecolors=colours, edgecolor="#555555", linewidth=0.3
        )
        for (start, length), name in zip(spans, map(str, names), strict=True):
            if length * WIDTH > makespan * (0.03 + 0.065 * len(name)):
                axes.text(
                    start + length / 2, machine, plain(name), ha="center", va="center", size=7
                )
    if late.any():
        marks = axes.broken_barh(
            spans[late].tolist(), (m - 0.58, 0.14), color="#b2182b", linewidth=0
        )
        handles[f"finished after its due date ({late.sum()} of {n} jobs)"] = marks
    f = solution["f"].dropna("objective")
    title = ", ".join(
        f"{name} {v:g}" for name, v in zip(f["objective"].values, f.values, strict=True)
    )
    tidy(axes, title, "time", "machine")
    axes.grid(False, axis="y")
    numbered = "machine" not in stored.coords
    labels = range(1, m + 1) if numbered else stored["machine"].values
    axes.set_yticks(range(m), [plain(label) for label in labels])
    axes.set(xlim=(0, makespan * 1.01 or 1), ylim=(m - 0.3, -0.6))
    return canvas.finished(handles)
