"""All that needs Hydra's private modules, which is why its version is pinned."""

from paretoloom._config.hydra_internals.launching import (
    LAUNCHER_MODULES,
    application,
    arguments_parser,
)
from paretoloom._config.hydra_internals.loader import (
    Loader,
    config_loader,
    discover_plugins,
    split_sweep,
)
from paretoloom._config.hydra_internals.patching import replaced
from paretoloom._config.hydra_internals.repository import StoredOption
from paretoloom._config.hydra_internals.resolving import resolvers

__all__ = [
    "LAUNCHER_MODULES",
    "Loader",
    "StoredOption",
    "application",
    "arguments_parser",
    "config_loader",
    "discover_plugins",
    "replaced",
    "resolvers",
    "split_sweep",
]
