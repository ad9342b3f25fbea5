"""Which of the differences between two algorithms carry the gain."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from paretoloom._api.jobs import PathLike, as_folder
from paretoloom._config.algorithm import Algorithm
from paretoloom._files.netcdf import write_result
from paretoloom._tuning.ablation_report import DATASET_NAME, Ablation, write_report
from paretoloom._tuning.bench import Bench, Setup, working
from paretoloom._tuning.comparing import LEAST_RUNS, Effect, as_array, gains, scale_of, scales
from paretoloom._tuning.designs import Design, changed, differences, own_targets
from paretoloom._tuning.fitting import fault_of
from paretoloom._tuning.instances import BenchProblem, Request, design_of, labelled
from paretoloom._tuning.scores import Measure
from paretoloom._tuning.tuning_report import REPORT_NAME
from paretoloom.analysis._indicators.statistics import holm
from paretoloom.components import checks, limits
from paretoloom.components.arrays import Floats
from paretoloom.components.errors import InputError

# The numbers of the changes that a design has.
Applied = frozenset[int]


def ablate(
    problems: Any,
    start: str | Algorithm,
    end: str | Algorithm,
    *,
    runs: int = 15,
    evaluations: int | None = None,
    population: int | None = None,
    indicator: str = "auto",
    reference: float | Sequence[float] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | str | None = None,
    overrides: Any = (),
    config_dir: PathLike | None = None,
    output: PathLike | None = None,
) -> Ablation:
    """Find out which of the differences between two algorithms matter.

    Each difference is tried alone, and is left out. A greedy path then leads from the first
    algorithm to the second, each time by the change that gains most.

    Parameters
    ----------
    problems : problem or list of problems
        Each is anything that `optimize` takes as its problem.
    start, end : str or Algorithm
        The two algorithms. The command calls them ``ablate.from`` and ``ablate.to``.
    runs : int, default 15
        The number of seeds for each variant on each problem; at least 6.
    evaluations, population, seed, threads, progress, overrides, config_dir : optional
        As for `optimize`. They hold for both algorithms.
    indicator, reference : optional
        How runs are scored, as for `tune`.
    output : path, optional
        A folder for the dataset and the report. The same call continues there after an
        interruption. By default, no file is written.

    Returns
    -------
    Ablation
        The gain of each change, as tables, as a plot and as a dataset.

    Examples
    --------
    >>> variant = loom.Algorithm("nsga2", name="variant", selection="random")
    >>> ablation = loom.ablate("zdt1", "nsga2", variant, runs=6, population=10, evaluations=50)
    >>> ablation.dataset["changes"].values[0]
    'selection=random'
    """
    values = {"evaluations": evaluations, "population": population, "seed": seed}
    request = Request(overrides, values | {"threads": threads, "progress": progress}, config_dir)
    settings = AblateSettings(runs, indicator, reference, output)
    return Ablator(problems, start, end, request, settings).run()


@dataclass(frozen=True)
class AblateSettings:
    runs: Any = 15
    indicator: Any = "auto"
    reference: Any = None
    output: Any = None


class Moves:
    """The changes between two designs. Those that cannot run without each other move together."""

    def __init__(self, start: Design, end: Design, instances: Sequence[BenchProblem]) -> None:
        self.changes = differences(start, end)
        self.everything = frozenset(range(len(self.changes)))
        self._start, self._instances = start, instances
        self._runs: dict[Applied, bool] = {frozenset(): True, self.everything: True}

    def design(self, applied: Applied) -> Design:
        return changed(self._start, (self.changes[number] for number in sorted(applied)))

    def label(self, move: Applied) -> str:
        return " + ".join(str(self.changes[number]) for number in sorted(move))

    def onward(self, applied: Applied) -> list[Applied]:
        """For each change that is still to make, the smallest move that makes it."""
        return self._smallest(applied, self.everything - applied)

    def back(self) -> list[Applied]:
        """For each change, the smallest move that takes it out of the whole."""
        return self._smallest(self.everything, self.everything)

    def _smallest(self, applied: Applied, free: Applied) -> list[Applied]:
        moves = (
            next(move for move in self._moves_with(one, free) if self._can_run(applied ^ move))
            for one in sorted(free)
        )
        return list(dict.fromkeys(moves))

    def _moves_with(self, one: int, free: Applied) -> Iterator[Applied]:
        """Smallest first. Values seldom depend on each other, so large moves hold only options."""
        others = sorted(free - {one})
        options = [number for number in others if self.changes[number].swaps_option]
        for size in range(len(others) + 1):
            for company in combinations(others if size <= 2 else options, size):
                yield frozenset({one, *company})
        yield free

    def _can_run(self, applied: Applied) -> bool:
        if applied not in self._runs:
            self._runs[applied] = fault_of(self.design(applied), self._instances) is None
        return self._runs[applied]


class Ablator:
    """Making one checks everything, and `run` does the work."""

    def __init__(
        self,
        problems: Any,
        start: str | Algorithm,
        end: str | Algorithm,
        request: Request,
        settings: AblateSettings,
    ) -> None:
        self.folder = None if settings.output is None else as_folder(settings.output)
        runs = checks.integer("runs", settings.runs, LEAST_RUNS, limits.MAX_RUNS)
        first, last = (request.jobs("problems", problems, side) for side in (start, end))
        names = [str(jobs[0].config["algorithm"]) for jobs in (first, last)]
        self._names = names if names[0] != names[1] else ["start", "end"]
        for one, other in zip(first, last, strict=True):
            for key in ("evaluations", "stop"):
                if one.config[key] != other.config[key]:
                    raise InputError(
                        f"{names[0]} has {key}={one.config[key]} and {names[1]} has "
                        f"{other.config[key]}; set {key} yourself, so that both get the same"
                    )
        is_set = "population" in request.set_keys(first[0], start)
        self._ends = [design_of(jobs, is_set) for jobs in (first, last)]
        self._instances = labelled(first)
        self._moves = Moves(self._ends[0], self._ends[1], self._instances)
        if not self._moves.changes:
            raise InputError(
                f"{names[0]} and {names[1]} do not differ here, so there is nothing to compare"
            )
        all_problems = [job.problem for job in first]
        self._measure = Measure.chosen(settings.indicator, settings.reference, all_problems)
        self._seeds = range(first[0].seeds[0], first[0].seeds[0] + runs)

    def run(self, command: Sequence[str] | None = None) -> Ablation:
        classes = sorted({name for design in self._ends for name in own_targets(design)})
        title = f"ablation from {self._names[0]} to {self._names[1]}"
        alone, left_out = len(self._moves.onward(Applied())), len(self._moves.back())
        designs = 2 + alone + left_out + max(alone * (alone - 1) // 2 - 3, 0)  # with the path's
        runs = designs * len(self._instances) * len(self._seeds)
        setup = Setup(title, self._instances, self._measure, self._ends, classes, runs)
        with working(setup, {}, self.folder, self._products, command) as bench:
            ablation = Ablation(dataset=self._dataset(bench), _scales=scales(bench))
            if self.folder is not None:
                write_result(ablation.dataset, self.folder / DATASET_NAME)
                write_report(ablation, self.folder / REPORT_NAME)
        return ablation

    def _products(self) -> list[Path]:
        return [self.folder / name for name in (DATASET_NAME, REPORT_NAME)] if self.folder else []

    def _dataset(self, bench: Bench) -> xr.Dataset:
        moves, nothing = self._moves, Applied()
        everywhere, whole = range(len(self._instances)), moves.everything

        def losses(designs: Sequence[Applied]) -> Floats:
            return bench.losses(list(map(moves.design, designs)), everywhere, self._seeds)

        alone, left_out = moves.onward(nothing), moves.back()
        first, last = losses([nothing, whole])
        scale = scale_of(first, last)
        # Each is the part, the move, and the designs without and with that move.
        rows = [("whole", whole, nothing, whole)]
        rows += [("alone", move, nothing, move) for move in alone]
        rows += [("left out", move, whole - move, whole) for move in left_out]
        losses([design for row in rows for design in row[2:]])
        reached = nothing
        while steps := moves.onward(reached):
            found = losses([reached | step for step in steps])
            step = steps[int(np.argmax([gains(first, each, scale).mean() for each in found]))]
            rows.append(("path", step, reached, reached := reached | step))
        pairs = [losses(row[2:]) for row in rows]
        effects = [Effect.of(without, with_it, scale) for without, with_it in pairs]
        parts = np.array([row[0] for row in rows], dtype=object)
        p_values = np.array([effect.p_value for effect in effects])
        corrected = p_values.copy()
        for part in set(parts):
            corrected[parts == part] = holm(p_values[parts == part])
        values = [
            as_array(bench, {"without": without, "with": with_it}, everywhere, self._seeds)
            for without, with_it in pairs
        ]
        indicator = values[0].rename(algorithm="side").expand_dims(move=len(rows))
        return xr.Dataset(
            {
                self._measure.indicator: indicator.copy(data=np.array(values)),
                "part": ("move", parts),
                "changes": ("move", np.array([moves.label(row[1]) for row in rows], dtype=object)),
                "gain": ("move", [effect.gain for effect in effects]),
                "p_value": ("move", p_values),
                "p_holm": ("move", corrected),
                "helps": (
                    "move",
                    np.array([effect.is_better for effect in effects], dtype=np.int8),
                ),
            },
            attrs={
                "start": self._names[0],
                "end": self._names[1],
                "indicator": self._measure.indicator,
            },
        )
