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
from typing import TYPE_CHECKING, Any

from hydra.core.hydra_config import HydraConfig
from hydra.errors import HydraException
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf
from omegaconf.errors import OmegaConfBaseException

from paretoloom._cli import sweepers
from paretoloom._cli.launchers import (
    launcher_failure,
    launcher_overrides,
    requeueable,
    with_share_of_cores,
)
from paretoloom._cli.messages import plain_warnings, shown
from paretoloom._cli.remote_errors import traceback_received, traceback_sent
from paretoloom._cli.session import attended, resumable, run_and_tell
from paretoloom._config.auto.filling import chosen_keys
from paretoloom._config.composing import (
    Config,
    Sources,
    compose_job,
    is_interpolated,
    load_with_hydra_node,
    normalised,
    resolved,
    sweep_jobs,
)
from paretoloom._config.deferral import PARTS, asks_for_auto
from paretoloom._config.errors import explained
from paretoloom._config.hydra_internals import (
    application,
    arguments_parser,
    config_loader,
    discover_plugins,
)
from paretoloom._config.hydra_messages import overrides_as_typed
from paretoloom._config.interpolation import interpolating
from paretoloom._config.omegaconf_internals import unresolved as unresolved_config
from paretoloom._config.quoting import quoting_hint
from paretoloom._config.user_options import as_typed, literal, offered
from paretoloom._engine.job import Job, build_job
from paretoloom._engine.run import check_job
from paretoloom._files.atomic import unwritable
from paretoloom._files.netcdf import RESULT_NAME
from paretoloom._files.records import FOLDER, Record
from paretoloom._files.yaml_text import as_yaml, uninterpolated
from paretoloom._progress.jobs import shown_by_command
from paretoloom._progress.sweeps import Board, shown_sweep
from paretoloom._store import sweep
from paretoloom._store.checkpoint import check_vacant
from paretoloom._store.folders import as_begun, is_finished, is_interrupted
from paretoloom._store.identity import Origin, described, rebuilt
from paretoloom._store.locking import locked
from paretoloom._store.setting_aside import SWEEP_MARK, announce, make_room_for_sweep
from paretoloom.components.errors import CompositionError, InputError, ParetoloomError

if TYPE_CHECKING:
    from paretoloom._tuning.job_scores import JobScorer

_Task = Callable[[DictConfig], float | None]


def main(argv: list[str]) -> None:
    if hint := quoting_hint(argv):
        raise InputError(hint)
    parser = arguments_parser()
    parser.prog, parser.usage = "paretoloom", "paretoloom [-m] [KEY=VALUE ...]   (see --help)"
    arguments = parser.parse_intermixed_args(argv)
    _check_flags(arguments)
    overrides, score_keys = sweepers.split_score_keys(list(map(normalised, arguments.overrides)))
    folder = arguments.config_dir and str(Path(arguments.config_dir).absolute())
    sources, origin = Sources(arguments.config_name or "config", folder), Origin(config_dir=folder)
    with attended():
        if arguments.cfg or arguments.info or arguments.hydra_help:
            _show(arguments, overrides, sources)
            return
        settings = _hydra_settings(overrides, sources, arguments.multirun)
        is_sweep = settings is not None and (
            arguments.multirun or settings.mode == RunMode.MULTIRUN
        )
        if settings is not None and sweepers.is_plugin(settings.sweeper):
            if not is_sweep:
                raise InputError("hydra/sweeper serves a sweep; add -m")
            _run_plugin(overrides, score_keys, sources, origin, settings)
            return
        if score_keys:
            raise InputError(
                f"{score_keys[0]} serves a sweeper plugin; add -m hydra/sweeper=optuna"
            )
        if settings is not None and is_sweep:
            output = _output_folder(settings, "sweep")
            jobs = [
                described(_checked(typed, sources, number, output))
                for number, typed in enumerate(sweep_jobs(overrides, sources, settings.sweeper))
            ]
            plan = sweep.SweepPlan(origin, sources.name, overrides, jobs)
            run_sweep(plan, output)
            return
        job = _checked(overrides, sources)
        if settings is not None:
            output = _output_folder(settings, "run")
            check_vacant(output / FOLDER, as_begun(job, output))
        _launch(RunMode.RUN, overrides, sources, _task(origin))


def _check_flags(arguments: Namespace) -> None:
    """Hydra's parser offers some options that cannot work here."""
    if arguments.experimental_rerun is not None:
        raise InputError("--experimental-rerun is not supported; use paretoloom resume DIR")
    if arguments.config_path is not None:
        raise InputError("--config-path would hide the built-in options; use --config-dir")
    if arguments.shell_completion:
        raise InputError("--shell-completion must come first: paretoloom -sc install=bash")
    if arguments.resolve and not arguments.cfg:
        raise InputError("--resolve needs --cfg job")
    if sum(map(bool, (arguments.run, arguments.multirun, arguments.cfg, arguments.info))) > 1:
        raise InputError("give only one of --run, --multirun, --cfg and --info")


def run_sweep(plan: sweep.SweepPlan, folder: Path, changes: Config | None = None) -> None:
    """Launch the jobs of a plan. If the folder has seen it before, finished jobs are skipped."""
    sources = Sources(plan.config_name, plan.origin.config_dir)
    overrides = _into(folder, plan.overrides)
    with locked(folder), resumable(folder, sweep.has_plan):
        earlier = plan.jobs if sweep.has_plan(folder) else None
        if earlier is None:
            announce(make_room_for_sweep(folder))
        plan.write(folder)
        # Workers on other machines need a working directory that exists.
        origin = replace(plan.origin, cwd=str(Path.cwd()))
        configs = [job["config"] | (changes or {}) for job in plan.jobs]
        with shown_sweep(configs, folder / FOLDER) as board:
            _launch(RunMode.MULTIRUN, overrides, sources, _task(origin, earlier, changes, board))
        sweep.plan_file(folder).remove()


def _run_plugin(
    overrides: list[str],
    score_keys: list[str],
    sources: Sources,
    origin: Origin,
    settings: DictConfig,
) -> None:
    """A sweep whose jobs are not known beforehand, and so has no plan to resume."""
    folder = _output_folder(settings, "sweep")

    def checked(typed: list[str]) -> Job:
        return _checked(list(map(normalised, typed)), sources, 0, folder)

    scorer = sweepers.scorer_for(overrides, score_keys, settings.sweeper, folder, checked)
    overrides = _into(folder, overrides)
    with locked(folder):
        announce(make_room_for_sweep(folder))
        # Only Hydra's own sweeper writes this, by which readers know a sweep.
        OmegaConf.save(
            load_with_hydra_node(overrides, sources, RunMode.MULTIRUN), folder / SWEEP_MARK
        )
        _launch(RunMode.MULTIRUN, overrides, sources, _scored_task(origin, scorer))


def _scored_task(origin: Origin, scorer: "JobScorer") -> _Task:
    process = os.getpid()

    def run_job(config: DictConfig) -> float:
        context = HydraConfig.get()
        folder, working = Path(context.runtime.output_dir).absolute(), Path.cwd()
        typed = _typed_overrides()
        with traceback_sent(process), requeueable(), origin.entered(), plain_warnings():
            try:
                with warnings.catch_warnings(action="ignore", category=UserWarning):
                    job = build_job(resolved(config), typed, config_dir=origin.config_dir)
                check_job(job)
            except CompositionError as clash:
                print(f"warning: this job gets the worst score: {clash}", file=sys.stderr)
                return scorer.worst
            _record_choice(config, job, context)
            with chdir(working) if context.job.chdir else nullcontext():
                outcomes = run_and_tell(with_share_of_cores(job, context), folder, origin)
            score, meaning = scorer.score(job.problem, outcomes)
        print(meaning, flush=True)
        return score

    return run_job


def _typed_overrides() -> list[str]:
    unresolved: Any = OmegaConf.to_container(HydraConfig.get().overrides.task)
    return [as_typed(override) for override in unresolved]


def _into(folder: Path, overrides: list[str]) -> list[str]:
    others = [entry for entry in overrides if not entry.startswith("hydra.sweep.dir=")]
    return [*others, f"hydra.sweep.dir={literal(uninterpolated(str(folder)))}"]


def _task(
    origin: Origin,
    earlier: list[Record] | None = None,
    changes: Config | None = None,
    board: Board | None = None,
) -> _Task:
    process = os.getpid()

    def run_job(config: DictConfig) -> None:
        """What Hydra's launchers call for each job, possibly in another process."""
        context = HydraConfig.get()
        typed = _typed_overrides()
        folder, working = Path(context.runtime.output_dir).absolute(), Path.cwd()
        place = nullcontext() if board is None else board.place(context.job.num)
        with (
            traceback_sent(process),
            requeueable(),
            origin.entered(),
            plain_warnings(),
            place as entry,
        ):
            # The check before the launch has shown what the instance's reader warns of.
            with warnings.catch_warnings(action="ignore", category=UserWarning):
                if (record := _planned(config, typed, earlier)) is not None:
                    job = rebuilt(record, changes or {})
                else:
                    job = build_job(resolved(config), typed, config_dir=origin.config_dir)
            _record_choice(config, job, context)
            planned = record or {}
            if planned.get("folder"):  # Hydra might name it otherwise today
                folder = Path(context.sweep.dir, planned["folder"])
            if earlier is not None and is_finished(job, folder):
                print(f"Already finished: {shown(folder / RESULT_NAME)}", flush=True)
                if entry is not None:
                    entry.finished_earlier(job, folder / RESULT_NAME)
                return
            alone = context.mode != RunMode.MULTIRUN
            with (
                resumable(folder, is_interrupted) if alone else nullcontext(),
                chdir(working) if context.job.chdir else nullcontext(),
            ):
                showing = shown_by_command if entry is None else entry.showing
                job = with_share_of_cores(job, context)
                run_and_tell(job, folder, origin, showing, grown="grown" in planned)

    return run_job


def _with_choice(config: DictConfig, job: Job) -> str:
    """Hydra's config as YAML, with what `auto` has put into the job's."""
    keys = (*PARTS, *chosen_keys(job.config), "choice", "evaluations")
    filled = {key: job.config[key] for key in keys}
    plain = {key: node for key, node in unresolved_config(config).items() if key != "hydra"}
    return as_yaml(plain | filled)


def _record_choice(config: DictConfig, job: Job, context: Any) -> None:
    """So that the config which Hydra has saved runs the same job again."""
    if chosen_keys(job.config) and context.output_subdir is not None:
        file = Path(context.runtime.output_dir, context.output_subdir, "config.yaml")
        file.write_text(_with_choice(config, job), encoding="utf-8")


def _planned(config: DictConfig, typed: list[str], earlier: list[Record] | None) -> Record | None:
    """The job as it was checked.

    Resolving it again might give other values, such as the time, and the result that it starts
    from may have been set aside since.
    """
    context = HydraConfig.get()
    jobs = earlier or []
    is_new_sweep = not jobs and context.mode == RunMode.MULTIRUN
    reads_designs = config.get("start") is not None or config.get("known") is not None
    if is_new_sweep and (is_interpolated(config) or reads_designs):
        jobs = sweep.read_plan(Path(context.sweep.dir)).jobs
    # Two jobs can differ in their number alone, and a shuffled sweep comes in another order.
    numbered = jobs[context.job.num :][:1] if jobs else []
    return sweep.find(numbered + jobs, typed)


def _checked(
    typed: list[str], sources: Sources, number: int | None = None, folder: Path | None = None
) -> Job:
    """`number` and `folder` are those of a job in a sweep."""
    placed = [] if folder is None else _into(folder, [])
    job = build_job(compose_job(typed, sources, number, placed), typed, config_dir=sources.folder)
    check_job(job)
    return job


def _hydra_settings(overrides: list[str], sources: Sources, multirun: bool) -> DictConfig | None:
    """Hydra's own node, unless it is certain to describe one job in a new folder."""
    if not (multirun or sources != Sources() or any("hydra" in entry for entry in overrides)):
        return None
    launcher_overrides(overrides)
    sweepers.check_installed(overrides)
    if multirun:
        discover_plugins()  # now, so that the check and the launch share their compositions
    settings: DictConfig = load_with_hydra_node(overrides, sources, RunMode.MULTIRUN).hydra
    return settings


def _output_folder(settings: DictConfig, kind: str) -> Path:
    try:
        with interpolating(lambda: settings):
            return Path(str(settings[kind].dir)).absolute()
    except OmegaConfBaseException as error:
        raise explained(error, []) from None


def _show(arguments: Namespace, overrides: list[str], sources: Sources) -> None:
    discover_plugins()
    if arguments.cfg == "job" and not arguments.package and asks_for_auto(overrides):
        config = load_with_hydra_node(overrides, sources, RunMode.RUN)
        print(_with_choice(config, _checked(overrides, sources)), end="")
        return
    with _hydra(overrides, sources) as (hydra, rewritten):
        if arguments.hydra_help:
            hydra.hydra_help(sources.name, arguments_parser(), Namespace(overrides=rewritten))
        elif arguments.cfg:
            kind, package = arguments.cfg, arguments.package
            hydra.show_cfg(sources.name, rewritten, kind, package, arguments.resolve)
        else:
            hydra.show_info(arguments.info, sources.name, rewritten)


def _launch(mode: RunMode, overrides: list[str], sources: Sources, task: _Task) -> None:
    if mode == RunMode.MULTIRUN:
        discover_plugins()
    with (
        traceback_received(),
        _hydra(overrides, sources) as (hydra, rewritten),
        overrides_as_typed(),
    ):
        start = hydra.run if mode == RunMode.RUN else hydra.multirun
        start(sources.name, task, [*rewritten, f"hydra.mode={mode.name}"])


@contextmanager
def _hydra(overrides: list[str], sources: Sources) -> Iterator[tuple[Any, list[str]]]:
    """Yield Hydra and the overrides as it must get them, and put its errors into plain words."""
    overrides = [*overrides, *launcher_overrides(overrides)]
    try:
        rewritten, options = offered(overrides, sources.folder)
        with application(config_loader(sources.folder, options, rewritten)) as hydra:
            yield hydra, rewritten
    except HydraException as error:
        raise explained(error, overrides) from None
    except RuntimeError as error:
        if failure := launcher_failure(error):
            raise failure from None
        raise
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
