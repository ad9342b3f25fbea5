"""A design: the part of a config that makes up the algorithm. Designs differ by changes."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import reduce
from operator import getitem
from typing import Any

from paretoloom._config import catalog
from paretoloom._config.plain_data import copied
from paretoloom._tuning.ranges import as_typed

Design = dict[str, Any]
Node = dict[str, Any]

SLOTS = tuple(g for g in catalog.groups() if g not in ("algorithm", "problem") and "/" not in g)
VALUES = ("population", "brood", "unique", "detect_penalties")


def digest(design: Design) -> str:
    return hashlib.sha256(json.dumps(design, sort_keys=True).encode()).hexdigest()[:20]


def value_at(node: Node, key: str) -> Any:
    return reduce(getitem, key.split("."), node)


def put(node: Node, key: str, value: Any) -> None:
    *above, last = key.split(".")
    reduce(getitem, above, node)[last] = copied(value)


def targets(node: Any) -> Iterator[str]:
    """The classes that it names, at any depth."""
    if isinstance(node, dict):
        for key, value in node.items():
            yield from [str(value)] if key == "_target_" else targets(value)


def own_targets(node: Any) -> list[str]:
    return [name for name in targets(node) if not name.startswith("paretoloom.")]


def parts_of(key: str, node: Node) -> dict[str, str]:
    """The keys of a node that options fill, each with their group."""
    groups = {name: catalog.group_at(f"{key}.{name}") for name in node}
    return {name: group for name, group in groups.items() if group}


@dataclass(frozen=True)
class Change:
    """Another value for one key, or another option for one slot."""

    key: str
    old: Any
    new: Any

    @property
    def swaps_option(self) -> bool:
        return isinstance(self.new, dict)

    def __str__(self) -> str:
        return described(self.key, self.new)


def differences(old: Node, new: Node, prefix: str = "") -> list[Change]:
    changes = []
    for name, value in new.items():
        if _is_same_option(key := f"{prefix}{name}", old[name], value):
            changes += differences(old[name], value, f"{key}.")
        elif old[name] != value:
            changes.append(Change(key, old[name], value))
    return changes


def changed(design: Design, changes: Iterable[Change]) -> Design:
    result: Design = copied(design)
    for change in changes:
        put(result, change.key, change.new)
    return result


def described(key: str, value: Any) -> str:
    """Such as `survival=indicator (kappa=0.02)`, with the values that are not the defaults."""
    if not isinstance(value, dict):
        return f"{key}={as_typed(value)}"
    group = catalog.group_at(key)
    name = group and catalog.option_of(group, value)
    defaults = catalog.read_option(group, name).parameters if group and name else {}
    parts = parts_of(key, value)
    own = catalog.flattened({k: v for k, v in value.items() if k not in parts})
    details = [f"{k}={as_typed(v)}" for k, v in own.items() if defaults.get(k, ...) != v]
    details += [described(f"{key}.{p}", value[p]).removeprefix(f"{key}.") for p in parts]
    return f"{key}={name or class_name(value)}" + f" ({', '.join(details)})" * bool(details)


def _is_same_option(key: str, old: Any, new: Any) -> bool:
    if not (isinstance(old, dict) and isinstance(new, dict)) or old.keys() != new.keys():
        return False
    inline = new.keys() - parts_of(key, new).keys()
    return old.get("_target_") == new.get("_target_") and all(
        list(targets(old[name])) == list(targets(new[name])) for name in inline
    )


def class_name(node: Node) -> str:
    return str(node.get("_target_", "none")).removeprefix("__main__.")
