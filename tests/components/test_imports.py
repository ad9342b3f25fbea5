import subprocess
import sys


def test_components_import_neither_hydra_nor_xarray():
    script = """
import importlib, pkgutil, sys
import paretoloom.components as components
for module in pkgutil.walk_packages(components.__path__, "paretoloom.components."):
    importlib.import_module(module.name)
allowed = ("paretoloom.components", "paretoloom._collector", "paretoloom._import_hook")
print([name for name in sys.modules if name in ("hydra", "omegaconf", "xarray")
       or name.startswith("paretoloom.") and not name.startswith(allowed)])
import xarray
print(hasattr(xarray.Dataset, "pareto"))
"""
    assert subprocess.check_output([sys.executable, "-c", script]).split() == [b"[]", b"True"]


def test_one_component_loads_without_the_others():
    code = (
        "import sys; from paretoloom.components.selection import RandomSelection;"
        "print(*[m for m in sys.modules if m.endswith(('.tournament', 'hydra', 'xarray'))])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""
