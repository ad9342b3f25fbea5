"""The two kinds of measurement: a race against peers, and a figure against a bound."""

import gc
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

DATA = Path(os.environ.get("PARETOLOOM_DATA", Path(__file__).parents[2] / "shared" / "data"))

# A contender makes one whole optimiser call with the seed and returns the evaluations it spent.
Contender = Callable[[int], int]
ROUNDS = 5
SECONDS_PER_CONTENDER = 2.0


@dataclass(frozen=True)
class Verdict:
    text: str
    target: str
    met: bool | None


@dataclass(frozen=True)
class Race:
    """Microseconds per evaluation: the median of interleaved rounds, after a warm-up of ours.

    `speedup` is wanted over the fastest peer, or, as a mapping, over each named one. A contender
    sits out the remaining rounds once it has used two seconds.
    """

    name: str
    ours: Contender
    peers: Mapping[str, Contender]
    speedup: float | Mapping[str, float]

    def run(self, alone: bool = False) -> Verdict:
        contenders = {"ours": self.ours} | ({} if alone else dict(self.peers))
        self.ours(0)
        costs: dict[str, list[float]] = {name: [] for name in contenders}
        used = dict.fromkeys(contenders, 0.0)
        for seed in range(1, ROUNDS + 1):
            for name, contender in contenders.items():
                if used[name] < SECONDS_PER_CONTENDER:
                    seconds, evaluations = timed(contender, seed)
                    used[name] += seconds
                    costs[name].append(1e6 * seconds / evaluations)
        cost = {name: statistics.median(values) for name, values in costs.items()}
        own = cost.pop("ours")
        text = f"ours {own:.3g} µs per evaluation" + "".join(
            f", {name} {value:.4g} ({value / own:.3g}×)" for name, value in cost.items()
        )
        if isinstance(self.speedup, Mapping):
            wanted = dict(self.speedup)
            target = ", ".join(f"{ratio:g}× {name}" for name, ratio in wanted.items())
        else:
            wanted, target = dict.fromkeys(cost, self.speedup), f"{self.speedup:g}×"
        met = None if alone else all(cost[name] / own >= ratio for name, ratio in wanted.items())
        return Verdict(text, target, met)


@dataclass(frozen=True)
class Bound:
    """One measured figure that must stay at most, or at least, some value."""

    name: str
    measure: Callable[[], float]
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    def run(self, alone: bool = False) -> Verdict:
        value = self.measure()
        text = f"{value:.4g} {self.unit}"
        if self.at_most is not None:
            return Verdict(text, f"≤ {self.at_most:g}", value <= self.at_most)
        if self.at_least is not None:
            return Verdict(text, f"≥ {self.at_least:g}", value >= self.at_least)
        return Verdict(text, "none", None)


def timed(function: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    gc.collect()
    began = time.perf_counter()
    result = function(*arguments)
    return time.perf_counter() - began, result


def python(*arguments: str, cwd: str | None = None) -> str:
    """What a fresh interpreter prints. It caches bytecode, which an installed package has."""
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    return subprocess.check_output(
        [sys.executable, *arguments], text=True, cwd=cwd, env=environment
    )


def median_seconds(contender: Contender, rounds: int = 3) -> float:
    """Of up to `rounds` whole calls; fewer where they are long."""
    import paretoloom as loom

    loom.optimize(evaluations=100)  # so that no row pays for the imports
    times: list[float] = []
    while len(times) < rounds and sum(times) < SECONDS_PER_CONTENDER:
        times.append(timed(contender, len(times) + 1)[0])
    return statistics.median(times)


def ours(problem: Callable[[], Any], algorithm: str, *overrides: str, **settings: Any) -> Contender:
    """A whole `loom.optimize` call on one thread. `problem` should cache what it returns."""

    def contend(seed: int) -> int:
        import paretoloom as loom

        result = loom.optimize(
            problem(),
            algorithm,
            seed=seed,
            threads=1,
            overrides=overrides,
            progress=False,
            **settings,
        )
        return int(result["evaluations"].values.sum())

    return contend
