"""A design as an ordinary preset: it picks options, and those with other values get files."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from paretoloom._config import catalog
from paretoloom._files.atomic import make_writable_folder, write_text
from paretoloom._files.markup import printable
from paretoloom._files.yaml_text import as_yaml, uninterpolated
from paretoloom._tuning.designs import SLOTS, VALUES, Design, Node, described, parts_of
from paretoloom.components.errors import InputError, ParameterError

# It also tells our files from the user's.
_MARK = "# tune: no, since `paretoloom tune` wrote it\n"


def check_name(name: Any, folder: Path) -> str:
    if not isinstance(name, str) or not re.fullmatch(r"[a-z][a-z0-9_]*", name):
        raise ParameterError("name", f"must be lower-case letters, digits and _; got {name!r:.100}")
    if name in ("null", "true", "false", "nan", "inf", "start") or any(
        name in catalog.option_names(group) for group in catalog.groups()
    ):
        raise ParameterError("name", f"must be new, but {name} has a meaning already")
    for file in _files_named(folder, name):
        if not _is_ours(file):
            raise InputError(f"{file} would be replaced; choose another name or another folder")
    return name


def written_files(folder: Path, name: str) -> list[Path]:
    return list(filter(_is_ours, _files_named(folder, name)))


def write_preset(
    folder: Path,
    name: str,
    design: Design,
    usual: Design,
    comments: Sequence[str],
    problem: str | None,
) -> None:
    """It leaves out what is `usual` for these problems, so other problems keep their defaults."""
    files: dict[str, str] = {}
    picks = {"problem": problem} if problem else {}
    for slot in SLOTS:
        if design[slot] != usual[slot]:
            picks[slot] = _option(slot, slot, design[slot], name, files)
    content: dict[str, Any] = {"defaults": [{f"override /{g}": o} for g, o in picks.items()]}
    content |= {"algorithm": name} | {
        key: design[key] for key in VALUES if design[key] != usual[key]
    }
    head = "".join(f"# {printable(line)}\n" for line in ("@package _global_", *comments))
    files[f"algorithm/{name}"] = head + as_yaml(content)
    stale = written_files(folder, name)
    for path, text in files.items():
        make_writable_folder((file := folder / f"{path}.yaml").parent, "choose another folder")
        write_text(file, f"{text}\n{_MARK}")
    for file in set(stale) - {folder / f"{path}.yaml" for path in files}:
        file.unlink()


def _option(group: str, key: str, node: Node, name: str, files: dict[str, str]) -> str:
    """The name of an option that gives this node. A new one is added to `files`."""
    for option in catalog.options(group):
        if not option.defaults and option.config == node:
            return option.name
    parts, defaults = parts_of(key, node), list[Any](["_self_"])
    for part, inner in parts.items():
        is_below = inner == f"{group}/{part}"
        inner_name = name if is_below else f"{name}_{part}"
        chosen = _option(inner, f"{key}.{part}", node[part] or {}, inner_name, files)
        defaults.append({part if is_below else f"/{inner}@{part}": chosen})
    own = _as_text({part: value for part, value in node.items() if part not in parts})
    summary = printable(described(key, node).partition("=")[2])
    files[f"{group}/{name}"] = f"# {summary}\n" + as_yaml(
        {"defaults": defaults} | own if parts else own
    )
    return name


def _as_text(node: Any) -> Any:
    if isinstance(node, dict):
        return {key: _as_text(value) for key, value in node.items()}
    return uninterpolated(node) if isinstance(node, str) else node


def _files_named(folder: Path, name: str) -> list[Path]:
    sides = "|".join([*catalog.SIDES, "second_constraints"])
    files = (file for group in catalog.groups() for file in (folder / group).glob("*.yaml"))
    return [file for file in files if re.fullmatch(f"{name}(_({sides}))*", file.stem)]


def _is_ours(file: Path) -> bool:
    return file.is_file() and file.read_text("utf-8", "replace").endswith(_MARK)
