"""Writes what the rules choose into a config, and leaves alone what the user has set.

The config's `choice` tells what happened: the `reason`, the `settings` as overrides, and the
top-level `keys` that they filled. While it has no settings, the choice is still open.
"""

from collections.abc import Sequence

from paretoloom._config.auto.rules import choose
from paretoloom._config.auto.traits import Traits
from paretoloom._config.composing import Config, Sources, compose
from paretoloom._config.deferral import PARTS, asks_for_auto, key_of, part_of
from paretoloom.components.errors import InputError

_VALUES = ("population", "brood", "unique")
_OPERATORS = ("variation.crossover.", "variation.mutation.")


def is_open(config: Config) -> bool:
    choice = config.get("choice")
    return isinstance(choice, dict) and "settings" in choice and choice["settings"] is None


def chosen_keys(config: Config) -> list[str]:
    """The top-level keys that `auto` alone has filled."""
    choice = config.get("choice")
    return list(choice.get("keys") or ()) if isinstance(choice, dict) else []


def reopened(config: Config) -> Config:
    """For another choice of the same keys."""
    keys = chosen_keys(config)
    emptied = {key: None for key in _VALUES if key in keys}
    return config | emptied | {"choice": {"reason": None, "settings": None, "keys": keys}}


def announcement(config: Config) -> str | None:
    choice = config.get("choice")
    if not (isinstance(choice, dict) and choice.get("settings")):
        return None
    return f"auto chose {' '.join(choice['settings'])}, for {choice['reason']}"


def filled(
    config: Config, overrides: Sequence[str], traits: Traits, config_dir: str | None = None
) -> Config:
    """`config` was composed from `overrides`, but without those of slots, which apply now."""
    stand_in = ["problem=_object", f"encoding={traits.encoding}"]
    if keys := chosen_keys(config):
        own = []
    else:
        keys = _left_open(config, compose(stand_in), traits)
        # Where a config file has asked for auto, no override has waited.
        waiting = PARTS if asks_for_auto(overrides) else keys
        own = _with_variation([entry for entry in overrides if part_of(entry) in waiting])
    choice = choose(traits, config["population"], config["brood"])
    replaced = {key_of(entry) for entry in own} & {*PARTS}
    settings = [
        entry for entry in choice.settings if key_of(entry).partition(".")[0] in {*keys} - replaced
    ]
    parts = [f"algorithm={choice.preset}", *filter(part_of, settings)]
    # An override of the user's may refer to one of these.
    numbers = {key: value for key, value in config.items() if isinstance(value, int | float)}
    numbers |= {"evaluations": traits.evaluations, "population": choice.population}
    try:
        typed = [*stand_in, *parts, *own]
        composed = compose(typed, Sources(folder=config_dir), **numbers)
    except InputError as error:
        raise InputError(f"auto chose {' '.join(parts)}, and with that: {error}") from None
    values = {key: getattr(choice, key) for key in _VALUES if key in keys}
    shown = [f"{key}={str(value).lower()}" for key, value in values.items() if value]
    touched = {part_of(entry) for entry in own}
    record = {
        "reason": choice.reason,
        "settings": [*parts, *shown],
        "keys": [key for key in keys if key not in touched],
    }
    slots = {part: composed[part] for part in PARTS if part in keys or part in touched}
    return config | slots | values | {"choice": record}


def _left_open(config: Config, defaults: Config, traits: Traits) -> list[str]:
    """A slot that differs from its default was set by a config file of the user's."""
    of_problem = {"repair"} if "knapsack" in traits.features else set()
    parts = [part for part in PARTS if config.get(part) == defaults[part] or part in of_problem]
    return [*parts, *(key for key in _VALUES if config[key] is None)]


def _with_variation(own: list[str]) -> list[str]:
    """A user who names a crossover or a mutation means the variation that has just those two."""
    keys = [f"{key_of(entry)}." for entry in own]
    names_operator = any(key.startswith(_OPERATORS) for key in keys)
    return ["variation=genetic", *own] if names_operator and "variation." not in keys else own
