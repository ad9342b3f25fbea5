"""Digests of what Python objects hold, equal for equal objects in any process."""

import hashlib
import sys
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from enum import Enum
from functools import partial
from pathlib import Path, PurePath
from types import CodeType, FunctionType, MemberDescriptorType, MethodType, ModuleType
from typing import Any

import numpy as np

from paretoloom.components.core.component import Component

# By dotted name, so that a difference can be named.
Fingerprints = dict[str, str]
_Parts = list[tuple[object, Any]]

_PLAIN = (type(None), bool, int, float, complex, str, bytes, range, np.generic, PurePath, Enum)
_SCALARS = {type(None), bool, int, float, str}
_COLLECTIONS = (list, tuple, deque, set, frozenset, dict)
# Their objects show or schedule work, and differ between processes without changing any value.
_BYSTANDERS = {"logging", "tqdm", "rich", "threading", "concurrent"}
# These limits keep the cost small beside a run, whatever an object refers to.
_MAX_DEPTH = 24
_MAX_OBJECTS = 200_000
_MAX_ARRAY_BYTES = 2**28  # a larger array is sampled
_MAX_NAMED_ITEMS = 16  # a larger collection gets one digest


def fingerprints(
    objects: Mapping[str, Any], *, with_code: bool, unopened: Iterable[object] = ()
) -> Fingerprints:
    """Of the numbers, text, arrays, tables and collections in `objects` and their attributes.

    `with_code` adds the user's functions and classes, the variables that those refer to, and
    the state of libraries' objects. Otherwise these count by name alone, as `unopened` do.
    """
    walk = _Walk(with_code, unopened)
    return {path: digest for name in objects for path, digest in walk.of(name, objects[name], 0)}


def unchanged(then: Fingerprints, now: Fingerprints) -> Fingerprints:
    return {name: digest for name, digest in then.items() if now.get(name) == digest}


def first_change(then: Fingerprints, now: Fingerprints) -> str | None:
    name = next((name for name, digest in then.items() if now.get(name) != digest), None)
    return name and f"{name:.100} has changed"


class _Walk:
    def __init__(self, with_code: bool, unopened: Iterable[object], merging: bool = False) -> None:
        self._with_code, self._unopened, self._merging = with_code, list(unopened), merging
        # This holds the objects, so that no id is used twice.
        self._seen = {id(value): value for value in self._unopened}

    def of(self, path: str, value: Any, depth: int) -> Iterator[tuple[str, str]]:
        if (content := _content(value)) is not None:
            yield path, _digest(content)
        elif id(value) in self._seen or depth > _MAX_DEPTH or len(self._seen) > _MAX_OBJECTS:
            yield path, _digest(_name(value))
        elif _is_long(value) and not self._merging:
            inside = _Walk(self._with_code, self._unopened, merging=True).of("", value, depth)
            yield path, _digest(sorted(inside))
        else:
            self._seen[id(value)] = value
            try:
                head, parts = self._opened(value)
            except Exception:  # a lock or a connection, say, which shows nothing of itself
                head, parts = None, []
            yield path, _digest((_name(value), head))
            for name, part in parts:
                yield from self.of(f"{path}.{name}", part, depth + 1)

    def _opened(self, value: Any) -> tuple[object, _Parts]:
        """What sets the object itself apart, and the objects in it."""
        if _package(type(value)) in _BYSTANDERS:
            return None, []
        if isinstance(value, dict):
            keys = [key if isinstance(key, str) else self._text(key) for key in list(value)]
            return keys, list(zip(keys, list(value.values()), strict=True))
        if isinstance(value, set | frozenset):
            return sorted(map(self._text, value)), []
        if isinstance(value, _COLLECTIONS):
            return len(value), list(enumerate(value))
        if isinstance(value, np.ndarray):
            return value.shape, [("items", value.ravel().tolist())]
        if isinstance(value, partial):
            return None, [("func", value.func), ("args", value.args), *value.keywords.items()]
        if isinstance(value, MethodType):
            return None, [("method", value.__func__), ("self", value.__self__)]
        if isinstance(value, FunctionType | type | ModuleType):
            return _code(value) if self._with_code else (None, [])
        if _package(type(value)) in ("pandas", "xarray") and hasattr(value, "to_numpy"):
            axes = value.axes if hasattr(value, "axes") else []
            return None, [("values", value.to_numpy()), ("labels", [list(a) for a in axes])]
        parts = _attributes(value, self._with_code)
        if self._with_code:
            return None, [("class", type(value)), *parts]
        return sorted(str(name) for name, _ in parts), parts

    def _text(self, value: Any) -> str:
        return _digest(list(_Walk(False, (), merging=True).of("", value, _MAX_DEPTH - 4)))


def _content(value: Any) -> object:
    """What stands for a value without objects in it; None for any other."""
    is_flat = type(value) in (list, tuple) and set(map(type, value)) <= _SCALARS
    if is_flat or isinstance(value, _PLAIN):
        try:
            return ascii(value)
        except ValueError:  # Python refuses to write thousands of decimal digits
            return hex(value) if isinstance(value, int) else None
    if isinstance(value, np.ndarray) and not value.dtype.hasobject:
        step = 1 + value.nbytes // _MAX_ARRAY_BYTES
        data = (value if step == 1 else value.flat[::step]).tobytes()
        return value.dtype.str, value.shape, hashlib.sha256(data).digest()
    return None


def _attributes(value: Any, with_libraries: bool) -> _Parts:
    kind = type(value)
    if isinstance(value, Component):  # each run builds its own from these
        return [*enumerate(value.arguments), *value.parameters.items()]
    own = dict(getattr(value, "__dict__", {}))
    if _package(kind) == "paretoloom":  # its private parts may change from version to version
        return [(name, part) for name, part in own.items() if not name.startswith("_")]
    if "__wrapped__" in own:  # a cache or a compiler around a function
        return [("wrapped", own["__wrapped__"])]
    if not (with_libraries or is_users(kind) or kind.__name__ == "SimpleNamespace"):
        return []
    for base in kind.__mro__:
        for name, slot in vars(base).items():
            if isinstance(slot, MemberDescriptorType) and "__slots__" in vars(base):
                own[name] = getattr(value, name, None)
    if own or is_users(kind):
        return list(own.items())
    return [("state", value.__reduce_ex__(4)[1:3])]


def _code(value: FunctionType | type | ModuleType) -> tuple[object, _Parts]:
    if isinstance(value, ModuleType):
        return None, []  # the function that uses it picks the names that matter
    if isinstance(value, type):
        members = [vars(base) for base in reversed(value.__mro__) if is_users(base)]
        return None, [
            (name, getattr(member, "__func__", None) or getattr(member, "fget", None) or member)
            if isinstance(member, staticmethod | classmethod | property)
            else (name, member)
            for name, member in {k: v for each in members for k, v in each.items()}.items()
            if isinstance(member, FunctionType) or not name.startswith(("__", "_abc_"))
        ]
    code, parts = value.__code__, _Parts()
    for name, cell in zip(code.co_freevars, value.__closure__ or (), strict=True):
        with suppress(ValueError):  # not assigned yet
            parts.append((name, cell.cell_contents))
    if not is_users(value):
        return None, parts
    names = sorted(_names_in(code))
    parts += [(name, value.__globals__[name]) for name in names if name in value.__globals__]
    for title, module in list(parts):
        if isinstance(module, ModuleType) and is_users(module):
            parts += [(f"{title}.{n}", vars(module)[n]) for n in names if n in vars(module)]
    return _instructions(code), [*parts, ("defaults", (value.__defaults__, value.__kwdefaults__))]


def _instructions(code: CodeType) -> object:
    """Without file names and line numbers, so that comments and moves change nothing."""

    def constant(value: Any) -> object:
        if isinstance(value, frozenset):
            return sorted(map(ascii, value))
        return _instructions(value) if isinstance(value, CodeType) else value

    return code.co_code, code.co_names, [constant(value) for value in code.co_consts]


def _names_in(code: CodeType) -> set[str]:
    inner = [_names_in(value) for value in code.co_consts if isinstance(value, CodeType)]
    return set(code.co_names).union(*inner)


def is_users(thing: FunctionType | type | ModuleType) -> bool:
    """Whether it is neither ours, nor Python's, nor part of an installed library."""
    if isinstance(thing, FunctionType):  # a decorator may have given it another's module
        name, file = thing.__globals__.get("__name__", ""), thing.__code__.co_filename
    else:
        name = thing.__name__ if isinstance(thing, ModuleType) else thing.__module__
        file = getattr(sys.modules.get(name), "__file__", None) or ""
    package = str(name).partition(".")[0]
    if package == "paretoloom" or package in sys.stdlib_module_names:
        return False
    return {"site-packages", "dist-packages"}.isdisjoint(Path(file).parts)


def _is_long(value: Any) -> bool:
    return isinstance(value, _COLLECTIONS) and len(value) > _MAX_NAMED_ITEMS


def _package(kind: type) -> str:
    return str(kind.__module__).partition(".")[0]


def _name(value: Any) -> str:
    named = isinstance(value, FunctionType | type | ModuleType | np.ufunc | type(len))
    return str(value.__name__ if named else type(value).__name__)


def _digest(content: object) -> str:
    return hashlib.sha256(ascii(content).encode()).hexdigest()[:16]
