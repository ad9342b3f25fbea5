"""Results, sweeps and other tools' fronts as one labelled dataset."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import xarray as xr

from paretoloom.analysis._reading.imported_fronts import align_labels, foreign_jobs
from paretoloom.analysis._reading.labels import Label
from paretoloom.analysis._reading.sources import Findings, Result, find_in
from paretoloom.analysis._reading.stored_job import (
    Cache,
    StoredJob,
)
from paretoloom.analysis._reading.sweep_grid import lay_out
from paretoloom.components import checks
from paretoloom.components.errors import InputError, RunWarning

# These change how much is run or recorded, so they tell results apart only when swept.
INCIDENTAL = {"runs", "threads", "history", "count_merged", "progress"}


class SkippedJobWarning(UserWarning):
    """A job failed, is missing or left a damaged file, so the others were opened without it."""


def open_results(
    *sources: Result | Sequence[Result] | Mapping[str, Result],
    senses: str | Sequence[str] | None = None,
    objectives: Sequence[str] | None = None,
    unfinished: bool = False,
) -> xr.Dataset:
    """Open results as one dataset, with one dimension for each key in which they differ.

    Jobs that failed, never started or left a damaged file are named in a warning and in the
    attribute ``skipped``. The variable ``present`` is false for their runs. Decision vectors and
    histories stay on disk until they are used.

    Parameters
    ----------
    *sources : path, xarray.Dataset, list or mapping
        A sweep's folder, any folder with results below it, a ``result.nc``, a result in memory, or
        a file with the fronts of another tool. The keys of a mapping name its sources, and become
        the labels of ``algorithm``.
    senses : str or list of str, optional
        For the files of other tools: "min" or "max", for all objectives or for each.
    objectives : list of str, optional
        For the files of other tools: the names of the columns that hold the objectives.
    unfinished : bool, default False
        Read running and interrupted jobs on your own function from their checkpoints. If no job has
        finished, that happens anyway. A warning and the attribute ``unfinished`` name these jobs,
        and the ``stop_reason`` of their partial runs is "unfinished".

    Returns
    -------
    xarray.Dataset
        The variables of all results, padded to the same size.

    Examples
    --------
    >>> for name in ("nsga2", "moead"):
    ...     _ = loom.optimize("zdt1", name, population=20, evaluations=200, output=f"jobs/{name}")
    >>> loom.open_results("jobs")["f"].dims
    ('algorithm', 'run', 'solution', 'objective')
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

    def find(unfinished: bool) -> list[Findings]:
        return [find_in(source, cache, columns, len(named) > 1, unfinished) for _, source in named]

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
    """Join single results under labels of your choice.

    Parameters
    ----------
    results : iterable of (mapping, result)
        Pairs of labels and a result, which is a dataset, a ``result.nc`` or its folder. All pairs
        need the same keys in their labels.

    Returns
    -------
    xarray.Dataset
        A dataset like that of `open_results`, with one dimension per key.

    Examples
    --------
    >>> from paretoloom.analysis import combine
    >>> short, long = (loom.optimize("zdt1", population=20, evaluations=n) for n in (100, 200))
    >>> combine([({"budget": "short"}, short), ({"budget": "long"}, long)])["f"].dims
    ('budget', 'run', 'solution', 'objective')
    """
    jobs, cache = [], Cache()
    for pair in results if isinstance(results, Iterable) else [results]:
        if not (isinstance(pair, tuple | list) and len(pair) == 2 and isinstance(pair[0], Mapping)):
            raise InputError('combine takes pairs of labels and a result: [({"variant": "A"}, ds)]')
        labels, source = pair
        found = find_in(source, cache, None, lenient=False, unfinished=False)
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


def _rename(name: str, labelled: Sequence[dict[str, Label]], part: Findings) -> None:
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
