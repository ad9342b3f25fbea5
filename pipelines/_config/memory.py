"""A bounded cache for where `lru_cache` cannot serve, because the arguments are not hashable."""

from collections.abc import Callable, Hashable
from typing import Any

_ABSENT = object()


def remembered(
    store: dict[Any, Any], key: Hashable, make: Callable[[], Any], limit: int = 32
) -> Any:
    """The entry for `key`, made if it is new. A store that reaches `limit` starts again empty."""
    if (found := store.get(key, _ABSENT)) is _ABSENT:
        if len(store) >= limit:
            store.clear()
        found = store[key] = make()
    return found
