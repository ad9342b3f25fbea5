"""Hydra's loader with a memory."""

import uuid
from collections.abc import Hashable, Sequence
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from pkgutil import iter_modules
from typing import Any

from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.config_repository import CachingConfigRepository
from hydra._internal.core_plugins.basic_sweeper import BasicSweeper
from hydra.core.config_search_path import ConfigSearchPath
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Override
from hydra.core.plugins import Plugins
from hydra.core.singleton import Singleton
from hydra.errors import HydraException
from hydra.types import RunMode
from omegaconf import DictConfig
from omegaconf.errors import OmegaConfBaseException

from paretoloom._config.hydra_internals.parsing import parsed_override
from paretoloom._config.hydra_internals.patching import rebound
from paretoloom._config.hydra_internals.plans import ConfigPlan, Files, remembered_defaults
from paretoloom._config.hydra_internals.repository import Repository, StoredOption, search_path_with
from paretoloom._config.memory import remembered
from paretoloom._config.omegaconf_internals import hold_as_text, unresolved, with_first
from paretoloom._config.plain_data import Unusual, assign, copied
from paretoloom.components.errors import InputError

_loaders: dict[Hashable, "Loader"] = {}


def config_loader(
    folder: str | None = None, options: Sequence[StoredOption] = (), overrides: Sequence[str] = ()
) -> "Loader":
    """Our own loader. Hydra's public `compose` is global, and may belong to the user's app.

    A loader reads each file once. The user's files may change between calls, so only loaders
    without them are shared.
    """
    if folder is not None and not Path(folder).is_dir():
        raise InputError(f"--config-dir {folder} is not a folder")
    own_files = folder is not None or any("searchpath" in entry for entry in overrides)
    if own_files or any("hydra/" in entry for entry in overrides) or _may_bring_configs():
        discover_plugins()
    with_plugins = Plugins in Singleton._instances

    def make() -> Loader:
        search_path = search_path_with(folder, with_plugins)
        return Loader(search_path, Repository(search_path, options))

    return make() if own_files else remembered(_loaders, (with_plugins, repr(options)), make)


def discover_plugins() -> None:
    """Import Hydra's plugins, for loaders made from now on. A single job seldom needs any."""
    Plugins.instance()


@cache
def _may_bring_configs() -> bool:
    """Whether a plugin is installed besides launchers and sweepers, which act only if chosen."""
    spec = find_spec("hydra_plugins")
    plugins = iter_modules(spec.submodule_search_locations or []) if spec else []
    return not all(plugin.name.endswith(("_launcher", "_sweeper")) for plugin in plugins)


class Loader(ConfigLoaderImpl):
    """Hydra's loader, but what depends on the chosen options alone is worked out once."""

    def __init__(self, search_path: ConfigSearchPath, repository: "Repository") -> None:
        self.config_search_path, self.repository = search_path, repository
        self._identity = uuid.uuid4()
        self._files = Files(CachingConfigRepository(repository))
        self._further_files: dict[Hashable, Files] = {}
        self._sound: dict[Hashable, DictConfig] = {}

    def __reduce__(self) -> Any:
        return _received, (self._identity, self.config_search_path, self.repository)

    def load_configuration(self, *arguments: Any, **options: Any) -> DictConfig:
        """Hydra writes these two paths into its config as they are, even with `${` in them."""
        config = super().load_configuration(*arguments, **options)
        runtime = config.hydra.runtime
        hold_as_text(runtime, "cwd", str(Path.cwd()))
        hold_as_text(runtime, "output_dir", "???")
        return config

    def job_config(self, name: str, overrides: list[str]) -> dict[str, Any]:
        """The unresolved config without its `hydra` node, as plain data."""
        # Whatever goes wrong there goes wrong again below, where it gets Hydra's message.
        with suppress(Unusual, HydraException, OmegaConfBaseException, ValueError):
            return self._plain_config(name, overrides)
        config = unresolved(self.load_configuration(name, overrides, RunMode.RUN, False))
        del config["hydra"]
        return dict(config)

    def _plain_config(self, name: str, overrides: list[str]) -> dict[str, Any]:
        parsed, files = self._parse_overrides_and_create_caching_repo(name, overrides)
        self.validate_sweep_overrides_legal(parsed, RunMode.RUN, from_shell=False)
        plan, values = files.plan(name, parsed, skip_missing=False)
        config: dict[str, Any] = copied(plan.job)
        for value in values:
            if value.package is not None or value.is_delete() or value.key_or_group == "hydra":
                raise Unusual
            if not value.is_hydra_override():
                change, add = not value.is_add(), value.is_add() or value.is_force_add()
                assign(config, value.key_or_group, value.value(), change=change, add=add)
        of_hydra = tuple(value.input_line for value in values if value.is_hydra_override())
        if of_hydra or not plan.has_usual_hydra_node:
            remembered(
                self._sound,
                (files, plan.hydra_key, of_hydra),
                lambda: self.load_configuration(name, overrides, RunMode.RUN, False),
            )
        return config

    _load_configuration_impl = rebound(
        ConfigLoaderImpl._load_configuration_impl, create_defaults_list=remembered_defaults
    )

    def _parse_overrides_and_create_caching_repo(
        self, config_name: str | None, overrides: list[str]
    ) -> tuple[list[Override], "Files"]:
        parsed = [parsed_override(override) for override in overrides]
        searches = any(override.key_or_group == "hydra.searchpath" for override in parsed)
        if not (searches or self._files.searches(config_name)):
            return parsed, self._files
        repository = CachingConfigRepository(self.repository)
        self._process_config_searchpath(config_name, parsed, repository)
        key = config_name, repr(repository.get_sources())
        return parsed, remembered(self._further_files, key, lambda: Files(repository))

    def _compose_config_from_defaults_list(self, defaults: Any, repo: Any) -> DictConfig:
        plan: ConfigPlan = defaults
        compose = super()._compose_config_from_defaults_list
        with suppress(Unusual):
            job = plan.structured_job
            node = remembered(
                repo.hydra_nodes, plan.hydra_key, lambda: compose(plan.of_hydra, repo)
            )
            return with_first("hydra", node.hydra, job)
        return compose(plan.listed.defaults, repo)


def _received(identity: Hashable, search_path: ConfigSearchPath, repository: Any) -> Loader:
    """A launcher sends the loader along with each job. Those in one worker share it."""
    loader: Loader = remembered(_loaders, identity, lambda: Loader(search_path, repository))
    return loader


def split_sweep(overrides: list[str], loader: Loader) -> list[list[str]]:
    parsed = OverridesParser.create(loader).parse_overrides(overrides)
    return [job for batch in BasicSweeper.split_arguments(parsed, None) for job in batch]
