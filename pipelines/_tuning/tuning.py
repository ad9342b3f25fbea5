"""A tuning, from its arguments to the files that it writes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from paretoloom._api.jobs import PathLike, as_folder
from paretoloom._config import catalog
from paretoloom._config.algorithm import Algorithm
from paretoloom._config.composing import Sources, compose
from paretoloom._engine.job import Job
from paretoloom._files.netcdf import write_result
from paretoloom._tuning import presets
from paretoloom._tuning.bench import Bench, Setup, working
from paretoloom._tuning.comparing import LEAST_RUNS, Effect, as_array, scales
from paretoloom._tuning.designs import SLOTS, VALUES, Design, differences, own_targets
from paretoloom._tuning.instances import Request, design_of, labelled, relatives
from paretoloom._tuning.racing import Races, least_runs
from paretoloom._tuning.scores import Measure
from paretoloom._tuning.space import DesignSpace, read_wishes
from paretoloom._tuning.trials import trials_dataset
from paretoloom._tuning.tuning_report import REPORT_NAME, TRIALS_NAME, Tuning, write_report
from paretoloom.components import checks, limits
from paretoloom.components.errors import InputError, ParameterError

_USUAL_FRESH_RUNS, _FRESH_SHARE = 15, 0.2


def tune(
    problems: Any,
    algorithm: str | Algorithm = "nsga2",
    *,
    runs: int = 2000,
    held_out: Any = None,
    space: Mapping[str, Any] | PathLike | None = None,
    evaluations: int | None = None,
    population: int | None = None,
    fresh_runs: int | None = None,
    indicator: str = "auto",
    reference: float | Sequence[float] | None = None,
    slowdown: float | None = 20,
    name: str = "tuned",
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | str | None = None,
    overrides: Any = (),
    config_dir: PathLike | None = None,
    output: PathLike | None = None,
) -> Tuning:
    """Search for the parts and parameters that do best on some problems, and write a preset.

    Candidates compete in races, in which the losers leave after a few runs. At the end, the winner
    is compared with the start on new seeds, and on problems that the search has not seen.

    Parameters
    ----------
    problems : problem or list of problems
        The training problems. Each is anything that `optimize` takes as its problem.
    algorithm : str or Algorithm, default "nsga2"
        The start of the search, with which the winner is compared.
    runs : int, default 2000
        The budget, as a number of runs. It includes the runs of the comparison.
    held_out : problem or list of problems, optional
        Problems that serve only the comparison. The default is up to three relatives of a built-in
        problem, and ``[]`` holds none out.
    space : mapping or path, optional
        Narrows or extends what may be tried, as in ``{"population": "integer(20, 200)"}``.
    evaluations, population, seed, threads, progress, overrides, config_dir : optional
        As for `optimize`. What you set here is not tuned.
    fresh_runs : int, optional
        The number of seeds in the comparison. The default is 15, or fewer on a small budget.
    indicator : {"auto", "igd_plus", "hypervolume"}, default "auto"
        How runs are scored. ``"auto"`` takes IGD+ if every true front is known, and otherwise
        hypervolume.
    reference : float or list of float, optional
        The reference point of hypervolume. By default, the first runs set it.
    slowdown : float or None, default 20
        A candidate is stopped when a run takes this many times as long as a run of the start.
        None sets no limit.
    name : str, default "tuned"
        The name of the preset.
    output : path, optional
        The folder for the preset, the trials and the report. The default is a new folder below
        ``outputs/tune``. The same call continues there, also with more `runs`.

    Returns
    -------
    Tuning
        The winner's changes, the comparison and the trials.

    Examples
    --------
    >>> tuning = loom.tune("zdt1", evaluations=2000, runs=200, output="design")  # doctest: +SKIP
    >>> result = loom.optimize("zdt3", "tuned", config_dir="design")  # doctest: +SKIP
    """
    values = {"evaluations": evaluations, "population": population, "seed": seed}
    request = Request(overrides, values | {"threads": threads, "progress": progress}, config_dir)
    settings = TuneSettings(
        runs, held_out, space, fresh_runs, indicator, reference, slowdown, name, output
    )
    return Tuner(problems, algorithm, request, settings).run()


@dataclass(frozen=True)
class TuneSettings:
    """The command's keys below `tune.`, as `tune` describes them."""

    runs: Any = 2000
    held_out: Any = None
    space: Any = None
    fresh_runs: Any = None
    indicator: Any = "auto"
    reference: Any = None
    slowdown: Any = 20
    name: Any = "tuned"
    output: Any = None


def new_folder(kind: str) -> Path:
    return Path("outputs", kind, f"{datetime.now():%Y-%m-%d/%H-%M-%S.%f}").absolute()


class Tuner:
    """Making one checks everything, and `run` does the work."""

    def __init__(
        self, problems: Any, algorithm: str | Algorithm, request: Request, settings: TuneSettings
    ) -> None:
        self.folder = new_folder("tune") if settings.output is None else as_folder(settings.output)
        self._name = presets.check_name(settings.name, self.folder)
        self._runs = checks.integer("runs", settings.runs, 1, limits.MAX_RUNS)
        slowdown = settings.slowdown
        self._slowdown = None if slowdown is None else checks.number("slowdown", slowdown, 1)
        wishes = read_wishes(settings.space)
        jobs = request.jobs("problems", problems, algorithm)
        self._job, fixed = jobs[0], request.set_keys(jobs[0], algorithm)
        self._config_dir = None if request.config_dir is None else as_folder(request.config_dir)
        self._start_name = self._checked_start_name(algorithm)
        if settings.held_out is None:
            start = design_of(jobs, "population" in fixed)
            others = relatives(jobs, start)
        else:
            has_none = isinstance(settings.held_out, list | tuple) and not settings.held_out
            others = [] if has_none else request.jobs("held_out", settings.held_out, algorithm)
            start = design_of([*jobs, *others], "population" in fixed)
        self._instances = labelled(jobs, others)
        all_problems = [instance.job.problem for instance in self._instances]
        self._measure = Measure.chosen(settings.indicator, settings.reference, all_problems)
        self.space = DesignSpace(start, self._instances, wishes, fixed, self._config_dir)
        self._fresh_runs = self._checked_fresh_runs(settings.fresh_runs, len(jobs))

    def run(self, command: Sequence[str] | None = None) -> Tuning:
        space, folder = self.space, self.folder
        title = f"tuning {self._start_name}"
        setup = Setup(
            title, self._instances, self._measure, [space.start], space.classes, self._runs
        )
        settings = {"space": space.lines(), "slowdown": self._slowdown, "name": self._name}
        usual = self._usual_design()
        with working(setup, settings, folder, self._products, command) as bench:
            races = Races(bench, space, self._job.seeds[0], self._slowdown)
            best, design = races.winner(self._runs - self._comparison_runs(self._fresh_runs))
            tuning = self._compared(bench, design, trials_dataset(bench, space, races, best))
            comments = self._comments(tuning, design)
            presets.write_preset(folder, self._name, design, usual, comments, self._own_problem())
            write_result(tuning.trials, folder / TRIALS_NAME)
            write_report(tuning, space.lines())
        return tuning

    def _compared(self, bench: Bench, design: Design, trials: Any) -> Tuning:
        start, everywhere = self.space.start, range(len(self._instances))
        seeds = range(self._job.seeds[0], self._job.seeds[0] + self._fresh_runs)
        old, new = bench.losses([start, design], everywhere, seeds)
        held_out = [instance.held_out for instance in self._instances]
        trained = [not flag for flag in held_out]
        values = as_array(bench, {self._start_name: old, self._name: new}, everywhere, seeds)
        seconds = sum(bench.scores[key].seconds for key in bench.asked)
        return Tuning(
            name=self._name,
            output=self.folder,
            changes=tuple(map(str, differences(start, design))),
            comparison=values.assign_coords(held_out=("problem", held_out)),
            trials=trials.assign_attrs(runs=len(bench.asked), seconds=seconds),
            _on_training=Effect.of(old[trained], new[trained]),
            _on_held_out=Effect.of(old[held_out], new[held_out]) if any(held_out) else None,
            _scales=scales(bench),
            _job_words=self._job_words(),
        )

    def _checked_start_name(self, algorithm: str | Algorithm) -> str:
        preset = algorithm if isinstance(algorithm, str) else algorithm._preset
        is_same_folder = self._config_dir and self._config_dir.resolve() == self.folder.resolve()
        if preset == self._name and is_same_folder:
            raise InputError(
                f"the start {preset} would be replaced; choose another name or another folder"
            )
        name = str(self._job.config["algorithm"])
        return "start" if name == self._name else name

    def _checked_fresh_runs(self, given: Any, training: int) -> int:
        if given is None:
            affordable = int(_FRESH_SHARE * self._runs) // self._comparison_runs(1)
            given = min(max(affordable, LEAST_RUNS), _USUAL_FRESH_RUNS)
        fresh_runs = checks.integer("fresh_runs", given, LEAST_RUNS, limits.MAX_RUNS)
        last = self._comparison_runs(fresh_runs)
        if self._runs < (least := last + least_runs(training)):
            raise ParameterError(
                "runs",
                f"must be at least {least} for these problems, since comparing the winner with "
                f"the start takes {last}; got {self._runs}",
            )
        return fresh_runs

    def _comparison_runs(self, seeds: int) -> int:
        return 2 * len(self._instances) * seeds

    def _products(self) -> list[Path]:
        files = presets.written_files(self.folder, self._name)
        return [*files, self.folder / TRIALS_NAME, self.folder / REPORT_NAME]

    def _usual_design(self) -> Design:
        """What a preset that says nothing would give. Where problems disagree, nothing is usual."""
        folder = None if self._config_dir is None else str(self._config_dir)
        choices = dict.fromkeys(_problem_choices(instance.job) for instance in self._instances)
        configs = [compose(overrides, Sources(folder=folder)) for overrides in choices]
        return {
            key: configs[0][key] if all(c[key] == configs[0][key] for c in configs) else ...
            for key in (*SLOTS, *VALUES)
        }

    def _own_problem(self) -> str | None:
        """The preset's parts may not suit the default problem, so it names one that they do."""
        name = _problem_choices(self._job)[0].partition("=")[2]
        return name if name in catalog.option_names("problem") and name != "pymoo" else None

    def _job_words(self) -> list[str]:
        job = self._job
        words = [entry for entry in job.overrides if entry.lstrip("+").startswith("problem")]
        named = ["problem=YOUR_PROBLEM" if word == "problem=_object" else word for word in words]
        return [*named, f"evaluations={job.evaluations}"]

    def _comments(self, tuning: Tuning, design: Design) -> list[str]:
        labels = ", ".join(instance.label for instance in self._instances if not instance.held_out)
        evaluations = f"{self._job.evaluations:,} evaluations"
        comments = [
            f"Tuned from {self._start_name} on {labels}, for {evaluations}.",
            tuning.verdict,
        ]
        if classes := own_targets(design):
            comments.append(f"It needs your {', '.join(dict.fromkeys(classes))}.")
        return comments


def _problem_choices(job: Job) -> tuple[str, ...]:
    return tuple(entry for entry in job.overrides if entry.startswith(("problem=", "encoding=")))
