"""`normalize` for `normalise` in the keys of a job. A stored config holds only the latter."""

from collections.abc import Sequence
from typing import Any

from paretoloom._config import catalog


def usual_spelling(name: str) -> str:
    return name.replace("normaliz", "normalis")


def admitted(override: str) -> str:
    """Let Hydra add a slot's key in the other spelling. The user's own class may really have it."""
    key = override.partition("=")[0]
    slot, _, below = key.partition(".")
    is_slot = slot in catalog.groups() and slot not in ("problem", "algorithm")
    return f"++{override}" if is_slot and usual_spelling(below) != below else override


def in_one_spelling(node: Any, overrides: Sequence[str], prefix: str = "") -> Any:
    """A config whose built-in parts have each key once. The last override decides its value."""
    if not isinstance(node, dict) or "normaliz" not in repr(node):
        return node
    node = {key: in_one_spelling(item, overrides, f"{prefix}{key}.") for key, item in node.items()}
    if not str(node.get("_target_")).startswith("paretoloom."):
        return node
    typed = [entry.partition("=")[0].lstrip("+") for entry in overrides]
    for key in list(node):
        if (usual := usual_spelling(str(key))) != str(key) and usual in node:
            value = node.pop(key)
            named = [name for name in typed if usual_spelling(name) == prefix + usual]
            if named[-1] == prefix + key if named else value is not None:
                node[usual] = value
    return node
