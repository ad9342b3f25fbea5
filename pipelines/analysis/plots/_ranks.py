"""The critical-difference diagram of Demšar (2006)."""

import math
from collections.abc import Sequence

import xarray as xr
from matplotlib.figure import Figure

from paretoloom.analysis._indicators.ranks import best_first, friedman, nemenyi_difference
from paretoloom.analysis._reading.labels import proper_name
from paretoloom.analysis.plots._canvas import COLOURS, Canvas, OwnAxes, plain

BAR_GAP = 0.45  # in lines of names


def critical_difference(
    values: xr.DataArray,
    *,
    over: str | Sequence[str] | None = None,
    alpha: float = 0.05,
    statistic: str = "mean",
    ax: OwnAxes = None,
) -> Figure:
    """Draw the mean ranks of the configurations on a line.

    A bar joins those that Nemenyi's test cannot tell apart. If Friedman's test finds no difference
    at all, one bar joins all of them.

    Parameters
    ----------
    values : xarray.DataArray
        One indicator of several configurations, usually on several instances.
    over : str or list of str, optional
        The dimensions whose labels are the blocks. The default is the instances, or the runs if
        there is only one instance.
    alpha : float, default 0.05
        The level of significance.
    statistic : {"mean", "median"}, default "mean"
        How the runs of a configuration within one block become one value.
    ax : matplotlib.axes.Axes, optional
        Your own axes. The default is a new figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure that was drawn on.

    Examples
    --------
    >>> from paretoloom.analysis import plots
    >>> small = {"population": 20, "evaluations": 400, "runs": 5}
    >>> sweep = loom.open_results([loom.optimize("zdt1", a, **small) for a in ("nsga2", "moead")])
    >>> figure = plots.critical_difference(sweep.pareto.igd())
    """
    result = friedman(values, over, statistic=statistic)
    ranked = best_first(result)
    k, blocks, p_value = len(ranked), int(result["blocks"]), float(result["p_value"])
    least = nemenyi_difference(k, blocks, alpha)
    bars = _alike([rank for rank, _ in ranked], least if p_value < alpha else math.inf)
    on_left, first_line = math.ceil(k / 2), BAR_GAP * len(bars) + 0.9
    longest = max(min(len(name), 40) for _, name in ranked) + 7
    length = min(2.5 + 0.25 * k, 7)  # of the scale, in inches
    canvas = Canvas(ax, 1, (length + 0.15 * longest + 0.4, 1.1 + 0.26 * (first_line + on_left)))
    axes = canvas.axes()
    # The names stand inside the axes, so that they are never cut off.
    gap, margin = 0.04 * (k - 1), (0.075 * longest + 0.2) / length * (k - 1)
    axes.set(xlim=(1 - margin, k + margin), ylim=(first_line + on_left - 0.4, -2.3))
    axes.set_axis_off()
    axes.hlines(0, 1, k, color="black", linewidth=1)
    axes.vlines(range(1, k + 1), -0.2, 0, color="black", linewidth=1)
    for tick in range(1, k + 1, math.ceil(k / 15)):
        axes.text(tick, -0.3, str(tick), ha="center", va="bottom", fontsize=9)
    # With few instances, not even the first and the last rank can be told apart.
    axes.plot([1, 1 + min(least, k - 1)], [-1.4, -1.4], "|-", color="black", linewidth=1)
    remark = ", longer than the scale" * (least > k - 1)
    axes.text(1, -1.65, f"critical difference {least:.2f}{remark}", va="bottom", fontsize=9)
    for place, (rank, name) in enumerate(ranked):
        is_left = place < on_left
        end, line = (1 - gap, place) if is_left else (k + gap, k - 1 - place)
        y = first_line + line
        axes.plot([rank, rank, end], [0, y, y], color="#555555", linewidth=0.8)
        text, side = f" {plain(name, 40)} ({rank:.2f}) ", "right" if is_left else "left"
        axes.text(end, y, text, ha=side, va="center", fontsize=9)
    for number, (low, high) in enumerate(bars, 1):
        ends, y = [low - gap / 3, high + gap / 3], BAR_GAP * number
        axes.plot(ends, [y, y], color=COLOURS[0], linewidth=3.5, solid_capstyle="butt", gid="alike")
    title = f"Mean rank by {proper_name(values.name or 'value')}, 1 is best"
    facts = f"N = {blocks}, Friedman p = {p_value:.2g}, α = {alpha:g}"
    axes.set_title(f"{plain(title)}\n{facts}", fontsize=10)
    return canvas.figure


def _alike(ranks: Sequence[float], least: float) -> list[tuple[float, float]]:
    """The first and last rank of each largest group whose ranks differ by less than `least`."""
    groups, reached = [], 0
    for first, rank in enumerate(ranks):
        last = max(i for i, other in enumerate(ranks) if other - rank < least)
        if last > max(first, reached):
            groups.append((rank, ranks[last]))
            reached = last
    return groups
