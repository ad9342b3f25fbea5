"""Configs as dicts and lists, on which the usual merges and overrides take microseconds.

Only what OmegaConf is certain to do alike is done here; the rest raises `Unusual`.
"""

import re
from typing import Any

_DOTTED = re.compile(r"\w+(\.\w+)*")


class Unusual(Exception):
    """This step is left to Hydra and OmegaConf."""


def copied(node: Any) -> Any:
    """A deep copy, several times as fast as `copy.deepcopy`."""
    if isinstance(node, dict):
        return {key: copied(value) for key, value in node.items()}
    return [copied(item) for item in node] if isinstance(node, list) else node


def placed(package: str, node: Any) -> dict[str, Any]:
    """The node below the dotted keys of a package."""
    for key in reversed(_parts(package) if package else []):
        node = {key: node}
    if not isinstance(node, dict):
        raise Unusual
    return node


def merge(target: dict[str, Any], source: dict[str, Any]) -> None:
    for key, new in source.items():
        old = target.get(key)
        if isinstance(old, dict) and isinstance(new, dict):
            merge(old, new)
        elif key not in target or _replaces(new, old):
            target[key] = copied(new)
        else:
            raise Unusual


def assign(config: dict[str, Any], key: str, value: Any, *, change: bool, add: bool) -> None:
    """Set a dotted key, if it is one to `change` or a new one to `add`."""
    *above, name = _parts(key)
    node: Any = config
    for part in above:
        if not isinstance(node := node.get(part), dict):
            raise Unusual
    allowed = change and _replaces(value, node[name]) if name in node else add
    # OmegaConf checks the grammar of an interpolation.
    if not allowed or isinstance(value, dict) or "${" in repr(value):
        raise Unusual
    node[name] = copied(value)


def _parts(key: str) -> list[str]:
    if not _DOTTED.fullmatch(key):
        raise Unusual
    return key.split(".")


def _replaces(new: Any, old: Any) -> bool:
    if isinstance(old, dict | list):
        return isinstance(old, list) and isinstance(new, list)
    if isinstance(old, str) and "${" in old and isinstance(new, dict | list):
        return False  # it is merged with what the interpolation points to
    return bool(new != "???")
