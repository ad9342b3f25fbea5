"""The number that each job of a sweep returns to a sweeper plugin."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from paretoloom._engine.outcome import Outcome
from paretoloom._files.atomic import write_text
from paretoloom._store.setting_aside import SCALE_NAME
from paretoloom._tuning.scores import BETTER, INFEASIBLE, Front, Measure, Yardstick, as_values
from paretoloom.components.arrays import Floats
from paretoloom.components.core.base_problem import BaseProblem

_MARGIN = 1.0  # of the first job's ranges; later jobs may find a wider front


@dataclass(frozen=True)
class JobScorer:
    """A launcher may send it to other processes, which share the scale through the `folder`."""

    measure: Measure
    folder: Path
    maximise: bool = False

    @property
    def worst(self) -> float:
        return self._signed(2 * INFEASIBLE)

    def score(self, problem: BaseProblem, outcomes: Sequence[Outcome]) -> tuple[float, str]:
        """The mean over the runs, in the sweeper's direction, and a line that says what it is."""
        fronts = [Front.of(outcome, problem.signs) for outcome in outcomes]
        yardstick = self._yardstick(problem, np.concatenate([front.points for front in fronts]))
        losses = [yardstick.loss(front) if yardstick else front.infeasible_loss for front in fronts]
        name, score = self.measure.indicator, self._signed(float(np.mean(losses)))
        mean, better = as_values(np.array(losses), name).mean(), BETTER[name]
        way = "larger" if better == "max" else "smaller"
        return score, f"{name} {mean:.6g} ({way} is better); the sweeper gets {score:.6g}"

    def _signed(self, loss: float) -> float:
        return -loss if self.maximise else loss

    def _yardstick(self, problem: BaseProblem, points: Floats) -> Yardstick | None:
        if (known := self.measure.known_yardstick(problem)) is not None:
            return known
        if (reference := self.measure.point_for(problem)) is not None:
            return Yardstick(reference - 1, reference)  # the plain volume, the same in any sweep
        from filelock import FileLock

        file = self.folder / SCALE_NAME
        with FileLock(self.folder / f".{SCALE_NAME}.lock"):
            if file.exists():
                return Yardstick.from_record(json.loads(file.read_text()))
            if not len(points):
                return None
            yardstick = Yardstick.around(points, _MARGIN)
            meaning = {"meaning": yardstick.described(problem.signs)}
            write_text(file, json.dumps(meaning | yardstick.as_record()))
            return yardstick
