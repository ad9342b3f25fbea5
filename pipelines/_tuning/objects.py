"""Python objects as the config nodes that a preset can hold."""

import inspect
from typing import Any

from paretoloom._config.building import parameters_of
from paretoloom._engine.dataset import as_data
from paretoloom._files.modules import imported
from paretoloom._store.fingerprints import fingerprints
from paretoloom.components.adapters.adapter import Adapter
from paretoloom.components.core.component import Component
from paretoloom.components.errors import InputError

_PLAIN = (bool, int, float, str, type(None))


def as_node(value: Any) -> Any:
    """A config whose components are replaced by the nodes that build them."""
    if isinstance(value, Adapter):
        return node_of(value.part)
    if isinstance(value, dict):
        return {key: as_node(item) for key, item in value.items()}
    return node_of(value) if isinstance(value, Component) else as_data(value)


def node_of(part: Any) -> dict[str, Any]:
    """The node of a component, a plain object, or the class of either."""
    kind = part if isinstance(part, type) else type(part)
    if isinstance(part, Component):
        given = {name: _argument(value) for name, value in parameters_of(part).items()}
        return {"_target_": _import_name(kind)} | _defaults(kind) | given
    if part is kind:
        return {"_target_": _import_name(kind)} | _defaults(kind)
    values = {name: getattr(part, name) for name in _parameters(kind) if hasattr(part, name)}
    plain = {name: as_data(value) for name, value in values.items()}
    try:
        twin = kind(**plain)
    except (TypeError, ValueError):
        twin = None
    if fingerprints({"": twin}, with_code=False) != fingerprints({"": part}, with_code=False):
        raise InputError(
            f"this {kind.__name__} cannot be made again from a preset; let its constructor take "
            "plain values only, and keep each in an attribute of the same name"
        )
    return {"_target_": _import_name(kind)} | plain


def _argument(value: Any) -> Any:
    is_plain_part = hasattr(value, "__dict__") and not isinstance(value, Component)
    return node_of(value) if is_plain_part else as_node(value)


def _import_name(kind: type) -> str:
    name = f"{kind.__module__}.{kind.__qualname__}"
    if "." in kind.__qualname__ or imported(name) is not kind:
        raise InputError(
            f"a preset names each class by its module, and {name} cannot be found that way; "
            "define it at the top level of a module, script or notebook"
        )
    return name


def _parameters(kind: type) -> dict[str, Any]:
    try:
        listed = inspect.signature(kind).parameters.values()
    except (TypeError, ValueError):
        return {}
    return {p.name: p.default for p in listed if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)}


def _defaults(kind: type) -> dict[str, Any]:
    return {name: value for name, value in _parameters(kind).items() if isinstance(value, _PLAIN)}
