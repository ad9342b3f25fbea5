"""The one table of indicators, and computing those that the analysis config lists."""

import inspect
import math
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import xarray as xr

from paretoloom._config.python_values import Overrides
from paretoloom._files.spelling import hint
from paretoloom.analysis._indicators.attainment import attainment, typical_run
from paretoloom.analysis._indicators.coverage import coverage
from paretoloom.analysis._indicators.distances import epsilon, gd, igd, igd_plus
from paretoloom.analysis._indicators.first_evaluation import first_evaluation
from paretoloom.analysis._indicators.hypervolume import (
    hypervolume,
    relative_hypervolume,
)
from paretoloom.analysis._indicators.references import is_normalised
from paretoloom.analysis._indicators.settings import Settings, default_settings, load_settings
from paretoloom.analysis._indicators.spread import count, hamming, max_sum, objective_range
from paretoloom.analysis._indicators.volume_frames import suits_scaled_objectives, uses_front
from paretoloom.analysis._reading.labels import as_indicator, baseline_labels
from paretoloom.components.errors import InputError

STORED = ("seconds", "evaluations")
SHARED = ("reference", "front", "of", "exact", "normalize", "target", "baseline")
#: The option that an indicator cannot do without, and an example of setting it.
NEEDED = {"coverage": ("other", "baseline=nsga2"), "evaluations_to": ("target", "target=0.6")}

Step = tuple[str, dict[str, Any]]


def evaluations_to(
    ds: xr.Dataset, /, target: float | xr.DataArray, indicator: str = "hypervolume", **options: Any
) -> xr.DataArray:
    """Count the evaluations that each run needed to reach a target.

    By default, this is the count at the first snapshot that reaches the target, so the job needs
    ``history=N``. With ``of="evaluated"``, the count is exact and needs no history.

    Parameters
    ----------
    target : float or xarray.DataArray
        The value of the indicator to reach.
    indicator : str, default "hypervolume"
        The name of the indicator.
    **options
        The options of that indicator, such as ``reference=0``.

    Returns
    -------
    xarray.DataArray
        One count per run. It is infinite if the run never reached the target.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400, history=10)
    >>> result.pareto.evaluations_to(2.0, "igd").item() < 400
    True
    """
    if not isinstance(target, int | float | np.number | xr.DataArray):
        raise InputError(f"target must be a number, not {target!r}")
    if options.get("of") == "evaluated":
        return first_evaluation(ds, target, indicator, lambda ds: measure(ds, indicator, options))
    values = measure(ds, indicator, {**options, "of": "history"})
    if "better" not in values.attrs:
        raise InputError(f"{values.name} has no better direction, so it has no target to reach")
    reached = values >= target if values.attrs["better"] == "max" else values <= target
    first = values["history_evaluations"].where(reached, math.inf).min("step")
    first = first.where(values.notnull().any("step"))
    if "estimated" in values.coords:
        first = first.assign_coords(estimated=values["estimated"].any("step").variable)
    return as_indicator(first, "evaluations_to", "min")


#: Each takes the dataset and its own options, and is also a method of `ds.pareto`.
INDICATORS: dict[str, Callable[..., xr.DataArray]] = {
    "hypervolume": hypervolume,
    "relative_hypervolume": relative_hypervolume,
    "gd": gd,
    "igd": igd,
    "igd_plus": igd_plus,
    "epsilon": epsilon,
    "range": objective_range,
    "coverage": coverage,
    "max_sum": max_sum,
    "count": count,
    "hamming": hamming,
    "attainment": attainment,
    "typical_run": typical_run,
    "evaluations_to": evaluations_to,
}


def indicators(ds: xr.Dataset, overrides: Overrides = ()) -> xr.Dataset:
    """Compute several indicators at once, with the settings of ``paretoloom report``.

    The default reference point is that of `hypervolume`, whereas the report uses
    ``reference=auto``.

    Parameters
    ----------
    overrides : mapping or list of str, optional
        The settings to change, as in ``{"reference": 0}`` or ``["reference=0"]``.
        ``paretoloom report --help`` lists them.

    Returns
    -------
    xarray.Dataset
        One variable per indicator.

    Examples
    --------
    >>> result = loom.optimize("zdt1", population=20, evaluations=400)
    >>> list(result.pareto.indicators({"indicators": ["igd", "count"]}))
    ['igd', 'count']
    """
    settings = load_settings(overrides)
    steps = plan(ds, settings)
    for line in unused_options(steps, settings):
        warnings.warn(line, stacklevel=3)
    measured = {label: measure(ds, *step) for label, step in steps.items()}
    try:
        # Notes such as `estimated` belong to one indicator, but a dataset shares its coordinates.
        return xr.Dataset({label: _own_notes(values, label) for label, values in measured.items()})
    except ValueError as error:
        raise InputError(
            f"these indicators do not fit one dataset ({error}); change a label"
        ) from None


def plan(ds: xr.Dataset, settings: Settings) -> dict[str, Step]:
    """For each label, the indicator's name and options. Mistakes are found before any work."""
    entries = settings["indicators"]
    entries = entries if isinstance(entries, list | tuple) else [entries]
    shared = {key: settings[key] for key in SHARED if settings[key] is not None}
    steps: dict[str, Step] = {}
    for entry in entries:
        own = dict(entry) if isinstance(entry, Mapping) else {"name": entry}
        name = str(own.pop("name", ""))
        label = str(own.pop("label", name))
        if label in steps:
            raise InputError(f"two indicators are called {label}; give one a label of its own")
        taken = _parameters(name, own)
        options = {key: value for key, value in shared.items() if key in taken}
        # In release 0.1.0 this setting scaled distances alone, beside a point in any units.
        if not suits_scaled_objectives((options | own).get("reference")):
            options.pop("normalize", None)
        options |= own
        if name == "coverage":
            options.setdefault("other", shared.get("baseline"))
        for key in ("baseline", "other"):
            if options.get(key) is not None and not (
                key == "other" and str(options[key]) in ds.dims
            ):
                options[key] = baseline_labels(ds, options[key])
        if name in NEEDED and options.get(NEEDED[name][0]) is None:
            raise InputError(f"{name} needs a further setting, such as {NEEDED[name][1]}")
        steps[label] = name, options
    if not steps:
        raise InputError("indicators is empty; list at least one, such as [hypervolume]")
    return steps


def unused_options(steps: Mapping[str, Step], settings: Settings) -> list[str]:
    """A warning for each option that is set and that none of these indicators uses."""
    heeded = {"baseline"}  # by the tables
    unscaled = [
        f"normalize has no effect on {label}: its reference point does not lie from 1 to 2, so it "
        f"is in the problem's own units. To scale it, list it as {{name: {name}, normalize: true}}"
        for label, (name, options) in steps.items()
        if settings["normalize"]
        and "reference" in options
        and options.keys().isdisjoint({"normalize", "normalise"})
    ]
    heeded |= {"normalize"} if unscaled else set()
    for name, options in steps.values():
        heeded |= options.keys() - {"front"}
        is_volume = options.get("indicator", name) in ("hypervolume", "evaluations_to")
        scaled = is_normalised(options.get("normalize"), options.get("normalise"))
        if "front" in options and (not is_volume or uses_front(options.get("reference"), scaled)):
            heeded.add("front")
    usual = default_settings()
    return unscaled + [
        f"{key} has no effect on {', '.join(steps)}; it is an option of "
        + ", ".join(name for name in INDICATORS if key in _parameters(name, {}))
        for key in SHARED
        if key not in heeded and repr(settings[key]) != repr(usual[key])
    ]


def measure(ds: xr.Dataset, name: str, options: Mapping[str, Any]) -> xr.DataArray:
    _parameters(name, options)
    if name in STORED:
        variable = f"{name}_spent" if f"{name}_spent" in ds else name
        if variable not in ds:
            raise InputError(f"these results do not record {name}; leave it out of indicators")
        return ds[variable].astype(float).rename(variable).assign_attrs(better="min")
    return INDICATORS[name](ds, **options)


def _parameters(name: str, options: Mapping[str, Any]) -> list[str]:
    if name not in (*INDICATORS, *STORED):
        raise InputError(f"{name!r} is not an indicator; {hint(name, (*INDICATORS, *STORED))}")
    taken = []
    if name == "evaluations_to":
        inner = _parameters(str(options.get("indicator", "hypervolume")), {})
        taken = ["target", "indicator", *inner]
    elif name in INDICATORS and name != "typical_run":
        taken = list(inspect.signature(INDICATORS[name]).parameters)[1:]
    if unknown := [str(key) for key in options if key not in taken]:
        fix = hint(unknown[0], taken) if taken else "it takes none"
        raise InputError(f"{name} has no option {unknown[0]}; {fix}")
    return taken


def _own_notes(values: xr.DataArray, label: str) -> xr.DataArray:
    notes = ("estimated", "reference_point", "reference_front")
    return values.rename({note: f"{label}_{note}" for note in notes if note in values.coords})
