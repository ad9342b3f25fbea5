"""A cache for results whose arguments are no keys themselves, as `lru_cache` would need."""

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
