"""What the dimensions of a labelled array mean: repeats, instances and configurations."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import product
from pathlib import PurePath
from typing import Any

import numpy as np
import xarray as xr

from paretoloom.analysis._reading.key_names import dimension_of, saveable
from paretoloom.components.errors import InputError

Label = str | int | float | bool

_PROPER_NAMES = {
    "relative_hypervolume": "relative hypervolume",
    "gd": "GD",
    "igd": "IGD",
    "igd_plus": "IGD+",
    "epsilon": "additive ε",
    "multiplicative_epsilon": "multiplicative ε",
    "max_sum": "MaxSum",
    "count": "non-dominated solutions",
    "hamming": "Hamming distance",
    "evaluations_to": "evaluations to the target",
    "evaluations_spent": "evaluations",
}


def proper_name(indicator: Hashable) -> str:
    """As papers write it. A label of the user's stays as it is."""
    return _PROPER_NAMES.get(str(indicator), str(indicator))


def pool_repeats(values: xr.DataArray) -> xr.DataArray:
    """One dimension `run` for all repeats. A seed that several jobs ran counts once."""
    if "run" not in values.dims:
        values = values.expand_dims("run")
    if "seed" not in values.dims:
        return values
    seeds = (values["seed"] + values["run"]).transpose("seed", "run").values.ravel()
    known = values.notnull().transpose(..., "seed", "run")
    flat = known.values.reshape(*known.shape[:-2], -1)
    distinct = np.unique(seeds)
    groups = [np.flatnonzero(seeds == seed) for seed in distinct]
    first = np.stack([group[flat[..., group].argmax(axis=-1)] for group in groups], axis=-1)
    dims = [*known.dims[:-2], "pooled"]
    seed, run = (xr.Variable(dims, index) for index in np.divmod(first, values.sizes["run"]))
    pooled = values.isel(seed=seed, run=run).drop_vars(["seed", "run"], errors="ignore")
    return pooled.rename(pooled="run").assign_coords(run=distinct)


def instance_dims(values: xr.DataArray | xr.Dataset) -> list[Hashable]:
    """The dimensions along which values are not comparable."""
    varying = values["instance_digest"].dims if "instance_digest" in values.coords else ()
    return [
        d for d in values.dims if (d in varying or d == "reference") and d not in ("seed", "run")
    ]


def select(values: xr.DataArray, labels: Mapping[str, Any], what: str) -> xr.DataArray:
    if not isinstance(labels, Mapping) or not labels:
        raise InputError(f"{what} must map keys to labels, such as {{algorithm: nsga2}}")
    for typed, label in labels.items():
        if (key := dimension_of(values, typed)) not in values.dims:
            keys = [dim for dim in values.dims if dim not in ("run", "step")]
            raise InputError(f"{what} names the key {key!r}, but the keys are {keys}")
        known = values[key].values.tolist()
        if label not in known:
            raise InputError(f"{what} has {key}={label!r}, but the labels are {known}")
        values = values.isel({key: known.index(label)}, drop=True)
    return values


def label_texts(values: xr.DataArray | xr.Dataset, dim: Hashable) -> list[str]:
    """The labels of a dimension as text; paths shrink to their names if those tell them apart."""
    texts = [str(label) for label in values[dim].values.tolist()]
    names = [PurePath(text).name for text in texts]
    return names if str(dim).endswith("file") and len(set(names)) == len(texts) else texts


def split(values: xr.DataArray, dims: Sequence[Hashable]) -> Iterator[tuple[str, xr.DataArray]]:
    """Each combination of labels along `dims` that has any value, with a name for it."""
    texts = [label_texts(values, dim) for dim in dims]
    for index in product(*(range(values.sizes[dim]) for dim in dims)):
        part = values.isel(dict(zip(dims, index, strict=True)))
        if part.notnull().any():
            yield name_of(dims, [text[i] for text, i in zip(texts, index, strict=True)]), part


def name_of(dims: Sequence[Hashable], labels: Sequence[str]) -> str:
    """Such as "moead, mating.beta=5": a key is named unless its labels speak for themselves."""
    return ", ".join(
        label if dim in ("algorithm", "problem", "job") else f"{dim}={label}"
        for dim, label in zip(dims, labels, strict=True)
        if label != "-"
    )


def baseline_labels(values: xr.DataArray | xr.Dataset, given: Any) -> Mapping[str, Any]:
    """A baseline as a mapping; a bare label will do if only one key has it."""
    if isinstance(given, Mapping):
        return {dimension_of(values, key): label for key, label in given.items()}
    keys = [d for d in values.indexes if d not in ("run", "seed", "objective", "variable", "step")]
    found = [str(key) for key in keys if given in values[key].values.tolist()]
    if len(found) != 1:
        labels = "; ".join(f"{key}: {', '.join(label_texts(values, key))}" for key in keys)
        raise InputError(
            f"baseline {given!r} must be a label of exactly one key, or a mapping {{key: label}}; "
            f"the labels are {labels or 'none, since nothing was swept'}"
        )
    return {found[0]: given}


def note(values: xr.DataArray, name: str) -> xr.DataArray | None:
    """A coordinate such as `estimated`, under the name that it has alone or in a pipeline."""
    return next((values[n] for n in (f"{values.name}_{name}", name) if n in values.coords), None)


def as_indicator(values: xr.DataArray, name: str, better: str | None, **attrs: str) -> xr.DataArray:
    """`better` tells tables and tests which direction is better. Diversity has none."""
    values.attrs = {**attrs, **({"better": better} if better else {})}
    return saveable(values.astype(float).rename(name))
