"""What is said beside a table: its legend, its references, and doubts about it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import xarray as xr

from paretoloom.analysis._reporting.table_grid import TableCell

ALL_ZERO = "is 0 in every run"
VOLUME_ADVICE = (
    "no solution is better than the reference point in every objective. With reference=worst "
    "every solution counts. A point such as 1.1 goes with normalize=true, and one in the problem's "
    "own units without it"
)


def only_zeros(indicators: Mapping[str, xr.DataArray]) -> Iterator[tuple[str, str]]:
    """A warning for each indicator that is always 0. Beside others, a distance of 0 is fine."""
    zero = {k: v for k, v in indicators.items() if v.count() and (v == 0).sum() == v.count()}
    for name, values in zero.items():
        if values.attrs.get("better") != "min" or len(zero) == len(indicators):
            is_volume = any(str(coord).endswith("reference_point") for coord in values.coords)
            is_volume &= values.attrs.get("better") == "max"
            yield name, f"{name} {ALL_ZERO}" + f": {VOLUME_ADVICE}" * is_volume


def reference_notes(found: Iterable[tuple[str, str, str]]) -> list[str]:
    """From (kind, text, instance) to one line per text, which names instances only if it must."""
    kinds: dict[str, dict[str, dict[str, None]]] = {}
    for kind, text, where in found:
        kinds.setdefault(kind, {}).setdefault(text, {})[where] = None
    return [
        kind + f" for {'; '.join(places)}" * (len(texts) > 1 and all(places)) + f": {text}."
        for kind, texts in kinds.items()
        for text, places in texts.items()
    ]


def legend(
    indicators: Mapping[str, xr.DataArray],
    cells: Sequence[TableCell],
    runs: Sequence[int],
    statistic: str,
    test: str,
    baseline: Any,
    by_row: bool,
) -> list[list[str]]:
    count = f"{runs[0]}" if len(runs) == 1 else f"{runs[0]} to {runs[-1]}"
    kind = "Mean ± standard deviation" if statistic == "mean" else "Median (interquartile range)"
    first = ["One run." if runs[-1] == 1 else f"{kind} of {count} runs."]
    for better, word in (("max", "Larger"), ("min", "Smaller")):
        if names := [n for n, array in indicators.items() if array.attrs.get("better") == better]:
            first.append(f"{word} is better: {', '.join(names)}.")
    first += ["The best is bold."] * any(cell.best for cell in cells)
    lines = [f"{n} is in {a.attrs['units']}." for n, a in indicators.items() if "units" in a.attrs]
    lines += dict.fromkeys(a.attrs["remark"] for a in indicators.values() if "remark" in a.attrs)
    marks = {cell.mark for cell in cells} - {""}
    meanings = _meanings(baseline, by_row)
    # A tally counts all three marks, so all are explained.
    if marks and (used := [text for mark, text in meanings.items() if by_row or mark in marks]):
        lines.append(f"Marks ({test}): {'; '.join(used)}.")
    if marks and runs[-1] < 5:
        lines.append("With so few runs, a test can hardly show a difference; use runs=30.")
    if any(cell.estimated for cell in cells):
        lines.append("† Estimated, since the exact hypervolume would take too long.")
    return [first, *([line] for line in lines)]


def _meanings(baseline: Any, by_row: bool) -> dict[str, str]:
    if baseline is None and by_row:
        return {
            "+": "+ significantly better than all others in its row",
            "−": "− significantly worse than the best",
            "≈": "≈ neither",
        }
    if isinstance(baseline, Mapping):
        baseline = " ".join(f"{key}={label}" for key, label in baseline.items())
    other = "the best" if baseline is None else baseline
    star = {} if by_row else {"*": "a star, significantly better than every other row"}
    return star | {
        "+": f"+ significantly better than {other}",
        "−": f"− significantly worse than {other}",
        "≈": f"≈ not significantly different from {other}",
    }
