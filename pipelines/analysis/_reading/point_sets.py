"""From padded variables to one clean set of points per run, which every indicator needs."""

import warnings
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import moocore
import numpy as np
import xarray as xr

from paretoloom.components.arrays import AnyArray, Bools, Floats, Indices
from paretoloom.components.errors import InputError, RunWarning
from paretoloom.components.kernels.covering import nondominated_rows
from paretoloom.components.kernels.penalties import LEAST_PENALTY, PenaltyDetector

Scope = Literal["all", "population", "archive", "history", "evaluated"]

# The variables that each scope draws on, with the dimension that counts their points.
SCOPES: dict[str, dict[str, str]] = {
    "all": {"f": "solution", "archive_f": "member"},
    "population": {"f": "solution"},
    "archive": {"archive_f": "member"},
    "history": {"history_f": "point"},
    "evaluated": {"evaluated_f": "evaluation"},
}
# For a scope that only some jobs of a sweep have, the variable that marks those.
MARKS = {"archive": "has_archive", "evaluated": "has_evaluated"}
# A dataset with this variable shows only that many of each run's evaluations.
UP_TO = "evaluated_up_to"
LACKS = "the result lacks"
REPEATS = ("seed", "run")
_MANY_POINTS = 2000  # beyond three objectives, moocore is slow where most of them are on the front


@dataclass(frozen=True)
class Instance:
    """What runs must share for their objective values to be comparable."""

    digest: str
    objectives: tuple[str, ...]
    senses: tuple[str, ...]
    columns: tuple[int, ...]
    config: str = field(compare=False, default="")

    @property
    def signs(self) -> Floats:
        """Factors that turn the user's values into minimised ones, and back."""
        return np.array([-1.0 if sense == "max" else 1.0 for sense in self.senses])


@dataclass(frozen=True, eq=False)
class PointSet:
    """Minimised objective vectors; `rows` counts through the population, then the archive."""

    points: Floats
    rows: Indices
    instance: Instance


def nondominated(points: Floats, distinct: bool = True) -> Indices:
    """Rows of the non-dominated points, minimising; of equal points, the first if `distinct`."""
    if len(points) == 0 or points.shape[1] == 1:
        rows = np.flatnonzero(points == points.min(initial=np.inf))
    elif distinct and points.shape[1] > 3 and len(points) > _MANY_POINTS:
        rows = nondominated_rows(points)
    else:
        rows = np.flatnonzero(moocore.is_nondominated(points, keep_weakly=True))
    rows = rows[lexical_order(points[rows])]
    first = np.ones(len(rows), dtype=bool)
    first[1:] = (points[rows[1:]] != points[rows[:-1]]).any(axis=1)
    return rows[first] if distinct else rows


def lexical_order(points: Floats) -> Indices:
    """By the first objective, then by the second, and so on. Equal points keep their order."""
    order = points[:, 0].argsort()
    has_ties = not np.diff(points[order, 0]).all()
    return np.lexsort(points.T[::-1]) if has_ties else order


def ranges(points: Floats) -> Floats:
    """Each objective's range, to divide by: 1 where it has none."""
    span = np.ptp(points, axis=0) if len(points) else np.zeros(points.shape[1])
    return np.where(span > 0, span, 1.0)


def scope_variables(ds: xr.Dataset, of: str) -> dict[str, str]:
    if of not in SCOPES:
        raise InputError(f"of must be one of {', '.join(SCOPES)}, not {of!r}")
    found = {name: dim for name, dim in SCOPES[of].items() if name in ds}
    if not found:
        fix = {
            "history": "run with history=50",
            "archive": "run with archive=unbounded",
            "evaluated": "every evaluation is kept only for your own function or program, and "
            "not by paretoloom 0.1.0. Leave out `of` to get the population and the archive",
        }
        raise InputError(
            f"the dataset has no variable {next(iter(SCOPES[of]))}; "
            + fix.get(of, "open a result with open_results")
        )
    if "sense" not in ds.variables or "objective" not in ds.dims:
        raise InputError(
            "the dataset needs the dimension objective and the coordinate sense; "
            "to keep one objective, select it with a list"
        )
    return found


def label_dims(ds: xr.Dataset, of: str = "all") -> list[Hashable]:
    """The dimensions along which there is one set of points per label."""
    name, counted = next(iter(scope_variables(ds, of).items()))
    return [dim for dim in ds[name].dims if dim not in (counted, "objective")]


def block(variable: xr.Variable, at: Mapping[Hashable, int], dims: Sequence[Hashable]) -> AnyArray:
    """The part of a variable at some positions, as an array with exactly these dimensions."""
    part = variable.isel({dim: i for dim, i in at.items() if dim in variable.dims})
    absent = [dim for dim in dims if dim not in part.dims]
    values = np.expand_dims(part.values, tuple(range(len(absent))))
    return values.transpose([[*absent, *part.dims].index(dim) for dim in dims])


def blocks(ds: xr.Dataset, dims: Sequence[Hashable]) -> Iterator[dict[Hashable, int]]:
    for index in np.ndindex(*(ds.sizes[dim] for dim in dims)):
        yield dict(zip(dims, index, strict=True))


def point_sets(ds: xr.Dataset, of: str = "all", *, distinct: bool = True) -> xr.DataArray:
    """The feasible, non-dominated points of each run as a `PointSet`; None where there was no run.

    Equal points count once if `distinct`. Points with a penalty value do not count.
    """
    variables = scope_variables(ds, of)
    dims = label_dims(ds, of)
    if empty := [dim for dim in dims if not ds.sizes[dim]]:
        raise InputError(f"the selection along {empty[0]} is empty; select at least one label")
    if of == "evaluated" and (dropped := dropped_evaluations(ds)):
        message = (
            f"{LACKS} {dropped:,} evaluations: those past its size limit or from version 0.1.0"
        )
        warnings.warn(message, RunWarning, stacklevel=1)
    # One block is one file of a sweep, so that a lazy variable is read once.
    describing = [ds[name].dims for name in ("sense", "instance_digest", "config") if name in ds]
    inner = [d for d in dims if d in ("run", "step") and not any(d in ds_ for ds_ in describing)]
    outer = [dim for dim in dims if dim not in inner]
    shape = tuple(ds.sizes[dim] for dim in inner)
    cells = np.full([ds.sizes[dim] for dim in outer + inner], None, dtype=object)
    for at in blocks(ds, outer):
        present = np.broadcast_to(_present(ds, of, at, inner), shape)
        if not present.any():
            continue
        instance = _instance(ds, at)
        values, usable = _minimised(ds, variables, at, inner, instance)
        for index in np.ndindex(*shape):
            if present[index]:
                rows = np.flatnonzero(usable[index])
                rows = rows[nondominated(values[index][rows], distinct)]
                cells[(*at.values(), *index)] = PointSet(values[index][rows], rows, instance)
    coords = {name: c.variable for name, c in ds.coords.items() if set(c.dims) <= set(dims)}
    sets = xr.DataArray(xr.Variable(outer + inner, cells, fastpath=True), coords=coords)
    if of == "history" and "history_evaluations" in ds:
        sets = sets.assign_coords(history_evaluations=ds["history_evaluations"].variable)
    return sets.transpose(*dims)


def dropped_evaluations(ds: xr.Dataset) -> int:
    return int(ds["evaluated_dropped"].sum()) if "evaluated_dropped" in ds else 0


def _present(
    ds: xr.Dataset, of: str, at: Mapping[Hashable, int], inner: Sequence[Hashable]
) -> Bools:
    present = np.array(True)
    if "present" in ds:
        present = block(ds.variables["present"], at, inner).astype(bool)
    if of == "history":
        present = present & ~np.isnan(block(ds.variables["history_evaluations"], at, inner))
    if of in MARKS and MARKS[of] in ds:
        present = present & block(ds.variables[MARKS[of]], at, inner).astype(bool)
    return present


def _instance(ds: xr.Dataset, at: Mapping[Hashable, int]) -> Instance:
    def text(name: str) -> str:
        return str(block(ds.variables[name], at, []) if name in ds else ds.attrs.get(name, ""))

    senses = block(ds.variables["sense"], at, ["objective"])
    columns = tuple(int(i) for i in np.flatnonzero(senses != ""))
    if not columns or not set(senses) <= {"min", "max", ""}:
        raise InputError(f"sense must be min or max for each objective, not {senses.tolist()}")
    names = ds["objective"].values
    return Instance(
        text("instance_digest"),
        tuple(str(names[i]) for i in columns),
        tuple(str(senses[i]) for i in columns),
        columns,
        text("config"),
    )


def _minimised(
    ds: xr.Dataset,
    variables: Mapping[str, str],
    at: Mapping[Hashable, int],
    inner: Sequence[Hashable],
    instance: Instance,
) -> tuple[Floats, Bools]:
    values, usable = [], []
    for name, counted in variables.items():
        f = block(ds.variables[name], at, [*inner, counted, "objective"])
        f = f[..., list(instance.columns)] * instance.signs
        good = np.isfinite(f).all(axis=-1)
        if (violation := name.removesuffix("f") + "violation") in ds:
            good &= block(ds.variables[violation], at, [*inner, counted]) <= 0
        if name == "evaluated_f" and UP_TO in ds:
            good &= np.arange(good.shape[-1]) < block(ds.variables[UP_TO], at, [*inner, counted])
        values.append(f)
        usable.append(good)
    f, good = np.concatenate(values, axis=-2), np.concatenate(usable, axis=-1)
    if (f >= LEAST_PENALTY).any():
        least = np.full((*f.shape[:-2], f.shape[-1]), np.nan)
        if "least_penalty" in ds:
            judged = block(ds.variables["least_penalty"], at, [*inner, "objective"])
            least[...] = judged[..., list(instance.columns)]
        for index in np.ndindex(*f.shape[:-2]):
            good[index] &= _free_of_penalties(f[index], good[index], least[index])
    return f, good


def _free_of_penalties(f: Floats, usable: Bools, least: Floats) -> Bools:
    """The run has seen more values than are stored, so its own judgement counts, if it has one."""
    if np.isnan(least).any():
        detector = PenaltyDetector(f.shape[1])
        detector.learn(f[usable])
        least = detector.least_penalties
        if not (usable & (f < least).all(axis=1)).any():
            return usable  # a lone value is no evidence
    return np.asarray((f < least).all(axis=1))


def members(sets: xr.DataArray) -> list[PointSet]:
    return [cell for cell in sets.values.flat if cell is not None]


def by_instance(sets: xr.DataArray) -> dict[Instance, list[PointSet]]:
    groups: dict[Instance, list[PointSet]] = {}
    for cell in members(sets):
        groups.setdefault(cell.instance, []).append(cell)
    return groups


def each(
    sets: xr.DataArray, function: Callable[[PointSet], Any], missing: Any = np.nan
) -> xr.DataArray:
    """A labelled array of `function` of each set, with `missing` where there was no run."""
    values = [missing if cell is None else function(cell) for cell in sets.values.flat]
    return sets.copy(data=np.array(values).reshape(sets.shape))


def repeat_dims(labelled: xr.Dataset | xr.DataArray) -> list[Hashable]:
    return [dim for dim in REPEATS if dim in labelled.dims]
