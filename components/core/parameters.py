"""The parameters of a component, read from its constructor, whether that is compiled or not."""

import ast
import inspect
import re
import sys
from functools import cache
from typing import Any

REQUIRED = inspect.Parameter.empty


def given(kind: type, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> dict[str, Any]:
    """The values that a call of `kind` has passed, all by name."""
    known = _signature(kind)
    values = dict(zip(known, arguments, strict=False)) | keywords
    if _takes_both_spellings(known) and (value := values.pop("normalize", None)) is not None:
        values["normalise"] = value
    return values


@cache
def defaults(kind: type) -> dict[str, Any]:
    """Each parameter in its order, with its default or `REQUIRED`."""
    known = dict(_signature(kind))
    if _takes_both_spellings(known):
        del known["normalize"]
    return known


def _takes_both_spellings(known: dict[str, Any]) -> bool:
    return "normalise" in known and "normalize" in known


@cache
def _signature(kind: type) -> dict[str, Any]:
    owner = next(base for base in kind.__mro__ if "__init__" in vars(base))
    if not inspect.isfunction(constructor := vars(owner)["__init__"]):
        return _from_docstring(owner)
    _, *listed = inspect.signature(constructor).parameters.values()
    return {p.name: p.default for p in listed if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)}


def _from_docstring(kind: type) -> dict[str, Any]:
    """Cython writes the signature, with C types, on the first line."""
    found = re.match(rf"{kind.__name__}\((.*)\)", kind.__doc__ or "")
    if found is None:
        return {}
    listed = re.sub(r"(^|, )(?:[\w.]+(?:\[[^]]*\])? )+(?=\w)", r"\1", found[1])
    try:
        # Cython puts the star before keyword-only parameters one place too late, even last.
        signature: Any = ast.parse(f"def f({listed.removesuffix(', *')}): ...").body[0]
    except SyntaxError:
        return {}
    leading, written = signature.args.args, signature.args.defaults
    written = [None] * (len(leading) - len(written)) + written + signature.args.kw_defaults
    return {
        parameter.arg: _value(node, vars(sys.modules[kind.__module__]))
        for parameter, node in zip(leading + signature.args.kwonlyargs, written, strict=True)
    }


def _value(default: ast.expr | None, constants: dict[str, Any]) -> Any:
    if isinstance(default, ast.Name):
        return constants.get(default.id, REQUIRED)
    try:
        return REQUIRED if default is None else ast.literal_eval(default)
    except ValueError:
        return REQUIRED
