"""Signatures as text, and whether a newer one takes every call that an older one took."""

import ast
import inspect
import re
from typing import NamedTuple


class Parameter(NamedTuple):
    name: str
    kind: str
    default: str | None


def signature_of(target):
    """`(a, b=1, *, c=None)`, without `self` and annotations."""
    if inspect.isclass(target):
        owner = next(base for base in target.__mro__ if "__init__" in vars(base))
        if not inspect.isfunction(owner.__init__):
            return _from_docstring(owner)
        target = owner.__init__
    try:
        signature = inspect.signature(target)
    except ValueError:
        return _from_docstring(target)
    kept = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    kept = [p for p in kept if p.name not in ("self", "cls")]
    return re.sub(r"<[^<>]*>", "...", str(inspect.Signature(kept)))


def _from_docstring(compiled):
    """Cython writes the signature, with C types, on the first line."""
    found = re.match(r"[\w.]+\((.*)\)", compiled.__doc__ or "")
    text = re.sub(r"^self(, |$)", "", found[1]) if found else ""
    return "({})".format(re.sub(r"(^|, )(?:\w+ )+(?=\w)", r"\1", text))


def parameters(signature):
    given = ast.parse(f"def f{signature}: ...").body[0].args
    leading = [(a, "positional only") for a in given.posonlyargs]
    leading += [(a, "positional") for a in given.args]
    defaults = [None] * (len(leading) - len(given.defaults)) + given.defaults + given.kw_defaults
    named = leading + [(a, "keyword") for a in given.kwonlyargs]
    found = [
        Parameter(a.arg, kind, default and ast.unparse(default))
        for (a, kind), default in zip(named, defaults, strict=True)
    ]
    stars = (("*", given.vararg), ("**", given.kwarg))
    return found + [Parameter(star, star, "()") for star, present in stars if present]


def breaks(old, new):
    """Why some call of the signature `old` fails, or means something else, under `new`."""
    before, after = parameters(old), parameters(new)
    now = {p.name: (place, p) for place, p in enumerate(after)}
    for place, was in enumerate(before):
        if was.name not in now:
            yield f"{was.name} is gone"
            continue
        new_place, it = now[was.name]
        if it.kind not in (was.kind, "positional"):
            yield f"{was.name} is now {it.kind}"
        elif was.kind.startswith("positional") and new_place != place:
            yield f"{was.name} has moved"
        if was.default not in (None, it.default):
            yield f"the default of {was.name} is now {it.default}"
    known = {p.name for p in before}
    yield from (f"{p.name} is required" for p in after if p.name not in known and not p.default)
