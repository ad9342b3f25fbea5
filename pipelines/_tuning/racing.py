"""Races of candidates on common seeds. After each round the losers leave, and the seeds double."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from paretoloom._tuning.bench import Bench
from paretoloom._tuning.designs import Design, changed, differences, digest, own_targets
from paretoloom._tuning.fitting import fault_of
from paretoloom._tuning.proposals import Proposer
from paretoloom._tuning.space import Choices, DesignSpace
from paretoloom.components.errors import InputError

# Far from the seeds that users give, so that all of those are fresh for the winner.
RACE_SEEDS, FINAL_SEEDS = 1_000_000, 2_000_000
_OPENING, _NEWCOMERS, _ELITES, _FINALISTS = 30, 14, 3, 6
_SURVIVING_SHARE = 0.4
_FINAL_SHARE, _PRUNING_SHARE, _MOST_FOR_PRUNING = 0.1, 0.04, 30
_LEAST_LIMIT = 0.5  # seconds; shorter runs waste little, and their times are noise
_PYTHON_SECONDS = 5e-4  # for each evaluation, that a design with the user's own parts gets on top


@dataclass(eq=False)
class Candidate:
    number: int
    race: int
    choices: Choices
    design: Design
    #: By instance and seed.
    losses: dict[tuple[int, int], float] = field(default_factory=dict)

    @property
    def is_too_slow(self) -> bool:
        return math.inf in self.losses.values()


def least_runs(problems: int) -> int:
    """The smallest budget of a search, which is that of one small race."""
    return 2 * _cost(_ELITES) * problems * _first_seeds(problems)


class Races:
    def __init__(self, bench: Bench, space: DesignSpace, seed: int, slowdown: float | None) -> None:
        self._bench, self._space, self._seed, self._slowdown = bench, space, seed, slowdown
        self._training = [n for n, instance in enumerate(bench.instances) if not instance.held_out]
        self._proposer = Proposer(space, seed)
        self._first = _first_seeds(len(self._training))
        self._start_seconds: dict[int, float] = {}
        self.candidates = [Candidate(0, 0, self._proposer.start_choices(), space.start)]

    def winner(self, budget: int) -> tuple[Candidate, Design]:
        """The best candidate, and its design without the changes that do nothing."""
        for_pruning = min(int(_PRUNING_SHARE * budget), _MOST_FOR_PRUNING)
        for_races = budget - for_pruning - int(_FINAL_SHARE * budget)
        elites, race = self.candidates[:1], 0
        for instance in self._training:
            self._bench.order(self._space.start, [instance], self._seeds(self._first))
        while size := self._size(race, len(elites), for_races):
            if not (newcomers := self._newcomers(race, size)):
                break
            elites, race = self._race([*elites, *newcomers]), race + 1
        if len(self.candidates) == 1:
            cause = self._proposer.last_fault or "its options never fit together"
            raise InputError(f"nothing in the space can run but the start: {cause}")
        best = self._final(elites, budget - for_pruning)
        return best, self._pruned(best.design, budget)

    def standings(
        self, candidates: Sequence[Candidate], runs: Collection[tuple[int, int]] | None = None
    ) -> list[float]:
        """From 0 to 1: the share of all runs on a problem that beat a candidate's run, on average.

        Shares make problems of any scale count alike. Each candidate is judged on the given
        `runs`, and by default on all runs that it has.
        """
        pooled: dict[int, list[float]] = {instance: [] for instance in self._training}
        for candidate in self.candidates:
            for (instance, _), loss in candidate.losses.items():
                pooled[instance].append(loss)
        ordered = {instance: np.sort(losses) for instance, losses in pooled.items()}

        def standing(candidate: Candidate) -> float:
            if candidate.is_too_slow:
                return 1.0
            own = sorted(candidate.losses if runs is None else runs)
            beaten = [
                ordered[r[0]].searchsorted(candidate.losses[r]) / len(ordered[r[0]]) for r in own
            ]
            return float(np.mean(beaten))

        return list(map(standing, candidates))

    def _size(self, race: int, elites: int, budget: int) -> int:
        """The most newcomers whose race is certain to stay within the budget."""
        left = budget - len(self._bench.asked) if race else budget // 2
        rounds = left // (len(self._training) * self._first)
        sizes = range(_NEWCOMERS if race else _OPENING, 0, -1)
        return next(
            (size for size in sizes if _cost(size + elites) - elites <= rounds), int(not race)
        )

    def _newcomers(self, race: int, size: int) -> list[Candidate]:
        """Their first runs start at once, so that no core waits while the next is proposed."""
        bench, first = self._bench, len(self.candidates)
        records = [r for r in bench.journal.earlier("race") if r["at"] == [race, first, size]]
        proposals = records[0]["choices"] if records else islice(self._proposed(race), size)
        for choices in proposals:
            self._proposer.remember(choices)
            design = self._space.design(choices)
            bench.order(design, self._training, self._seeds(self._first), self._limit)
            self.candidates.append(Candidate(len(self.candidates), race, choices, design))
        if not records:
            chosen = [candidate.choices for candidate in self.candidates[first:]]
            bench.journal.add("race", {"at": [race, first, size], "choices": chosen})
        return self.candidates[first:]

    def _proposed(self, race: int) -> Iterator[Choices]:
        past = list(self.candidates) if race else []
        losses = self.standings(past)
        told = [(candidate.choices, loss) for candidate, loss in zip(past, losses, strict=True)]
        return self._proposer.proposals(race, told, self._banned(past))

    def _banned(self, past: Sequence[Candidate]) -> set[tuple[str, str]]:
        """Options with which several candidates were too slow, and none was fast enough."""
        counts = {True: Counter[tuple[str, str]](), False: Counter[tuple[str, str]]()}
        for candidate in past:
            options = (item for item in candidate.choices.items() if item[0] in self._space.options)
            counts[candidate.is_too_slow].update(options)
        return {
            item for item, count in counts[True].items() if count > 1 and not counts[False][item]
        }

    def _race(self, alive: list[Candidate]) -> list[Candidate]:
        seeds = self._first
        while len(alive := self._round(alive, self._seeds(seeds))) > _ELITES:
            alive, seeds = alive[: _survivors(len(alive))], 2 * seeds
        return alive

    def _final(self, elites: Sequence[Candidate], budget: int) -> Candidate:
        """The elites have won on the same seeds again and again, so new ones decide."""
        standings = self.standings(self.candidates)
        best = sorted(self.candidates, key=lambda candidate: standings[candidate.number])
        fast = [c for c in dict.fromkeys([*elites, *best]) if not c.is_too_slow]
        alive, seeds = list(dict.fromkeys([*fast[: _FINALISTS - 1], self.candidates[0]])), 0
        for rounds_left in (2, 1):
            left = (budget - len(self._bench.asked)) // rounds_left
            if more := min(left // (len(alive) * len(self._training)), 50):
                seeds += more
                alive = self._round(alive, self._seeds(seeds, FINAL_SEEDS))[:_ELITES]
            else:
                alive = alive[:_ELITES]
        return alive[0]

    def _round(self, alive: Sequence[Candidate], seeds: range) -> list[Candidate]:
        """Best first. Of equals, the earlier one wins, and so the start."""
        designs = [candidate.design for candidate in alive]
        table = self._bench.losses(designs, self._training, seeds, self._limit)
        for candidate, losses in zip(alive, table, strict=True):
            runs = [(instance, seed) for instance in self._training for seed in seeds]
            candidate.losses.update(zip(runs, losses.ravel().tolist(), strict=True))
        if not (fast := [candidate for candidate in alive if not candidate.is_too_slow]):
            return self.candidates[:1]
        shared = set.intersection(*(set(candidate.losses) for candidate in fast))
        # In the final, this leaves out the lower seeds on which the finalists were chosen.
        counted = [(instance, seed) for instance, seed in shared if seed >= seeds.start]
        standings = dict(zip(fast, self.standings(fast, counted), strict=True))
        return sorted(fast, key=lambda candidate: (standings[candidate], candidate.number))

    def _pruned(self, design: Design, budget: int) -> Design:
        """A change is dropped if the first runs are the same without it."""
        start, bench, seeds = self._space.start, self._bench, self._seeds(self._first)
        changes = differences(start, design)
        for change in list(changes):
            simpler = changed(start, (other for other in changes if other is not change))
            if len(bench.asked) + len(self._training) * len(seeds) > budget:
                break
            pairs = (
                bench.losses([design, simpler], [instance], seeds, self._limit)
                for instance in self._training
            )
            if fault_of(simpler, bench.instances) is None and all(
                np.array_equal(*pair) for pair in pairs
            ):
                changes.remove(change)
        return changed(start, changes)

    def _seeds(self, count: int, first: int = RACE_SEEDS) -> range:
        return range(self._seed + first, self._seed + first + count)

    def _limit(self, design: Design, instance: int) -> float:
        space, bench = self._space, self._bench
        if self._slowdown is None or digest(design) == digest(space.start):
            return math.inf
        if instance not in self._start_seconds:
            seconds = bench.seconds(space.start, instance, self._seeds(self._first))
            self._start_seconds[instance] = seconds
        if space.has_wanted_slow_option(design):
            return math.inf
        extra = (
            _PYTHON_SECONDS * bench.instances[instance].job.evaluations * bool(own_targets(design))
        )
        return max(self._slowdown * self._start_seconds[instance], _LEAST_LIMIT) + extra


def _first_seeds(problems: int) -> int:
    """No candidate is judged on a single run."""
    return 2 if problems == 1 else 1


def _survivors(alive: int) -> int:
    return max(math.ceil(_SURVIVING_SHARE * alive), _ELITES)


def _cost(alive: int) -> int:
    """The most that a race takes, in first rounds of one candidate."""
    cost, seeds = alive, 1
    while alive > _ELITES:
        alive = _survivors(alive)
        cost, seeds = cost + alive * seeds, 2 * seeds
    return cost
