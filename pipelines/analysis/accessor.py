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
    """Fronts and indicators of a result or a sweep, with its labels kept.

    Points and values are in the problem's own signs and units. `of` says what is measured:
    `all` (population and archive together), `population`, `archive`, `evaluated` (every design
    that your own function was asked for), or `history`, which adds the dimension `step`.
    Indicators are NaN where there was no run.

    `front` is `formula`, `union` (of all runs on an instance), `auto` (the formula if there is
    one, else the union), a file, other results, or an array with one row a point.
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
        """Draw the fronts, as `paretoloom.analysis.plots.fronts` does."""
        from paretoloom.analysis.plots import fronts  # loads matplotlib

        return fronts(self._ds, of=of, ax=ax)
