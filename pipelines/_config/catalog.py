"""The options in conf/, read straight from their files, for listings and messages."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from paretoloom import conf
from paretoloom._config.memory import remembered
from paretoloom._files.yaml_text import YAMLError, parse_yaml
from paretoloom.components.errors import InputError

ROOT = Path(conf.__file__).parent
# The keys under which a part holds other options of its own group.
SIDES = ("first", "second", "source")
_PARAMETER = re.compile(r"^ *(\w+):.*?  # (.*)$", re.MULTILINE)
_likeliest: dict[tuple[str, str], str | None] = {}


@dataclass(frozen=True)
class Option:
    """One file of a group. Its first comment is the summary; trailing ones describe keys."""

    group: str
    name: str
    summary: str
    config: dict[str, Any]
    defaults: list[Any]
    notes: dict[str, str]

    @property
    def parameters(self) -> dict[str, Any]:
        """Its keys and default values; those of inline sub-components are dotted."""
        keys = self.config.get("problem") if self.group == "problem" else self.config
        return flattened(keys) if isinstance(keys, dict) else {}

    @property
    def choices(self) -> dict[str, str]:
        """The option that it picks in each other group."""
        return {
            group.removeprefix("override ").lstrip("/"): option
            for entry in self.defaults
            if isinstance(entry, dict)
            for group, option in entry.items()
        }


def flattened(config: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested keys joined by dots, without those that start with an underscore."""
    flat: dict[str, Any] = {}
    for key, value in config.items():
        if isinstance(value, dict):
            flat |= flattened(value, f"{prefix}{key}.")
        elif not str(key).startswith("_"):
            flat[f"{prefix}{key}"] = value
    return flat


@cache
def read_option(group: str, name: str) -> Option:
    return _parsed(group, name, _text(group, name))


@cache
def _text(group: str, name: str) -> str:
    return (ROOT / group / f"{name}.yaml").read_text(encoding="utf-8")


def option_files(group: str, folder: Path | None) -> dict[str, Path]:
    """The files of a group by name: ours, then those of a --config-dir, which cannot hide ours."""
    files = {name: ROOT / group / f"{name}.yaml" for name in option_names(group)}
    own = [] if folder is None else sorted((folder / group).glob("[!_.]*.yaml"))
    return files | {file.stem: file for file in own if file.stem not in files}


def is_own(file: Path) -> bool:
    return ROOT not in file.parents


def option_in(group: str, file: Path) -> Option:
    if not is_own(file):
        return read_option(group, file.stem)
    from paretoloom._files.text import load

    try:
        return _parsed(group, file.stem, load(file).text.replace("\r\n", "\n"))
    except YAMLError as error:
        raise InputError(f"{file} is not valid YAML: {error}") from None


def _parsed(group: str, name: str, text: str) -> Option:
    config = parse_yaml(text) or {}
    if not isinstance(config, dict) or not isinstance(config.get("defaults", []), list):
        raise InputError(f"{group}/{name}.yaml must hold keys, and a list under `defaults`")
    header = re.match(r"(?:# @package.*\n)?((?:#.*\n)*)", text)
    summary = " ".join(line[1:].strip() for line in header[1].splitlines()) if header else ""
    defaults = config.pop("defaults", [])
    return Option(group, name, summary, config, defaults, dict(_PARAMETER.findall(text)))


@cache
def option_names(group: str) -> tuple[str, ...]:
    """The public options of a group, with f2 before f10."""
    names = [file.stem for file in (ROOT / group).glob("[!_]*.yaml")]
    return tuple(sorted(names, key=lambda name: re.sub(r"\d+", lambda n: n[0].zfill(9), name)))


def options(group: str) -> list[Option]:
    return [read_option(group, name) for name in option_names(group)]


@cache
def groups() -> tuple[str, ...]:
    """The groups that make up a job, each followed by its sub-groups."""
    slots = [g for g in read_option("", "config").choices if g not in ("algorithm", "problem")]
    return tuple(
        group
        for top in ("algorithm", "problem", *slots)
        if top not in ("encoding", "guidance")
        for group in (top, *(f"{top}/{sub.name}" for sub in sorted((ROOT / top).glob("[!_]*/"))))
    )


@lru_cache(maxsize=1024)
def group_at(key: str) -> str | None:
    """The group whose options fill a dotted key, such as `mating` for `mating.first`."""
    top, *below = key.replace("/", ".").split(".")
    if top == "survival" and below[-1:] == ["second_constraints"]:
        return "constraints"
    group = "/".join([top, *(name for name in below if name not in SIDES)])
    if group not in groups() or (below and below[-1] in SIDES and group != top):
        return None
    return group if set(below).isdisjoint(SIDES) or "either" in option_names(top) else None


def option_of(group: str, config: dict[str, Any]) -> str | None:
    """The option that a composed slot came from: the same classes, and most values alike."""
    name: str | None = remembered(
        _likeliest, (group, repr(config)), lambda: _find_likeliest(group, config), 4096
    )
    return name


def _find_likeliest(group: str, config: dict[str, Any]) -> str | None:
    given = flattened(config)
    # A first call would otherwise parse a hundred files.
    target = str(config.get("_target_") or "")
    named = (read_option(group, one) for one in option_names(group) if target in _text(group, one))
    matches = [option for option in named if _same_classes(option.config, config)]
    if not matches:
        return None

    def likeness(option: Option) -> tuple[int, int, int]:
        shared = option.parameters.keys() & given.keys()
        equal = sum(option.parameters[key] == given[key] for key in shared)
        nested = sum(isinstance(value, dict) for value in option.config.values())
        return nested, len(shared) - len(option.parameters), equal - len(shared)

    return max(matches, key=likeness).name


def _same_classes(template: dict[str, Any], config: Any) -> bool:
    return (
        isinstance(config, dict)
        and template.get("_target_") == config.get("_target_")
        and all(
            _same_classes(value, config.get(key))
            for key, value in template.items()
            if isinstance(value, dict)
        )
    )
