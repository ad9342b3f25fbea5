"""All that needs Hydra's private modules, which is why its version is pinned."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.config_repository import CachingConfigRepository, ConfigRepository
from hydra._internal.core_plugins.basic_sweeper import BasicSweeper
from hydra._internal.defaults_list import Overrides, create_defaults_list
from hydra._internal.utils import create_config_search_path
from hydra._internal.utils import get_args_parser as get_args_parser
from hydra.core.config_search_path import SearchPathQuery
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Override
from hydra.core.utils import setup_globals
from hydra.types import RunMode
from omegaconf import OmegaConf

from paretoloom.components.errors import InputError

SEARCH_PATH = "pkg://paretoloom.conf"


def config_loader(folder: str | None) -> ConfigLoaderImpl:
    """Our own loader. Hydra's public `compose` is global, and may belong to the user's app."""
    if not OmegaConf.has_resolver("now"):
        setup_globals()
    search_path = create_config_search_path(SEARCH_PATH)
    if folder is not None:
        if not Path(folder).is_dir():
            raise InputError(f"--config-dir {folder} is no folder")
        before = SearchPathQuery(provider="schema")
        search_path.prepend("command-line", f"file://{Path(folder).resolve()}", before)
    return ConfigLoaderImpl(search_path)


def split_sweep(overrides: list[str], folder: str | None) -> list[list[str]]:
    parsed = OverridesParser.create(config_loader(folder)).parse_overrides(overrides)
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
    return CachingConfigRepository(ConfigRepository(create_config_search_path(SEARCH_PATH)))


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
