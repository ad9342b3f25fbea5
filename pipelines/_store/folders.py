"""Jobs that end in a folder, and carry on there after an interruption."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import xarray as xr

from paretoloom._config.composing import compose
from paretoloom._engine.cautions import warn_about
from paretoloom._engine.dataset import to_dataset
from paretoloom._engine.execution import Progress, execute
from paretoloom._engine.job import Job, build_job
from paretoloom._engine.outcome import Outcome
from paretoloom._engine.run import check_job
from paretoloom._files.netcdf import RESULT_NAME, read_attributes, write_result
from paretoloom._files.yaml_text import YAMLError, parse_yaml
from paretoloom._store.checkpoint import JOB_FILE, Checkpoint
from paretoloom._store.identity import Origin, changed_setting, described
from paretoloom._store.locking import FOLDER, locked
from paretoloom.components.errors import EvaluationError, InputError


def run_into(overrides: Sequence[str], folder: Path, progress: Progress | None = None) -> Path:
    """Make `folder` hold the result of these overrides, doing only what is missing."""
    job = build_job(compose(overrides), overrides)
    if not is_finished(job, folder):
        warn_about(job, complete(job, folder, Origin(), progress)[0])
    return folder / RESULT_NAME


def complete(
    job: Job, folder: Path, origin: Origin, progress: Progress | None = None
) -> tuple[list[Outcome], xr.Dataset]:
    """Run what the folder's checkpoint lacks, and write the result."""
    check_job(job)
    folder = folder.absolute()  # the user's function may change the working directory
    with locked(folder) as place:
        wanted = job.checkpoint or (place / JOB_FILE).exists()
        checkpoint = Checkpoint(place, job, origin) if wanted else None
        if checkpoint is not None:
            job = replace(job, conventions=checkpoint.conventions)
        try:
            outcomes = execute(job, progress, checkpoint)
            dataset = to_dataset(job, outcomes)
            write_result(dataset, folder / RESULT_NAME)
        except (InputError, EvaluationError):
            # The mended job will differ, and should not find the folder taken for nothing.
            if checkpoint is not None and checkpoint.empty:
                checkpoint.remove()
            raise
        finally:
            if checkpoint is not None:
                checkpoint.close()
        if checkpoint is not None:
            checkpoint.remove()
    return outcomes, dataset


def is_interrupted(folder: Path) -> bool:
    return (folder / FOLDER / JOB_FILE).is_file()


def is_finished(job: Job, folder: Path) -> bool:
    """Whether the folder holds a readable result of this job."""
    if is_interrupted(folder) or not (folder / RESULT_NAME).is_file():
        return False
    now = described(job)
    try:
        then = read_attributes(folder / RESULT_NAME)
        then["config"] = parse_yaml(then["config"])
        return then["instance_digest"] == now["instance_digest"] and not changed_setting(then, now)
    except (OSError, ValueError, KeyError, YAMLError):
        return False
