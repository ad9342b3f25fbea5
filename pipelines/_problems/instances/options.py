"""The options of the problems that are either read or generated, and their checks."""

import inspect
from collections.abc import Callable, Mapping
from functools import wraps
from pathlib import Path
from typing import ParamSpec, TypeVar, get_args

from paretoloom._files.text import TextFile
from paretoloom.components.errors import InputError, ParameterError

_Keys = ParamSpec("_Keys")
_Built = TypeVar("_Built")


def with_reader_keys(factory: Callable[_Keys, _Built]) -> Callable[_Keys, _Built]:
    """Spell out `**reading: Unpack[Options]` in the signature, so that other keys are refused."""
    *own, reading = inspect.signature(factory).parameters.values()
    kind, (options,) = inspect.Parameter.KEYWORD_ONLY, get_args(reading.annotation)
    keys = [inspect.Parameter(name, kind, default=None) for name in options.__annotations__]
    signature = inspect.Signature([*own, *keys])

    @wraps(factory)
    def checked(*args: _Keys.args, **given: _Keys.kwargs) -> _Built:
        signature.bind(*args, **given)
        return factory(*args, **given)

    vars(checked)["__signature__"] = signature
    return checked


def refuse_table_options(source: TextFile, options: Mapping[str, object]) -> None:
    for name, value in options.items():
        if value is not None and name != "encoding":
            raise InputError(
                f"problem.{name} applies to a CSV table, but {source.path} is not one; leave it out"
            )


def refuse_without_file(**options: object) -> None:
    for name, value in options.items():
        if value is not None:
            raise ParameterError(name, "says how to read a file; give problem.file too, or drop it")


def check_size(name: str, given: int | None, file: str | Path, found: int) -> None:
    if given not in (None, found):
        what = name.removeprefix("n_")
        raise ParameterError(name, f"is {given}, but {file} has {found} {what}; leave it out")
