"""All that needs Hydra's private modules, which is why its version is pinned."""

import argparse
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy, deepcopy
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from hydra import version
from hydra._internal import utils
from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.config_repository import CachingConfigRepository, ConfigRepository
from hydra._internal.core_plugins.basic_sweeper import BasicSweeper
from hydra._internal.defaults_list import Overrides, create_defaults_list
from hydra._internal.hydra import Hydra
from hydra.core.config_search_path import ConfigSearchPath, SearchPathQuery
from hydra.core.config_store import ConfigStore
from hydra.core.hydra_config import HydraConfig
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Override
from hydra.core.utils import JobRuntime, setup_globals
from hydra.types import RunMode
from omegaconf import OmegaConf
from omegaconf.basecontainer import BaseContainer

from paretoloom._files.yaml_text import uninterpolated
from paretoloom.components.errors import InputError

SEARCH_PATH = "pkg://paretoloom.conf"
_RESOLVERS = ("now", "hydra", "python_version")
_resolving = threading.RLock()


class StoredOption(NamedTuple):
    """An option of a group that no file holds."""

    name: str
    node: dict[str, Any]
    group: str
    package: str | None


def config_loader(folder: str | None, options: Sequence[StoredOption] = ()) -> ConfigLoaderImpl:
    """Our own loader. Hydra's public `compose` is global, and may belong to the user's app."""
    search_path = utils.create_config_search_path(SEARCH_PATH)
    if folder is not None:
        if not Path(folder).is_dir():
            raise InputError(f"--config-dir {folder} is no folder")
        before = SearchPathQuery(provider="schema")
        search_path.prepend("command-line", f"file://{Path(folder).resolve()}", before)
    loader = ConfigLoaderImpl(search_path)
    loader.repository = _Repository(search_path, options)
    return loader


class _Repository(ConfigRepository):
    """Has a store of its own: the global one may hold entries named like ours."""

    def __init__(self, search_path: ConfigSearchPath, options: Sequence[StoredOption] = ()) -> None:
        self.store = copy(ConfigStore.instance())
        self.store.repo = _entries_of_hydra(self.store.repo)
        for option in options:
            self.store.store(*option, provider="paretoloom")
        super().__init__(search_path)

    def initialize_sources(self, config_search_path: ConfigSearchPath) -> None:
        super().initialize_sources(config_search_path)
        self.get_schema_source().store = self.store  # type: ignore[attr-defined]

    def get_sources(self) -> list[Any]:
        """Hydra copies their paths into its config, where a folder's name must stay text."""
        sources = [copy(source) for source in self.sources]
        for source in sources:
            source.path = uninterpolated(source.path)
        return sources


def _entries_of_hydra(tree: dict[str, Any]) -> dict[str, Any]:
    """What Hydra and its plugins have stored."""
    kept = {}
    for name, entry in list(tree.items()):
        if isinstance(entry, dict):
            if below := _entries_of_hydra(entry):
                kept[name] = below
        elif entry.provider == "hydra" or _is_of_plugin(OmegaConf.get_type(entry.node)):
            kept[name] = entry
    return kept


def _is_of_plugin(schema: type | None) -> bool:
    return str(getattr(schema, "__module__", "")).startswith(("hydra.", "hydra_plugins."))


@contextmanager
def resolvers(hydra_value: Callable[[str], Any]) -> Iterator[None]:
    """Hydra's resolvers for a moment, with `hydra_value` behind `${hydra:KEY}`."""
    with _resolving, _resolvers_restored():
        setup_globals()
        OmegaConf.register_new_resolver("hydra", hydra_value, replace=True)
        yield


@contextmanager
def _resolvers_restored() -> Iterator[None]:
    before = {name: BaseContainer._resolvers.get(name) for name in _RESOLVERS}
    try:
        yield
    finally:
        for name, resolver in before.items():
            if resolver is None:
                OmegaConf.clear_resolver(name)
            else:
                BaseContainer._resolvers[name] = resolver


@contextmanager
def application(folder: str | None, options: Sequence[StoredOption]) -> Iterator[Hydra]:
    """What `hydra.main` runs, but on our loader, and with `GlobalHydra` left to the user's code."""
    running, runtime, base = HydraConfig.instance(), JobRuntime(), version.VersionBase.instance()
    before = running.cfg, deepcopy(runtime.conf), base.version_base
    try:
        version.setbase("1.3")
        with _resolvers_restored():
            yield Hydra("paretoloom", config_loader(folder, options))
    finally:
        running.cfg, runtime.conf, base.version_base = before


class _PlainHelpParser(argparse.ArgumentParser):
    def add_argument(self, *names: Any, **options: Any) -> argparse.Action:
        # From Python 3.14, argparse refuses the lazy object that Hydra gives as one help text.
        if not isinstance(options.get("help", ""), str):
            options["help"] = "Not supported"
        return super().add_argument(*names, **options)


def arguments_parser() -> argparse.ArgumentParser:
    """The parser of Hydra's flags."""
    module: Any = utils
    module.argparse = SimpleNamespace(**vars(argparse) | {"ArgumentParser": _PlainHelpParser})
    try:
        return utils.get_args_parser()
    finally:
        module.argparse = argparse


def split_sweep(overrides: list[str], loader: ConfigLoaderImpl) -> list[list[str]]:
    parsed = OverridesParser.create(loader).parse_overrides(overrides)
    return [job for batch in BasicSweeper.split_arguments(parsed, None) for job in batch]


def quick_compose(overrides: Sequence[str]) -> dict[str, Any]:
    """The unresolved config without its `hydra` node. No override may concern that node.

    Hydra still resolves the defaults list and applies the overrides. What it spends most of its
    time on is left out: reading the same files again, and merging its own large node.
    """
    parsed = [_parsed(override) for override in overrides]
    ConfigLoaderImpl.validate_sweep_overrides_legal(parsed, RunMode.RUN, from_shell=False)
    values = Overrides(_Files(), parsed).config_overrides
    choices = tuple(text for text, one in zip(overrides, parsed, strict=True) if one not in values)
    config: dict[str, Any] = copied(_chosen(choices))
    if not values:
        return config
    structured = OmegaConf.create(config, flags={"struct": True})
    ConfigLoaderImpl._apply_overrides_to_config(values, structured)
    return dict(OmegaConf.to_container(structured))  # type: ignore[arg-type]


@lru_cache(maxsize=1024)
def _parsed(override: str) -> Override:
    return OverridesParser.create().parse_overrides([override])[0]


@lru_cache(maxsize=1024)
def _chosen(choices: tuple[str, ...]) -> dict[str, Any]:
    """The config of these options. Calls that differ only in values share it."""
    parsed = [_parsed(choice) for choice in choices]
    plan = create_defaults_list(_Files(), "config", parsed, prepend_hydra=False, skip_missing=False)
    config: dict[str, Any] = {}
    for default in plan.defaults:
        node = _contents(default.config_path)
        for key in reversed(default.package.split(".") if default.package else []):
            node = {key: node}
        _merge(config, node)
    del config["hydra"]
    return config


def copied(node: Any) -> Any:
    """A deep copy of plain data, several times as fast as `copy.deepcopy`."""
    if isinstance(node, dict):
        return {key: copied(value) for key, value in node.items()}
    return [copied(item) for item in node] if isinstance(node, list) else node


@cache
def _repository() -> CachingConfigRepository:
    return CachingConfigRepository(_Repository(utils.create_config_search_path(SEARCH_PATH)))


class _Files(CachingConfigRepository):
    """The files read so far. Hydra writes into their defaults lists, so it gets copies of those."""

    def __init__(self) -> None:
        self.delegate = _repository().delegate

    def load_config(self, config_path: str) -> Any:
        loaded = _repository().load_config(config_path)
        return loaded and replace(loaded, defaults_list=deepcopy(loaded.defaults_list))


@cache
def _contents(config_path: str) -> Any:
    loaded: Any = _repository().load_config(config_path)
    contents: Any = OmegaConf.to_container(loaded.config)
    contents.pop("defaults", None)
    return contents


def _merge(target: dict[str, Any], source: dict[str, Any]) -> None:
    for key, value in source.items():
        if isinstance(value, dict) and isinstance(target.get(key), dict):
            _merge(target[key], value)
        else:
            target[key] = copied(value)
