"""Settings given as Python values, spelled as the command line takes them."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from paretoloom._config import catalog
from paretoloom._config.user_options import literal
from paretoloom._files.yaml_text import uninterpolated
from paretoloom.components.errors import InputError

Overrides = Sequence[str] | Mapping[str, Any]

_KEY = re.compile(r"[+~]{0,2}[\w./@-]+", re.ASCII)
# Text that Hydra's grammar reads as text even without quotes.
_WORD = re.compile(r"(?!(null|true|false|inf|nan)$)[a-z_][\w./-]*", re.ASCII | re.IGNORECASE)


def as_overrides(given: Overrides) -> list[str]:
    """A list of `key=value` as it is, or a mapping, nested or with dotted keys, as such a list."""
    if isinstance(given, Mapping):
        return [f"{key}={_spelled(key, value)}" for key, value in _leaves(given, "")]
    if not isinstance(given, list | tuple) or not all(isinstance(entry, str) for entry in given):
        raise InputError(
            'overrides must be a mapping such as {"stop.seconds": 60}, or a list of "key=value" '
            f"strings; got {given!r:.200}"
        )
    return list(given)


def plain(value: Any) -> Any:
    """Arrays, tuples and paths as the lists, numbers and text that a config holds."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    return os.fspath(value) if isinstance(value, os.PathLike) else value


def _leaves(settings: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in settings.items():
        if not isinstance(key, str) or not _KEY.fullmatch(key):
            raise InputError(f"overrides: {key!r} is not a key; write one as in 'stop.seconds'")
        name = key.lstrip("+~")
        full = key.removesuffix(name) + prefix + name
        if isinstance(value, Mapping):
            yield from _leaves(value, f"{full}.")
        else:
            yield full, plain(value)


def _spelled(key: str, value: Any) -> str:
    if value is None:
        return "none" if catalog.group_at(key) else "null"
    return _written(key, value)


def _written(key: str, value: Any) -> str:
    if value is None or isinstance(value, bool):
        return "null" if value is None else str(value).lower()
    if isinstance(value, int | float):
        return repr(value)
    if isinstance(value, str):
        return value if _WORD.fullmatch(value) else literal(uninterpolated(value))
    if isinstance(value, list):
        return f"[{','.join(_written(key, item) for item in value)}]"
    if isinstance(value, dict):
        entries = (f"{name}:{_written(key, item)}" for name, item in value.items())
        return f"{{{','.join(entries)}}}"
    group = catalog.group_at(key)
    fix = f"; pass an object as the keyword {group.rpartition('/')[2]}=" if group else ""
    raise InputError(f"overrides: {key} takes a name, a number or a list; got {value!r:.200}{fix}")
