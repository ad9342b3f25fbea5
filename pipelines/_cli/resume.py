"""`paretoloom resume DIR`: finish what was interrupted, or go on with what is finished."""

from dataclasses import replace
from importlib import import_module
from pathlib import Path

from paretoloom._cli.arguments import Arguments, asks_for_help
from paretoloom._cli.launch import run_sweep
from paretoloom._cli.messages import shown
from paretoloom._cli.session import attended, resumable, run_and_tell
from paretoloom._config.composing import Config
from paretoloom._engine.job import Job
from paretoloom._files.earlier import EARLIER
from paretoloom._files.netcdf import RESULT_NAME
from paretoloom._files.records import FOLDER, JOB_FILE, JOURNALS, TRIALS_FILE
from paretoloom._store import sweep
from paretoloom._store.finished import is_sweep, job_record, sweep_plan
from paretoloom._store.folders import is_finished, is_interrupted
from paretoloom._store.going_on import SIZE_KEYS, enlarged, enlarged_plan
from paretoloom._store.identity import (
    FAILURE_KEYS,
    FREE_KEYS,
    Origin,
    rebuilt,
    warn_if_known_changed,
)
from paretoloom._store.locking import locked
from paretoloom._store.setting_aside import SWEEP_MARK, sweep_jobs
from paretoloom.components.errors import InputError

HELP = """\
usage: paretoloom resume DIR [KEY=VALUE ...]

Finishes each interrupted job and sweep in DIR or below it. The result is the same as without
the interruption.

  evaluations=400   continue up to this total, even if the job has finished
  runs=15           add runs up to this total, even if the job has finished

Of the other settings, only these can change: threads, workers, pool, progress, checkpoint,
evaluated_mib, the keys under slurm, problem.on_error, problem.timeout and problem.retries. A sweep
also takes hydra/launcher and its keys. A tuning takes a larger tune.runs, and an ablation takes
more runs."""

KEYS = (*SIZE_KEYS, *FREE_KEYS, *FAILURE_KEYS, "slurm.", "hydra/launcher", "hydra.launcher.")


def main(argv: list[str]) -> None:
    if asks_for_help(argv):
        print(HELP)
        return
    arguments = Arguments(argv, "workers=4")
    if not (root := Path(name := arguments.one_name("resume")).absolute()).is_dir():
        raise InputError(f"{name} is not a folder; give the output folder of a job or sweep")
    root = root.parent if any(root.glob("*.records")) else root
    if (root / FOLDER / TRIALS_FILE).is_file():
        _resume_experiment(root, arguments)
        return
    arguments.allow("resume", KEYS)
    launcher = [entry for entry in arguments.overrides if entry.startswith("hydra")]
    changes, sizes = _changes(arguments), _sizes(arguments)
    sweeps, jobs = _holding(root, sweep.SWEEP_FILE), _holding(root, JOB_FILE)
    if sizes:
        marked = (mark.parent for mark in _current(root, SWEEP_MARK))
        sweeps = sorted({*sweeps, *filter(is_sweep, marked)})
        jobs = sorted({*jobs, *(result.parent for result in _current(root, RESULT_NAME))})
    if not sweeps and not jobs:
        _explain_absence(root)
    swept = {place for folder in sweeps for place in sweep_jobs(folder)}
    with attended():
        # Whatever must be refused is refused before any of them runs.
        plans = {folder: _checked_plan(folder, changes, sizes) for folder in sweeps}
        alone = {f: _checked_job(f, changes | sizes) for f in jobs if sizes and f not in swept}
        for folder, plan in plans.items():
            _resume_sweep(folder, plan, changes, launcher, grown=bool(sizes))
        for folder in alone if sizes else _holding(root, JOB_FILE):
            _resume_job(folder, *alone.get(folder) or _checked_job(folder, changes), sizes)


def _resume_experiment(folder: Path, arguments: Arguments) -> None:
    """A tuning or an ablation goes on by its own command."""
    from paretoloom._tuning.journal import last_start

    command, origin = last_start(folder)
    if command is None:
        raise InputError(
            f"{shown(folder)} was started from Python; make the same call again, with the same "
            "output, and it continues"
        )
    name, *words = command
    sizes = ("tune.runs", "tune.fresh_runs") if name == "tune" else ("runs",)
    arguments.allow("resume", (*sizes, *FREE_KEYS, *FAILURE_KEYS, "slurm."))
    words += [*arguments.overrides, f"{name}.output={folder}"]
    with origin.entered():
        import_module(f"paretoloom._cli.{name}").main(words)


def _changes(arguments: Arguments) -> Config:
    changes: Config = {}
    for key in arguments.settings:
        group, dot, inner = key.partition(".")
        if key not in SIZE_KEYS and not key.startswith("hydra"):
            value = arguments.value(key)
            changes[group] = changes.get(group, {}) | {inner: value} if dot else value
    return changes


def _sizes(arguments: Arguments) -> Config:
    typed = {key: arguments.settings[key] for key in SIZE_KEYS if key in arguments.settings}
    for key, text in typed.items():
        if text.startswith("+") or not isinstance(arguments.value(key), int | float):
            raise InputError(f"{key} must be one number, the new total; got {text!r}")
    return {key: arguments.value(key) for key in typed}


def _holding(root: Path, name: str) -> list[Path]:
    return [file.parents[1] for file in _current(root, f"{FOLDER}/{name}")]


def _current(root: Path, pattern: str) -> list[Path]:
    """The matching files below `root`, without those that were set aside."""
    return sorted(f for f in root.rglob(pattern) if EARLIER not in f.relative_to(root).parts)


def _explain_absence(root: Path) -> None:
    if strays := _current(root, f"{FOLDER}/{JOURNALS}"):
        raise InputError(f"the checkpoint {strays[0].parent} is damaged: {JOB_FILE} is missing")
    if not _current(root, RESULT_NAME):
        raise InputError(
            f"{shown(root)} holds neither a checkpoint nor a result; give the output folder of a "
            "job or sweep, or start it again"
        )
    print(f"Nothing to resume: {shown(root)} holds finished results only")
    print("To continue them, give a larger evaluations= or runs=")


def _checked_job(folder: Path, changes: Config) -> tuple[Job, Origin]:
    origin = Origin.of(record := job_record(folder))
    if origin.scripted:
        grows = not changes.keys().isdisjoint(SIZE_KEYS)
        raise InputError(
            f"{shown(folder)} was started from Python with objects that no file can hold; make "
            "the same call again, with the same output, "
            + ("the larger numbers and resume=True" if grows else "and it continues")
        )
    with origin.entered():
        job = enlarged(record, changes, folder)
        warn_if_known_changed(job)
    return job, origin


def _resume_job(folder: Path, job: Job, origin: Origin, sizes: Config) -> None:
    if is_finished(job, folder):
        print(f"Already finished: {shown(folder / RESULT_NAME)}", flush=True)
        return
    typed = [f"{key}={value}" for key, value in sizes.items()]
    with resumable(folder, is_interrupted, *typed), origin.entered():
        run_and_tell(job, folder, origin, grown=bool(sizes))


def _checked_plan(folder: Path, changes: Config, sizes: Config) -> sweep.SweepPlan:
    plan = sweep_plan(folder)
    with plan.origin.entered():
        if sizes:
            plan = enlarged_plan(plan, sizes, folder)
        jobs = (rebuilt(record, changes) for record in plan.jobs)
        for job in {str(job.config["known"]): job for job in jobs}.values():
            warn_if_known_changed(job)
    return plan


def _resume_sweep(
    folder: Path, plan: sweep.SweepPlan, changes: Config, launcher: list[str], grown: bool
) -> None:
    if grown:
        with locked(folder):
            plan.overwrite(folder)
    overrides = plan.overrides
    if any(entry.startswith("hydra/") for entry in launcher):
        overrides = [entry for entry in overrides if "hydra.launcher" not in entry.split("=")[0]]
    keys = [entry.partition("=")[0] for entry in launcher]
    overrides = [entry for entry in overrides if entry.partition("=")[0] not in keys] + launcher
    with plan.origin.entered():
        run_sweep(replace(plan, overrides=overrides), folder, changes)
