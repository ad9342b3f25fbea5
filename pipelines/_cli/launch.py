"""Jobs and sweeps through Hydra, each checked before the first one starts."""

import os
import sys
import warnings
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path
from traceback import walk_tb

import hydra
from hydra.core.global_hydra import GlobalHydra
from hydra.core.hydra_config import HydraConfig
from hydra.errors import HydraException
from hydra.types import RunMode
from omegaconf import DictConfig
from omegaconf.errors import OmegaConfBaseException

from paretoloom._cli.launchers import launcher_overrides, with_share_of_cores
from paretoloom._cli.messages import plain_warnings, shown
from paretoloom._cli.session import attended, resumable, run_and_tell
from paretoloom._config.composing import (
    Config,
    Sources,
    compose,
    load_with_hydra_node,
    normalised,
    resolved,
    sweep_jobs,
)
from paretoloom._config.errors import explained
from paretoloom._config.hydra_internals import SEARCH_PATH, get_args_parser
from paretoloom._config.quoting import quoting_hint
from paretoloom._config.user_options import as_typed, literal, offered
from paretoloom._engine.job import Job, build_job
from paretoloom._engine.run import check_job
from paretoloom._files.atomic import unwritable
from paretoloom._files.netcdf import RESULT_NAME
from paretoloom._store import sweep
from paretoloom._store.checkpoint import check_vacant
from paretoloom._store.folders import is_finished, is_interrupted
from paretoloom._store.identity import Origin, described, rebuilt
from paretoloom._store.locking import FOLDER, locked
from paretoloom._store.records import Record
from paretoloom.components.errors import InputError, ParetoloomError

_Task = Callable[[DictConfig], None]


def main(argv: list[str]) -> None:
    if hint := quoting_hint(argv):
        raise InputError(hint)
    parser = get_args_parser()
    parser.prog, parser.usage = "paretoloom", "paretoloom [-m] [KEY=VALUE ...]   (see --help)"
    arguments = parser.parse_intermixed_args(argv)
    _check_flags(arguments)
    overrides = [normalised(override) for override in arguments.overrides]
    flags = [word for word in argv if word not in arguments.overrides]
    folder = arguments.config_dir and str(Path(arguments.config_dir).absolute())
    sources, origin = Sources(arguments.config_name or "config", folder), Origin(config_dir=folder)
    with attended():
        if arguments.cfg or arguments.info or arguments.hydra_help:
            _call_hydra(flags, overrides, _task(origin))
            return
        settings = _hydra_settings(overrides, sources, arguments.multirun)
        if settings is not None and (arguments.multirun or settings.mode == RunMode.MULTIRUN):
            jobs = [
                described(_checked(t, sources))
                for t in sweep_jobs(overrides, sources, settings.sweeper)
            ]
            plan = sweep.SweepPlan(origin, sources.name, overrides, jobs)
            run_sweep(plan, _output_folder(settings.sweep))
            return
        job = _checked(overrides, sources)
        if settings is not None:
            check_vacant(_output_folder(settings.run) / FOLDER, job)
        _call_hydra(flags, overrides, _task(origin))


def _check_flags(arguments: Namespace) -> None:
    """Hydra's parser offers some options that cannot work here."""
    if arguments.experimental_rerun is not None:
        raise InputError("--experimental-rerun is not supported; use paretoloom resume DIR")
    if arguments.config_path is not None:
        raise InputError("--config-path would hide the built-in options; use --config-dir")
    if arguments.shell_completion:
        raise InputError("--shell-completion is not supported; `paretoloom list` shows all keys")
    if arguments.resolve and not arguments.cfg:
        raise InputError("--resolve needs --cfg job")


def run_sweep(plan: sweep.SweepPlan, folder: Path, changes: Config | None = None) -> None:
    """Launch the jobs of a plan. If the folder has seen it before, finished jobs are skipped."""
    flags = ["--multirun", "--config-name", plan.config_name]
    if plan.origin.config_dir is not None:
        flags += ["--config-dir", plan.origin.config_dir]
    overrides = [entry for entry in plan.overrides if not entry.startswith("hydra.sweep.dir=")]
    overrides.append(f"hydra.sweep.dir={literal(str(folder))}")
    with locked(folder), resumable(folder, sweep.has_plan):
        earlier = plan.jobs if sweep.has_plan(folder) else None
        plan.write(folder)
        # Workers on other machines need a working directory that exists.
        origin = replace(plan.origin, cwd=str(Path.cwd()))
        _call_hydra(flags, overrides, _task(origin, earlier, changes))
        sweep.plan_file(folder).remove()


def _task(
    origin: Origin, earlier: list[Record] | None = None, changes: Config | None = None
) -> _Task:
    def run_job(config: DictConfig) -> None:
        """What Hydra's launchers call for each job, possibly in another process."""
        context = HydraConfig.get()
        typed = [as_typed(override) for override in context.overrides.task]
        folder, working = Path(context.runtime.output_dir).absolute(), Path.cwd()
        with origin.entered(), plain_warnings():
            # The check before the launch has shown what the instance's reader warns of.
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                if (record := sweep.find(earlier or [], typed)) is not None:
                    job = rebuilt(record, changes or {})
                else:
                    job = build_job(resolved(config), typed)
            if earlier is not None and is_finished(job, folder):
                print(f"Already finished: {shown(folder / RESULT_NAME)}", flush=True)
                return
            alone = context.mode != RunMode.MULTIRUN
            with (
                resumable(folder, is_interrupted) if alone else nullcontext(),
                chdir(working) if context.job.chdir else nullcontext(),
            ):
                run_and_tell(with_share_of_cores(job, context), folder, origin)

    return run_job


def _checked(typed: list[str], sources: Sources) -> Job:
    job = build_job(compose(typed, sources), typed)
    check_job(job)
    return job


def _hydra_settings(overrides: list[str], sources: Sources, multirun: bool) -> DictConfig | None:
    """Hydra's own node, unless it is certain to describe one job in a new folder."""
    if not (multirun or sources != Sources() or any("hydra" in entry for entry in overrides)):
        return None
    launcher_overrides(overrides)
    settings: DictConfig = load_with_hydra_node(overrides, sources, RunMode.MULTIRUN).hydra
    return settings


def _output_folder(node: DictConfig) -> Path:
    try:
        return Path(str(node.dir)).absolute()
    except OmegaConfBaseException as error:
        raise explained(error, []) from None


def _call_hydra(flags: list[str], overrides: list[str], task: _Task) -> None:
    config_dir = get_args_parser().parse_args(flags).config_dir
    overrides = [*overrides, *launcher_overrides(overrides)]
    try:
        with offered(overrides, config_dir) as rewritten, _hydra_environment([*flags, *rewritten]):
            hydra.main(SEARCH_PATH, "config", version_base="1.3")(task)()
    except HydraException as error:
        raise explained(error, overrides) from None
    except OSError as error:
        if _raised_by_hydra(error) and error.filename and not isinstance(error, ParetoloomError):
            raise unwritable(Path(error.filename), error) from None
        raise


def _raised_by_hydra(error: BaseException) -> bool:
    """Hydra makes a job's folder before it calls us. Errors of the user's code must stay."""
    modules = [frame.f_globals.get("__name__") for frame, _ in walk_tb(error.__traceback__)]
    return "paretoloom._store.folders" not in modules and any(
        str(module).startswith(("pathlib", "logging", "omegaconf")) for module in modules[-2:]
    )


@contextmanager
def _hydra_environment(argv: list[str]) -> Iterator[None]:
    """Hydra reads sys.argv, and prints errors itself unless told to raise them."""
    old_argv, old_setting = sys.argv, os.environ.get("HYDRA_FULL_ERROR")
    sys.argv, os.environ["HYDRA_FULL_ERROR"] = ["paretoloom", *argv], "1"
    try:
        yield
    finally:
        sys.argv = old_argv
        if old_setting is None:
            del os.environ["HYDRA_FULL_ERROR"]
        GlobalHydra.instance().clear()
