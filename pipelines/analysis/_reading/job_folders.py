"""Finds the jobs under a folder, and what Hydra recorded about those that left no result."""

import itertools
import math
import os
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from paretoloom._files.netcdf import RESULT_NAME
from paretoloom._files.records import FOLDER, JOB_FILE
from paretoloom._files.yaml_text import YAMLError, parse_yaml
from paretoloom.analysis._reading.key_names import dimension_name
from paretoloom.analysis._reading.labels import Label

MAX_PLANNED_JOBS = 1_000_000


@dataclass
class Listing:
    results: list[Path] = field(default_factory=list)
    #: For each job without a result, what happened to it and its overrides.
    absent: dict[str, list[str]] = field(default_factory=dict)
    #: The jobs with a checkpoint, each with its key in `absent`, or None if it has a result too.
    unfinished: dict[Path, str | None] = field(default_factory=dict)
    #: The swept keys, each with its values in the order typed.
    swept: dict[str, list[Label]] = field(default_factory=dict)


def list_jobs(root: Path) -> Listing:
    listing = Listing()
    for parent, children, files in os.walk(root):
        folder, is_job = Path(parent), ".hydra" in children or RESULT_NAME in files
        has_checkpoint = FOLDER in children and os.path.isfile(folder / FOLDER / JOB_FILE)  # noqa: PTH113 (pathlib raises where access is denied)
        children[:] = sorted((c for c in children if not c.startswith(".")), key=_natural)
        if "multirun.yaml" in files:
            _add_plan(listing, folder, children)
        elif is_job or has_checkpoint:
            children.clear()
            cause = None
            if RESULT_NAME in files:
                listing.results.append(folder / RESULT_NAME)
            else:
                overrides = recorded_overrides(folder)
                name = f"{folder} ({' '.join(overrides)})" if overrides else folder
                cause = f"{name} has no {RESULT_NAME}: the job failed or is still running"
                listing.absent[cause] = overrides
            if has_checkpoint:
                listing.unfinished[folder] = cause
    return listing


def recorded_overrides(folder: Path) -> list[str]:
    overrides = _yaml(folder / ".hydra" / "overrides.yaml")
    return [_unaliased(str(item)) for item in overrides] if isinstance(overrides, list) else []


def _unaliased(override: str) -> str:
    key, _, value = override.partition("=")
    return f"{key}={_label(value)}" if value.startswith("_own_") else override


def labels_of(overrides: Iterable[str]) -> dict[str, Label]:
    pairs = (override.partition("=") for override in overrides)
    return {_key(key): _label(value) for key, _, value in pairs if not key.startswith("hydra")}


def _key(text: str) -> str:
    """Hydra's `mating@mating.first` is what users type as `mating.first`."""
    key = text.lstrip("+")
    return dimension_name(key.rpartition("@")[2] or key)


@lru_cache(maxsize=4096)
def _label(text: str) -> Label:
    """A value as Hydra reads it; lists and mappings stay text, since labels must be hashable."""
    if text.startswith("_own_"):  # how Hydra's own files spell a user's problem file or class
        return unquote(text.removeprefix("_own_"))
    if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"":
        return text[1:-1].replace("\\" + text[0], text[0])
    if text.lower() in ("true", "false"):
        return text.lower() == "true"
    if re.fullmatch(r"[+-]?(0|[1-9](_?[0-9]){0,17})", text):
        return int(text)
    if re.fullmatch(r"[+-]?((0|[1-9][0-9]*)(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?", text):
        return float(text)
    return re.sub(r"\\([ ,:=()\[\]{}])", r"\1", text)


def _natural(name: str) -> list[Any]:
    return [int(part) if i % 2 else part for i, part in enumerate(re.split(r"([0-9]+)", name))]


def _yaml(path: Path) -> Any:
    """These files only add names to messages, so a damaged one is passed over."""
    try:
        return parse_yaml(path.read_bytes())
    except (OSError, YAMLError):
        return None


def _add_plan(listing: Listing, folder: Path, children: list[str]) -> None:
    """Note the swept keys, and the jobs that were planned and never got a folder."""
    try:
        hydra = _yaml(folder / "multirun.yaml")["hydra"]
        params = (hydra.get("sweeper") or {}).get("params") or {}
        arguments = [f"{k}={v}" for k, v in params.items()] + hydra["overrides"]["task"]
        numbered = hydra.get("sweep", {}).get("subdir", "${hydra.job.num}") == "${hydra.job.num}"
    except (AttributeError, KeyError, TypeError):
        return
    choices, complete = _choices(arguments)
    swept = {key: values for key, values in choices.items() if len(values) > 1}
    for key, values in swept.items():
        listing.swept.setdefault(_key(key), []).extend(_label(value) for value in values)
    if not (complete and numbered) or math.prod(map(len, swept.values())) > MAX_PLANNED_JOBS:
        return
    started = set(children)
    for number, values_of_job in enumerate(itertools.product(*choices.values())):
        if str(number) not in started:
            overrides = dict(zip(choices, values_of_job, strict=True))
            shown = " ".join(_unaliased(f"{key}={overrides[key]}") for key in swept)
            listing.absent[f"{folder / str(number)} ({shown}) is missing: it never started"] = [
                f"{key}={value}" for key, value in overrides.items()
            ]


def _choices(arguments: list[str]) -> tuple[dict[str, list[str]], bool]:
    """The values of each key in Hydra's order, and whether all of them could be listed."""
    from hydra.core.override_parser.overrides_parser import OverridesParser
    from hydra.errors import HydraException

    choices, complete = {}, True
    parser = OverridesParser.create()
    for argument in arguments:
        try:
            override = parser.parse_overrides([str(argument)])[0]
            if override.is_sweep_override():
                values = list(itertools.islice(override.sweep_string_iterator(), MAX_PLANNED_JOBS))
            else:
                values = [override.get_value_element_as_str()]
        except HydraException:  # glob() needs the config folders, which may have changed since
            complete = False
        else:
            choices[override.get_key_element()] = values
            complete &= "shuffle(" not in argument
    return choices, complete
