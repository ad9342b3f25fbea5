"""Turns other tools' fronts into jobs that line up with paretoloom's own."""

import warnings
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from paretoloom._files.netcdf import StoredArray
from paretoloom.analysis._reading.front_files import INSTANCE_COLUMNS, FrontFile
from paretoloom.analysis._reading.stored_job import StoredJob
from paretoloom.analysis._reading.sweep_grid import identity
from paretoloom.components.errors import InputError

NOT_APPLICABLE = "-"


def foreign_jobs(
    files: Sequence[FrontFile], own: Sequence[StoredJob], senses: str | Sequence[str] | None
) -> list[list[StoredJob]]:
    """The jobs of each file. They take on the instance of `own` that has as many objectives."""
    named = {f.n_objectives: f.objectives for f in reversed(files) if f.objectives}
    jobs = []
    for file in files:
        path, m = file.path, file.n_objectives
        stated = _senses(senses, m, path)
        peers = _peers(own, m, path)
        if peers:
            names, final = list(peers[0].coords["objective"]), peers[0].senses
            attrs = {k: v for k, v in peers[0].attrs.items() if k in ("instance_digest", "problem")}
        else:
            names = named.get(m) or [f"f{i + 1}" for i in range(m)]
            final, attrs = stated or ["min"] * m, {"instance_digest": f"{m} objectives"}
        order = file.columns_for(names)
        flips = [-1 if stated and stated[i] != s else 1 for i, s in zip(order, final, strict=True)]
        jobs.append(list[StoredJob]())
        for labels, sets in file.groups:
            f = np.full((len(sets), max(map(len, sets.values())), m), np.nan)
            for row, points in zip(f, sets.values(), strict=True):
                row[: len(points)] = points[:, order] * flips
            variables = {
                "f": StoredArray.of(("run", "solution", "objective"), f),
                "violation": StoredArray.of(("run", "solution"), np.abs(f[..., 0]) * 0),
            }
            coords = {"run": np.array(list(sets)), "objective": np.array(names)}
            job = StoredJob(str(path), variables, coords, final, dict(attrs))
            job.labels = {"algorithm": path.name, **labels}
            if not peers:
                job.attrs["instance_digest"] += str([labels.get(key) for key in INSTANCE_COLUMNS])
            elif len({tuple(map(group.get, INSTANCE_COLUMNS)) for group, _ in file.groups}) > 1:
                raise InputError(f"{path} holds several instances; keep only that of the results")
            jobs[-1].append(job)
        if peers and stated is None:
            _warn_if_negated(jobs[-1][0], peers[0])
    return jobs


def align_labels(job: StoredJob, own: Sequence[StoredJob], keys: Sequence[str]) -> None:
    """Give a foreign job the labels that name its instance, and a dash for other settings."""
    peers = [peer for peer in own if identity(peer) == identity(job)]
    for key in keys:
        values = list(dict.fromkeys(peer.labels[key] for peer in peers if key in peer.labels))
        shared = len(values) == 1 or (key == "seed" and values)
        job.labels.setdefault(key, values[0] if shared else NOT_APPLICABLE)


def _senses(senses: str | Sequence[str] | None, m: int, path: Path) -> list[str] | None:
    if senses is None:
        return None
    listed = [senses] * m if isinstance(senses, str) else list(senses)
    if len(listed) != m or not set(listed) <= {"min", "max"}:
        raise InputError(
            f"senses must be min, max, or one of them for each of the {m} objectives of {path}, "
            f"not {senses!r}"
        )
    return listed


def _peers(own: Sequence[StoredJob], m: int, path: Path) -> list[StoredJob]:
    peers = [job for job in own if len(job.senses) == m]
    if own and not peers:
        raise InputError(
            f"{path} has {m} objectives, but the results have {len(own[0].senses)}; "
            "name the columns to use with the option objectives"
        )
    if len({identity(job) for job in peers}) > 1:
        raise InputError(
            f"{path} could belong to several instances with {m} objectives; "
            "open it with the results of one instance"
        )
    return peers


def _warn_if_negated(job: StoredJob, peer: StoredJob) -> None:
    theirs, ours = job.variables["f"].read(), peer.variables["f"].read()
    for i, sense in enumerate(job.senses):
        if sense == "max" and np.nanmax(theirs[..., i]) < 0 and not (ours[..., i] < 0).any():
            warnings.warn(
                f"{job.name} has only negative values where the results maximise positive ones; "
                "if its tool negated them, set senses to min",
                stacklevel=5,
            )
            return
