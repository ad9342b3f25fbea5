"""Quick ways to copy, read and write OmegaConf's nodes. They need its private parts."""

from collections import defaultdict
from collections.abc import Callable
from copy import deepcopy
from enum import Enum
from functools import cache
from typing import Any

import yaml
from omegaconf import DictConfig, Node, OmegaConf, StringNode
from omegaconf._utils import OmegaConfDumper, get_yaml_loader

from paretoloom._files.yaml_text import uninterpolated

_entries: dict[str, Any] = {}


class QuicklyCopied(DictConfig):
    """Hydra copies a job's config four times, which would take longer than a short run."""

    def __deepcopy__(self, memo: dict[int, Any]) -> DictConfig:
        twin: DictConfig = cloned(self, self.__dict__["_parent"])
        return twin


class _TextNode(StringNode):
    def _set_value(self, value: Any, flags: dict[str, bool] | None = None) -> None:
        super()._set_value(uninterpolated(value), flags)


def hold_as_text(config: DictConfig, key: str, text: str) -> None:
    """Set a key so that `${` is not interpolated, in this text or in any that replaces it."""
    config.__dict__["_content"][key] = _TextNode(text, key, config)


def cloned(node: Any, parent: Any = None, kind: type | None = None) -> Any:
    """What `copy.deepcopy` gives, twenty times as fast. `kind` is the class of the copy."""
    twin: Any = object.__new__(kind or type(node))
    state = twin.__dict__
    state.update(node.__dict__, _parent=parent, _flags_cache=None)
    original = state["_metadata"]
    metadata = state["_metadata"] = object.__new__(type(original))
    metadata.__dict__.update(original.__dict__)
    metadata.flags = original.flags.copy()
    resolved = original.resolver_cache
    metadata.resolver_cache = deepcopy(resolved) if resolved else defaultdict(dict)
    content = state.get("_content")
    if content is None:
        return twin
    if type(content) is dict:
        state["_content"] = {key: cloned(child, twin) for key, child in content.items()}
    elif type(content) is list:
        state["_content"] = [cloned(child, twin) for child in content]
    elif isinstance(content, Node):
        state["_content"] = cloned(content, twin)
    return twin


def structured(data: dict[str, Any]) -> DictConfig:
    """What `OmegaConf.create` gives. Entries that it has seen before are copied, not checked."""
    if len(_entries) > 4096:
        _entries.clear()
    config = OmegaConf.create()
    for key, value in data.items():
        if (entry := _entries.get(text := repr((key, value)))) is None:
            entry = _entries[text] = OmegaConf.create({key: value})._get_node(key)
        config.__dict__["_content"][key] = cloned(entry, config)
    return config


def with_first(key: str, node: DictConfig, config: DictConfig) -> DictConfig:
    """A copy of `config` that begins with a copy of `node`."""
    twin: DictConfig = cloned(config, kind=QuicklyCopied)
    first = {key: cloned(node, twin, QuicklyCopied)}
    twin.__dict__["_content"] = first | twin.__dict__["_content"]
    return twin


def unresolved(node: Any, enum: Callable[[Enum], Any] = lambda member: member) -> Any:
    """What `OmegaConf.to_container` gives, many times as fast. `enum` converts members of one."""
    content = node.__dict__.get("_content")
    if type(content) is dict:
        return {
            enum(key) if isinstance(key, Enum) else key: unresolved(child, enum)
            for key, child in content.items()
        }
    if type(content) is list:
        return [unresolved(child, enum) for child in content]
    if (value := node._value()) is None or type(value) is str:
        return value
    if isinstance(value, Node):
        return unresolved(value, enum)
    return enum(value) if isinstance(value, Enum) else value


def from_yaml(text: str) -> Any:
    """As `OmegaConf.load`, but without its check for repeated keys: for our own files."""
    return OmegaConf.create(yaml.load(text, _compiled_loader()) or {})


def to_yaml(config: Any) -> str:
    """As `OmegaConf.to_yaml`, though long and rare text may be quoted or folded otherwise."""
    data = unresolved(config, lambda member: member.name)
    try:
        return str(yaml.dump(data, Dumper=_compiled_dumper(), allow_unicode=True, sort_keys=False))
    except UnicodeError:  # a path may hold bytes that are not text
        return OmegaConf.to_yaml(config)


@cache
def _compiled_loader() -> Any:
    rules = {"yaml_implicit_resolvers": get_yaml_loader().yaml_implicit_resolvers}
    return type("Loader", (getattr(yaml, "CSafeLoader", yaml.SafeLoader),), rules)


@cache
def _compiled_dumper() -> Any:
    dumper: Any = type("Dumper", (getattr(yaml, "CDumper", yaml.Dumper),), {})
    dumper.add_representer(str, OmegaConfDumper.str_representer)
    return dumper
