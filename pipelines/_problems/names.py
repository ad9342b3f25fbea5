"""The columns of any labelled container, and which of them bear the names that are sought."""

import dataclasses
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from paretoloom._files.cells import label, split_unit
from paretoloom.components.errors import InputError

# Titles with their values. Not a dict, since a table may repeat a title.
Columns = list[tuple[Any, Any]]


def columns_of(given: Any, every_title: bool = False) -> Columns | None:
    """None if `given` has no titles. A single record has one value under each title.

    A list of records gives the titles that all share. With `every_title` it gives all titles, and
    None where a record lacks one.
    """
    if isinstance(given, np.ndarray | np.void):
        if given.dtype.names:
            return [(name, given[name]) for name in given.dtype.names]
        is_list = given.dtype == object and given.ndim == 1
        return _of_list(given.tolist(), every_title) if is_list else None
    if isinstance(given, Mapping):  # xarray's Dataset is one
        return list(given.items())
    if hasattr(given, "_fields"):
        return list(zip(given._fields, given, strict=True))
    if isinstance(given, list | tuple):
        return _of_list(given, every_title)
    if hasattr(given, "dims") and hasattr(given, "to_pandas"):
        return columns_of(given.to_pandas()) if given.ndim in (1, 2) else None
    if hasattr(given, "iloc"):
        return list(given.items())
    # Arrow, Astropy, Polars and their like.
    for attribute in ("column_names", "colnames", "columns"):
        if hasattr(given, attribute) and hasattr(given, "__getitem__"):
            return [(title, given[title]) for title in getattr(given, attribute)]
    if dataclasses.is_dataclass(given):
        return [(field.name, getattr(given, field.name)) for field in dataclasses.fields(given)]
    if hasattr(given, "keys") and hasattr(given, "__getitem__"):
        return [(title, given[title]) for title in list(given.keys())]
    if hasattr(given, "__array__") or hasattr(given, "__len__"):
        return None
    return list(getattr(given, "__dict__", {}).items()) or None


def is_record(given: Any) -> bool:
    """Whether `given` has titles in words, unlike a column whose rows are numbered."""
    if isinstance(given, list | tuple) and not hasattr(given, "_fields"):
        return False
    return any(isinstance(title, str) for title, _ in columns_of(given) or ())


def _of_list(items: Sequence[Any], every_title: bool) -> Columns | None:
    """A list of records, or of columns that each know their name."""
    if not items or isinstance(items[0], float | int | str):
        return None
    if not is_record(items[0]):
        titles = [getattr(item, "name", None) for item in items]
        named = all(hasattr(item, "ndim") for item in items) and any(titles)
        return list(zip(titles, items, strict=True)) if named else None
    records = [dict(columns_of(item) or ()) for item in items]
    titles = list(dict.fromkeys(title for record in records for title in record))
    wanted = [t for t in titles if every_title or all(t in record for record in records)]
    return [(title, [record.get(title) for record in records]) for title in wanted]


def find(names: Sequence[str], titles: Sequence[Any]) -> list[int | None]:
    """Where each name is among the titles: exactly, or else in any letter case and spacing.

    If none is, they may all be there before a unit, or in one level of titles that have several.
    """
    found = _found(names, titles)
    if set(found) == {None}:
        for plainer in _plainer_forms(titles):
            with suppress(InputError):
                if None not in (complete := _found(names, plainer)):
                    return complete
    return found


def _plainer_forms(titles: Sequence[Any]) -> Iterable[Sequence[Any]]:
    if all(isinstance(title, tuple) for title in titles):
        return zip(*titles, strict=False)
    return [[split_unit(title)[0] if isinstance(title, str) else title for title in titles]]


def _found(names: Sequence[str], titles: Sequence[Any]) -> list[int | None]:
    if list(names) == list(titles):
        return list(range(len(names)))
    # Numbers count as titles only if they are exactly the names, and not a default numbering.
    if set(map(str, titles)) >= set(names) and list(titles) != list(range(len(titles))):
        titles = list(map(str, titles))
    found: list[int | None] = [None] * len(names)
    spellings: tuple[Callable[[str], str], ...] = (str, label)
    for spelled in spellings:
        taken, places = set(found), defaultdict(list)
        for place, title in enumerate(titles):
            if isinstance(title, str) and place not in taken:
                places[spelled(title)].append(place)
        for i, name in enumerate(names):
            if found[i] is None and (candidates := places.get(spelled(name))):
                if len(candidates) > 1 or candidates[0] in taken:
                    raise InputError(f"the name {name!r} fits more than once; rename one of them")
                found[i] = candidates[0]
                taken.add(candidates[0])
    return found


def keeps_positions(found: Sequence[int | None], count: int) -> bool:
    """Whether reading `count` columns by position contradicts none of the names found."""
    return len(found) == count and all(place in (None, i) for i, place in enumerate(found))


def mismatch(names: Sequence[str], found: Sequence[int | None], titles: Sequence[Any]) -> str:
    missing = [name for name, place in zip(names, found, strict=True) if place is None]
    given = [str(title) for title in titles]
    return f"no values are given for {', '.join(missing):.200}; the names given are {given!r:.200}"
