"""What follows from a choice of options, worked out once for all jobs that share it."""

import re
from collections.abc import Callable, Hashable
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Any

from hydra._internal import defaults_list
from hydra._internal.config_repository import CachingConfigRepository
from hydra.core.override_parser.types import Override
from omegaconf import DictConfig, OmegaConf

from paretoloom._config.deferral import asks_for_auto, part_of
from paretoloom._config.hydra_internals.patching import rebound
from paretoloom._config.hydra_internals.repository import BUILT_IN, Repository
from paretoloom._config.memory import remembered
from paretoloom._config.omegaconf_internals import cloned, structured, unresolved
from paretoloom._config.plain_data import Unusual, merge, placed

_MAX_PLANS = 2048


class ConfigPlan:
    """What follows from a choice of options. Jobs that differ only in values share it."""

    def __init__(self, listed: Any, files: "Files") -> None:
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
        return all(self._files.read(one.config_path).provider in BUILT_IN for one in self.of_hydra)

    @cached_property
    def _parts(self) -> list[tuple[Any, dict[str, Any]]]:
        return [(default, self._files.contents(default)) for default in self.listed.defaults]


class Files(CachingConfigRepository):
    """Asks each question about the files once. Hydra changes what it loads, so it gets copies."""

    def __init__(self, delegate: CachingConfigRepository) -> None:
        self.delegate = delegate
        self.read: Callable[[str], Any] = delegate.load_config
        self.hydra_nodes: dict[Hashable, DictConfig] = {}
        self._answers: dict[Hashable, Any] = {}
        self._plans: dict[Hashable, ConfigPlan] = {}

    def plan(
        self, name: str, overrides: list[Override], skip_missing: bool
    ) -> tuple[ConfigPlan, list[Override]]:
        """The plan for the overrides that choose options, and those that set values."""
        if asks_for_auto(str(one.input_line) for one in overrides):
            overrides = [one for one in overrides if not part_of(str(one.input_line))]
        values = defaults_list.Overrides(self, overrides).config_overrides
        choices = [one for one in overrides if not (one.is_sweep_override() or one in values)]

        def make() -> ConfigPlan:
            return ConfigPlan(_create_defaults_list(self, name, choices, True, skip_missing), self)

        key = (name, skip_missing, *(choice.input_line for choice in choices))
        return remembered(self._plans, key, make, _MAX_PLANS), values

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
        if has_schema and loaded.provider != Repository.PROVIDER:
            raise Unusual
        return unresolved(loaded.config)

    def _searches(self, name: str | None) -> bool:
        loaded = name and self.read(name)
        if not (loaded and OmegaConf.is_dict(loaded.config)):
            return True
        return OmegaConf.select(loaded.config, "hydra.searchpath") is not None

    def _answer(self, question: Callable[[Any], Any], subject: Hashable) -> Any:
        return remembered(self._answers, (question, subject), lambda: question(subject), _MAX_PLANS)


def remembered_defaults(
    repo: Files, config_name: str, overrides_list: list[Override], **how: bool
) -> Any:
    """Stands in for Hydra's `create_defaults_list`."""
    plan, values = repo.plan(config_name, overrides_list, how["skip_missing"])
    return replace(plan.listed, defaults=plan, config_overrides=values)


def _interpolation_map(overrides: Any, defaults: list[Any], self_added: bool) -> Any:
    """Hydra builds a whole map for every file, which takes most of a defaults list's time."""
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


_create_defaults_list = rebound(
    defaults_list.create_defaults_list, _create_interpolation_map=_interpolation_map
)
