"""`paretoloom list`: every option with its keys."""

import argparse
import json
from collections.abc import Iterator

from paretoloom._config import catalog
from paretoloom.components.errors import InputError


def main(argv: list[str]) -> None:
    parser = argparse.ArgumentParser(
        "paretoloom list", description="Show algorithms, problems and components with their keys."
    )
    known = ", ".join(catalog.groups())
    parser.add_argument("group", nargs="?", help=f"show only one of: {known}")
    typed = parser.parse_args(argv).group
    wanted = typed and (catalog.group_at(typed) or catalog.group_at(typed.removesuffix("s")))
    if typed is not None and wanted not in catalog.groups():
        raise InputError(f"there is no group named {typed!r}. Choose from: {known}")
    if wanted is None:
        print("top-level keys")
        print(*_keys(catalog.read_option("", "config"), ""), sep="\n", end="\n\n")
    for group in catalog.groups():
        if wanted in (None, group, group.partition("/")[0]):
            print(*_group(group), sep="\n", end="\n\n")


def _group(group: str) -> Iterator[str]:
    yield f"{group}="
    for option in catalog.options(group):
        yield f"  {option.name:<21} {option.summary}"
        if group == "algorithm":
            picks = [f"{slot}={name}" for slot, name in option.choices.items() if name[0] != "_"]
            yield f"      {' '.join(picks)}"
        else:
            for side in catalog.SIDES:
                if default := option.choices.get(f"{group}@{side}"):
                    yield f"      {f'{group}.{side}={default}':<42} any option of {group}"
            yield from _keys(option, f"{group.replace('/', '.')}.")


def _keys(option: catalog.Option, prefix: str) -> Iterator[str]:
    for key, value in option.parameters.items():
        if not key.startswith("hydra."):
            shown = value if isinstance(value, str) else json.dumps(value, separators=(",", ":"))
            note = option.notes.get(key.rpartition(".")[2], "")
            yield f"      {f'{prefix}{key}={shown}':<42} {note}".rstrip()
