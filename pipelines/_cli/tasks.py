"""What Hydra's launchers call for each job, possibly in another process."""

import os
import sys
import warnings
from collections.abc import Callable
from contextlib import chdir, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hydra.core.hydra_config import HydraConfig
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf

from paretoloom._cli.launchers import (
    requeueable,
    with_share_of_cores,
)
from paretoloom._cli.messages import plain_warnings, shown
from paretoloom._cli.remote_errors import traceback_sent
from paretoloom._cli.session import resumable, run_and_tell
from paretoloom._config.auto.filling import chosen_keys
from paretoloom._config.composing import (
    Config,
    is_interpolated,
    resolved,
)
from paretoloom._config.deferral import PARTS
from paretoloom._config.omegaconf_internals import unresolved as unresolved_config
from paretoloom._config.user_options import as_typed
from paretoloom._engine.job import Job, build_job
from paretoloom._engine.run import check_job
from paretoloom._files.netcdf import RESULT_NAME
from paretoloom._files.records import Record
from paretoloom._files.yaml_text import as_yaml
from paretoloom._progress.jobs import shown_by_command
from paretoloom._progress.sweeps import Board
from paretoloom._store import sweep
from paretoloom._store.folders import is_finished, is_interrupted
from paretoloom._store.identity import Origin, rebuilt
from paretoloom.components.errors import CompositionError

if TYPE_CHECKING:
    from paretoloom._tuning.job_scores import JobScorer

Task = Callable[[DictConfig], float | None]


def job_task(
    origin: Origin,
    earlier: list[Record] | None = None,
    changes: Config | None = None,
    board: Board | None = None,
) -> Task:
    """`earlier` has the jobs of a sweep that is resumed, and `changes` their new settings."""
    process = os.getpid()

    def run_job(config: DictConfig) -> None:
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


def scored_task(origin: Origin, scorer: "JobScorer") -> Task:
    """For a sweeper plugin, which needs a number from each job."""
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


def yaml_with_choice(config: DictConfig, job: Job) -> str:
    """Hydra's config as YAML, with what `auto` has put into the job's."""
    keys = (*PARTS, *chosen_keys(job.config), "choice", "evaluations")
    filled = {key: job.config[key] for key in keys}
    plain = {key: node for key, node in unresolved_config(config).items() if key != "hydra"}
    return as_yaml(plain | filled)


def _record_choice(config: DictConfig, job: Job, context: Any) -> None:
    """So that the config which Hydra has saved runs the same job again."""
    if chosen_keys(job.config) and context.output_subdir is not None:
        file = Path(context.runtime.output_dir, context.output_subdir, "config.yaml")
        file.write_text(yaml_with_choice(config, job), encoding="utf-8")
