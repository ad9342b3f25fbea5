"""What one source holds: finished jobs, unfinished ones, and other tools' fronts."""

import json
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import xarray as xr

from paretoloom._files.netcdf import RESULT_NAME
from paretoloom._files.workbook import is_workbook
from paretoloom.analysis._reading.front_files import FrontFile, read_fronts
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
from paretoloom.analysis._reading.unfinished_job import goes_on, has_journals, unfinished_job
from paretoloom.components.errors import InputError

Result = str | os.PathLike[str] | xr.Dataset


@dataclass
class Findings:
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


def find_in(
    source: Result, cache: Cache, columns: Sequence[str] | None, lenient: bool, unfinished: bool
) -> Findings:
    if isinstance(source, xr.Dataset):
        return Findings(jobs=[_labelled(job_from_dataset(source), None)])
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"a source must be a path or a dataset, not {type(source).__name__}")
    path = Path(os.path.expanduser(source))  # noqa: PTH111 (pathlib raises on an unknown user)
    if not os.path.exists(path):  # noqa: PTH110 (pathlib raises on a name that is too long)
        raise InputError(f"{path} does not exist; name a result's or a sweep's folder")
    found = Findings()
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
        return Findings(files=[read_fronts(path, columns)])
    for result in results:
        try:
            found.jobs.append(_labelled(job_from_file(result, cache), result))
        except InputError as error:
            if result == path and not lenient:
                raise
            found.skipped.append(str(error))
            found.absent.append(labels_of(recorded_overrides(result.parent)))
    return found


def _pass_over_checkpoints(listing: Listing, found: Findings) -> None:
    """Those beside a result; the listing names the others itself."""
    for folder in (folder for folder, cause in listing.unfinished.items() if cause is None):
        found.going_on += (grows := goes_on(folder))
        if has_journals(folder):
            newer = "more evaluations or runs" if grows else "a newer job"
            found.skipped.append(
                f"{folder} holds unfinished work on {newer}; unfinished=true reads that instead "
                f"of the earlier {RESULT_NAME}"
            )


def _read_checkpoints(listing: Listing, found: Findings) -> None:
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


def _loose_files(folder: Path, found: Findings, columns: Sequence[str] | None) -> list[Path]:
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
