"""NSGA-III, SPEA2, IBEA, RVEA, AGE-MOEA-II and R-NSGA-II: speed, and quality over 20 seeds."""

from dataclasses import dataclass, replace
from functools import partial

import moocore
import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import cdist
from scipy.stats import mannwhitneyu

from benchmarks.baseline_peers import Setting
from benchmarks.harness import Bound, Race, Verdict, median_seconds

SEEDS = range(1, 21)
LEVEL = 0.05
POINTS = ((0.2, 0.4), (0.8, 0.05))
REGION = 0.05  # with reference points, IGD covers the front this near to each one's nearest point


@dataclass(frozen=True)
class Quality:
    """Median IGD, and a one-sided Mann-Whitney test that ours is larger than the peer's."""

    setting: Setting
    peer: str = "pymoo"

    @property
    def name(self) -> str:
        return f"quality of {self.setting} beside {self.peer}"

    def run(self, alone: bool = False) -> Verdict:
        own = self.igds("ours")
        text, target = f"IGD ours {np.median(own):.4g}", f"p ≥ {LEVEL}"
        if alone:
            return Verdict(text, target, None)
        theirs = self.igds(self.peer)
        p = mannwhitneyu(own, theirs, alternative="greater").pvalue
        text += f", {self.peer} {np.median(theirs):.4g}, p = {p:.2g}"
        return Verdict(text, target, bool(p >= LEVEL))

    def igds(self, contender: str) -> list[float]:
        front, run = self.front(), getattr(self.setting, contender)
        return [moocore.igd(moocore.filter_dominated(run(seed)[0]), ref=front) for seed in SEEDS]

    def front(self) -> NDArray[np.float64]:
        front: NDArray[np.float64] = self.setting.own_problem.reference_front()
        if not self.setting.points:
            return front
        centres = front[cdist(self.setting.points, front).argmin(axis=1)]
        return front[cdist(centres, front).min(axis=0) <= REGION]


def _spent(setting: Setting, contender: str, seed: int) -> int:
    return int(getattr(setting, contender)(seed)[1])


@dataclass(frozen=True)
class Speed:
    """A race against pymoo, which first gets a short run to load and compile, and other peers."""

    setting: Setting
    compiled_peers: tuple[str, ...] = ()
    speedup: float = 1  # over those

    @property
    def name(self) -> str:
        return f"speed of {self.setting}"

    def run(self, alone: bool = False) -> Verdict:
        if not alone:
            replace(self.setting, generations=5).pymoo(0)
        wanted = {"pymoo": 20} | dict.fromkeys(self.compiled_peers, self.speedup)
        peers = {peer: partial(_spent, self.setting, peer) for peer in wanted}
        return Race(self.name, partial(_spent, self.setting, "ours"), peers, wanted).run(alone)


def _cost(setting: Setting) -> Bound:
    def microseconds() -> float:
        setting.ours(0)
        return 1e6 * median_seconds(partial(_spent, setting, "ours")) / setting.budget

    return Bound(f"speed of {setting}, which no peer has", microseconds, "µs")


ROWS = [
    Speed(Setting("nsga3", "dtlz2", 3, 92, 250), ("pygmo", "genoxide"), speedup=3),
    Speed(Setting("nsga3", "dtlz2", 8, 160, 100), ("pygmo",)),
    Speed(Setting("spea2", "zdt1", 2, 100, 250), ("genoxide",)),
    Speed(Setting("spea2", "dtlz2", 3, 100, 100), ("genoxide",)),
    Speed(Setting("rvea", "dtlz2", 3, 91, 250)),
    Speed(Setting("age_moea2", "dtlz2", 3, 100, 100)),
    Speed(Setting("r_nsga2", "zdt1", 2, 100, 250, POINTS)),
    _cost(Setting("ibea", "dtlz2", 3, 100, 250)),
    Quality(Setting("nsga3", "dtlz2", 3, 92, 100)),
    Quality(Setting("nsga3", "wfg4", 3, 92, 100)),
    Quality(Setting("nsga3", "tnk", 2, 60, 100)),
    Quality(Setting("nsga3", "dtlz1", 3, 92, 400), "pygmo"),
    Quality(Setting("nsga3", "dtlz2", 8, 160, 150), "pygmo"),
    Quality(Setting("spea2", "dtlz2", 3, 60, 100)),
    Quality(Setting("spea2", "osy", 2, 60, 100)),
    Quality(Setting("rvea", "dtlz2", 3, 91, 100)),
    Quality(Setting("rvea", "wfg4", 3, 91, 100)),
    Quality(Setting("age_moea2", "dtlz2", 3, 60, 100)),
    Quality(Setting("age_moea2", "wfg4", 3, 60, 100)),
    Quality(Setting("r_nsga2", "zdt1", 2, 60, 150, POINTS)),
]
