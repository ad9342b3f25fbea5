"""Decides what a report shows for a given set of results."""

import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import xarray as xr

from paretoloom.analysis._indicators.catalog import measure, plan, unused_options
from paretoloom.analysis._indicators.references import is_from_union
from paretoloom.analysis._indicators.settings import Settings
from paretoloom.analysis._indicators.volume_frames import BY_FRONT
from paretoloom.analysis._reading.labels import (
    instance_dims,
    pool_repeats,
    proper_name,
)
from paretoloom.analysis._reading.point_sets import (
    LACKS,
    dropped_evaluations,
    label_dims,
    members,
    point_sets,
)
from paretoloom.analysis._reporting import page
from paretoloom.analysis._reporting.explorer.content import Content, content
from paretoloom.analysis._reporting.explorer.section import scripts, section
from paretoloom.analysis._reporting.report_figures import ReportFigures
from paretoloom.analysis._reporting.table_notes import ALL_ZERO, VOLUME_ADVICE, only_zeros
from paretoloom.analysis._reporting.tables import Table, table
from paretoloom.components.errors import InputError

SCOPE_REMARK = (
    "The indicators and the figures show the final population and the archive. "
    "With of=evaluated they show all the designs above."
)


@contextmanager
def without_repeated_warnings() -> Iterator[None]:
    """Each indicator warns of evaluations that are missing, and a report says that once."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", LACKS)
        yield


class Report:
    def __init__(self, ds: xr.Dataset, settings: Settings) -> None:
        self.ds, self.settings = ds, settings
        reference = BY_FRONT if settings["reference"] is None else settings["reference"]
        self.steps = plan(ds, settings | {"reference": reference})
        measured = {
            label: measure(ds, *step).rename(label)
            for label, step in self.steps.items()
            if step[0] not in ("attainment", "typical_run")  # the figures show these anyway
        }
        if not measured:
            raise InputError(
                "a report needs an indicator with one value per run, such as hypervolume"
            )
        self.values = {label: _final(values) for label, values in measured.items()}
        # A lone run is its own union, and a distance of zero from itself would mislead.
        telling = {
            label: values
            for label, values in self.values.items()
            if values.count() > 1
            or not is_from_union(values)
            or self.steps[label][0] == "hypervolume"
        }
        self.values = telling or self.values
        notes = [np.ravel(ds.attrs.get(name, [])) for name in ("unfinished", "skipped")]
        self.warnings = [*(str(line) for lines in notes for line in lines), *self._doubts()]
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", f".* {ALL_ZERO}")  # it is among the doubts
            self.tables = self._tables()

    def _tables(self) -> dict[str, Table]:
        """All indicators side by side for one instance; otherwise one table per indicator."""
        keys = ("baseline", "test", "alpha", "statistic", "rows", "columns")
        options = {key: self.settings[key] for key in keys}
        titled = options | {key: self.settings[key] for key in ("caption", "label")}
        if not instance_dims(self.ds):
            return {"Indicators": table(self.values, **titled)}
        shown = [label for label, values in self.values.items() if values.notnull().any()]
        return {
            label: table(self.values[label], **(options if number else titled))
            for number, label in enumerate(shown or list(self.values)[:1])
        }

    def _doubts(self) -> Iterator[str]:
        yield from unused_options(self.steps, self.settings)
        cells = members(point_sets(self.ds))
        if empty := sum(not len(cell.points) for cell in cells):
            yield f"{empty} of {len(cells)} runs found no feasible solution"
        if self.settings["of"] == "evaluated" and (dropped := dropped_evaluations(self.ds)):
            yield f"{LACKS} {dropped:,} evaluations that were made"
        if "stop_reason" in self.ds:
            for reason, n in Counter(self.ds["stop_reason"].values.ravel().tolist()).items():
                if reason not in ("", "budget"):
                    yield f"{n} of {len(cells)} runs stopped before the budget: {reason}"
        blank = dict(only_zeros(self.values)) if empty < len(cells) else {}
        yield from blank.values()
        for label, values in self.values.items():
            zeros, is_volume = int((values == 0).sum()), self.steps[label][0] == "hypervolume"
            if is_volume and label not in blank and zeros > empty * (values.size // len(cells)):
                yield f"{label} is 0 in {zeros} of {int(values.count())} cases: {VOLUME_ADVICE}"

    def html(self, title: str) -> str:
        parts = [page.paragraph(self._summary()), page.warnings(self.warnings)]
        if designs := self._designs():
            parts.append(section(designs))
        said: set[str] = set()
        for name, shown in self.tables.items():
            parts += [page.heading(proper_name(name)), page.table(shown, said)]
        if designs and self.settings["of"] is None and "evaluated_f" in self.ds:
            parts.append(page.paragraph(SCOPE_REMARK))
        parts += ReportFigures(self.ds, self.settings, self.steps, self.values).html()
        if "config" in self.ds.attrs:
            parts += [page.heading("Configuration"), page.folded("YAML", str(self.ds.config))]
        return page.page(title, parts, scripts() if designs else ())

    def _designs(self) -> Content | None:
        """A single job leads with its designs; several are there to be compared."""
        swept = [dim for dim in label_dims(self.ds) if dim != "run"]
        if "x" not in self.ds or any(self.ds.sizes[dim] > 1 for dim in swept):
            return None
        job = self.ds.isel(dict.fromkeys(swept, 0))
        if (of := self.settings["of"]) in (None, "history"):
            of = "evaluated" if "evaluated_f" in job else "all"
        return content(job, of)

    def _summary(self) -> str:
        present = pool_repeats(self.ds["present"].where(self.ds["present"])).notnull()
        runs, jobs = int(present.sum()), int(present.any("run").sum())
        facts = [
            f"{key}: {self.ds.attrs[key]}"
            for key in ("problem", "algorithm")
            if key in self.ds.attrs and key not in self.ds.dims
        ]
        facts += [f"{jobs} configurations"] * (jobs > 1) + [f"{runs} run" + "s" * (runs > 1)]
        if "paretoloom_version" in self.ds.attrs:
            facts.append(f"paretoloom {self.ds.attrs['paretoloom_version']}")
        return " · ".join(facts)


def _final(values: xr.DataArray) -> xr.DataArray:
    """For a history, the value at each run's last snapshot."""
    if "step" not in values.dims:
        return values
    steps = xr.Variable("step", np.arange(values.sizes["step"]))
    return values.isel(step=(values.notnull().variable * steps).max("step"))
