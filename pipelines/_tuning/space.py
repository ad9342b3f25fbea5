"""The designs among which a tuning searches: options for each group, and ranges for their keys."""

import os
import warnings
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from paretoloom._config import catalog
from paretoloom._config.plain_data import copied
from paretoloom._files.spelling import did_you_mean
from paretoloom._files.text import load
from paretoloom._files.yaml_text import YAMLError, parse_yaml
from paretoloom._tuning.designs import SLOTS, VALUES, Design, own_targets, parts_of, put, value_at
from paretoloom._tuning.instances import BenchProblem
from paretoloom._tuning.options import Library, Marks, TunedOption
from paretoloom._tuning.ranges import ChoiceRange, Range, range_of
from paretoloom.components.core.composition import REQUIRED
from paretoloom.components.errors import InputError, ParameterError, RunWarning

# By group, the option's name. By `group.option.key` or top-level key, the value.
Choices = dict[str, Any]
GROUPS = tuple(group for group in catalog.groups() if group.partition("/")[0] in SLOTS)
OTHERS, DEFAULTS = "others", "..."


def read_wishes(given: Any) -> dict[str, Any]:
    """The user's changes to the default space, from a mapping or a YAML file, by dotted key."""
    if isinstance(given, str | os.PathLike):
        path = Path(given).expanduser()
        try:
            given = parse_yaml(load(path).text) or {}
        except YAMLError as error:
            raise InputError(f"{path} is not valid YAML: {error}") from None
    if not isinstance(given := {} if given is None else given, Mapping):
        raise ParameterError("space", f"must map keys to their ranges; got {given!r:.200}")
    wishes: dict[str, Any] = {}
    for key, value in given.items():
        inner = read_wishes(value).items() if isinstance(value, Mapping) else [("", value)]
        wishes |= {f"{key}.{name}".strip(".").replace("/", "."): item for name, item in inner}
    return wishes


class DesignSpace:
    """`fixed` are the keys that keep the start's value, unless a wish names them."""

    def __init__(
        self,
        start: Design,
        instances: Sequence[BenchProblem],
        wishes: Mapping[str, Any],
        fixed: Collection[str],
        config_dir: Path | None,
    ) -> None:
        self.start, self.instances = start, instances
        self._training = [instance.job for instance in instances if not instance.held_out]
        self._library = Library(self._training[0].problem.space.encoding, config_dir)
        self._wishes, self._fixed = dict(wishes), fixed
        if (others := self._wishes.pop(OTHERS, "tuned")) not in ("tuned", "start"):
            raise InputError(f"{OTHERS} in the space must be tuned or start; got {others!r:.100}")
        self._only_wishes = others == "start"
        self._used_wishes: set[str] = set()
        #: By group, the start's option, if the start has a place for one.
        self.of_start = {
            group: self._library.holding(group, node)
            for group in GROUPS
            if (node := _node_in(start, group)) is not None
        }
        #: The options that the user has named.
        self.named: set[tuple[str, str]] = set()
        self.options = {group: self._options_of(group) for group in GROUPS}
        self._drop_unprovided()
        self.ranges: dict[str, Range] = {}
        #: For each entry of `ranges`, the value that it has unless one is chosen.
        self.usual: dict[str, Any] = {}
        #: The entries of `ranges` that the user has given.
        self.wished: set[str] = set()
        self._keys: dict[tuple[str, str] | None, list[str]] = {}
        self._add_ranges(None, Marks.of(catalog.ROOT / "config.yaml"))
        for option in self._reachable():
            self._add_ranges(option, option.marks)
        self._check_wishes()

    @property
    def classes(self) -> list[str]:
        nodes = [self.start, *(option.node for option in self._reachable())]
        return sorted({name for node in nodes for name in own_targets(node)})

    def is_own(self, group: str, name: str) -> bool:
        return self._library.is_own(group, name)

    def has_wanted_slow_option(self, design: Design) -> bool:
        """Whether it has an option that is known to be slow, and that the user has named."""
        named = (self.options[group][name] for group, name in self.named)
        return any(
            option.marks.verdict == "slow"
            and catalog.option_of(option.group, _node_in(design, option.group) or {}) == option.name
            for option in named
        )

    def chosen(self, choices: Choices) -> list[TunedOption]:
        """The options of a design, each slot's before those of its parts."""
        found = []
        for slot in SLOTS:
            found.append(top := self.options[slot][choices[slot]])
            groups = [g for g in parts_of(slot, top.node).values() if g.startswith(f"{slot}/")]
            found += [self.options[group][choices[group]] for group in groups]
        return found

    def keys_of(self, option: TunedOption | None) -> list[str]:
        """Its entries in `ranges`. Those of None are the top-level keys."""
        return self._keys.get(_place_of(option), [])

    def design(self, choices: Choices) -> Design:
        design: Design = copied(self.start)
        for option in (None, *self.chosen(choices)):
            if option is not None:
                put(design, option.key, option.node)
            for name in self.keys_of(option):
                if name in choices:
                    put(design, key_of(name), choices[name])
        return design

    def lines(self) -> list[str]:
        """What varies, in words."""
        lines = [f"{key}: {self.ranges[key]}" for key in self.keys_of(None)]
        reachable = list(self._reachable())
        for group in GROUPS:
            options = [option for option in reachable if option.group == group]
            if len(options) > 1 or any(map(self.keys_of, options)):
                lines.append(f"{options[0].key}: {', '.join(o.name for o in options)}")
            for option in options:
                ranges = [f"{n.rpartition(':')[2]} {self.ranges[n]}" for n in self.keys_of(option)]
                lines += [f"  {option.name}: {'; '.join(ranges)}"] * bool(ranges)
        return lines

    def _reachable(self) -> Iterator[TunedOption]:
        groups = {*SLOTS}
        for slot in SLOTS:
            for option in self.options[slot].values():
                groups |= {*parts_of(slot, option.node).values()}
        return (o for group in GROUPS if group in groups for o in self.options[group].values())

    def _options_of(self, group: str) -> dict[str, TunedOption]:
        key, own = group.replace("/", "."), self.of_start.get(group)
        wished = self._wishes.get(key, [DEFAULTS])
        self._used_wishes.add(key)
        options: dict[str, TunedOption] = {}
        for entry in wished if isinstance(wished, list | tuple) else [wished]:
            if entry is ... or entry == DEFAULTS:
                options = self._usual_options(group) | options
            elif entry == "start":
                options |= {own.name: own} if own else self._usual_options(group)
            else:
                option = self._library.option(group, entry)
                if own and own.name == option.name and isinstance(entry, str):
                    option = own
                if fault := self._fault(option):
                    raise InputError(f"the space names {key}={option.name}, but {fault}")
                options[option.name] = option
                self.named.add((group, option.name))
        if not options and (own or key in self._wishes):
            raise InputError(f"{key} in the space lists no option; give at least one")
        return options

    def _usual_options(self, group: str) -> dict[str, TunedOption]:
        key, own = group.replace("/", "."), self.of_start.get(group)
        options = {own.name: own} if own else {}
        is_held = self._only_wishes or any(f"{name}.".startswith(f"{key}.") for name in self._fixed)
        if own and is_held and key not in self._wishes:
            return options
        for name, file in self._library.files(group).items():
            if name in options or Marks.of(file).verdict:
                continue
            try:
                option = self._library.option(group, name)
                _ = option.parts
            except InputError as error:
                if self._library.is_own(group, name):
                    message = f"{file} is left out of the tuning: {error}"
                    warnings.warn(message, RunWarning, stacklevel=2)
                continue
            if not self._fault(option):
                options[name] = option
        return options

    def _fault(self, option: TunedOption) -> str | None:
        if not option.node and option.group in REQUIRED:
            return "that slot cannot be empty"
        for problem in (instance.job.problem for instance in self.instances):
            encoding = problem.space.encoding
            if any(p.encodings is not None and encoding not in p.encodings for p in option.parts):
                return f"it does not work on the {encoding} variables of {problem.name}"
        return None

    def _drop_unprovided(self) -> None:
        """Options that need what neither the problems nor any other option provides."""
        given = frozenset.intersection(*(i.job.problem.provides for i in self.instances))
        while True:
            options = [option for group in self.options.values() for option in group.values()]
            provided = given.union(*(option.provides for option in options))
            lacks = ((o, p.needs - provided) for o in options for p in o.parts)
            option, lacking = next(((o, needs) for o, needs in lacks if needs), (None, None))
            if option is None or lacking is None:
                return
            if (option.group, option.name) in self.named or len(self.options[option.group]) == 1:
                raise InputError(
                    f"{option.key}={option.name} needs {min(lacking)}, which nothing in the space "
                    "provides; name an option that does, or drop this one"
                )
            del self.options[option.group][option.name]

    def _add_ranges(self, option: TunedOption | None, marks: Marks) -> None:
        if option is None:
            prefix, usual = "", {key: self.start[key] for key in VALUES}
            usual["population"] = min(job.population for job in self._training)
        else:
            parts = parts_of(option.key, option.node)
            own = {key: value for key, value in option.node.items() if key not in parts}
            prefix, usual = f"{option.key}.", catalog.flattened(own)
        is_from_file = option and marks.file and option is not self.of_start.get(option.group)
        if is_from_file and (unknown := marks.ranges.keys() - usual.keys()):
            raise InputError(f"{marks.file} has a range for {min(unknown)}, but no such key")
        n = geometric_mean(job.problem.space.n for job in self._training)
        for key, value in usual.items():
            spellings = [f"{prefix}{option.name}.{key}", f"{prefix}{key}"] if option else [key]
            if wished := [spelling for spelling in spellings if spelling in self._wishes]:
                self._used_wishes.update(wished)
                given, where = self._wishes[wished[0]], f"{wished[0]} in the space"
            elif key in marks.ranges and not self._only_wishes and prefix + key not in self._fixed:
                given, where = marks.ranges[key], f"{key} in {marks.file}"
            else:
                continue
            if isinstance(given, str) and given == "start":
                continue
            found = range_of(given, where, {"n": n, "start": value})
            if option is not None and (wished or self._library.is_own(option.group, option.name)):
                _check_range(option, key, found, where)
            elif wished:
                for extreme in found.extremes:
                    self.instances[0].job_for(self.start | {key: extreme})
            if found != ChoiceRange((value,)) or (wished and option is None):
                name = f"{option.key}={option.name}:{key}" if option else key
                self.ranges[name], self.usual[name] = found, value
                self._keys.setdefault(_place_of(option), []).append(name)
                self.wished.update([name] * bool(wished))

    def _check_wishes(self) -> None:
        for key in sorted(self._wishes.keys() - self._used_wishes):
            known = [*VALUES, OTHERS, *(group.replace("/", ".") for group in GROUPS)]
            for option in self._reachable():
                known += [f"{option.key}.{name}" for name in catalog.flattened(option.node)]
            raise InputError(
                f"the space names {key}, which none of its options has{did_you_mean(key, known)}"
            )
        if not self.lines() and all(
            self.options[g].keys() == {o.name} for g, o in self.of_start.items()
        ):
            raise InputError("the space holds the start alone; give some key a range or choices")


def key_of(name: str) -> str:
    """The config's key for an entry of `DesignSpace.ranges`."""
    group, _, rest = name.partition("=")
    return f"{group}.{rest.rpartition(':')[2]}" if rest else name


def _place_of(option: TunedOption | None) -> tuple[str, str] | None:
    return None if option is None else (option.group, option.name)


def _node_in(design: Design, group: str) -> Any:
    try:
        return value_at(design, group.replace("/", ".")) or {}
    except KeyError:
        return None


def _check_range(option: TunedOption, key: str, found: Range, where: str) -> None:
    for extreme in found.extremes:
        put(node := copied(option.node), key, extreme)
        try:
            _ = replace(option, node=node).parts
        except InputError as error:
            raise InputError(f"{where} is {found}, but with {option.name}, {error}") from None
