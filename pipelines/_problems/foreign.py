"""What ctypes, cffi and Numba tell of a compiled function, in one form.

None of them is imported here: a user who has such a function has imported its library.
"""

import ctypes
import gc
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from types import BuiltinFunctionType
from typing import Any, NamedTuple

import numpy as np


class CType(NamedTuple):
    role: str  # "array" of doubles, "integer", "void" or "other"
    text: str
    size: int = 0  # the bytes of an integer, or the length of an array where it is declared


@dataclass(frozen=True)
class Foreign:
    """Parameters and result are None where they are not declared."""

    library: str  # "ctypes", "cffi" or "numba"
    address: int
    parameters: list[CType] | None
    result: CType | None
    needs_gil: bool = False
    python: Callable[..., Any] | None = None  # what it calls, if it is only a callback
    as_callback: Callable[[Callable[..., Any]], Any] | None = None  # makes one of the same type


def foreign(function: Any) -> Foreign | None:
    """None for whatever Python can call with one array, as a Numba `njit` function."""
    if isinstance(function, ctypes._CFuncPtr):  # type: ignore[attr-defined]
        takes_array = [hasattr(kind, "_dtype_") for kind in function.argtypes or ()] == [True]
        return None if takes_array else _of_ctypes(function)
    if type(function).__module__.startswith("numba.") and hasattr(function, "native_name"):
        return _of_numba(function)
    if (backend := sys.modules.get("_cffi_backend")) is not None:
        return _of_cffi(function, backend)
    return None


def _of_ctypes(function: Any) -> Foreign:
    # Only the garbage collector shows a callback's function, and whether the result's type was
    # set or is merely the default, int.
    held = gc.get_referents(function)
    is_callback = any(type(part).__name__ == "CThunkObject" for part in held)
    is_declared = (
        function.restype is not ctypes.c_int
        or hasattr(type(function), "_argtypes_")
        or ctypes.c_int in [part for part in held if isinstance(part, type)]
    )
    callables = (part for part in held if callable(part) and not isinstance(part, type))
    return Foreign(
        "ctypes",
        ctypes.c_void_p.from_buffer_copy(function).value or 0,
        None if function.argtypes is None else list(map(_ctypes_type, function.argtypes)),
        _ctypes_type(function.restype) if is_declared else None,
        needs_gil=bool(function._flags_ & ctypes._FUNCFLAG_PYTHONAPI),  # type: ignore[attr-defined]
        python=next(callables, None) if is_callback else None,
        as_callback=type(function),
    )


def _ctypes_type(kind: Any) -> CType:
    if kind is None:
        return CType("void", "void")
    item, name = getattr(kind, "_type_", None), getattr(kind, "__name__", repr(kind))
    if hasattr(kind, "_dtype_"):  # numpy.ctypeslib.ndpointer
        fits = kind._dtype_ is None or kind._dtype_ == np.float64
        return CType("array", "double*") if fits else CType("other", f"{kind._dtype_}*")
    if isinstance(item, type):
        role = "array" if item is ctypes.c_double else "other"
        return CType(role, f"{_ctypes_type(item).text}*", getattr(kind, "_length_", 0))
    if item == "P":
        return CType("array", "void*")
    if item in tuple("iIlLqQ"):
        return CType("integer", name.removeprefix("c_"), ctypes.sizeof(kind))
    return CType("other", name.removeprefix("c_"))


def _of_numba(function: Any) -> Foreign | None:
    signature = function._sig
    if len(signature.args) == 1 and str(signature.return_type) != "none":
        return None  # calling it from Python runs its source
    parameters, result = list(map(_numba_type, signature.args)), _numba_type(signature.return_type)
    return Foreign("numba", function.address, parameters, result)


def _numba_type(kind: Any) -> CType:
    text = str(kind)
    if text in ("int32", "uint32", "int64", "uint64"):
        return CType("integer", text, kind.bitwidth // 8)
    if text == "none":
        return CType("void", "void")
    return CType("array" if text in ("float64*", "void*") else "other", text)


def _of_cffi(function: Any, backend: Any) -> Foreign | None:
    ffi = backend.FFI()
    if isinstance(function, BuiltinFunctionType) and isinstance(function.__self__, backend.Lib):
        function = ffi.addressof(function.__self__, function.__name__)
    if not isinstance(function, ffi.CData) or (kind := ffi.typeof(function)).kind != "function":
        return None
    parameters = [_cffi_type(parameter, ffi) for parameter in kind.args]
    parameters += [CType("other", "...")] * kind.ellipsis
    address = int(ffi.cast("uintptr_t", function))
    found = Foreign("cffi", address, parameters, _cffi_type(kind.result, ffi))
    for held in gc.get_referents(function):
        if isinstance(held, tuple) and held[:1] == (kind,):
            return replace(found, python=held[1], as_callback=lambda f: ffi.callback(kind, f))
    return found


def _cffi_type(kind: Any, ffi: Any) -> CType:
    text = kind.cname.replace(" *", "*")
    if text in ("double*", "void*"):
        return CType("array", text)
    is_number = kind.kind in ("primitive", "enum") and ffi.sizeof(kind) in (4, 8)
    if is_number and not any(word in text for word in ("float", "double", "char")):
        return CType("integer", text, ffi.sizeof(kind))
    return CType("void" if text == "void" else "other", text)


class _Symbol(ctypes.Structure):
    _fields_ = (
        ("file", ctypes.c_char_p),
        ("base", ctypes.c_void_p),
        ("name", ctypes.c_char_p),
        ("address", ctypes.c_void_p),
    )


def place_of(address: int) -> tuple[bytes, int] | None:
    """The library file that holds the code at `address`, and the offset in it."""
    symbol, look_up = _Symbol(), getattr(ctypes.CDLL(None), "dladdr", None)
    if look_up is None or not look_up(ctypes.c_void_p(address), ctypes.byref(symbol)):
        return None
    return symbol.file, address - symbol.base
