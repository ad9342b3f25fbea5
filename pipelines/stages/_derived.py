"""A job's composition with some settings changed."""

import copy
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from paretoloom._config import catalog
from paretoloom._config.auto.filling import is_open
from paretoloom._config.building import composition_from_config, instantiate
from paretoloom._config.composing import Config, compose
from paretoloom._config.spellings import usual_spelling
from paretoloom._engine.job import Job
from paretoloom._files.spelling import did_you_mean
from paretoloom.components.core.composition import SLOTS, Composition
from paretoloom.components.errors import InputError


def derived(job: Job, settings: Mapping[str, Any]) -> Composition:
    """`settings` has the command line's keys: an algorithm, options of slots, and parameters."""
    config = copy.deepcopy({slot: job.config[slot] for slot in SLOTS})
    if "algorithm" in settings:
        preset = _fresh(job, f"algorithm={settings['algorithm']}")
        if is_open(preset):
            raise InputError("algorithm=auto chooses for a whole run, so it cannot be a stage")
        if preset["stages"]:
            raise InputError(
                f"algorithm={settings['algorithm']} has stages of its own, so it cannot be a stage"
            )
        config |= {slot: preset[slot] for slot in replaced_slots(job, settings)}
    dotted = {key.replace("/", "."): value for key, value in settings.items() if key != "algorithm"}
    for key in sorted(dotted, key=lambda key: key.count(".")):
        parent, name = _locate(config, key)
        parent[name] = dotted[key]
        if (group := catalog.group_at(key)) and isinstance(dotted[key], str):
            chosen = _fresh(job, f"{group}={dotted[key]}")
            holder, name_there = _locate(chosen, group.replace("/", "."))
            parent[name] = holder[name_there]
    return composition_from_config(config)


def with_options(parts: Composition, **nodes: Config | None) -> Composition:
    """Fill slots with what `option` gives. It composes nothing, so runs on threads can call it."""
    return replace(parts, **{slot: instantiate(node, slot) for slot, node in nodes.items()})


def option(group: str, name: str, **parameters: Any) -> Config:
    plain = {k: v.tolist() if isinstance(v, np.ndarray) else v for k, v in parameters.items()}
    return catalog.read_option(group, name).config | plain


def replaced_slots(job: Job, settings: Mapping[str, Any]) -> set[str]:
    """The slots in which these settings replace the job's own part."""
    slots = set(settings)
    if "algorithm" in settings:
        for name in (job.config["algorithm"], settings["algorithm"]):
            if name in catalog.option_names("algorithm"):
                picked = catalog.read_option("algorithm", name).choices
                slots |= {re.split("[/@]", group)[0] for group in picked}
        if "guidance" in slots:  # the way in which a preset picks the problem's repair
            slots.add("repair")
    return slots & SLOTS.keys()


def _fresh(job: Job, choice: str) -> Config:
    """The config of the job's problem with nothing but `choice` typed."""
    name = job.problem.name
    if job.config["problem"].get("_target_") and name in catalog.option_names("problem"):
        return compose([f"problem={name}", choice])
    return compose(["problem=_object", f"encoding={job.problem.space.encoding}", choice])


def _locate(config: Config, key: str) -> tuple[Config, str]:
    """The node that holds `key`, and the key's last name."""
    *above, name = key.split(".")
    node: Any = config
    for step in above:
        node = node.get(step) if isinstance(node, dict) else None
    if isinstance(node, dict) and name not in node:
        name = usual_spelling(name)
    if not isinstance(node, dict) or name not in node:
        known = [*catalog.flattened(config), *SLOTS, "algorithm", "share", "population", "start"]
        raise InputError(
            f"unknown key {key}{did_you_mean(key, known)} A stage takes share, population, start, "
            "algorithm, slots, and the parameters of the options that it runs with"
        )
    return node, name
