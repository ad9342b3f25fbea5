import ast
import copy
import importlib
import pickle
import pkgutil
import sys
from pathlib import Path

import pytest

import paretoloom as loom
from paretoloom import components
from paretoloom._config import catalog
from paretoloom._engine.dataset import as_data
from paretoloom.components.adapters.adapter import Adapter
from paretoloom.components.core.component import Component
from paretoloom.components.core.parameters import REQUIRED, defaults
from paretoloom.components.scalarizer import PBI
from paretoloom.components.variation import GeneticVariation
from paretoloom.components.variation.crossover import SBX


def built_in_components():
    found = set()
    for listed in pkgutil.walk_packages(components.__path__, f"{components.__name__}."):
        if not any(part in listed.name for part in ("._", ".adapters", ".problems", ".kernels")):
            values = vars(importlib.import_module(listed.name)).values()
            found |= {v for v in values if isinstance(v, type) and issubclass(v, Component)}
    return sorted((kind for kind in found if not issubclass(kind, Adapter)), key=str)


def test_parameters_are_attributes_and_stand_in_the_repr():
    crossover = SBX(0.5, eta=3)
    assert (crossover.probability, crossover.eta, SBX().eta) == (0.5, 3, 20.0)
    assert repr(SBX(eta=3)) == "SBX(probability=1.0, eta=3)"
    assert "eta" in dir(crossover)
    assert GeneticVariation(crossover).crossover is crossover
    for twin in (
        crossover.spawn(),
        copy.deepcopy(crossover),
        pickle.loads(pickle.dumps(crossover)),
    ):
        assert repr(twin) == repr(crossover)
    with pytest.raises(AttributeError, match="'SBX' object has no attribute 'etaa'"):
        _ = crossover.etaa


def test_every_built_in_component_shows_its_parameters_and_takes_both_spellings():
    checked = 0
    for kind in built_in_components():
        expected = defaults(kind)
        try:
            part = kind()
        except (TypeError, loom.InputError):
            continue  # it needs arguments
        assert REQUIRED not in expected.values(), kind
        for name, default in expected.items():
            # No attribute may hide a parameter, but every component has the method `walk`.
            assert getattr(part, name) == default or name == "walk", (kind, name)
            assert f"{name}={default!r}" in repr(part)
            checked += 1
        if "normalise" in expected:
            assert repr(kind(normalize=False)) == repr(kind(normalise=False)) != repr(part)
            assert kind(normalise=False).normalize is False
            with pytest.raises(loom.InputError, match="normalise must be"):
                kind(normalize=3)
    assert checked > 100


def test_every_key_of_an_option_is_a_known_parameter():
    kinds = {f"{kind.__module__}.{kind.__name__}": kind for kind in built_in_components()}
    options = [option for group in catalog.groups() for option in catalog.options(group)]
    built = [(kinds.get(option.config.get("_target_")), option) for option in options]
    assert sum(kind is not None for kind, _ in built) > 80
    for kind, option in built:
        assert kind is None or option.config.keys() - {"_target_"} <= defaults(kind).keys(), kind


def test_both_spellings_at_once_are_refused():
    with pytest.raises(loom.InputError, match="give only one"):
        PBI(normalise=True, normalize=False)


def test_the_stored_text_is_the_call_as_it_was_made():
    class Own(SBX):
        def __repr__(self):
            return "mine"

    assert as_data(GeneticVariation(SBX(0.5))) == "GeneticVariation(SBX(0.5))"
    assert as_data(GeneticVariation(crossover=Own())) == "GeneticVariation(crossover=mine)"


def test_the_stubs_declare_each_parameter_as_an_attribute_and_allow_no_others():
    def declared(kind):
        stub = Path(sys.modules[kind.__module__].__file__)
        stub = stub.with_name(f"{stub.name.partition('.')[0]}.pyi")
        nodes = ast.parse(stub.read_text("utf-8")).body if stub.exists() else []
        body = [line for n in nodes if getattr(n, "name", "") == kind.__name__ for line in n.body]
        names = {line.target.id for line in body if isinstance(line, ast.AnnAssign)}
        return names | {line.name for line in body if isinstance(line, ast.FunctionDef)}

    assert "__getattr__" not in declared(Component) and "eta" in declared(SBX)
    for kind in built_in_components():
        if declared(kind):  # a class in Python has no stub
            assert defaults(kind).keys() <= set().union(*map(declared, kind.__mro__[:-1])), kind
