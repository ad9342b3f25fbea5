"""`ds.pareto`, which importing paretoloom registers: functions of a dataset, as its methods."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Concatenate, ParamSpec, TypeVar

import xarray as xr

from paretoloom.analysis._indicators.attainment import attainment, typical_run
from paretoloom.analysis._indicators.catalog import evaluations_to, indicators
from paretoloom.analysis._indicators.compromise import knee, nearest, weighted
from paretoloom.analysis._indicators.coverage import coverage
from paretoloom.analysis._indicators.distances import epsilon, gd, igd, igd_plus
from paretoloom.analysis._indicators.fronts import front, subset
from paretoloom.analysis._indicators.hypervolume import (
    hypervolume,
    reference_point,
    relative_hypervolume,
)
from paretoloom.analysis._indicators.spread import count, hamming, max_sum, objective_range
from paretoloom.analysis._reading.point_sets import Scope
from paretoloom.analysis._reading.spellings import spelled_like

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from paretoloom.analysis.plots._canvas import OwnAxes

_Options = ParamSpec("_Options")
_Value = TypeVar("_Value")


def _method(
    function: Callable[Concatenate[xr.Dataset, _Options], _Value],
) -> Callable[Concatenate["ParetoAccessor", _Options], _Value]:
    """The function as a method, with the same options, defaults and docstring."""

    @wraps(function)
    def method(
        self: "ParetoAccessor", /, *args: _Options.args, **options: _Options.kwargs
    ) -> _Value:
        return spelled_like(self._ds, function(self._ds, *args, **options))

    signature = inspect.signature(function)
    ds, *own = signature.parameters.values()
    vars(method)["__signature__"] = signature.replace(parameters=[ds.replace(name="self"), *own])
    return method


class ParetoAccessor:
    """The fronts and indicators of a result or a sweep, as the methods of ``ds.pareto``.

    Every method keeps the labels of the dataset. Points and values have the problem's own signs
    and units. Only feasible solutions count, and an indicator is NaN where there was no run.

    The parameter `of` says which points of each run count:

    - ``"all"``: the final population and the archive together.
    - ``"population"`` or ``"archive"``: only one of the two.
    - ``"evaluated"``: every design that your own function or program was asked for.
    - ``"history"``: the snapshots of a job with ``history=N``. This adds the dimension ``step``.

    The parameter `front` names the reference front:

    - ``"formula"``: the true front of a built-in problem.
    - ``"union"``: the front of all runs on the same instance together.
    - ``"auto"``: the formula if there is one, and otherwise the union.
    - A file, other results, or an array or a table with one row per point. Columns that have the
      names of the objectives are matched by name.

    Parameters
    ----------
    ds : xarray.Dataset
        The result of `optimize` or `open_results`.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, runs=3)
    >>> result.pareto.hypervolume().dims
    ('run',)
    """

    def __init__(self, ds: xr.Dataset) -> None:
        self._ds = ds

    front = _method(front)
    subset = _method(subset)
    reference_point = _method(reference_point)
    indicators = _method(indicators)

    # The entries of `catalog.INDICATORS`, spelled out so that editors and type checkers see them.
    hypervolume = _method(hypervolume)
    relative_hypervolume = _method(relative_hypervolume)
    gd = _method(gd)
    igd = _method(igd)
    igd_plus = _method(igd_plus)
    epsilon = _method(epsilon)
    range = _method(objective_range)
    max_sum = _method(max_sum)
    count = _method(count)
    hamming = _method(hamming)
    coverage = _method(coverage)
    typical_run = _method(typical_run)
    attainment = _method(attainment)
    evaluations_to = _method(evaluations_to)

    nearest = _method(nearest)
    weighted = _method(weighted)
    knee = _method(knee)

    def plot(self, *, of: Scope = "all", ax: "OwnAxes" = None) -> "Figure":
        """Draw the fronts, as `paretoloom.analysis.plots.fronts` does.

        Parameters
        ----------
        of : str, default "all"
            Which points of each run count; see `ParetoAccessor`.
        ax : matplotlib.axes.Axes or list of Axes, optional
            Your own axes, one per panel. The default is a new figure.

        Returns
        -------
        matplotlib.figure.Figure
            The figure that was drawn on.

        Examples
        --------
        >>> result = loom.optimize("zdt1", population=20, evaluations=400)
        >>> figure = result.pareto.plot()
        """
        from paretoloom.analysis.plots import fronts  # loads matplotlib

        return fronts(self._ds, of=of, ax=ax)
