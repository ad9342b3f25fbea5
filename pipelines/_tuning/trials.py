"""Every run of a search as one dataset."""

from typing import Any

import numpy as np
import xarray as xr

from paretoloom._tuning.bench import Bench
from paretoloom._tuning.designs import described, differences, digest, value_at
from paretoloom._tuning.racing import Candidate, Races
from paretoloom._tuning.ranges import as_typed
from paretoloom._tuning.scores import BETTER, UNITS, as_values
from paretoloom._tuning.space import DesignSpace, key_of


def trials_dataset(bench: Bench, space: DesignSpace, races: Races, winner: Candidate) -> xr.Dataset:
    candidates, indicator = races.candidates, bench.measure.indicator
    problems = [instance.label for instance in bench.instances if not instance.held_out]
    seeds = sorted({seed for candidate in candidates for _, seed in candidate.losses})
    losses, seconds = np.full((2, len(candidates), len(problems), len(seeds)), np.nan)
    for candidate in candidates:
        name = digest(candidate.design)
        for (instance, seed), loss in candidate.losses.items():
            at = candidate.number, instance, seeds.index(seed)
            losses[at] = np.nan if loss == np.inf else loss
            seconds[at] = bench.scores[name, instance, seed].seconds
    changes = ["; ".join(map(str, differences(space.start, c.design))) for c in candidates]
    statuses = [_status(candidate, winner) for candidate in candidates]
    attributes = {"better": BETTER[indicator], "units": UNITS[indicator]}
    runs = ("trial", "problem", "run")
    variables: dict[str, Any] = {
        indicator: (runs, as_values(losses, indicator), attributes),
        "seconds": (runs, seconds),
        "standing": ("trial", races.standings(candidates), {"better": "min"}),
        "race": ("trial", [candidate.race for candidate in candidates]),
        "status": ("trial", np.array(statuses, dtype=object)),
        "changes": ("trial", np.array(changes, dtype=object)),
    }
    groups = [
        group.replace("/", ".") for group, options in space.options.items() if len(options) > 1
    ]
    for key in dict.fromkeys([*groups, *map(key_of, space.ranges)]):
        variables[key] = ("trial", _column([_setting(c, key) for c in candidates]))
    coords = {"trial": np.arange(len(candidates)), "problem": problems, "run": seeds}
    return xr.Dataset(variables, coords)


def _status(candidate: Candidate, winner: Candidate) -> str:
    return "winner" if candidate is winner else "too slow" if candidate.is_too_slow else "beaten"


def _setting(candidate: Candidate, key: str) -> Any:
    if (option := candidate.choices.get(key.replace(".", "/"))) is not None:
        return option
    try:
        value = value_at(candidate.design, key)
    except KeyError:
        return None
    return described(key, value).partition("=")[2] if isinstance(value, dict) else value


def _column(values: list[Any]) -> Any:
    """Numbers if it has nothing else. NaN or empty text stands for no value of its own."""
    if all(value is None or type(value) in (int, float) for value in values):
        return np.array(values, dtype=float)
    return np.array(["" if value is None else as_typed(value) for value in values], dtype=object)
