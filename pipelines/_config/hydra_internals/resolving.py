"""Hydra's resolvers, such as `${now:...}`, which are global and may belong to the user's app."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from hydra.core.utils import setup_globals
from omegaconf import OmegaConf
from omegaconf.basecontainer import BaseContainer

_RESOLVERS = ("now", "hydra", "python_version")
_resolving = threading.RLock()


@contextmanager
def resolvers(hydra_value: Callable[[str], Any]) -> Iterator[None]:
    """Hydra's resolvers for a moment, with `hydra_value` behind `${hydra:KEY}`."""
    with _resolving, resolvers_restored():
        setup_globals()
        OmegaConf.register_new_resolver("hydra", hydra_value, replace=True)
        yield


@contextmanager
def resolvers_restored() -> Iterator[None]:
    before = {name: BaseContainer._resolvers.get(name) for name in _RESOLVERS}
    try:
        yield
    finally:
        for name, resolver in before.items():
            if resolver is None:
                OmegaConf.clear_resolver(name)
            else:
                BaseContainer._resolvers[name] = resolver
