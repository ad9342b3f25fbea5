"""The contracts of a model and an acquisition, which are plain Python objects."""

from typing import Any

import numpy as np

from paretoloom.components.arrays import Floats
from paretoloom.components.core.component import Component
from paretoloom.components.errors import EvaluationError, ParameterError
from paretoloom.components.surrogates.goal import Goal
from paretoloom.components.surrogates.portable import log


class Model(Component):
    """Predicts the value of one objective or constraint.

    The object has `fit(x, y)` and `predict(x)`, and may have `tune` and `likelihoods`.
    """

    part: Any

    def fresh(self) -> "Model":
        return self.spawn()

    def tune(self, x: Floats, y: Floats) -> None:
        if hasattr(self.part, "tune"):
            self.part.tune(x.copy(), y.copy())

    def likelihoods(self, x: Floats, versions: Floats) -> Floats:
        if not hasattr(self.part, "likelihoods"):  # then as if the values were independent
            return -0.5 * len(x) * log(versions.var(axis=1) + 1e-200)
        answer = self.part.likelihoods(x.copy(), versions)
        wanted = "one finite number per version"
        return _checked(self.part, "likelihoods", answer, (len(versions),), wanted)

    def fit(self, x: Floats, y: Floats) -> None:
        self.part.fit(x.copy(), y.copy())

    def predict(self, x: Floats) -> tuple[Floats, Floats]:
        answer = self.part.predict(x.copy())
        both = answer if isinstance(answer, tuple) else (answer, np.zeros(len(x)))
        wanted = "one finite mean per row, or a tuple of the means and the standard deviations"
        mean, deviation = _checked(self.part, "predict", both, (2, len(x)), wanted)
        return mean, np.abs(deviation)

    def check_part(self) -> None:
        if not callable(getattr(self.part, "fit", None)):
            raise ParameterError(type(self.part).__name__, "needs the method fit to be a model")


class Acquisition(Component):
    """Rates predictions. The object has `score(mean, deviation, goal)`."""

    part: Any

    def score(self, mean: Floats, deviation: Floats, goal: Goal) -> Floats:
        answer = self.part.score(mean, deviation, goal)
        wanted = "one finite number of at least 0 per row"
        return _checked(self.part, "score", answer, (len(mean),), wanted, lowest=0)


def _checked(
    part: Any,
    method: str,
    answer: Any,
    shape: tuple[int, ...],
    wanted: str,
    lowest: float = -np.inf,
) -> Floats:
    try:
        values = np.asarray(answer, np.float64)
    except (TypeError, ValueError):
        values = np.array(np.nan)
    if values.shape != shape or not (np.isfinite(values) & (values >= lowest)).all():
        shown = " ".join(f"{answer!r:.200}".split())
        raise EvaluationError(f"{type(part).__name__}.{method} must return {wanted}; got {shown}")
    return values
