"""Tab completion, behind Hydra's flags for it. Hydra's own knows nothing of our commands."""

import os
import re
import shlex
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from typing import Any

from paretoloom._cli.listing import EVERYTHING, TOP_LEVEL
from paretoloom._config import catalog
from paretoloom.components.errors import InputError

# Each asks `paretoloom -sc query=SHELL` for whole words, and offers files if there are none.
_INSTALL = {
    "bash": r"""_paretoloom_complete() {
    local line=${COMP_LINE:0:COMP_POINT} found
    local word=${line##*[[:space:]]}
    local kept=${word%"$2"}
    COMPREPLY=()
    while IFS= read -r found; do
        COMPREPLY+=("${found#"$kept"}")
    done < <(COMP_LINE=$line "$1" -sc query=bash 2>/dev/null)
    if [[ ${#COMPREPLY[@]} == 1 && $COMPREPLY == *[=.] ]]; then
        compopt -o nospace 2>/dev/null
    fi
}
complete -o default -F _paretoloom_complete paretoloom""",
    "zsh": r"""_paretoloom_complete() {
    local line="${words[1,CURRENT-1]} $PREFIX"
    local -a found=(${(f)"$(COMP_LINE=$line $words[1] -sc query=zsh 2>/dev/null)"})
    if (( $#found )); then
        compadd -Q -S '' -- ${(M)found:#*[=.]}
        compadd -Q -- ${found:#*[=.]}
    else
        compset -P '*='
        _files
    fi
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }
compdef _paretoloom_complete paretoloom""",
    "fish": "complete -c paretoloom "
    "-a '(env COMP_LINE=(commandline -cp) paretoloom -sc query=fish 2>/dev/null)'",
}
_UNINSTALL = {
    "bash": "complete -r paretoloom; unset -f _paretoloom_complete",
    "zsh": "compdef -d paretoloom; unfunction _paretoloom_complete",
    "fish": "complete -e -c paretoloom",
}
_FLAGS = ("--multirun", "--config-dir", "--config-name", "--cfg", "--hydra-help", "--version")
_FOLDER_FLAGS = ("--config-dir", "-cd")
# The commands' own keys that take the options of a group.
_GROUP_OF = {"ablate.from": "algorithm", "ablate.to": "algorithm", "tune.held_out": "problem"}
# The keys of a job that a command refuses.
_REFUSED = {"tune": ("runs", "hydra"), "ablate": ("algorithm", "hydra")}
_PLAIN_WORD = re.compile(r"[\w./=,+@-]+")  # one that needs no quotes in any shell

#: For each key, the values to offer.
Keys = dict[str, Collection[str]]


def main(argv: list[str], modules: Mapping[str, str]) -> None:
    """`modules` names the module of each command."""
    action, _, shell = argv[0].partition("=") if len(argv) == 1 else ("", "", "")
    if action not in ("install", "uninstall", "query") or shell not in _INSTALL:
        raise InputError(
            f"--shell-completion takes install=SHELL or uninstall=SHELL ({', '.join(_INSTALL)}), "
            'as in: eval "$(paretoloom -sc install=bash)"'
        )
    if action != "query":
        print((_INSTALL if action == "install" else _UNINSTALL)[shell])
        return
    line = os.environ.get("COMP_LINE", "")
    word = re.split(r"\s", line)[-1]
    with suppress(ValueError):  # such as a quote that is still open
        before = shlex.split(line.removesuffix(word))[1:]
        for found in dict.fromkeys(_candidates(before, word, modules)):
            if found.startswith(word) and _PLAIN_WORD.fullmatch(found):
                print(found)


def _candidates(before: list[str], word: str, modules: Mapping[str, str]) -> Iterable[str]:
    if before[-1:] in (["--cfg"], ["-c"]):
        return ["job", "hydra", "all"]
    if before and before[-1] in _FOLDER_FLAGS:
        return []
    folder = _config_dir(before)
    if not before or before[0] not in modules:
        if word.startswith("-"):
            return [*_FLAGS, "--help"]
        return [*([] if before else modules), *_settings(_job_keys(before, word, folder), word)]
    command, *given = before
    module = import_module(f"paretoloom._cli.{modules[command]}")
    usage = getattr(module, "HELP", getattr(module, "USAGE", "--config-dir"))
    if word.startswith("-"):
        return [*re.findall(r"(?<!\w)--[a-z][a-z-]*", usage), "--help"]
    if command == "list":
        return _listed(folder)
    is_unnamed = all("=" in earlier for earlier in given) and "=" not in word
    if command == "reproduce" and is_unnamed:
        return ["all", *module.papers(), *import_module("paretoloom._studies.study").study_names()]
    if is_unnamed and f"paretoloom {command} DIR" in usage:
        return []
    if command == "report":
        return _settings(_report_keys(), word)
    # A command's help lists its own keys. One that takes --config-dir takes those of a job too.
    keys: Keys = dict.fromkeys(re.findall(r"^  ([a-z][\w./]*[a-z])=", usage, re.MULTILINE), ())
    if "--config-dir" in usage:
        return _settings(_experiment_keys(command, keys | _job_keys(given, word, folder)), word)
    return _settings(keys | dict.fromkeys(getattr(module, "KEYS", ()), ()), word)


def _config_dir(words: list[str]) -> Path | None:
    parts = [part for word in words for part in word.split("=", word.startswith("-"))]
    named = [value for flag, value in pairwise(parts) if flag in _FOLDER_FLAGS]
    return Path(os.path.expanduser(named[-1])) if named else None  # noqa: PTH111 (never raises)


def _settings(keys: Keys, word: str) -> list[str]:
    """The values of the word's key, also after a comma, or else the keys up to their next dot."""
    key, equals, _ = word.partition("=")
    if equals:
        start = word[: max(word.rfind("="), word.rfind(",")) + 1]
        return [start + value for value in keys.get(key, ())]
    steps = (re.match(rf"{re.escape(word)}[^.]*\.?", name) for name in keys)
    found = [step[0] + "=" * (not step[0].endswith(".")) for step in steps if step]
    # A slot's keys are offered once its name is whole, so that Tab writes the equals sign first.
    return [s for s in found if s[:-1] == word or s[-1] == "=" or f"{s[:-1]}=" not in found]


def _job_keys(given: list[str], word: str, folder: Path | None) -> Keys:
    groups = {group: catalog.option_files(group, folder) for group in catalog.groups()}
    values = catalog.read_option("", "config").parameters
    keys: Keys = {
        group: names for group, names in groups.items() if "/" not in group or "/" in word
    }
    key = word.partition("=")[0]
    if group := catalog.group_at(key):
        keys[key] = groups[group]
    if key.partition(".")[0] in groups and not (group and "=" in word):
        values = values | _composed(given, groups, folder)
    for name, value in values.items():
        if catalog.group_at(name) is None:
            keys[name] = ("true", "false") if isinstance(value, bool) else ()
        slots = [name[: dot.start()] for dot in re.finditer(r"\.|$", name)]
        keys |= {slot: groups[found] for slot in slots if (found := catalog.group_at(slot))}
    return keys


def _experiment_keys(command: str, keys: Keys) -> Keys:
    values = {key: keys[group] for key, group in _GROUP_OF.items()}
    values[f"{command}.indicator"] = ("igd_plus", "hypervolume")
    refused = _REFUSED.get(command, ())
    return {k: values.get(k, v) for k, v in keys.items() if k.partition(".")[0] not in refused}


def _composed(
    given: list[str], groups: Mapping[str, Collection[str]], folder: Path | None
) -> dict[str, Any]:
    """The keys of the options chosen so far. A class that is named is not imported for this."""
    from paretoloom._config.composing import Sources, compose

    chosen = [word.partition(",")[0].partition("=") for word in given]
    known = [f"{k}={v}" for k, _, v in chosen if v in groups.get(catalog.group_at(k) or "", ())]
    sources = Sources(folder=None if folder is None else str(folder))
    with suppress(InputError):
        return catalog.flattened(compose(known, sources))
    return {}


def _listed(folder: Path | None) -> list[str]:
    options = [name for group in catalog.groups() for name in catalog.option_files(group, folder)]
    groups = [group.rpartition("/")[2] for group in catalog.groups()]
    return [*groups, TOP_LEVEL, EVERYTHING, *options]


def _report_keys() -> Keys:
    from paretoloom.analysis._indicators.settings import CHOICES, PRESETS, default_settings

    keys: Keys = {
        key: [str(value).lower() for value in CHOICES.get(key, ()) if value is not None]
        for key in default_settings()
    }
    return keys | {
        "analysis": [file.stem for file in sorted(PRESETS.glob("*.yaml"))],
        "rows": ("problem", "configuration"),
        "reference": ("auto", "worst"),
    }
