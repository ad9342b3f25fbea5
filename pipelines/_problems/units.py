"""Units, which are text that results and reports show. Nothing is converted."""

from collections.abc import Mapping, Sequence
from typing import Any

from paretoloom._problems.names import find
from paretoloom.components.errors import ParameterError


def checked_units(parameter: str, given: Any, count: int, names: Sequence[str] = ()) -> list[str]:
    """`given` is one unit for all, a list, or a mapping by name. "" stands for no unit."""
    if given is None or isinstance(given, str):
        given = [given] * count
    elif isinstance(given, Mapping) and names:
        keys = list(given)
        places = find(names, keys)
        if unknown := [key for place, key in enumerate(keys) if place not in places]:
            raise ParameterError(
                parameter, f"names {unknown[0]!r}, which is none of {', '.join(names):.200}"
            )
        given = [None if place is None else given[keys[place]] for place in places]
    if (
        not isinstance(given, Sequence)
        or len(given) != count
        or not all(unit is None or (isinstance(unit, str) and unit.isprintable()) for unit in given)
    ):
        raise ParameterError(
            parameter, f'must be text such as "mm", or a list of {count}; got {given!r:.200}'
        )
    return [unit or "" for unit in given]
