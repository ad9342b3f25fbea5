"""All that needs Hydra's private modules, which is why its version is pinned."""

import argparse
import re
import threading
import uuid
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager, suppress
from copy import copy, deepcopy
from dataclasses import replace
from functools import cache, cached_property, lru_cache
from importlib import resources
from importlib.util import find_spec
from pathlib import Path
from pkgutil import iter_modules
from types import FunctionType, SimpleNamespace
from typing import Any, NamedTuple

from hydra import version
from hydra._internal import defaults_list, utils
from hydra._internal.config_loader_impl import ConfigLoaderImpl
from hydra._internal.config_repository import CachingConfigRepository, ConfigRepository
from hydra._internal.config_search_path_impl import ConfigSearchPathImpl
from hydra._internal.core_plugins import basic_launcher, structured_config_source
from hydra._internal.core_plugins.basic_sweeper import BasicSweeper
from hydra._internal.core_plugins.importlib_resources_config_source import (
    ImportlibResourcesConfigSource,
)
from hydra._internal.hydra import Hydra
from hydra._internal.sources_registry import SourcesRegistry
from hydra.core import utils as job_utils
from hydra.core.config_search_path import ConfigSearchPath, SearchPathQuery
from hydra.core.config_store import ConfigStore
from hydra.core.hydra_config import HydraConfig
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Override
from hydra.core.plugins import Plugins
from hydra.core.singleton import Singleton
from hydra.core.utils import JobRuntime, setup_globals
from hydra.errors import HydraException
from hydra.plugins.config_source import ConfigResult, ConfigSource
from hydra.plugins.sweeper import Sweeper
from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf
from omegaconf.basecontainer import BaseContainer
from omegaconf.errors import OmegaConfBaseException

from paretoloom._config.deferral import asks_for_auto, part_of
from paretoloom._config.omegaconf_internals import (
    cloned,
    from_yaml,
    hold_as_text,
    structured,
    to_yaml,
    unresolved,
    with_first,
)
from paretoloom._config.plain_data import Unusual, assign, copied, merge, placed
from paretoloom._files.yaml_text import uninterpolated
from paretoloom.components.errors import InputError

SEARCH_PATH = "pkg://paretoloom.conf"
LAUNCHER_MODULES = (
    basic_launcher.__name__,
    "hydra_plugins.hydra_joblib_launcher._core",
    "hydra_plugins.hydra_submitit_launcher.submitit_launcher",
)
_BUILT_IN = {"hydra": "pkg://hydra.conf", "main": SEARCH_PATH}
_RESOLVERS = ("now", "hydra", "python_version")
_NUMBER = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?(e-?[1-9][0-9]*)?")
_COMPLETION_HELP = """Install or uninstall Tab completion; uninstall=SHELL takes it away again:
    Bash: eval "$(paretoloom -sc install=bash)"
    Zsh:  eval "$(paretoloom -sc install=zsh)"
    Fish: paretoloom -sc install=fish | source"""
_MAX_LOADERS, _MAX_PLANS = 32, 2048
_resolving = threading.RLock()
_loaders: dict[Hashable, "Loader"] = {}


class StoredOption(NamedTuple):
    """An option of a group that no file holds."""

    name: str
    node: dict[str, Any]
    group: str
    package: str | None


def config_loader(
    folder: str | None = None, options: Sequence[StoredOption] = (), overrides: Sequence[str] = ()
) -> "Loader":
    """Our own loader. Hydra's public `compose` is global, and may belong to the user's app.

    A loader reads each file once. The user's files may change between calls, so only loaders
    without them are shared.
    """
    if folder is not None and not Path(folder).is_dir():
        raise InputError(f"--config-dir {folder} is no folder")
    own_files = folder is not None or any("searchpath" in entry for entry in overrides)
    if own_files or any("hydra/" in entry for entry in overrides) or _may_bring_configs():
        discover_plugins()
    with_plugins = Plugins in Singleton._instances

    def make() -> Loader:
        search_path = _search_path(folder, with_plugins)
        return Loader(search_path, _Repository(search_path, options))

    return make() if own_files else _kept(_loaders, (with_plugins, repr(options)), make)


def discover_plugins() -> None:
    """Import Hydra's plugins, for loaders made from now on. A single job seldom needs any."""
    Plugins.instance()


@cache
def _may_bring_configs() -> bool:
    """Whether a plugin is installed that is no launcher or sweeper, which act only if chosen."""
    spec = find_spec("hydra_plugins")
    plugins = iter_modules(spec.submodule_search_locations or []) if spec else []
    return not all(plugin.name.endswith(("_launcher", "_sweeper")) for plugin in plugins)


def _search_path(folder: str | None, with_plugins: bool) -> ConfigSearchPath:
    if not with_plugins:
        plain = ConfigSearchPathImpl()
        for provider, path in (*_BUILT_IN.items(), ("schema", "structured://")):
            plain.append(provider, path)
        return plain
    search_path = utils.create_config_search_path(SEARCH_PATH)
    if folder is not None:
        before = SearchPathQuery(provider="schema")
        search_path.prepend("command-line", f"file://{Path(folder).resolve()}", before)
    return search_path


def _kept(
    store: dict[Any, Any], key: Hashable, make: Callable[[], Any], limit: int = _MAX_LOADERS
) -> Any:
    if (found := store.get(key)) is None:
        if len(store) >= limit:
            store.clear()
        found = store[key] = make()
    return found


def _rebound(function: Any, **replacements: Any) -> Any:
    """A twin of a function of Hydra's that calls `replacements`. The original stays as it is."""
    scope = dict(function.__globals__)

    def twin(f: Any) -> Any:
        return FunctionType(f.__code__, scope, f.__name__, f.__defaults__, f.__closure__)

    for name, value in function.__globals__.items():
        if isinstance(value, FunctionType) and value.__globals__ is function.__globals__:
            scope[name] = twin(value)
    scope.update(replacements)
    return twin(function)


def _interpolation_map(overrides: Any, defaults: list[Any], self_added: bool) -> Any:
    """Hydra builds a whole one for every file, which is most of a defaults list's time."""
    text = repr([vars(default) for default in defaults])
    if "${" not in text:
        return None
    names, known = re.findall(r"\$\{(\w*)(.)", text), overrides.known_choices
    # `defaults` means the list itself, and a choice may point to another.
    if all(end == "}" and name in known and name != "defaults" for name, end in names):
        asked = {name: known[name] for name, _ in names}
        if "${" not in repr(asked):
            return OmegaConf.create(asked)
    return defaults_list._create_interpolation_map(overrides, defaults, self_added)


def _remembered_defaults(
    repo: "_Files", config_name: str, overrides_list: list[Override], **how: bool
) -> Any:
    plan, values = repo.plan(config_name, overrides_list, how["skip_missing"])
    return replace(plan.listed, defaults=plan, config_overrides=values)


_create_defaults_list = _rebound(
    defaults_list.create_defaults_list, _create_interpolation_map=_interpolation_map
)


class Loader(ConfigLoaderImpl):
    """Hydra's loader, but what depends on the chosen options alone is worked out once."""

    def __init__(self, search_path: ConfigSearchPath, repository: "_Repository") -> None:
        self.config_search_path, self.repository = search_path, repository
        self._identity = uuid.uuid4()
        self._files = _Files(CachingConfigRepository(repository))
        self._further_files: dict[Hashable, _Files] = {}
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
            _kept(
                self._sound,
                (files, plan.hydra_key, of_hydra),
                lambda: self.load_configuration(name, overrides, RunMode.RUN, False),
            )
        return config

    _load_configuration_impl = _rebound(
        ConfigLoaderImpl._load_configuration_impl, create_defaults_list=_remembered_defaults
    )

    def _parse_overrides_and_create_caching_repo(
        self, config_name: str | None, overrides: list[str]
    ) -> tuple[list[Override], "_Files"]:
        parsed = [_parsed(override) for override in overrides]
        searches = any(override.key_or_group == "hydra.searchpath" for override in parsed)
        if not (searches or self._files.searches(config_name)):
            return parsed, self._files
        repository = CachingConfigRepository(self.repository)
        self._process_config_searchpath(config_name, parsed, repository)
        key = config_name, repr(repository.get_sources())
        return parsed, _kept(self._further_files, key, lambda: _Files(repository))

    def _compose_config_from_defaults_list(self, defaults: Any, repo: Any) -> DictConfig:
        plan: _Plan = defaults
        compose = super()._compose_config_from_defaults_list
        with suppress(Unusual):
            job = plan.structured_job
            node = _kept(repo.hydra_nodes, plan.hydra_key, lambda: compose(plan.of_hydra, repo))
            return with_first("hydra", node.hydra, job)
        return compose(plan.listed.defaults, repo)


def _received(identity: Hashable, search_path: ConfigSearchPath, repository: Any) -> Loader:
    """A launcher sends the loader along with each job. Those in one worker share it."""
    loader: Loader = _kept(_loaders, identity, lambda: Loader(search_path, repository))
    return loader


class _Plan:
    """What follows from a choice of options. Jobs that differ only in values share it."""

    def __init__(self, listed: Any, files: "_Files") -> None:
        self.listed, self._files = listed, files

    @cached_property
    def job(self) -> dict[str, Any]:
        config: dict[str, Any] = {}
        for _, contents in self._parts:
            merge(config, {key: node for key, node in contents.items() if key != "hydra"})
        return config

    @cached_property
    def structured_job(self) -> DictConfig:
        return structured(self.job)

    @cached_property
    def of_hydra(self) -> list[Any]:
        return [default for default, contents in self._parts if "hydra" in contents]

    @cached_property
    def hydra_key(self) -> Hashable:
        return tuple((one.config_path, one.package, one.primary) for one in self.of_hydra)

    @cached_property
    def has_usual_hydra_node(self) -> bool:
        """Whether Hydra and we have written all of it, so that it needs no check."""
        return all(self._files.read(one.config_path).provider in _BUILT_IN for one in self.of_hydra)

    @cached_property
    def _parts(self) -> list[tuple[Any, dict[str, Any]]]:
        return [(default, self._files.contents(default)) for default in self.listed.defaults]


class _Files(CachingConfigRepository):
    """Asks each question about the files once. Hydra changes what it loads, so it gets copies."""

    def __init__(self, delegate: CachingConfigRepository) -> None:
        self.delegate = delegate
        self.read: Callable[[str], Any] = delegate.load_config
        self.hydra_nodes: dict[Hashable, DictConfig] = {}
        self._answers: dict[Hashable, Any] = {}
        self._plans: dict[Hashable, _Plan] = {}

    def plan(
        self, name: str, overrides: list[Override], skip_missing: bool
    ) -> tuple[_Plan, list[Override]]:
        """The plan for the overrides that choose options, and those that set values."""
        if asks_for_auto(str(one.input_line) for one in overrides):
            overrides = [one for one in overrides if not part_of(str(one.input_line))]
        values = defaults_list.Overrides(self, overrides).config_overrides
        choices = [one for one in overrides if not (one.is_sweep_override() or one in values)]

        def make() -> _Plan:
            return _Plan(_create_defaults_list(self, name, choices, True, skip_missing), self)

        key = (name, skip_missing, *(choice.input_line for choice in choices))
        return _kept(self._plans, key, make, _MAX_PLANS), values

    def contents(self, default: Any) -> dict[str, Any]:
        """An entry of a defaults list as plain data in its package. Hydra's own stay empty."""
        if default.package.partition(".")[0] == "hydra":
            return {"hydra": {}}
        path = default.config_path
        contents = placed(default.package, self._answer(self._as_data, path))
        if not isinstance(contents.get("hydra", {}), dict):
            raise Unusual
        return contents

    def searches(self, name: str | None) -> bool:
        """Whether a primary config adds to the search path, or is one that Hydra will refuse."""
        return bool(self._answer(self._searches, name))

    def group_exists(self, config_path: str) -> bool:
        return bool(self._answer(self.delegate.group_exists, config_path))

    def load_config(self, config_path: str) -> Any:
        if (loaded := self.read(config_path)) is None:
            return None
        defaults = [copy(default) for default in loaded.defaults_list]
        return replace(loaded, config=cloned(loaded.config), defaults_list=defaults)

    def _as_data(self, path: str) -> Any:
        loaded = self.read(path)
        has_schema = self.get_schema_source().is_config(path)
        if has_schema and loaded.provider != _Repository.PROVIDER:
            raise Unusual
        return unresolved(loaded.config)

    def _searches(self, name: str | None) -> bool:
        loaded = name and self.read(name)
        if not (loaded and OmegaConf.is_dict(loaded.config)):
            return True
        return OmegaConf.select(loaded.config, "hydra.searchpath") is not None

    def _answer(self, question: Callable[[Any], Any], subject: Hashable) -> Any:
        return _kept(self._answers, (question, subject), lambda: [question(subject)], _MAX_PLANS)[0]


@lru_cache(maxsize=4096)
def _parsed(override: str) -> Override:
    key, _, value = override.partition("=")
    if value != "0" and _NUMBER.fullmatch(value):
        # Hydra's parser takes longer than all else that a changed number needs.
        with suppress(HydraException):
            number = int(value) if value.lstrip("-").isdigit() else float(value)
            return replace(_parsed(f"{key}=0"), _value=number, input_line=override)
    return _parser().parse_overrides([override])[0]


@cache
def _parser() -> OverridesParser:
    return OverridesParser.create()


class _Repository(ConfigRepository):
    """Has a store of its own: the global one may hold entries named like ours."""

    PROVIDER = "paretoloom"

    def __init__(self, search_path: ConfigSearchPath, options: Sequence[StoredOption] = ()) -> None:
        self.store = copy(ConfigStore.instance())
        self.store.repo = _entries_of_hydra(self.store.repo)
        for option in options:
            self.store.store(*option, provider=self.PROVIDER)
        super().__init__(search_path)

    def __deepcopy__(self, memo: dict[int, Any]) -> "_Repository":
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
        if path in _BUILT_IN.values():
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
def application(loader: Loader) -> Iterator[Hydra]:
    """What `hydra.main` runs, but on our loader, and with `GlobalHydra` left to the user's code."""
    running, runtime, base = HydraConfig.instance(), JobRuntime(), version.VersionBase.instance()
    before = running.cfg, deepcopy(runtime.conf), base.version_base
    validate_in_full = Sweeper.validate_batch_is_legal

    def validate(sweeper: Any, batch: Sequence[Sequence[str]]) -> None:
        """Hydra's own builds each job's whole config, only to drop it."""
        if getattr(getattr(sweeper, "hydra_context", None), "config_loader", None) is not loader:
            validate_in_full(sweeper, batch)
            return
        name, of_hydra = sweeper.config.hydra.job.config_name, sweeper.config.hydra.overrides.hydra
        for overrides in batch:
            loader.job_config(name, [*unresolved(of_hydra), *overrides])

    try:
        version.setbase("1.3")
        with (
            _resolvers_restored(),
            replaced(job_utils, "_save_config", _save_config),
            replaced(Sweeper, "validate_batch_is_legal", validate),
        ):
            yield Hydra("paretoloom", loader)
    finally:
        running.cfg, runtime.conf, base.version_base = before


@contextmanager
def replaced(owner: Any, name: str, replacement: Any) -> Iterator[None]:
    original = getattr(owner, name)
    setattr(owner, name, replacement)
    try:
        yield
    finally:
        setattr(owner, name, original)


def _save_config(cfg: DictConfig, filename: str, output_dir: Path) -> None:
    """Hydra's own writes YAML in pure Python."""
    output_dir.mkdir(parents=True, exist_ok=True)
    (output_dir / filename).write_text(to_yaml(cfg), encoding="utf-8")


class _PlainHelpParser(argparse.ArgumentParser):
    def add_argument(self, *names: Any, **options: Any) -> argparse.Action:
        # From Python 3.14, argparse refuses the lazy object that Hydra gives as one help text.
        if not isinstance(options.get("help", ""), str):
            options["help"] = _COMPLETION_HELP
        return super().add_argument(*names, **options)


def arguments_parser() -> argparse.ArgumentParser:
    """The parser of Hydra's flags."""
    plain = SimpleNamespace(**vars(argparse) | {"ArgumentParser": _PlainHelpParser})
    with replaced(utils, "argparse", plain):
        return utils.get_args_parser()


def split_sweep(overrides: list[str], loader: Loader) -> list[list[str]]:
    parsed = OverridesParser.create(loader).parse_overrides(overrides)
    return [job for batch in BasicSweeper.split_arguments(parsed, None) for job in batch]
