"""The options of a group, with what their files say about tuning them.

A comment `# tune KEY: RANGE` gives a parameter's range. `# tune: no` keeps an option out of the
default space, and so does `# tune: slow`, which also lifts the time limit if the user names it.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from paretoloom._config import catalog
from paretoloom._config.building import instantiate
from paretoloom._config.composing import Sources, compose
from paretoloom._files.spelling import did_you_mean
from paretoloom._files.yaml_text import YAMLError, parse_yaml
from paretoloom._tuning.designs import Node, class_name, value_at
from paretoloom._tuning.objects import node_of
from paretoloom.components.core.component import Component
from paretoloom.components.errors import InputError, ParetoloomError

_MARK = re.compile(r"^# *tune(?: +([\w.]+))?: *(.*?)\s*$", re.MULTILINE)


@dataclass(frozen=True)
class Marks:
    ranges: dict[str, Any] = field(default_factory=dict)
    verdict: str = ""  # "no" or "slow"
    file: Path | None = None

    @staticmethod
    def of(file: Path) -> "Marks":
        ranges, verdict = {}, ""
        for key, text in _MARK.findall(file.read_text("utf-8-sig", "replace")):
            if key:
                try:
                    ranges[key] = parse_yaml(text)
                except YAMLError:
                    raise InputError(f"{file}: cannot read the range of {key}: {text}") from None
            elif (verdict := text.partition(",")[0]) not in ("no", "slow"):
                raise InputError(f"{file}: `# tune:` takes no or slow; got {text!r}")
        return Marks(ranges, verdict, file)


@dataclass(frozen=True)
class TunedOption:
    group: str
    name: str
    node: Node
    marks: Marks = field(default_factory=Marks)

    @property
    def key(self) -> str:
        return self.group.replace("/", ".")

    @cached_property
    def parts(self) -> list[Component]:
        """The components of the option. Raises if it cannot be built."""
        built = instantiate(self.node, self.key)
        return built.walk() if isinstance(built, Component) else []

    @cached_property
    def provides(self) -> frozenset[str]:
        return frozenset().union(*(part.provides for part in self.parts))


class Library:
    """The built-in options and those of the user's folder, as they are for one encoding."""

    def __init__(self, encoding: str, config_dir: Path | None) -> None:
        self._encoding, self._folder = encoding, config_dir

    def files(self, group: str) -> dict[str, Path]:
        return catalog.option_files(group, self._folder)

    def is_own(self, group: str, name: str) -> bool:
        return name not in catalog.option_names(group)

    def option(self, group: str, given: Any) -> TunedOption:
        """By its name, by `module.Class`, or from a class or an object."""
        if not isinstance(given := "none" if given is None else given, str):
            return self.holding(group, node_of(given))
        files = self.files(group)
        if given not in files and "." not in given:
            raise InputError(
                f"{group.replace('/', '.')} has no option {given}{did_you_mean(given, files)} "
                f"Choose from: {', '.join(files)}"
            )
        if given in files:
            return TunedOption(group, given, self._node(group, given), Marks.of(files[given]))
        return replace(self.holding(group, self._node(group, given)), name=given)

    def holding(self, group: str, node: Node) -> TunedOption:
        """The option that a design's node came from, with the node's values."""
        if name := catalog.option_of(group, node):
            return TunedOption(group, name, node, Marks.of(self.files(group)[name]))
        for option in self._own(group):
            if option.node.get("_target_") == node.get("_target_"):
                return replace(option, node=node)
        return TunedOption(group, class_name(node), node)

    def _own(self, group: str) -> Iterator[TunedOption]:
        """Those with ranges first, since a preset that was tuned has copies without."""
        marks = {
            n: Marks.of(file) for n, file in self.files(group).items() if self.is_own(group, n)
        }
        for name in sorted(marks, key=lambda name: not marks[name].ranges):
            with suppress(ParetoloomError):
                yield self.option(group, name)

    def _node(self, group: str, name: str) -> Node:
        if not self.is_own(group, name) and not catalog.read_option(group, name).defaults:
            return catalog.read_option(group, name).config
        folder = str(self._folder) if self._folder and self.is_own(group, name) else None
        holder = ["variation=screened"] if group.endswith(("/model", "/acquisition")) else []
        overrides = ["problem=_object", f"encoding={self._encoding}", *holder, f"{group}={name}"]
        config = compose(overrides, Sources(folder=folder))
        return dict(value_at(config, group.replace("/", ".")) or {})
