"""Checks shared by the problems that are either read or generated."""

from pathlib import Path

from paretoloom.components.errors import ParameterError


def refuse_without_file(**options: object) -> None:
    for name, value in options.items():
        if value is not None:
            raise ParameterError(name, "says how to read a file; give problem.file too, or drop it")


def check_size(name: str, given: int | None, file: str | Path, found: int) -> None:
    if given not in (None, found):
        what = name.removeprefix("n_")
        raise ParameterError(name, f"is {given}, but {file} has {found} {what}; leave it out")
