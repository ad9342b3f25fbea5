"""The paths in a command, which mean the user's folder although each call runs in another."""

# pathlib raises on an unknown user and on a long name, and any argument may come here.
# ruff: noqa: PTH110, PTH111, PTH112, PTH113, PTH119, PTH208

import hashlib
import os
import re
import shutil
from collections.abc import Collection, Iterable
from pathlib import Path, PurePath

from paretoloom._files.spelling import closest
from paretoloom.components.errors import InputError

_INTERPRETERS = re.compile(r"(python[0-9.]*|pypy3?|(ba|da|z|k)?sh|Rscript|julia|node|perl|ruby)")
_MAX_HASHED_BYTES = 2**24


def found_program(word: str, base: Path) -> str:
    beside = base / os.path.expanduser(word)
    is_bare = os.path.basename(word) == word
    if found := shutil.which(beside) or (is_bare and shutil.which(word)):
        return str(Path(found).absolute())
    if os.path.isfile(beside):
        raise InputError(
            f"the program {beside} is not executable; run chmod +x on it, or put its interpreter "
            f"before it, as in [python, {word}]"
        )
    if len(word.split()) > 1:
        raise InputError(
            f"the program {word!r} is not found. No shell splits a command; give a list with one "
            f"entry per argument, as in [{', '.join(word.split())}]"
        )
    places = f"neither in {base} nor on the PATH" if is_bare else f"not at {beside}"
    raise InputError(f"the program {word} is {places}; {_advice(beside)}")


def is_script(program: str, first: str) -> bool:
    """Whether the first argument is as much the program as its interpreter is."""
    is_file_name = re.fullmatch(r"[^-{][^{]*\.\w+", first)
    return bool(is_file_name and _INTERPRETERS.fullmatch(Path(program).name))


def existing(name: str | os.PathLike[str], base: Path, what: str) -> Path:
    path = base / os.path.expanduser(name)
    if not os.path.exists(path):
        raise InputError(f"{what} {path} does not exist; {_advice(path)}")
    return path


def anchored(argument: str, base: Path, local: Collection[str]) -> tuple[str, Path | None]:
    """The argument with the absolute path of the user's file that it names, and that file.

    `local` are the names that a call's own folder has. A bare word that happens to name a folder,
    as `run` may, is left alone.
    """
    option = match[0] if (match := re.match(r"--?[\w.-]+=", argument)) else ""
    name = argument.removeprefix(option)
    if not name.strip("./") or is_local(name, local):
        return argument, None
    path = base / os.path.expanduser(name)
    if os.path.isfile(path):
        return f"{option}{path}", path
    if "/" in name and os.path.isdir(path):
        return f"{option}{path}{'/' * name.endswith('/')}", None
    return argument, None


def inner_name(name: object, parameter: str) -> str:
    """A name within a call's folder."""
    path = PurePath(name) if isinstance(name, str | PurePath) else None
    if path is None or path.anchor or ".." in path.parts or not path.parts:
        raise InputError(
            f"{parameter} must name a file in the call's own folder, such as result.txt; "
            f"got {name!r:.200}"
        )
    return path.as_posix()


def digest_of(paths: Iterable[Path]) -> str:
    """Of the files' contents. A large file counts by its size and its beginning."""
    digest = hashlib.sha256()
    for path in paths:
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            if file.is_file() and "__pycache__" not in file.parts and os.access(file, os.R_OK):
                with file.open("rb") as stream:
                    digest.update(b"%d " % file.stat().st_size + stream.read(_MAX_HASHED_BYTES))
    return digest.hexdigest()


def is_local(name: str, local: Collection[str]) -> bool:
    path = PurePath(name)
    return any(path.is_relative_to(own) or PurePath(own).is_relative_to(path) for own in local)


def _advice(path: Path) -> str:
    names = os.listdir(path.parent) if os.path.isdir(path.parent) else []
    meant = closest(path.name, names, 0.75)
    return f"did you mean {meant}?" if meant else "check the name"
