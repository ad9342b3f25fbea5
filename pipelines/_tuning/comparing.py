"""Two designs on several problems: how much they differ, and whether that is chance."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import xarray as xr
from scipy import stats

from paretoloom._tuning.bench import Bench
from paretoloom._tuning.scores import BETTER, INFEASIBLE, UNITS, as_values
from paretoloom.analysis._indicators.statistics import two_samples
from paretoloom.analysis._reading.labels import as_indicator
from paretoloom.components.arrays import Floats

ALPHA = 0.05
LEAST_RUNS = 6  # with fewer, a corrected test can hardly reach ALPHA


class Effect(NamedTuple):
    """`gain` is the mean over the problems of the relative improvement of the median."""

    gain: float
    p_value: float
    is_better: bool  # by ranks, which are what is tested

    @staticmethod
    def of(old: Floats, new: Floats, scale: Floats | None = None) -> "Effect":
        """From losses by problem and seed. By default, gains are relative to the old values."""
        p_value, lead = _rank_sum(old, new)
        gain = gains(old, new, scale_of(old, new) if scale is None else scale).mean()
        return Effect(float(gain), p_value, lead > 0)

    @property
    def verdict(self) -> int:
        """1 for significantly better, -1 for significantly worse, and otherwise 0."""
        return 0 if self.p_value >= ALPHA else 1 if self.is_better else -1


def _rank_sum(old: Floats, new: Floats) -> tuple[float, float]:
    """Van Elteren's test, which ranks within each problem: the p-value, and the lead of `new`."""
    n, ranks = old.shape[1], stats.rankdata(np.concatenate([old, new], axis=1), axis=1)
    if not (lead := float((ranks[:, :n] - ranks.mean()).sum())):
        return 1.0, 0.0
    if len(old) == 1:  # so that it agrees with the mark in the table
        return two_samples(old[0], new[0], "rank_sum")[0], lead
    deviation = np.sqrt(ranks.var(axis=1, ddof=1).sum() * n / 2)
    return float(2 * stats.norm.sf((abs(lead) - 0.5) / deviation)), lead


def scale_of(old: Floats, new: Floats) -> Floats:
    """For each problem, the size of the old median, or of the new one where that says nothing."""
    first, second = (np.abs(np.median(losses, axis=1)) for losses in (old, new))
    usable = [(size > 0) & (size < INFEASIBLE / 2) for size in (first, second)]
    return np.where(usable[0], first, np.where(usable[1], second, 1.0))


def gains(old: Floats, new: Floats, scale: Floats) -> Floats:
    """By problem. Becoming feasible counts as a gain of 1, and the reverse as -1."""
    before, after = np.median(old, axis=1), np.median(new, axis=1)
    lost = [median >= INFEASIBLE / 2 for median in (before, after)]
    return np.where(lost[0] | lost[1], 1.0 * lost[0] - lost[1], (before - after) / scale)


def as_array(
    bench: Bench, losses: Mapping[str, Floats], instances: Sequence[int], seeds: range
) -> xr.DataArray:
    """The indicator by algorithm, problem and run, as `table` and `compare` take it."""
    indicator = bench.measure.indicator
    chosen = [bench.instances[number] for number in instances]
    coords = {
        "algorithm": list(losses),
        "problem": [instance.label for instance in chosen],
        "run": list(seeds),
        "instance_digest": ("problem", [instance.job.problem.digest() for instance in chosen]),
    }
    values = as_values(np.array(list(losses.values())), indicator)
    array = xr.DataArray(values, coords, ("algorithm", "problem", "run"))
    return as_indicator(array, indicator, BETTER[indicator], units=UNITS[indicator])


def scales(bench: Bench) -> list[str]:
    """What the values mean, for each problem."""
    return [
        f"{instance.label}: "
        + (yardstick.described(instance.job.problem.signs) if yardstick else "nothing feasible")
        for instance, yardstick in zip(bench.instances, bench.yardsticks, strict=True)
    ]
