"""The evaluations of a job's runs as the variables of a result; see docs/reference/results.md."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from paretoloom._problems.evaluations import STATUSES, Evaluations, joined_outputs
from paretoloom.components.arrays import AnyArray

# By name: dimensions, values and optionally attributes, as `xarray.Dataset` takes them.
DataVariables = dict[str, tuple[Any, ...]]

_ROWS = ("run", "evaluation")
_FLAGS = {
    "flag_values": np.arange(len(STATUSES), dtype=np.int8),
    "flag_meanings": " ".join(STATUSES),
}


def evaluated_variables(
    runs: Sequence[Evaluations], constraint_names: Sequence[str]
) -> DataVariables:
    """With the coordinates of the dimensions that they add."""
    variables: DataVariables = {
        "evaluated_x": ((*_ROWS, "variable"), _stacked([run.x for run in runs], 0)),
        "evaluated_f": ((*_ROWS, "objective"), _stacked([run.f for run in runs])),
        "evaluated_violation": (_ROWS, _stacked([run.violation for run in runs])),
        "evaluated_status": (_ROWS, _stacked([run.statuses() for run in runs], -1), _FLAGS),
        "evaluated_seconds": (_ROWS, _stacked([run.seconds for run in runs])),
    }
    if constraint_names:
        variables["evaluated_g"] = ((*_ROWS, "constraint"), _stacked([run.g for run in runs]))
        variables["constraint"] = ("constraint", np.array(constraint_names))
    if any(remark.error for run in runs for remark in run.remarks.values()):
        variables["evaluated_error"] = (_ROWS, _stacked([run.errors() for run in runs], ""))
    return variables | _outputs(runs)


def evaluations_of(result: Mapping[Any, Any]) -> Evaluations:
    """The inverse, for a dataset of one run without that dimension."""
    codes = np.asarray(result["evaluated_status"])
    held = np.flatnonzero(codes >= 0)

    def rows(name: str) -> AnyArray:
        return np.asarray(result[f"evaluated_{name}"].transpose("evaluation", ...))[held]

    g = rows("g") if "evaluated_g" in result else np.empty((len(held), 0))
    evaluations = Evaluations(rows("x"), rows("f"), g, rows("violation"), rows("seconds"))
    for kind, dtype in (("number", np.float64), ("text", object)):
        if f"evaluated_{kind}s" in result:
            names = result[f"{kind}_output"].values.tolist()
            evaluations.outputs |= zip(names, rows(f"{kind}s").astype(dtype).T, strict=True)
    errors = rows("error") if "evaluated_error" in result else np.full(len(held), "")
    evaluations.remark_on(codes[held], errors)
    return evaluations


def _outputs(runs: Sequence[Evaluations]) -> DataVariables:
    longest = max(map(len, runs))
    placed = [(i * longest, run.outputs) for i, run in enumerate(runs)]
    columns = joined_outputs(placed, len(runs) * longest)
    variables: DataVariables = {}
    for kind, is_text in (("number", False), ("text", True)):
        if names := [n for n, column in columns.items() if (column.dtype == object) == is_text]:
            table = np.stack([columns[name].reshape(len(runs), longest) for name in names], -1)
            variables[f"evaluated_{kind}s"] = ((*_ROWS, f"{kind}_output"), table)
            variables[f"{kind}_output"] = (f"{kind}_output", np.array(names))
    return variables


def _stacked(arrays: Sequence[AnyArray], fill: Any = np.nan) -> AnyArray:
    # For a cheap function, copying the designs once more would be a tenth of the run.
    if len(arrays) == 1:
        return arrays[0][None]
    whole = arrays[0].base
    if isinstance(whole, np.ndarray) and whole.shape == (len(arrays), *arrays[0].shape):
        pairs = zip(whole, arrays, strict=True)
        if all(part.__array_interface__ == own.__array_interface__ for part, own in pairs):
            return whole
    return padded(arrays, fill)


def padded(arrays: Sequence[AnyArray], fill: Any = np.nan) -> AnyArray:
    """Stack arrays of unequal shape."""
    if len({array.shape for array in arrays}) == 1:
        return np.stack(arrays, dtype=arrays[0].dtype, casting="unsafe")
    shape = [max(sizes) for sizes in zip(*(array.shape for array in arrays), strict=True)]
    stacked = np.full((len(arrays), *shape), fill, dtype=arrays[0].dtype)
    for target, array in zip(stacked, arrays, strict=True):
        target[tuple(map(slice, array.shape))] = array
    return stacked
