"""Config to components and problems."""

import inspect
import re
from functools import cache
from typing import Any

from paretoloom._config import catalog
from paretoloom._config.composing import Config
from paretoloom._files.exits import no_exit_in_setup
from paretoloom._files.modules import imported
from paretoloom._files.spelling import did_you_mean
from paretoloom._problems.pymoo import accepted
from paretoloom.components.adapters.adapter import adapted
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.component import Component
from paretoloom.components.core.composition import SLOTS, Composition
from paretoloom.components.core.parameters import defaults, given
from paretoloom.components.errors import InputError, ParameterError

# Stored configs name their factories, so one that moves is listed here for good.
MOVED_TARGETS = {
    "paretoloom._own.problem_file.from_file": "paretoloom._problems.problem_file.from_file",
}


def instantiate(config: Any, path: str, choice: str = "") -> Any:
    """Call a node's `_target_` with its other keys, built likewise. An empty slot gives None.

    Hydra's own `instantiate` takes milliseconds per node and hides the errors of constructors.
    """
    if isinstance(config, list):
        return [instantiate(item, f"{path}.{i}", choice) for i, item in enumerate(config)]
    if not isinstance(config, dict):
        return config
    group = catalog.group_at(path)
    place = group if group == path.replace(".", "/") else path
    if "_target_" not in config:
        if config and group:
            raise InputError(
                f"{path}.{next(iter(config))} is set, but {place} is none; choose an option for it"
            )
        return {k: instantiate(v, f"{path}.{k}", choice) for k, v in config.items()} or None
    if group and group != "problem":
        option = catalog.option_of(group, config)
        choice = f"{place}={option or config['_target_']}"
    target = _locate(str(config["_target_"]), path)
    parameters = {
        key: instantiate(value, f"{path}.{key}", choice)
        for key, value in config.items()
        if key != "_target_"
    }
    try:
        with no_exit_in_setup():
            built = target(**parameters)
    except ParameterError as error:
        raise error.under(path) from None
    except TypeError as error:
        raise _explain_call(error, target, path) from None
    built = adapted(path, built, (group or "").rpartition("/")[2])
    if isinstance(built, Component):
        built.path, built.choice = path, choice
    return built


def problem_from_config(config: Config) -> BaseProblem:
    problem = accepted(instantiate(config, "problem"))
    if not isinstance(problem, BaseProblem):
        raise InputError(f"problem must be a name or a problem object; got {problem!r}")
    problem.origin = config
    return problem


def composition_from_config(config: Config) -> Composition:
    return Composition(**{slot: instantiate(config.get(slot), slot) for slot in SLOTS})


def is_option(part: Component, group: str, name: str) -> bool:
    """Whether `part` is of the kind that this option builds."""
    return isinstance(part, imported(catalog.read_option(group, name).config["_target_"]))


def parameters_of(part: Component) -> Config:
    """What it was made with, all by name."""
    return given(type(part), part.arguments, part.parameters)


def _locate(name: str, path: str) -> Any:
    try:
        find = _built_in if name.startswith("paretoloom.") else imported
        target = find(MOVED_TARGETS.get(name, name))
    except (ImportError, AttributeError, ValueError, TypeError, SyntaxError) as error:
        raise InputError(
            f"{path}._target_: cannot import {name} ({error}); give module.Name of a module "
            "that is installed or lies in the working directory"
        ) from None
    return target


@cache
def _built_in(name: str) -> Any:
    return imported(name)


def _parameter_names(target: Any) -> list[str]:
    if isinstance(target, type):
        return list(defaults(target))
    try:
        return list(inspect.signature(target).parameters)
    except (TypeError, ValueError):
        # A compiled function has its signature in its docstring only.
        signature = (getattr(target, "__doc__", None) or "").partition("\n")[0]
        return re.findall(r"[(,] ?(\w+)=", signature)


def _explain_call(error: TypeError, target: Any, path: str) -> Exception:
    """A wrong set of keys is the user's mistake; any other TypeError keeps its traceback."""
    if unknown := re.search(r"unexpected keyword argument '(\w+)'", str(error)):
        known = _parameter_names(target)
        return InputError(
            f"unknown key {path}.{unknown[1]}{did_you_mean(unknown[1], known)} "
            f"{target.__name__} takes {', '.join(known) or 'no parameters'}"
        )
    if re.search(r"missing \d+ required|takes .* argument|not callable", str(error)):
        return InputError(f"{path} cannot be built from its keys: {error}")
    return error
