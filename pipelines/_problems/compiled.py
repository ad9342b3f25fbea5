"""A user's function in machine code: its signature, and calling it as a Python function."""

import ctypes
import hashlib
import os
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from paretoloom._problems.foreign import Foreign, foreign, place_of
from paretoloom._problems.located import Located
from paretoloom.components.arrays import AnyArray
from paretoloom.components.errors import ParameterError, RunWarning
from paretoloom.components.problems.native import NativeFunction, failure_text

# How each library declares an array, and a function of such arrays.
_DECLARATIONS = {
    "ctypes": ("POINTER(c_double)", "With ctypes, set argtypes = [{}] and restype = None"),
    "numba": ("CPointer(float64)", 'With Numba, that is cfunc("void({})")'),
}


class _Library(NamedTuple):
    file: Path
    digest: str  # when it was first seen; loading a rebuilt file again gives the old code


_libraries: dict[str, _Library] = {}


@dataclass(frozen=True)
class FailedDesign:
    """An answer without values. Like NaN, and unlike an exception, it never ends a run."""

    cause: str


def is_compiled(function: Any) -> bool:
    return foreign(_unwrapped(function)) is not None


class CompiledFunction:
    """For `n` variables, `m` objectives and `k` constraints. It takes one row of numbers."""

    def __init__(self, given: Any, n: int, m: int, k: int) -> None:
        self._given, self._sizes = given, (n, m, k)
        found = foreign(_unwrapped(given))
        if found is None or not found.address:
            raise ParameterError("evaluate", "is a null pointer; give the function itself")
        arguments, status_bytes = _checked_arguments(found, n, m, k), _status_bytes(found, k)
        self._python, self._raised = found.python, threading.local()
        if found.python is not None and found.as_callback is not None:
            self._callback = found.as_callback(self._catching(found.python, status_bytes > 0))
            found = foreign(self._callback) or found
        self._address = found.address
        self._place = None if self._python else _pinned(found.address)
        self.native = NativeFunction(found.address, arguments, status_bytes, n, m, k)

    @property
    def needs_python(self) -> bool:
        return self._python is not None

    def __call__(self, x: AnyArray) -> Any:
        cause, f, g = self.native(x)
        if (error := vars(self._raised).pop("error", None)) is not None:
            raise error
        if cause:
            return FailedDesign(failure_text(cause))
        return (f, g) if len(g) else f

    def code(self) -> Any:
        """What identifies the function, also in another process."""
        if self._place is None:
            # Code that lies in no file and shows no source is known in this process only.
            source = self._python or getattr(_unwrapped(self._given), "__wrapped__", None)
            return source or (os.getpid(), self._address)
        return self._place

    def __deepcopy__(self, _: Any) -> "CompiledFunction":
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        # Loading the library alone would lose whatever the user has set up in it.
        if not isinstance(self._given, Located):
            raise TypeError(
                "a compiled function reaches another process only from a problem file, as "
                "evaluate: module.name"
            )
        return CompiledFunction, (self._given, *self._sizes)

    def _catching(self, python: Callable[..., Any], has_status: bool) -> Callable[..., int | None]:
        """A callback would only print an exception, even that of Ctrl-C."""

        def call(*arguments: Any) -> int | None:
            try:
                status = python(*arguments)
                return max(-(2**31), min(int(status or 0), 2**31 - 1)) if has_status else None
            except BaseException as error:
                self._raised.error = error
                return 0 if has_status else None

        return call


def _unwrapped(function: Any) -> Any:
    return function.function if isinstance(function, Located) else function


def _pinned(address: int) -> tuple[str, int] | None:
    """The digest of its library, which stays loaded from now on, and its place there."""
    if (place := place_of(address)) is None:
        return None
    name, offset = os.fsdecode(place[0]), place[1]
    with suppress(OSError):  # cffi would close it with the last reference, but ctypes never does
        ctypes.CDLL(name, getattr(os, "RTLD_NOLOAD", 0))
    if (loaded := _libraries.get(name)) is None:
        file = Path(name).absolute()
        loaded = _libraries[name] = _Library(file, _digest(file) or file.name)
    elif _digest(loaded.file) not in (None, loaded.digest):
        warnings.warn(
            f"{loaded.file} has changed since it was loaded, but this process still runs the old "
            "code; restart Python to use the new code",
            RunWarning,
            stacklevel=4,
        )
    return loaded.digest, offset


def _digest(file: Path) -> str | None:
    with suppress(OSError), file.open("rb") as library:
        return hashlib.file_digest(library, "sha256").hexdigest()
    return None


def _checked_arguments(found: Foreign, n: int, m: int, k: int) -> str:
    """In the letters of `NativeFunction`."""
    if found.needs_gil:
        raise ParameterError(
            "evaluate",
            "needs the GIL, by its type; use CDLL or CFUNCTYPE, not PyDLL or PYFUNCTYPE",
        )
    if found.parameters is None:
        return "xfg"
    roles = [parameter.role for parameter in found.parameters]
    arrays = "xfg" if k else "xf"
    n_arrays, n_sizes = roles.count("array"), roles.count("integer")
    if n_arrays + n_sizes < len(roles) or n_arrays not in (2, 3):
        raise _wrong_signature(found, k)
    if n_arrays != len(arrays):
        fault = "has no array for g" if k else "takes g, but n_constraints is 0"
        raise _wrong_signature(found, k, fault)
    if n_sizes not in (0, 1, n_arrays):
        raise _wrong_signature(found, k, f"takes {n_sizes} sizes for {n_arrays} arrays")
    declared = [parameter.size for parameter in found.parameters if parameter.role == "array"]
    for name, length, needed in zip(arrays, declared, (n, m, k), strict=False):
        if length not in (0, needed):
            raise _wrong_signature(found, k, f"has {length} values in {name} and not {needed}")
    letters = {"array": iter(arrays), "integer": iter("nmk")}
    return "".join(next(letters[role]) for role in roles)


def _status_bytes(found: Foreign, k: int) -> int:
    if found.result is None:
        warnings.warn(
            "the compiled function declares no restype, so what it returns is ignored; set "
            "restype = None if it is void, or ctypes.c_int if it returns a status",
            RunWarning,
            stacklevel=4,
        )
        return 0
    if found.result.role not in ("void", "integer"):
        raise _wrong_signature(found, k)
    return found.result.size


def _wrong_signature(found: Foreign, k: int, fault: str = "") -> ParameterError:
    parameters = "…" if found.parameters is None else ", ".join(p.text for p in found.parameters)
    result = found.result.text if found.result else "int"
    example = ""
    if found.library in _DECLARATIONS:
        array, declaration = _DECLARATIONS[found.library]
        example = ". " + declaration.format(", ".join([array] * (3 if k else 2)))
    return ParameterError(
        "evaluate",
        f"has the signature {result}({parameters}){fault and f', which {fault}'}; it must be "
        f"void(const double* x, double* f{', double* g' * bool(k)}){example}. It may also return "
        "an int that is not 0 for a failed design, and take by value the length of x, or that of "
        "each array",
    )
