"""Results, sweeps and other tools' fronts as one labelled dataset."""

import json
import os
import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import xarray as xr

from paretoloom._files.netcdf import RESULT_NAME
from paretoloom._files.workbook import is_workbook
from paretoloom.analysis._reading.front_files import FrontFile, read_fronts
from paretoloom.analysis._reading.imported_fronts import align_labels, foreign_jobs
from paretoloom.analysis._reading.job_folders import (
    Listing,
    labels_of,
    list_jobs,
    recorded_overrides,
)
from paretoloom.analysis._reading.labels import Label
from paretoloom.analysis._reading.stored_job import (
    Cache,
    StoredJob,
    job_from_dataset,
    job_from_file,
)
from paretoloom.analysis._reading.sweep_grid import lay_out
from paretoloom.analysis._reading.unfinished_job import goes_on, has_journals, unfinished_job
from paretoloom.components import checks
from paretoloom.components.errors import InputError, RunWarning

Result = str | os.PathLike[str] | xr.Dataset
# These change how much is run or recorded, so they tell results apart only when swept.
INCIDENTAL = {"runs", "threads", "history", "count_merged", "progress"}


class SkippedJobWarning(UserWarning):
    """A job failed, is missing or left a damaged file, and the rest was opened without it."""


@dataclass
class _Found:
    jobs: list[StoredJob] = field(default_factory=list)
    files: list[FrontFile] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    absent: list[dict[str, Label]] = field(default_factory=list)
    swept: dict[str, list[Label]] = field(default_factory=dict)
    #: A warning for each job that was read from its checkpoint.
    partial: list[str] = field(default_factory=list)
    has_checkpoints: bool = False
    #: How many of the jobs are getting more evaluations or runs.
    going_on: int = 0


def open_results(
    *sources: Result | Sequence[Result] | Mapping[str, Result],
    senses: str | Sequence[str] | None = None,
    objectives: Sequence[str] | None = None,
    unfinished: bool = False,
) -> xr.Dataset:
    """Open results as one dataset, with a dimension for each key in which they differ.

    A source is a sweep's folder, any folder with results below it, a `result.nc`, a result in
    memory, or another tool's fronts as text or CSV. A mapping names its sources, and the names
    become labels of `algorithm`. `senses` and `objectives` describe the columns of text files.

    Jobs that failed, never started or left a damaged file are named in a warning and in the
    attribute `skipped`; `present` is false for their runs. Decision vectors and histories stay
    on disk until they are used.

    A running or broken job on your own function is read from its checkpoint if no job is
    finished, or with `unfinished=True`. A warning and the attribute `unfinished` name it, and
    `stop_reason` is `unfinished` for its partial runs.
    """
    named: list[tuple[str | None, Result]] = []
    for source in sources:
        if isinstance(source, Mapping) and not isinstance(source, xr.Dataset):
            named += [(str(name), result) for name, result in source.items()]
        else:
            listed: Any = source if isinstance(source, list | tuple) else [source]
            named += [(None, result) for result in listed]
    cache = Cache()
    columns = [objectives] if isinstance(objectives, str) else objectives

    def find(unfinished: bool) -> list[_Found]:
        return [_find(source, cache, columns, len(named) > 1, unfinished) for _, source in named]

    found = find(checks.flag("unfinished", unfinished))
    none_is_finished = all(len(part.jobs) <= part.going_on for part in found)
    if not unfinished and none_is_finished and any(part.has_checkpoints for part in found):
        found = find(True)
    own = [job for part in found for job in part.jobs]
    files = [file for part in found for file in part.files]
    skipped = [message for part in found for message in part.skipped]
    if not own and not files:
        raise InputError("no result could be opened: " + (_listed(skipped) or "name a folder"))

    per_file = iter(foreign_jobs(files, own, senses))
    foreign, swept = [], dict[str, list[Label]]()
    for (name, _), part in zip(named, found, strict=True):
        theirs = [job for _ in part.files for job in next(per_file)]
        foreign += theirs
        if name is not None:
            _rename(name, [job.labels for job in part.jobs + theirs] + part.absent, part)
        for key, values in part.swept.items():
            swept.setdefault(key, []).extend(values)
    absent = [labels for part in found for labels in part.absent]
    axes = _axes(own, foreign, absent, swept, named=any(name is not None for name, _ in named))
    ds = lay_out(own + foreign, axes, len(own) + len(foreign) + len(absent))
    if skipped:
        ds.attrs["skipped"] = skipped
        warnings.warn(f"skipped: {_listed(skipped)}", SkippedJobWarning, stacklevel=2)
    if partial := [message for part in found for message in part.partial]:
        ds.attrs["unfinished"] = partial
        warnings.warn(_listed(partial), RunWarning, stacklevel=2)
    return ds


def combine(results: Iterable[tuple[Mapping[str, Label], Result]]) -> xr.Dataset:
    """Join single results under labels of your choice, such as `({"variant": "A"}, ds)`.

    Each result is a dataset, a `result.nc` or its folder. The layout is that of `open_results`.
    """
    jobs, cache = [], Cache()
    for pair in results if isinstance(results, Iterable) else [results]:
        if not (isinstance(pair, tuple | list) and len(pair) == 2 and isinstance(pair[0], Mapping)):
            raise InputError('combine takes pairs of labels and a result: [({"variant": "A"}, ds)]')
        labels, source = pair
        found = _find(source, cache, None, lenient=False, unfinished=False)
        if len(found.jobs) != 1:
            raise InputError(_listed(found.skipped) or f"{source} is not one paretoloom result")
        jobs.append(found.jobs[0])
        jobs[-1].labels = dict(labels)
    if not jobs or any(job.labels.keys() != jobs[0].labels.keys() for job in jobs):
        raise InputError("combine needs at least one result, and the same label keys for each")
    axes = {key: list(dict.fromkeys(job.labels[key] for job in jobs)) for key in jobs[0].labels}
    return lay_out(jobs, axes, len(jobs))


def _listed(messages: Sequence[str], limit: int = 20) -> str:
    if len(messages) <= 1:
        return "".join(messages)
    more = [f"and {len(messages) - limit} more"] if len(messages) > limit else []
    return "".join(f"\n  {line}" for line in [*messages[:limit], *more])


def _find(
    source: Result, cache: Cache, columns: Sequence[str] | None, lenient: bool, unfinished: bool
) -> _Found:
    if isinstance(source, xr.Dataset):
        return _Found(jobs=[_labelled(job_from_dataset(source), None)])
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"a source must be a path or a dataset, not {type(source).__name__}")
    path = Path(os.path.expanduser(source))  # noqa: PTH111 (pathlib raises on an unknown user)
    if not os.path.exists(path):  # noqa: PTH110 (pathlib raises on a name that is too long)
        raise InputError(f"{path} does not exist; name a result's or a sweep's folder")
    found = _Found()
    if path.is_dir():
        listing = list_jobs(path)
        found.has_checkpoints = bool(listing.unfinished)
        if unfinished:
            _read_checkpoints(listing, found)
        else:
            _pass_over_checkpoints(listing, found)
        results, found.swept = listing.results, listing.swept
        found.skipped += listing.absent
        found.absent += map(labels_of, listing.absent.values())
        if not results and not listing.absent and not found.jobs:
            results = _loose_files(path, found, columns)
    elif path.suffix == ".nc":
        results = [path]
    else:
        return _Found(files=[read_fronts(path, columns)])
    for result in results:
        try:
            found.jobs.append(_labelled(job_from_file(result, cache), result))
        except InputError as error:
            if result == path and not lenient:
                raise
            found.skipped.append(str(error))
            found.absent.append(labels_of(recorded_overrides(result.parent)))
    return found


def _pass_over_checkpoints(listing: Listing, found: _Found) -> None:
    """Those beside a result; the listing names the others itself."""
    for folder in (folder for folder, cause in listing.unfinished.items() if cause is None):
        found.going_on += (grows := goes_on(folder))
        if has_journals(folder):
            newer = "more evaluations or runs" if grows else "a newer job"
            found.skipped.append(
                f"{folder} holds unfinished work on {newer}; unfinished=true reads that instead "
                f"of the earlier {RESULT_NAME}"
            )


def _read_checkpoints(listing: Listing, found: _Found) -> None:
    """Move the jobs whose checkpoints hold evaluations from the listing to what is found."""
    for folder, cause in listing.unfinished.items():
        result = folder / RESULT_NAME
        try:
            if (so_far := unfinished_job(folder)) is None:
                continue
        except InputError as error:
            if cause is None or not result.exists():
                found.skipped.append(str(error))
                continue
            listing.results.append(result)  # it has ended just now
        else:
            found.jobs.append(_labelled(job_from_dataset(so_far[0], str(result.parent)), result))
            found.partial.append(so_far[1])
        if cause is None:
            listing.results.remove(result)
        else:
            del listing.absent[cause]


def _loose_files(folder: Path, found: _Found, columns: Sequence[str] | None) -> list[Path]:
    """A folder without jobs: its renamed results, or else its files as other tools' fronts."""
    paths = sorted(p for p in folder.iterdir() if p.is_file() and not p.name.startswith("."))
    if renamed := [path for path in paths if path.suffix == ".nc"]:
        return renamed
    paths = [p for p in paths if p.stem != "report" and p.suffix not in (".html", ".md")]
    workbooks = list(filter(is_workbook, paths))
    for group in ([path for path in paths if path not in workbooks], workbooks):
        # Beside fronts in text, a workbook is more likely their summary.
        beside_text = bool(found.files)
        for path in group:
            if beside_text:
                found.skipped.append(f"{path} is a workbook beside text files; name it to read it")
                continue
            try:
                found.files.append(read_fronts(path, columns))
            except InputError as error:
                found.skipped.append(str(error))
    if not found.files:
        found.skipped.insert(0, f"{folder} holds no {RESULT_NAME} and no file of fronts")
    return []


def _labelled(job: StoredJob, path: Path | None) -> StoredJob:
    try:
        overrides = [str(item) for item in json.loads(job.attrs["overrides"])]
    except (KeyError, TypeError, ValueError):
        overrides = recorded_overrides(path.parent) if path else []
    job.labels = labels_of(overrides)
    job.implied = {key: str(job.attrs[key]) for key in ("algorithm", "problem") if key in job.attrs}
    sizes = re.findall(r"^(population|evaluations): (\d+)$", str(job.attrs.get("config")), re.M)
    job.implied |= {key: int(size) for key, size in sizes} | {"seed": int(job.coords["run"][0])}
    return job


def _rename(name: str, labelled: Sequence[dict[str, Label]], part: _Found) -> None:
    several = len({labels["algorithm"] for labels in labelled if "algorithm" in labels}) > 1
    for labels in labelled:
        labels["algorithm"] = f"{name} {labels.get('algorithm')}" if several else name
    part.swept.pop("algorithm", None)


def _axes(
    own: Sequence[StoredJob],
    foreign: Sequence[StoredJob],
    absent: Sequence[Mapping[str, Label]],
    swept: Mapping[str, Sequence[Label]],
    named: bool,
) -> dict[str, list[Label]]:
    """The keys that become dimensions, with their labels. Completes each job's labels."""

    def label(job: StoredJob, key: str) -> Label:
        return job.labels.get(key, job.implied.get(key, "default"))

    def told_apart(keys: Sequence[str]) -> int:
        return len({tuple(label(job, key) for key in keys) for job in own})

    axes = {key: list(values) for key, values in swept.items()}
    for key in dict.fromkeys(key for job in own for key in job.labels if key not in INCIDENTAL):
        if len({label(job, key) for job in own} | {a[key] for a in absent if key in a}) > 1:
            axes.setdefault(key, [])
    for key in dict.fromkeys(["algorithm"] * named + [k for job in foreign for k in job.labels]):
        axes.setdefault(key, [])
    # What was not typed often follows from what was, and would only add an empty dimension.
    for key in dict.fromkeys(key for job in own for key in job.implied):
        if told_apart([*axes, key]) > told_apart([*axes]):
            axes[key] = []
    for job in own:
        job.labels = {key: label(job, key) for key in axes}
    for job in foreign:
        align_labels(job, own, list(axes))
    for key, listed in axes.items():
        listed += [job.labels[key] for job in (*own, *foreign)]
        listed += [labels[key] for labels in absent if key in labels]
    return {key: list(dict.fromkeys(listed)) for key, listed in axes.items()}
