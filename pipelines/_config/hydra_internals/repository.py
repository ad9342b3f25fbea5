"""Where Hydra looks for configs: its own files, ours, the user's, and a store of our own."""

from collections.abc import Sequence
from copy import copy
from functools import cache, lru_cache
from importlib import resources
from pathlib import Path
from typing import Any, NamedTuple

from hydra._internal import utils
from hydra._internal.config_repository import ConfigRepository
from hydra._internal.config_search_path_impl import ConfigSearchPathImpl
from hydra._internal.core_plugins import structured_config_source
from hydra._internal.core_plugins.importlib_resources_config_source import (
    ImportlibResourcesConfigSource,
)
from hydra._internal.sources_registry import SourcesRegistry
from hydra.core.config_search_path import ConfigSearchPath, SearchPathQuery
from hydra.core.config_store import ConfigStore
from hydra.plugins.config_source import ConfigResult, ConfigSource
from omegaconf import OmegaConf

from paretoloom._config.omegaconf_internals import cloned, from_yaml
from paretoloom._files.yaml_text import uninterpolated

SEARCH_PATH = "pkg://paretoloom.conf"
BUILT_IN = {"hydra": "pkg://hydra.conf", "main": SEARCH_PATH}


class StoredOption(NamedTuple):
    """An option of a group that no file holds."""

    name: str
    node: dict[str, Any]
    group: str
    package: str | None


def search_path_with(folder: str | None, with_plugins: bool) -> ConfigSearchPath:
    if not with_plugins:
        plain = ConfigSearchPathImpl()
        for provider, path in (*BUILT_IN.items(), ("schema", "structured://")):
            plain.append(provider, path)
        return plain
    search_path = utils.create_config_search_path(SEARCH_PATH)
    if folder is not None:
        before = SearchPathQuery(provider="schema")
        search_path.prepend("command-line", f"file://{Path(folder).resolve()}", before)
    return search_path


class Repository(ConfigRepository):
    """Has a store of its own: the global one may hold entries named like ours."""

    PROVIDER = "paretoloom"

    def __init__(self, search_path: ConfigSearchPath, options: Sequence[StoredOption] = ()) -> None:
        self.store = copy(ConfigStore.instance())
        self.store.repo = _entries_of_hydra(self.store.repo)
        for option in options:
            self.store.store(*option, provider=self.PROVIDER)
        super().__init__(search_path)

    def __deepcopy__(self, memo: dict[int, Any]) -> "Repository":
        """Hydra makes a copy only to call `initialize_sources` on it."""
        return copy(self)

    def initialize_sources(self, config_search_path: ConfigSearchPath) -> None:
        entries = config_search_path.get_path()
        self.sources = [self._source(str(entry.provider), str(entry.path)) for entry in entries]

    def get_sources(self) -> list[Any]:
        """Hydra copies their paths into its config, where a folder's name must stay text."""
        sources = [copy(source) for source in self.sources]
        for source in sources:
            source.path = uninterpolated(source.path)
        return sources

    def _source(self, provider: str, path: str) -> ConfigSource:
        if path in BUILT_IN.values():
            return _BuiltInSource(provider, path)
        if provider != "schema":
            return SourcesRegistry.instance().resolve(self._get_scheme(path))(provider, path)
        schema = structured_config_source.StructuredConfigSource(provider, path)
        schema.store = self.store
        return schema


class _BuiltInSource(ImportlibResourcesConfigSource):
    """Hydra's files or ours, which do not change while a process runs."""

    def available(self) -> bool:
        return True

    def is_config(self, config_path: str) -> bool:
        return _built_in(self.path, self._normalize_file_name(config_path)) is not None

    def load_config(self, config_path: str) -> ConfigResult:
        found = _built_in(self.path, self._normalize_file_name(config_path))
        if found is None:
            return super().load_config(config_path)
        return ConfigResult(self.provider, f"pkg://{self.path}", cloned(found[0]), dict(found[1]))


@lru_cache(maxsize=4096)
def _built_in(package: str, name: str) -> tuple[Any, dict[str, str | None]] | None:
    """The config and the header of a file."""
    if not (file := _folder_of(package) / name).is_file():
        return None
    text = file.read_text(encoding="utf-8")
    return from_yaml(text), ConfigSource._get_header_dict(text[:512])


_folder_of = cache(resources.files)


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
