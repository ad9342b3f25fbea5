"""`paretoloom resume DIR`: finish what was interrupted."""

from dataclasses import replace
from pathlib import Path

from paretoloom._cli.arguments import Arguments, asks_for_help
from paretoloom._cli.launch import run_sweep
from paretoloom._cli.messages import shown
from paretoloom._cli.session import attended, resumable, run_and_tell
from paretoloom._config.composing import Config
from paretoloom._files.earlier import EARLIER
from paretoloom._files.netcdf import RESULT_NAME
from paretoloom._files.records import FOLDER, JOB_FILE, JOURNALS, RecordFile
from paretoloom._store import sweep
from paretoloom._store.folders import is_interrupted
from paretoloom._store.identity import FREE_KEYS, Origin, rebuilt
from paretoloom.components.errors import InputError

HELP = """\
usage: paretoloom resume DIR [KEY=VALUE ...]

Finishes each interrupted job and sweep in DIR or below it, with the result of an unbroken run.
Only settings that leave the result alone can change: threads, workers, pool, progress, the keys
under slurm, and for a sweep hydra/launcher and its keys."""


def main(argv: list[str]) -> None:
    if asks_for_help(argv):
        print(HELP)
        return
    arguments = Arguments(argv, "workers=4")
    if not (root := Path(name := arguments.one_name("resume")).absolute()).is_dir():
        raise InputError(f"{name} is no folder; give the output folder of a job or sweep")
    root = root.parent if any(root.glob("*.records")) else root
    arguments.allow("resume", (*FREE_KEYS, "slurm.", "hydra/launcher", "hydra.launcher."))
    launcher = [entry for entry in arguments.overrides if entry.startswith("hydra")]
    changes = {key: arguments.value(key) for key in FREE_KEYS if key in arguments.settings}
    if slurm := [key for key in arguments.settings if key.startswith("slurm.")]:
        changes["slurm"] = {key.partition(".")[2]: arguments.value(key) for key in slurm}
    sweeps = _holding(root, sweep.SWEEP_FILE)
    if not sweeps and not _holding(root, JOB_FILE):
        _explain_absence(root)
    with attended():
        for folder in sweeps:
            _resume_sweep(folder, changes, launcher)
        for folder in _holding(root, JOB_FILE):
            _resume_job(folder, changes)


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


def _resume_job(folder: Path, changes: Config) -> None:
    file = RecordFile(folder / FOLDER / JOB_FILE)
    with file.interpreting():
        record = file.read()[0]
        origin = Origin.of(record)
    if origin.scripted:
        raise InputError(
            f"{shown(folder)} was started from Python with objects that no file can hold; make "
            "the same call again, with the same output, and it carries on"
        )
    with resumable(folder, is_interrupted), origin.entered():
        run_and_tell(rebuilt(record, changes), folder, origin)


def _resume_sweep(folder: Path, changes: Config, launcher: list[str]) -> None:
    plan = sweep.read_plan(folder)
    overrides = plan.overrides
    if any(entry.startswith("hydra/") for entry in launcher):
        overrides = [entry for entry in overrides if "hydra.launcher" not in entry.split("=")[0]]
    keys = [entry.partition("=")[0] for entry in launcher]
    overrides = [entry for entry in overrides if entry.partition("=")[0] not in keys] + launcher
    with plan.origin.entered():
        for record in plan.jobs:
            rebuilt(record, changes)
        run_sweep(replace(plan, overrides=overrides), folder, changes)
