"""stubtest cannot read the parameters of compiled code; Cython puts them in the docstrings."""

import ast
import importlib
import re
from pathlib import Path

COMPONENTS = Path(__file__).parents[2] / "components"


def declared(scope, owner):
    """Each function that a stub declares, and what carries its docstring at run time."""
    for node in scope.body:
        if isinstance(node, ast.ClassDef):
            yield from declared(node, getattr(owner, node.name))
        elif isinstance(node, ast.FunctionDef) and not node.decorator_list:
            constructor = node.name in ("__init__", "__new__")
            yield node, owner if constructor else getattr(owner, node.name)


def compiled_parameters(target):
    """Their names, with "=" after those that have a default; None if the docstring has none."""
    found = re.match(rf"(?:\w+\.)?{target.__name__}\((.*)\)", target.__doc__ or "")
    if found is None:
        return None
    flat = re.sub(r"\([^()]*\)|\[[^][]*\]", "", found[1])
    names = re.findall(r"(\w+)(?:(=)[^,]*)?(?:,|$)", flat)
    return [name + sign for name, sign in names if name != "self"]


def stub_parameters(function):
    given = function.args
    defaults = [None] * (len(given.args) - len(given.defaults)) + given.defaults + given.kw_defaults
    return [
        parameter.arg + "=" * (default is not None)
        for parameter, default in zip(given.args + given.kwonlyargs, defaults, strict=True)
        if parameter.arg not in ("self", "cls")
    ]


def test_stubs_list_the_parameters_of_the_compiled_code():
    compiled, stubbed = {}, {}
    for stub in COMPONENTS.rglob("[!_]*.pyi"):
        name = ".".join(stub.relative_to(COMPONENTS).with_suffix("").parts)
        module = importlib.import_module(f"paretoloom.components.{name}")
        for function, target in declared(ast.parse(stub.read_text("utf-8")), module):
            if (parameters := compiled_parameters(target)) is not None:
                key = f"{name}.{target.__qualname__}"
                compiled[key], stubbed[key] = parameters, stub_parameters(function)
    assert len(compiled) > 100
    assert stubbed == compiled
