"""One objective or constraint as a model sees it."""

from typing import Protocol

import numpy as np

from paretoloom.components.arrays import Floats, Indices
from paretoloom.components.surrogates.portable import exp, log
from paretoloom.components.surrogates.warp import Warp

_GROWTH = 1.25  # of the data, from one tuning to the next
_WIDTHS = 10


class Regressor(Protocol):
    def fresh(self) -> "Regressor": ...
    def tune(self, x: Floats, y: Floats) -> None: ...
    def likelihoods(self, x: Floats, versions: Floats) -> Floats: ...
    def fit(self, x: Floats, y: Floats) -> None: ...
    def predict(self, x: Floats) -> tuple[Floats, Floats]: ...


class Response:
    """A model, and the warp of the values under which it finds them likeliest.

    The warp of a constraint keeps zero in its place. That of an objective is centred on the
    least value, or on the greatest if the long tail is on the good side.
    """

    def __init__(self, model: Regressor, *, is_constraint: bool) -> None:
        self._model, self._is_constraint = model, is_constraint
        self._tuning_due, self._from_top = 0.0, False
        self.constant: float | None = None
        self.warp = Warp(0, 1)

    def learn(self, x: Floats, y: Floats, resolution: float, n_seen: int) -> None:
        """No difference below `resolution` is stretched. `n_seen` counts forgotten rows too."""
        if y.min() == y.max():
            self.warp = Warp(0 if self._is_constraint else y[0], resolution)
            self.constant, self._tuning_due = self.warp.apply(y)[0], 0
            return
        self.constant = None
        if n_seen >= self._tuning_due:
            rows = self._without_floor(y)
            for _ in range(1 if self._tuning_due else 2):
                self._choose_warp(x[rows], y[rows], resolution)
                self._model.tune(x[rows], self.warp.apply(y[rows]))
            self._tuning_due = n_seen + (_GROWTH - 1) * min(n_seen, 4 * len(y))
        self.warp = Warp(self._centre(y, self._from_top), self.warp.width)
        self._x, self._y = x, self.warp.apply(y)
        self._model.fit(self._x, self._y)

    def assume(self, x: Floats, warped: Floats) -> None:
        """Take these values as data too, until the next `learn`."""
        if self.constant is None:
            self._x, self._y = np.vstack([self._x, x]), np.append(self._y, warped)
            self._model.fit(self._x, self._y)

    def predict(self, x: Floats) -> tuple[Floats, Floats]:
        """The mean and the deviation of the warped value."""
        if self.constant is None:
            return self._model.predict(x)
        return np.full(len(x), self.constant), np.full(len(x), abs(self.constant))

    def _without_floor(self, y: Floats) -> Indices:
        """A flat floor is predicted so well that it would outweigh all else in a likelihood."""
        floor = y <= y.min() + 1e-9 * np.ptp(y)
        if self._is_constraint or 2 * len(np.unique(y[~floor])) <= (~floor).sum():
            return np.arange(len(y))  # there are ties throughout
        return np.flatnonzero(~floor | (floor.cumsum() <= 3))

    def _centre(self, y: Floats, from_top: bool) -> float:
        return 0.0 if self._is_constraint else float(y.max() if from_top else y.min())

    def _choose_warp(self, x: Floats, y: Floats, resolution: float) -> None:
        extent = np.abs(y - self._centre(y, False)).max()
        narrowest = min(resolution, extent)
        widths = narrowest * exp(np.linspace(0, 1, _WIDTHS) * log(30 * extent / narrowest))
        options = [(False, width) for width in widths]
        if resolution > extent and self._is_constraint:
            options.append((False, resolution))
        if not self._is_constraint:
            options += [(True, share * extent) for share in (0.1, 0.4, 2)]
        warps = [Warp(self._centre(y, from_top), width) for from_top, width in options]
        likelihoods = self._model.likelihoods(x, np.array([warp.apply(y) for warp in warps]))
        best = int(np.argmax(likelihoods + [warp.log_slope(y) for warp in warps]))
        self._from_top, self.warp = options[best][0], warps[best]
