"""The layers of components/, read from the source, since import-linter sees no Cython."""

import importlib
import os
import re
from collections import Counter
from pathlib import Path

import pytest

from paretoloom.components.core.component import Component
from paretoloom.components.core.composition import SLOTS

ROOT = Path(__file__).parents[2]
COMPONENTS = ROOT / "components"
# The core, the kernels and the loose modules such as `checks` are open to all.
CLOSED = {*SLOTS, "adapters", "combinators", "fitness", "problems"}
MAY_USE = dict.fromkeys(SLOTS, frozenset({"adapters", "problems"})) | {
    "combinators": {"adapters"},
    "fitness": {"adapters"},
    # These own parts, and build the default ones.
    "selection": {"adapters", "problems", "combinators", "fitness"},
    "survival": {"adapters", "problems", "fitness"},
}


def sources(folder, suffixes=(".py", ".pyx", ".pxd", ".pyi", ".h")):
    return [path for path in sorted(folder.rglob("*")) if path.suffix in suffixes]


def used_by(path, text):
    """The folders and loose modules of components/ that a file imports, cimports or includes."""
    text = re.sub(r"^ *>>> .*", "", text, flags=re.M)  # an example in a docstring imports nothing
    used = set(re.findall(r"paretoloom[./]components[./](\w+)", text))
    for names in re.findall(r"from paretoloom\.components c?import (\([^)]*\)|.*)", text):
        used |= set(re.findall(r"\w+", names))
    relative = re.findall(r'(?:#include|extern from) "(\.\./.*)"', text)
    for dots, module, names in re.findall(r"from (\.+)(\w*)\S* c?import (\([^)]*\)|.*)", text):
        targets = [module] if module else re.findall(r"\w+", names)
        relative += ["../" * (len(dots) - 1) + target for target in targets]
    for target in relative:
        used.add(Path(os.path.relpath(path.parent / target, COMPONENTS)).parts[0])
    return used


def trespasses(path, text):
    home = path.relative_to(COMPONENTS).parts[0]
    return used_by(path, text) & CLOSED - {home, *MAY_USE.get(home, ())}


def test_no_slot_uses_another_and_the_shared_code_uses_none():
    found = {str(path): trespasses(path, path.read_text("utf-8")) for path in sources(COMPONENTS)}
    assert len(found) > 200
    assert {path: used for path, used in found.items() if used} == {}


@pytest.mark.parametrize(
    "line",
    [
        "from paretoloom.components.scalarizer.framed cimport FramedScalarizer",
        "    from paretoloom.components.scalarizer import PBI",
        "from paretoloom.components import (\n    checks,\n    scalarizer,\n)",
        "cimport paretoloom.components.scalarizer.framed as framed",
        "from ..scalarizer.framed cimport FramedScalarizer",
        "from .. import scalarizer",
        'cdef extern from "paretoloom/components/scalarizer/many_points.h":',
        '#include "../scalarizer/many_points.h"',
    ],
)
@pytest.mark.parametrize("folder", ["survival", "kernels"])
def test_every_way_to_use_a_slot_is_noticed(folder, line):
    assert trespasses(COMPONENTS / folder / "new.pyx", line) == {"scalarizer"}


def classes_in(paths):
    text = "\n".join(path.read_text("utf-8") for path in paths)
    return re.findall(r"^(?:cdef )?class (\w+)", text, re.M)


def test_no_two_classes_share_a_name():
    paths = sources(COMPONENTS, (".py", ".pyx")) + sources(ROOT / "pipelines", (".py",))
    assert [name for name, count in Counter(classes_in(paths)).items() if count > 1] == []


@pytest.mark.parametrize("slot", [*SLOTS, "fitness", "variation.crossover", "variation.mutation"])
def test_a_slot_exports_each_of_its_components(slot):
    package = importlib.import_module(f"paretoloom.components.{slot}")
    defined = set()
    for path in (COMPONENTS / slot.replace(".", "/")).glob("[!_]*.py*"):
        module = importlib.import_module(f"{package.__name__}.{path.stem}")
        defined |= {
            name
            for name in classes_in([path])
            if not name.startswith("_") and issubclass(getattr(module, name), Component)
        }
    assert set(package.__all__) == defined
    assert all(getattr(package, name).__name__ == name for name in defined)
