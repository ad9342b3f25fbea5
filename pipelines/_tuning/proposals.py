"""New candidates: at first each option near the start, and then those of Optuna's TPE."""

import random
import warnings
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from paretoloom._tuning.designs import digest
from paretoloom._tuning.fitting import fault_of, fitted
from paretoloom._tuning.ranges import ChoiceRange, Range
from paretoloom._tuning.space import Choices, DesignSpace

_ATTEMPTS = 20  # in a row without a new candidate, before a way of proposing is given up
_BEST_TOLD, _OTHERS_TOLD = 10, 100
_GROUPS_AT_ONCE = 2  # how many groups a candidate of the first race changes
_CHANCE_OF_A_VALUE = 0.3  # the chance that it also gets another value for a key

# Gives a value of the range for a name in `Choices`, or `...` to leave the usual one.
Pick = Callable[[str, Range], Any]


class Proposer:
    """It never proposes a design twice, nor one that cannot run."""

    def __init__(self, space: DesignSpace, seed: int) -> None:
        self._space, self._seed = space, seed
        self._groups = {
            group: ChoiceRange(tuple(options))
            for group, options in space.options.items()
            if options
        }
        self._seen = {digest(space.start)}
        self._tried: set[tuple[str, str]] = set()
        self.last_fault: Exception | None = None

    def start_choices(self) -> Choices:
        return {group: option.name for group, option in self._space.of_start.items()}

    def remember(self, choices: Choices) -> None:
        self._seen.add(digest(self._space.design(choices)))
        self._tried |= {(option.group, option.name) for option in self._space.chosen(choices)}

    def proposals(
        self, race: int, past: Sequence[tuple[Choices, float]], banned: Collection[tuple[str, str]]
    ) -> Iterator[Choices]:
        """`past` has the earlier candidates, each with a loss. It ends if the space runs out."""
        rng = random.Random(f"{self._seed} {race}")
        ways = [self._near_start(rng), self._at_random(rng)]
        if race:
            ways[0] = self._informed(rng, past)
        for way in ways:
            failures = 0
            while failures < _ATTEMPTS:
                choices = self._drawn(*next(way), rng, banned)
                failures = 0 if choices else failures + 1
                if choices:
                    self.remember(choices)
                    yield choices

    def _drawn(
        self,
        pick: Pick,
        firm: Collection[str],
        rng: random.Random,
        banned: Collection[tuple[str, str]],
    ) -> Choices | None:
        space, wanted = self._space, {}
        for group, options in self._groups.items():
            allowed = [name for name in options.values if (group, name) not in banned]
            name = pick(group, options) if len(options.values) > 1 else ...
            usual = space.of_start[group].name if group in space.of_start else None
            fallback = usual if usual in allowed else rng.choice(allowed or options.values)
            wanted[group] = name if name in allowed else fallback
        if (choices := fitted(space, wanted, rng, firm)) is None:
            return None
        options_used = space.chosen(choices)
        choices = {option.group: option.name for option in options_used}
        for name in (name for option in (None, *options_used) for name in space.keys_of(option)):
            allowed_values = space.ranges[name]
            single = isinstance(allowed_values, ChoiceRange) and len(allowed_values.values) == 1
            value = allowed_values.extremes[0] if single else pick(name, allowed_values)
            if value is not ...:
                choices[name] = value
        design = space.design(choices)
        if digest(design) in self._seen or any((o.group, o.name) in banned for o in options_used):
            return None
        if fault := fault_of(design, space.instances):
            self.last_fault = fault
            return None
        return choices

    def _near_start(self, rng: random.Random) -> Iterator[tuple[Pick, Collection[str]]]:
        space = self._space
        others = [
            (group, name)
            for group, options in self._groups.items()
            for name in options.values
            if name != self.start_choices().get(group) and len(options.values) > 1
        ]

        def is_of_user(item: tuple[str, str]) -> bool:
            return item in space.named or space.is_own(*item)

        while True:
            rng.shuffle(others)
            others.sort(key=lambda item: (item in self._tried, not is_of_user(item)))
            changes = dict(reversed(others[:_GROUPS_AT_ONCE]))
            if others and is_of_user(others[0]) and others[0] not in self._tried:
                changes = dict(others[:1])  # so that no other change hides what it does
            self._tried |= set(others[:1])

            def pick(name: str, allowed: Range, changes: Choices = changes) -> Any:
                if name in self._groups:
                    return changes.get(name, ...)
                # A range that the user has narrowed may not hold the usual value.
                may_stay = (
                    name not in space.wished or _position(allowed, space.usual[name]) is not None
                )
                stays = may_stay and rng.random() > _CHANCE_OF_A_VALUE
                return ... if stays else _uniform(allowed, rng)

            yield pick, changes

    def _at_random(self, rng: random.Random) -> Iterator[tuple[Pick, Collection[str]]]:
        while True:
            yield (lambda _, allowed: _uniform(allowed, rng)), ["survival"]

    def _informed(
        self, rng: random.Random, past: Sequence[tuple[Choices, float]]
    ) -> Iterator[tuple[Pick, Collection[str]]]:
        """Losses change as the races go on, so each race has a study of its own."""
        import optuna

        with _quiet(optuna), warnings.catch_warnings(action="ignore"):
            sampler = optuna.samplers.TPESampler(
                seed=rng.getrandbits(31), multivariate=True, constant_liar=False, n_startup_trials=4
            )
            study = optuna.create_study(sampler=sampler)
            for choices, loss in _thinned(past):
                told = self._positions(choices)
                kinds = {name: _distribution(optuna, self._range(name)) for name in told}
                study.add_trial(
                    optuna.trial.create_trial(params=told, distributions=kinds, value=loss)
                )
        while True:
            trial = study.ask()

            def pick(name: str, allowed: Range, trial: Any = trial) -> Any:
                with _quiet(optuna):
                    if isinstance(allowed, ChoiceRange):
                        return allowed.values[trial.suggest_categorical(name, _indices(allowed))]
                    return allowed.at(trial.suggest_float(name, 0.0, 1.0))

            yield pick, ["survival"]

    def _range(self, name: str) -> Range:
        return self._groups[name] if name in self._groups else self._space.ranges[name]

    def _positions(self, choices: Choices) -> dict[str, Any]:
        """A candidate as Optuna sees it: an index for a choice, and a share for an interval."""
        space = self._space
        options = [space.options[g].get(name) for g, name in choices.items() if g in self._groups]
        keys = [key for option in (None, *filter(None, options)) for key in space.keys_of(option)]
        values = {key: space.usual[key] for key in keys} | choices
        positions = {name: _position(self._range(name), value) for name, value in values.items()}
        return {
            name: position
            for name, position in positions.items()
            if position is not None and len(self._range(name).extremes) > 1
        }


def _thinned(past: Sequence[tuple[Choices, float]]) -> list[tuple[Choices, float]]:
    """The best, and an even sample of the others. A proposal's time grows with their number."""
    ranked = sorted(past, key=lambda trial: trial[1])
    return ranked[:_BEST_TOLD] + ranked[_BEST_TOLD :: 1 + len(ranked) // _OTHERS_TOLD]


def _position(allowed: Range, value: Any) -> float | None:
    if isinstance(allowed, ChoiceRange):
        return allowed.values.index(value) if value in allowed.values else None
    return allowed.share_of(value)


def _uniform(allowed: Range, rng: random.Random) -> Any:
    return (
        rng.choice(allowed.values) if isinstance(allowed, ChoiceRange) else allowed.at(rng.random())
    )


def _indices(allowed: ChoiceRange) -> tuple[int, ...]:
    return tuple(range(len(allowed.values)))


def _distribution(optuna: Any, allowed: Range) -> Any:
    kinds = optuna.distributions
    if isinstance(allowed, ChoiceRange):
        return kinds.CategoricalDistribution(_indices(allowed))
    # Hydra's sweeper needs Optuna 2, which has only the older name.
    return (getattr(kinds, "FloatDistribution", None) or kinds.UniformDistribution)(0.0, 1.0)


@contextmanager
def _quiet(optuna: Any) -> Iterator[None]:
    before = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        yield
    finally:
        optuna.logging.set_verbosity(before)
