"""Which trust-region search comes next, and when more of them are not worth their cost."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import moocore
import numpy as np

from paretoloom.components.arrays import Floats, Indices
from paretoloom.stages._gaps import Gaps
from paretoloom.stages._trials import Trials
from paretoloom.stages._trust_region import Steps, TrustRegion

RADIUS = 0.35  # of a first search, as a share of each range
EDGE = 0.003  # the weight of the other objectives at an end of the front
LONGEST = 15  # evaluations per variable for one search
LEAST_FULFILLED = 0.15  # the least share of steps that do as predicted; noise gives fewer
LEAST_GAIN = 1e-3  # in hypervolume, where the front's box has the volume 1
LARGE_GAIN = 1e-2


_quietly = np.errstate(all="ignore")  # an overflow only makes a step fail


@dataclass(eq=False)
class _Aim:
    """A kind of search. Without `weights` it goes into the largest gap."""

    weights: Floats | None
    restarts: bool = False  # from a new place, in the hope of a better basin
    rate: float = np.inf  # the hypervolume that it has lately gained per evaluation


@dataclass
class _Running:
    aim: _Aim
    search: TrustRegion
    steps: Steps
    wanted: Floats
    first_row: int  # the first row of the trials that this search can have evaluated


class ModelSearches:
    """The middle of the front and each end in turn, then whichever kind of search gains most."""

    def __init__(self, trials: Trials, rng: np.random.Generator, evaluations: int) -> None:
        self._trials, self._rng, self._gaps = trials, rng, Gaps(trials, rng)
        m = trials.m
        self._middle = np.full(m, 1 / m)
        directions = [*np.where(np.eye(m), 1, EDGE), self._middle]
        self._aims = [_Aim(weights) for weights in (*directions, None)]
        self._aims += [_Aim(weights, restarts=True) for weights in directions]
        self._allowance = min(max(evaluations // (m + 2), 2 * trials.n), LONGEST * trials.n)
        self._evaluations, self._end = evaluations, len(trials) + evaluations
        self._precision = min(1.0, 16 * trials.n / evaluations) * 1e-3
        self._gains: deque[float] = deque(maxlen=len(self._aims))
        self._predictions = self._fulfilled = 0
        self._trusted = False  # whether the last search ended on an exact model

    def batches(self, parallel: int) -> Iterator[None]:
        """Evaluates one batch after the other, with points of up to `parallel` searches."""
        trials = self._trials
        trials.evaluate(self._first_star()[: self._evaluations])
        yield
        running = self._begin(_Aim(self._middle), trials.spread)
        while (left := self._end - len(trials)) > 0 and (running or self._paying()):
            while len(running) < parallel and self._paying():
                busy = [one.aim for one in running]
                aim = max(self._aims, key=lambda aim: (-busy.count(aim), aim.rate))
                running += self._begin(aim, trials.scale)
            if not running:
                return
            wanted = np.concatenate([one.wanted for one in running])
            rows = trials.evaluate(wanted[:left])
            yield
            if len(wanted) > left:
                return
            parts = np.split(rows, np.cumsum([len(one.wanted) for one in running]))
            running = [
                one for one, own in zip(running, parts, strict=False) if self._tell(one, own)
            ]

    @_quietly
    def _first_star(self) -> Floats:
        """Around the best design that is known, or else near the middle of the ranges."""
        trials = self._trials
        arms = RADIUS * np.eye(trials.n)
        if np.isfinite(trials.violation).any():
            return _star(self._best_point(1 / trials.spread()), arms)[1:]
        # The very middle is often a special point, where slopes vanish by symmetry.
        return _star(self._rng.uniform(0.45, 0.55, trials.n), arms)

    def _best_point(self, weights: Floats) -> Floats:
        trials = self._trials
        return np.asarray(trials.points[np.lexsort((trials.f @ weights, trials.violation))[0]])

    @_quietly
    def _begin(self, aim: _Aim, measure_scale: Callable[[], Floats]) -> list[_Running]:
        """A list with the new search, or an empty list if it has nothing to try."""
        trials, rng, n = self._trials, self._rng, self._trials.n
        weights = rng.dirichlet(np.ones(trials.m)) if aim.weights is None else aim.weights
        weights = weights / (scale := measure_scale())
        radius, allowance, tolerance, first = RADIUS, self._allowance, self._precision, None
        if aim.weights is None:
            allowance = min(allowance, 6 * n)
            for pair in self._gaps.largest(1)[0]:
                (a, b), first = trials.points[pair], trials.points[pair].mean(axis=0)[None]
                radius = min(max(float(np.linalg.norm(a - b)) / 2, 0.01), RADIUS)
                if trials.m == 2:  # under these weights, the gap's ends are equally good
                    sides = np.abs(trials.f[pair[0]] - trials.f[pair[1]]) / scale
                    weights = sides[::-1] / sides.sum() / scale
        elif aim.restarts:
            first, tolerance = self._new_star(weights), 10 * tolerance
            allowance += len(first)
        elif aim.rate < np.inf:
            radius *= rng.uniform(0.2, 0.8)
        search = TrustRegion(
            trials,
            weights,
            radius=radius,
            least_radius=self._precision,
            tolerance=tolerance,
            allowance=allowance,
            alone=aim.restarts,
            trusted=self._trusted and aim.weights is None,
        )
        steps = search.steps(first)
        if (wanted := next(steps, None)) is None:
            self._judge(aim, search, [])
            return []
        return [_Running(aim, search, steps, wanted, len(trials))]

    def _new_star(self, weights: Floats) -> Floats:
        """A star that is rotated at random, around a point near the best one or anywhere."""
        rng, n = self._rng, self._trials.n
        if rng.random() < 0.5:
            centre = np.clip(self._best_point(weights) + rng.normal(0, 0.05, n), 0.1, 0.9)
        else:
            centre = rng.uniform(0.15, 0.85, n)
        return _star(centre, RADIUS * np.linalg.qr(rng.normal(size=(n, n)))[0])

    @_quietly
    def _tell(self, running: _Running, rows: Indices) -> bool:
        """Returns whether the search goes on."""
        try:
            running.wanted = running.steps.send(rows)
        except StopIteration:
            paid = [row for row in running.search.rows if row >= running.first_row]
            self._judge(running.aim, running.search, paid)
            return False
        return True

    def _judge(self, aim: _Aim, search: TrustRegion, paid: list[int]) -> None:
        gain = self._gain(paid)
        self._gains.append(gain)
        self._trusted = search.trusted
        self._predictions += search.predictions
        self._fulfilled += search.fulfilled
        rate = gain / max(len(paid), 1)
        aim.rate = 0.3 * aim.rate + 0.7 * rate if paid and aim.rate < np.inf else rate
        if aim.restarts:  # its gains are rare and large, so a few failures say little
            aim.rate = max(aim.rate, self._rng.uniform(0.008, 0.016) / self._evaluations)
            for other in self._aims:  # a new basin gives the others work again
                if gain > LARGE_GAIN and not other.restarts:
                    other.rate = max(other.rate, rate / 2)

    def _gain(self, rows: list[int]) -> float:
        """The hypervolume that the front would lose without these rows."""
        trials, front = self._trials, self._trials.front()
        if not np.isin(front, rows).any():
            return 0.0
        others = trials.sifted(np.setdiff1d(np.flatnonzero(trials.violation == 0), rows))
        ideal, scale = trials.f[front].min(axis=0), trials.scale()
        return _volume((trials.f[front] - ideal) / scale) - _volume(
            (trials.f[others] - ideal) / scale
        )

    def _paying(self) -> bool:
        """False once a whole round has gained almost nothing, or if the models mostly mislead."""
        if (
            len(self._gains) > self._trials.m + 1
            and self._fulfilled < LEAST_FULFILLED * self._predictions
        ):
            return False
        return len(self._gains) < len(self._aims) or sum(self._gains) >= LEAST_GAIN


def _star(centre: Floats, arms: Floats) -> Floats:
    """The centre, then both ends of each arm. One that would leave the cube turns back."""
    ends = centre + np.stack([arms, -arms], axis=1).reshape(-1, len(centre))
    turned = np.where((ends < 0) | (ends > 1), centre - (ends - centre) / 2, ends)
    return np.vstack([centre, turned])


def _volume(f: Floats) -> float:
    f, m = f[(f < 1.1).all(axis=1)], f.shape[1]
    if not len(f) or m == 1:
        return float(1.1 - f.min(initial=1.1))
    measure = moocore.hypervolume if m <= 3 else partial(moocore.hv_approx, nsamples=2048)
    return float(measure(f, ref=np.full(m, 1.1)))
