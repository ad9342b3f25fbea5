"""The non-dominated solutions of a result, with everything stored about them."""

from collections.abc import Callable, Hashable, Mapping, Sequence

import numpy as np
import xarray as xr

from paretoloom.analysis._reading.key_names import dimension_of
from paretoloom.analysis._reading.point_sets import (
    MARKS,
    PointSet,
    block,
    blocks,
    lexical_order,
    nondominated,
    point_sets,
    scope_variables,
)
from paretoloom.components.arrays import AnyArray, Indices
from paretoloom.components.errors import InputError

# Given the minimised front of one label, the rows to keep.
Picker = Callable[[PointSet], Indices]
# For each kept solution, the flat position of its run among those pooled, and its row there.
Picks = tuple[Indices, Indices]


def pooled_front(
    ds: xr.Dataset, across: Sequence[Hashable], of: str, pick: Picker | None = None
) -> xr.Dataset:
    if of == "history":
        raise InputError("front() takes of='all', 'population', 'archive' or 'evaluated'")
    sets = point_sets(ds, of)
    across = [dimension_of(sets, key) for key in across]
    if unknown := [dim for dim in across if dim not in sets.dims]:
        raise InputError(f"across names {unknown[0]!r}; the dimensions are {list(sets.dims)}")
    kept = [dim for dim in sets.dims if dim not in across]
    shape = [sets.sizes[dim] for dim in kept]
    pools = sets.transpose(*kept, *across).values.reshape([*shape, -1])
    picks = {index: _picks(pools[index], pick) for index in np.ndindex(*shape)}
    result = picked_solutions(ds, kept, across, of, picks)
    if "present" in ds:
        result["present"] = sets.notnull().any(across).variable
    return result


def picked_solutions(
    ds: xr.Dataset,
    kept: Sequence[Hashable],
    across: Sequence[Hashable],
    of: str,
    picks: dict[tuple[int, ...], Picks],
) -> xr.Dataset:
    """For each position along `kept`, its picks along `solution`."""
    width = max((len(rows) for _, rows in picks.values()), default=0)
    consumed = {"solution", "member", "step", "point", "evaluation", *across}
    result = ds.drop_dims([dim for dim in consumed if dim in ds.dims])
    result = result.drop_vars([*MARKS.values(), "evaluated_dropped"], errors="ignore")
    prefixes = {name.removesuffix("f"): dim for name, dim in scope_variables(ds, of).items()}
    for name in _solution_variables(ds, prefixes):
        result[name] = _gather(ds, name, prefixes, kept, across, picks, width)
    if of == "evaluated":
        places = np.full([*(ds.sizes[dim] for dim in kept), width], -1)
        for index, (_, rows) in picks.items():
            places[index][: len(rows)] = rows
        result["from_evaluation"] = ([*kept, "solution"], places)
    if "least_penalty" in ds and "least_penalty" not in result:
        pooled = [dim for dim in across if dim in ds["least_penalty"].dims]
        result["least_penalty"] = ds["least_penalty"].max(pooled).variable
    if across:
        _describe_pool(result, ds, kept, across, picks, width)
    return result


def _picks(pool: AnyArray, pick: Picker | None) -> Picks:
    found = [(i, cell) for i, cell in enumerate(pool) if cell is not None]
    if not found:
        return np.empty(0, np.intp), np.empty(0, np.intp)
    instance = found[0][1].instance
    if any(cell.instance != instance for _, cell in found):
        raise InputError("these runs solve different instances; select one before pooling them")
    points = np.concatenate([cell.points for _, cell in found])
    runs = np.concatenate([np.full(len(cell.rows), i) for i, cell in found])
    rows = np.concatenate([cell.rows for _, cell in found])
    order = nondominated(points) if len(found) > 1 else np.arange(len(points))
    order = order[lexical_order(points[order] * instance.signs)]
    if pick is not None and len(order):
        order = order[pick(PointSet(points[order], rows[order], instance))]
    return runs[order], rows[order]


def _solution_variables(ds: xr.Dataset, prefixes: Mapping[str, str]) -> list[str]:
    # `seconds` is the time of a whole run, so that of one evaluation needs another name.
    names = (
        "duration" if name == "evaluated_seconds" else str(name).removeprefix(prefix)
        for prefix, counted in prefixes.items()
        for name, variable in ds.data_vars.items()
        if counted in variable.dims
    )
    return list(dict.fromkeys(names))


def _gather(
    ds: xr.Dataset,
    name: str,
    prefixes: Mapping[str, str],
    kept: Sequence[Hashable],
    across: Sequence[Hashable],
    picks: dict[tuple[int, ...], Picks],
    width: int,
) -> xr.Variable:
    if name == "duration" and "evaluated_" in prefixes:
        name = "seconds"
    model = next(ds.variables[p + name] for p in prefixes if p + name in ds)
    tail = [dim for dim in model.dims if dim not in (*kept, *across, *prefixes.values())]
    tail_shape = [ds.sizes[dim] for dim in tail]
    by_kind = {"f": np.nan, "O": "", "U": ""}.get(model.dtype.kind, 0)
    padding = {"x": 0, "status": -1}.get(name, by_kind)
    out = np.full([*(ds.sizes[d] for d in kept), width, *tail_shape], padding, dtype=model.dtype)
    inner = [dim for dim in kept if dim == "run"]
    for at in blocks(ds, [dim for dim in kept if dim != "run"]):
        start = 0
        for prefix, counted in prefixes.items():
            size = ds.sizes.get(counted, 1)
            stored = ds.variables.get(prefix + name)
            dims = [*inner, *across, counted, *tail]
            values = None if stored is None else block(stored, at, dims)
            for run in blocks(ds, inner):
                index = tuple({**at, **run}[dim] for dim in kept)
                runs, rows = picks[index]
                slots = np.flatnonzero((rows >= start) & (rows < start + size))
                if values is not None and len(slots):
                    pooled = values[tuple(run.values())].reshape(-1, size, *tail_shape)
                    out[index][slots] = pooled[runs[slots], rows[slots] - start]
                elif name == "violation":
                    out[index][slots] = 0
            start += size
    return xr.Variable([*kept, "solution", *tail], out, model.attrs)


def _describe_pool(
    result: xr.Dataset,
    ds: xr.Dataset,
    kept: Sequence[Hashable],
    across: Sequence[Hashable],
    picks: dict[tuple[int, ...], Picks],
    width: int,
) -> None:
    """Record where each solution was found, as `from_run` and the like."""
    shape = [ds.sizes[dim] for dim in across]
    for axis, dim in enumerate(across):
        labels = ds[dim].values
        numeric = labels.dtype.kind in "iuf"
        origin = np.full(
            [*(ds.sizes[d] for d in kept), width],
            -1 if numeric else "",
            np.result_type(labels.dtype, np.int8) if numeric else object,
        )
        for index, (runs, _) in picks.items():
            origin[index][: len(runs)] = labels[np.unravel_index(runs, shape)[axis]]
        result[f"from_{dim}"] = ([*kept, "solution"], origin)
    if "sense" not in result.variables:
        # Pooled runs share their senses, and "" marks only the jobs that are missing.
        sense = ds["sense"].astype(object).max([dim for dim in across if dim in ds["sense"].dims])
        result.coords["sense"] = sense.variable
