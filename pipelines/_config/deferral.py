"""Overrides of slots have to wait until `auto` has chosen the options that they change."""

import re
from collections.abc import Iterable

from paretoloom.components.core.composition import SLOTS

PARTS = (*SLOTS, "stages")


def key_of(override: str) -> str:
    """Such as `variation.first` for `variation@variation.first=cma`."""
    key = override.partition("=")[0].lstrip("+~")
    return key.rpartition("@")[2].replace("/", ".")


def part_of(override: str) -> str | None:
    top = key_of(override).partition(".")[0]
    return top if top in PARTS else None


def asks_for_auto(overrides: Iterable[str]) -> bool:
    """Also where it is one of the algorithms of a sweep."""
    values = [entry.partition("=")[2] for entry in overrides if key_of(entry) == "algorithm"]
    return bool(values) and "auto" in re.split(r"[\s,'\"()]", values[-1])
