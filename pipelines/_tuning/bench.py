"""Runs designs on all cores and scores them. No run is made twice, also after an interruption."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, nullcontext
from pathlib import Path
from time import thread_time
from typing import Any, NamedTuple

import numpy as np

from paretoloom._engine.dataset import as_data
from paretoloom._engine.job import usable_cores
from paretoloom._engine.monitor import Status
from paretoloom._files.modules import imported
from paretoloom._progress.ticking import displayed, outlet_for
from paretoloom._store.contents import Contents
from paretoloom._store.fingerprints import Fingerprints, fingerprints
from paretoloom._store.identity import FAILURE_KEYS, FREE_KEYS, described
from paretoloom._tuning.designs import SLOTS, VALUES, Design, digest
from paretoloom._tuning.instances import BenchProblem
from paretoloom._tuning.journal import Subject, TrialJournal, opened
from paretoloom._tuning.runners import Order, RunEnd, Runners
from paretoloom._tuning.scores import Front, Measure, Yardstick, true_front
from paretoloom._version import __version__
from paretoloom.analysis._indicators.volume_frames import MARGIN
from paretoloom.analysis._reading.point_sets import nondominated
from paretoloom.components.arrays import Floats

# A design's digest, an instance's number and a seed.
RunKey = tuple[str, int, int]
Limit = Callable[[Design, int], float]


class Score(NamedTuple):
    loss: float  # infinite for a design that was too slow
    seconds: float  # of processor time, for the run and its score


class Setup(NamedTuple):
    """The `anchors` are the designs to compare, whose first fronts lie within the scale."""

    title: str
    instances: Sequence[BenchProblem]
    measure: Measure
    anchors: Sequence[Design]
    classes: Sequence[str]  # the user's own, in any design
    runs: int  # about as many as there will be


def no_limit(design: Design, instance: int) -> float:
    return math.inf


class Bench:
    def __init__(self, setup: Setup, journal: TrialJournal, pool: ThreadPoolExecutor) -> None:
        self.instances, self.measure, self.journal = setup.instances, setup.measure, journal
        self.runners = Runners(setup.instances, setup.classes)
        self.expected = setup.runs
        self.asked: dict[RunKey, None] = {}
        self.scores: dict[RunKey, Score] = {}
        self.yardsticks = [self.measure.known_yardstick(i.job.problem) for i in self.instances]
        self._title, self._pool = setup.title, pool
        self._anchors = set(map(digest, setup.anchors))
        self._busy: dict[RunKey, Future[None]] = {}
        self._unscored: dict[RunKey, RunEnd] = {}  # until their instance has a yardstick
        self._too_slow: set[str] = set()
        self._recall()
        self._recalled = {*self.scores, *self._unscored}

    def order(
        self, design: Design, instances: Iterable[int], seeds: range, limit: Limit = no_limit
    ) -> list[RunKey]:
        """Start those of the runs that are new."""
        name = digest(design)
        keys = [(name, instance, seed) for instance in instances for seed in seeds]
        for key in keys:
            if key not in self.asked and key not in self._recalled:
                order = Order(design, key[1], key[2], limit(design, key[1]))
                self._busy[key] = self._pool.submit(self._work, key, order)
            self.asked[key] = None
        return keys

    def losses(
        self,
        designs: Sequence[Design],
        instances: Sequence[int],
        seeds: range,
        limit: Limit = no_limit,
    ) -> Floats:
        """By design, instance and seed."""
        keys = [key for design in designs for key in self.order(design, instances, seeds, limit)]
        self._wait()
        self._score_the_rest()
        losses = np.array([self.scores[key].loss for key in keys])
        return losses.reshape(len(designs), len(instances), len(seeds))

    def seconds(self, design: Design, instance: int, seeds: range) -> float:
        """The longest of these runs."""
        keys = self.order(design, [instance], seeds)
        self._wait()
        return max((self.scores.get(key) or self._unscored[key]).seconds for key in keys)

    def status(self) -> Status:
        asked = list(self.asked)
        done = [key for key in asked if key in self.scores or key in self._unscored]
        total = max(self.expected, len(asked))
        spent = sum(self.instances[key[1]].job.evaluations for key in done)
        usual = spent / len(done) if done else self.instances[0].job.evaluations
        return Status(
            title=self._title,
            budget=round(usual * total),
            evaluations=spent,
            share=len(done) / total,
            head_start=len(self._recalled.intersection(done)) / total,
            parts=total,
            parts_done=len(done),
        )

    def _work(self, key: RunKey, order: Order) -> None:
        is_hopeless = key[0] in self._too_slow and order.limit < math.inf
        ending = RunEnd(None, 0.0) if is_hopeless else self.runners.run(order)
        if ending.front is None:
            self._too_slow.add(key[0])
        if ending.front is None or self.yardsticks[order.instance] is not None:
            self._score(key, ending)
        else:
            self.journal.add(
                "front", {"run": key, "seconds": ending.seconds} | ending.front._asdict()
            )
            self._unscored[key] = ending

    def _score(self, key: RunKey, ending: RunEnd) -> None:
        began, yardstick, loss = thread_time(), self.yardsticks[key[1]], math.inf
        if (front := ending.front) is not None:
            loss = front.infeasible_loss if yardstick is None else yardstick.loss(front)
        score = Score(loss, ending.seconds + thread_time() - began)
        self.journal.add("score", {"run": key} | score._asdict())
        self.scores[key] = score

    def _wait(self) -> None:
        while self._busy:
            done, _ = wait(self._busy.values(), 0.2, FIRST_EXCEPTION)
            for future in done:
                future.result()
            self._busy = {key: run for key, run in self._busy.items() if run not in done}

    def _score_the_rest(self) -> None:
        waiting = [key for key in self._unscored if key in self.asked]
        for instance in sorted({key[1] for key in waiting}):
            if self.yardsticks[instance] is None:
                self._set_scale(instance, [key for key in waiting if key[1] == instance])
        for key in waiting:
            self._busy[key] = self._pool.submit(self._score, key, self._unscored[key])
        self._wait()
        self._unscored = {k: end for k, end in self._unscored.items() if k not in self.scores}

    def _set_scale(self, instance: int, keys: Sequence[RunKey]) -> None:
        """From the first runs that found anything feasible. It never changes after that."""
        fronts = {key: front.points for key in keys if (front := self._unscored[key].front)}
        if not len(pooled := np.concatenate(list(fronts.values()))):
            return
        problem = self.instances[instance].job.problem
        best = known if (known := true_front(problem)) is not None else pooled[nondominated(pooled)]
        points = np.concatenate([best, *(fronts[k] for k in fronts if k[0] in self._anchors)])
        yardstick = Yardstick.around(points, MARGIN, self.measure.point_for(problem))
        self.journal.add("yardstick", {"instance": instance} | yardstick.as_record())
        self.yardsticks[instance] = yardstick

    def _recall(self) -> None:
        for record in self.journal.earlier("yardstick"):
            self.yardsticks[record["instance"]] = Yardstick.from_record(record)
        for record in self.journal.earlier("score"):
            self.scores[tuple(record["run"])] = Score(record["loss"], record["seconds"])
        for record in self.journal.earlier("front"):
            if (key := tuple(record["run"])) not in self.scores:
                front = Front(record["points"], record["violation"])
                self._unscored[key] = RunEnd(front, record["seconds"])


@contextmanager
def working(
    setup: Setup,
    settings: dict[str, Any],
    folder: Path | None,
    products: Callable[[], Sequence[Path]],
    command: Sequence[str] | None,
) -> Iterator[Bench]:
    """A bench with its journal, threads and display. `command` is None for a call in Python."""
    jobs = [instance.job for instance in setup.instances]
    # A program may hold a licence or write to a fixed place, so it has `workers` alone.
    is_careful = any(getattr(job.problem, "expensive", False) for job in jobs)
    threads = jobs[0].config["threads"] or (1 if is_careful else usable_cores())
    subject = Subject(_settings(setup) | settings, lambda: _code(setup), command)
    with (
        opened(folder, subject, products) as journal,
        outlet_for(jobs[0].progress, in_python=command is None) as outlet,
    ):
        bench = Bench(setup, journal, pool := ThreadPoolExecutor(int(threads), "paretoloom"))
        try:
            with nullcontext() if outlet is None else displayed(outlet, bench.status):
                yield bench
                bench.expected = len(bench.asked)
        finally:
            bench.runners.cancelled.set()
            pool.shutdown(cancel_futures=True)
            bench.runners.close()


def _settings(setup: Setup) -> dict[str, Any]:
    free = {*FREE_KEYS, *SLOTS, *VALUES, "algorithm", "runs"}
    problems = {}
    for instance in setup.instances:
        record = described(instance.job)
        config = {key: value for key, value in record["config"].items() if key not in free}
        config["problem"] = {
            key: value
            for key, value in config["problem"].items()
            if f"problem.{key}" not in FAILURE_KEYS
        }
        digests = {key: value for key, value in record.items() if key.endswith("_digest")}
        problems[instance.label] = config | digests
    settings = {
        "problems": [
            instance.label + " (held out)" * instance.held_out for instance in setup.instances
        ],
        "indicator": setup.measure.indicator,
        "reference": setup.measure.reference,
        "the version of paretoloom": __version__,
        "the algorithm's digest": list(map(digest, setup.anchors)),
    }
    return dict(as_data(settings | {"on": problems}))


def _code(setup: Setup) -> Fingerprints:
    found = fingerprints({name: imported(name) for name in setup.classes}, with_code=True)
    for instance in setup.instances:
        code = Contents.of(instance.job).code.items()
        found |= {f"{instance.label}: {k}": v for k, v in code if k.startswith("problem")}
    return found
