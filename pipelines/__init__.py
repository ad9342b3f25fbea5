"""Evolutionary multi-objective optimisation from interchangeable compiled components."""

from importlib import import_module as _import_module
from typing import Any as _Any

import lazy_loader as _lazy_loader

from paretoloom._collector import collector_paused as _collector_paused
from paretoloom._import_hook import after_import as _after_import

# The names in __init__.pyi load on first use, so that the components need neither Hydra nor xarray.
_load, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
__all__.remove("__version__")


def __getattr__(name: str) -> _Any:
    if name not in __all__:
        return _load(name)
    with _collector_paused():
        globals()[name] = value = _load(name)
    return value


def _register_accessor() -> None:
    import xarray

    # The accessor's own modules may be what is importing xarray, so it loads on first use.
    xarray.register_dataset_accessor("pareto")(_accessor)


def _accessor(dataset: _Any) -> _Any:
    return _import_module("paretoloom.analysis.accessor").ParetoAccessor(dataset)


_after_import("xarray", _register_accessor)
