"""The reference of options and keys, from the files in conf/."""

import json
import re
from collections.abc import Iterator
from typing import Any

from paretoloom._config import catalog

# Groups that are no part of a job, with the prefix of their keys.
FURTHER_GROUPS = {"analysis": "", "hydra/launcher": "hydra.launcher."}

Key = tuple[str, Any, str]  # its name, default and meaning


def all_options() -> Iterator[catalog.Option]:
    yield catalog.read_option("", "config")
    for group in (*catalog.groups(), *FURTHER_GROUPS):
        yield from catalog.options(group)


def markdown() -> str:
    top_level, *options = all_options()
    groups = dict.fromkeys(option.group for option in options)
    links = ", ".join(f"[{group}](#{group.replace('/', '')})" for group in groups)
    blocks = [f"The groups are {links}.", "## Top-level keys", _table(keys(top_level))]
    for option in options:
        if (heading := f"## {option.group}") not in blocks:
            blocks.append(heading)
        blocks += _described(option)
    return "\n\n".join(filter(None, blocks))


def keys(option: catalog.Option) -> list[Key]:
    """The keys that the option brings in. A preset only sets keys that exist already."""
    if _is_preset(option):
        return []
    prefix = FURTHER_GROUPS.get(option.group, option.group and f"{option.group}.")
    sides = [
        (f"{prefix}{side}", default, f"any option of `{option.group}`")
        for side in catalog.SIDES
        if (default := option.choices.get(f"{option.group}@{side}"))
    ]
    return sides + [
        (prefix.replace("/", ".") + key, value, option.notes.get(key.rpartition(".")[2], ""))
        for key, value in option.parameters.items()
        if not key.startswith("hydra.")
    ]


def _is_preset(option: catalog.Option) -> bool:
    return option.group == "algorithm" or (option.group == "analysis" and option.name != "default")


def _described(option: catalog.Option) -> list[str]:
    settings = ", ".join(f"`{setting}`" for setting in _settings(option))
    text = (catalog.ROOT / option.group / f"{option.name}.yaml").read_text("utf-8")
    ranges = re.findall(r"^# tune (\S+: .*)$", text, re.MULTILINE)
    bases = [base for base in option.defaults if isinstance(base, str) and base != "_self_"]
    return [
        f"### {option.group}={option.name}",
        _escaped(option.summary),
        *(f"It builds on `{base}`." for base in bases if not base.startswith("_")),
        f"It sets {settings}." * bool(settings),
        _table(keys(option)),
        f"`paretoloom tune` searches {', '.join(f'`{one}`' for one in ranges)}." * bool(ranges),
    ]


def _settings(option: catalog.Option) -> Iterator[str]:
    if not _is_preset(option):
        return
    for group, name in option.choices.items():
        if not str(name).startswith("_") and group in catalog.groups():
            yield f"{group}={name}"
    for key, value in option.parameters.items():
        if key != "algorithm" and value is not None:
            yield f"{key}={_shown(value)}"


def _table(rows: list[Key]) -> str:
    lines = [f"| `{key}` | {_default(value)} | {_escaped(note)} |" for key, value, note in rows]
    return "\n".join(["| key | default | meaning |", "|---|---|---|", *lines]) if rows else ""


def _default(value: Any) -> str:
    if isinstance(value, str) and value.startswith("_"):
        return "by the kind of variables" if "${encoding}" in value else "as described above"
    return f"`{_shown(value)}`"


def _shown(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value).replace('"', "")


def _escaped(comment: str) -> str:
    """A comment is plain text, apart from the code between its backticks."""
    pieces = comment.split("`")
    pieces[::2] = [re.sub(r"[\\*_<\[]", r"\\\g<0>", piece) for piece in pieces[::2]]
    return "`".join(pieces).replace("|", r"\|")
