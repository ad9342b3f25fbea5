"""`paretoloom list`: the options of each group, and their keys."""

import argparse
import json
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from paretoloom._cli.messages import say
from paretoloom._config import catalog
from paretoloom._files.markup import printable
from paretoloom._files.spelling import did_you_mean
from paretoloom.components.errors import InputError

WIDTH, INDENT = 80, 16
EVERYTHING, TOP_LEVEL = "all", "keys"
FURTHER = """\
paretoloom list GROUP   its options with their keys, as in `list mutation`
paretoloom list NAME    one option, as in `list nsga3`
paretoloom list keys    the top-level keys; `list all` shows everything"""


def main(argv: list[str]) -> None:
    parser = argparse.ArgumentParser(
        "paretoloom list",
        description="Show algorithms, problems and components with their keys.",
        epilog=FURTHER,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("name", nargs="?", help="a group, an option, GROUP=OPTION, keys or all")
    parser.add_argument("--config-dir", "-cd", metavar="DIR", help="show your own options too")
    arguments = parser.parse_args(argv)
    folder = None if arguments.config_dir is None else Path(arguments.config_dir).expanduser()
    if folder is not None and not folder.is_dir():
        raise InputError(f"--config-dir {arguments.config_dir} is not a folder")
    lines = _overview(folder) if arguments.name is None else _named(arguments.name, folder)
    say("\n".join(map(printable, lines)).rstrip())


def _overview(folder: Path | None) -> Iterator[str]:
    for group in catalog.groups():
        top, _, below = group.partition("/")
        names = [
            name + "*" * catalog.is_own(file)
            for name, file in catalog.option_files(group, folder).items()
        ]
        yield from textwrap.wrap(
            " ".join(names),
            WIDTH,
            initial_indent=f"{f'  /{below}=' if below else f'{top}='} ".ljust(INDENT),
            subsequent_indent=" " * INDENT,
            break_on_hyphens=False,
        )
    yield "" if folder is None else f"* from {folder}"
    yield from FURTHER.splitlines()


def _named(typed: str, folder: Path | None) -> Iterator[str]:
    if typed in (EVERYTHING, TOP_LEVEL):
        yield "top-level keys"
        yield from _keys(catalog.read_option("", "config"), "")
        yield ""
        for group in catalog.groups() if typed == EVERYTHING else ():
            yield from _group(group, folder)
        return
    place, _, name = typed.rpartition("=")
    place, name = (name, "") if not place and _group_named(name) else (place, name)
    if place and (wanted := _group_named(place)) is None:
        raise _unknown(place, [])
    groups = [g for g in catalog.groups() if not place or wanted in (g, g.partition("/")[0])]
    files = {group: catalog.option_files(group, folder) for group in groups}
    if name and not any(name in names for names in files.values()):
        raise _unknown(name, [known for names in files.values() for known in names])
    shown: set[tuple[str, str]] = set()
    for group in groups:
        if not name:
            yield from _group(group, folder)
        elif name in files[group]:
            yield from _one(catalog.option_in(group, files[group][name]), folder, shown)


def _group_named(typed: str) -> str | None:
    short = {group.rpartition("/")[2]: group for group in catalog.groups()}
    spellings = (typed, typed.removesuffix("s"))
    return next(filter(None, (catalog.group_at(s) or short.get(s) for s in spellings)), None)


def _unknown(name: str, options: list[str]) -> InputError:
    groups = [group.rpartition("/")[2] for group in catalog.groups()]
    return InputError(
        f"there is no option and no group named {name!r}{did_you_mean(name, [*options, *groups])} "
        f"The groups are {', '.join(groups)}"
    )


def _group(group: str, folder: Path | None) -> Iterator[str]:
    yield f"{group}="
    for file in catalog.option_files(group, folder).values():
        option = catalog.option_in(group, file)
        yield f"  {option.name:<21} {option.summary}".rstrip()
        yield from _settings(option)
    yield ""


def _one(option: catalog.Option, folder: Path | None, shown: set[tuple[str, str]]) -> Iterator[str]:
    """An algorithm is followed by the parts that it picks. No option is `shown` twice."""
    if (option.group, option.name) in shown:
        return
    shown.add((option.group, option.name))
    yield f"{option.group}={option.name}"
    yield from [f"  {option.summary}"] * bool(option.summary)
    yield from _settings(option)
    yield ""
    if option.group != "algorithm":
        return
    for group, name in option.choices.items():
        if group in catalog.groups() and (
            file := catalog.option_files(group, folder).get(str(name))
        ):
            yield from _one(catalog.option_in(group, file), folder, shown)
    yield f"With --cfg job, a command that has algorithm={option.name} prints every key."
    yield ""


def _settings(option: catalog.Option) -> Iterator[str]:
    group = option.group
    if group == "algorithm":
        bases = [
            f"as {base}," for base in option.defaults if isinstance(base, str) and base != "_self_"
        ]
        picks = [f"{slot}={name}" for slot, name in option.choices.items() if str(name)[:1] != "_"]
        values = [f"{k}={_shown(v)}" for k, v in option.parameters.items() if k != "algorithm"]
        yield f"      {' '.join([*bases, *picks, *values])}".rstrip(",")
        return
    for side in catalog.SIDES:
        if default := option.choices.get(f"{group}@{side}"):
            yield f"      {f'{group}.{side}={default}':<42} any option of {group}"
    yield from _keys(option, f"{group.replace('/', '.')}.")


def _keys(option: catalog.Option, prefix: str) -> Iterator[str]:
    for key, value in option.parameters.items():
        if not key.startswith("hydra."):
            note = option.notes.get(key.rpartition(".")[2], "")
            yield f"      {f'{prefix}{key}={_shown(value)}':<42} {note}".rstrip()


def _shown(value: Any) -> str:
    return (
        value if isinstance(value, str) else json.dumps(value, separators=(",", ":"), default=str)
    )
