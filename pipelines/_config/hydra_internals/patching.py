"""Two ways to change what Hydra's code calls, without changing it for the user's own Hydra."""

from collections.abc import Iterator
from contextlib import contextmanager
from types import FunctionType
from typing import Any


def rebound(function: Any, **replacements: Any) -> Any:
    """A twin of a function of Hydra's that calls `replacements`. The original stays as it is."""
    scope = dict(function.__globals__)

    def twin(f: Any) -> Any:
        return FunctionType(f.__code__, scope, f.__name__, f.__defaults__, f.__closure__)

    for name, value in function.__globals__.items():
        if isinstance(value, FunctionType) and value.__globals__ is function.__globals__:
            scope[name] = twin(value)
    scope.update(replacements)
    return twin(function)


@contextmanager
def replaced(owner: Any, name: str, replacement: Any) -> Iterator[None]:
    original = getattr(owner, name)
    setattr(owner, name, replacement)
    try:
        yield
    finally:
        setattr(owner, name, original)
