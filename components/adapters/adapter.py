"""A plain Python object as a component."""

import copy
from typing import Any, ClassVar, TypeVar

from paretoloom.components import checks
from paretoloom.components.adapters import breeding, judging, learning
from paretoloom.components.adapters.context import Context
from paretoloom.components.core.component import Component
from paretoloom.components.core.state import State
from paretoloom.components.errors import ParameterError

Contract = TypeVar("Contract", bound=Component)


class Adapter:
    """What the adapters of all slots share. Each works on its own copy of the object."""

    method: ClassVar[str]  # the one that the object must have
    path: str
    # Python code would only queue for the GIL, and need not be safe on threads.
    concurrent = False
    nested_as: str | None = None  # the parameter of the component that adapted it
    _nested = False

    def __init__(self, part: Any) -> None:
        self.part = _copied(part)
        self.run: Context | None = None
        # Compiled parts trust what is provided. Only a false promise of "cells" cannot harm them.
        if promised := _declared(part, "provides") - {"cells"} - getattr(self, "provides", set()):
            raise ParameterError(
                f"{type(part).__name__}.provides", f'can hold "cells" only; got {min(promised)!r}'
            )
        for declaration in ("needs", "uses", "provides"):
            own = getattr(self, declaration)
            setattr(self, declaration, own | _declared(part, declaration))
        self.encodings = _declared(part, "encodings") or None

    def __repr__(self) -> str:
        """It holds no address, so that a checkpoint recognises the object in a new process."""
        kind, plain = type(self.part), bool | int | float | str | None
        settings = [
            f"{name}={value!r}"
            for name, value in getattr(self.part, "__dict__", {}).items()
            if isinstance(value, plain)
        ]
        return f"{kind.__qualname__}({', '.join(settings)})"

    @property
    def label(self) -> str:
        label: str = super().label  # type: ignore[misc]
        return label.replace(type(self).__name__, type(self.part).__name__)

    def nest_in(self, owner: Component) -> None:
        self.path = self.path or f"{owner.path}.{self.nested_as}".lstrip(".")
        self._nested = True

    def bind(self, state: State) -> None:
        # A nested part draws its seed on first use; stored checkpoints depend on that order.
        self.run = Context(self.part, state, not self._nested)
        if hasattr(self, "prepare_for"):
            self.prepare_for(state)

    def start(self, state: State) -> None:
        if self._nested and not state.default(None, "start_nested"):
            return
        if self.run is not None and not isinstance(self.part, Component):
            self.run._start()


class InitialisationAdapter(Adapter, breeding.InitialisationBridge):
    method = "create"


class SelectionAdapter(Adapter, breeding.SelectionBridge):
    method = "pick"


class MatingAdapter(Adapter, breeding.MatingBridge):
    method = "choose"


class VariationAdapter(Adapter, breeding.VariationBridge):
    method = "vary"

    def __init__(self, part: Any) -> None:
        super().__init__(part)
        mutation = {"mutation"} if hasattr(part, "mutate") else set()
        vars(self)["provides"] = self.provides - {"mutation"} | mutation


class CrossoverAdapter(Adapter, breeding.CrossoverBridge):
    method = "cross"


class MutationAdapter(Adapter, breeding.MutationBridge):
    method = "mutate"


class RepairAdapter(Adapter, breeding.RepairBridge):
    method = "repair"
    provides = frozenset({"bounds"})  # nothing outside them gets past its checks


class ImprovementAdapter(Adapter, breeding.ImprovementBridge):
    method = "improve"


class WeightsAdapter(Adapter, judging.WeightsBridge):
    method = "vectors"
    provides = frozenset({"weights", "subproblems"})


class ScalarizerAdapter(Adapter, judging.ScalarizerBridge):
    method = "scalarize"
    uses = frozenset({"weights"})


class TransformAdapter(Adapter, judging.TransformBridge):
    method = "transform"


class FitnessAdapter(Adapter, judging.FitnessBridge):
    method = "rate"


class ConstraintsAdapter(Adapter, judging.ConstraintsBridge):
    method = "tolerance"


class SurvivalAdapter(Adapter, judging.SurvivalBridge):
    method = "survive"


class ArchiveAdapter(Adapter, judging.ArchiveBridge):
    method = "keep"


class ModelAdapter(Adapter, learning.Model):
    method = "predict"


class AcquisitionAdapter(Adapter, learning.Acquisition):
    method = "score"


# By the name of the slot, which is that of its contract in lower case.
ADAPTERS: dict[str, Any] = {
    kind.__name__.removesuffix("Adapter").lower(): kind for kind in Adapter.__subclasses__()
}


def adapted(name: str, part: Any, slot: str) -> Any:
    """`part` as a component of the slot; errors call it `name`. A class is called first."""
    if part is None or slot not in ADAPTERS:
        return part
    if isinstance(part, type):
        try:
            part = part()
        except TypeError as error:
            raise ParameterError(name, f"is a class that needs arguments: {error}") from None
    adapter = ADAPTERS[slot]
    if isinstance(part, Component):
        # Python cannot override the compiled methods, so a subclass with its own is a plain object.
        if isinstance(part, Adapter) or not _written_in_python(part, adapter.method):
            return part
    elif isinstance(part, str) or not callable(getattr(part, adapter.method, None)):
        raise ParameterError(
            name,
            f"must be a {slot.capitalize()} component, or an object with the method "
            f"{adapter.method}; got {part!r:.200}",
        )
    return adapter(part)


def subcomponent(name: str, part: Any, contract: type[Contract]) -> Contract:
    """The parameter `name` of a component, which must fill `contract` or be adaptable to it."""
    component = adapted(name, part, contract.__name__.lower())
    if component is not part and isinstance(component, Adapter):
        component.nested_as = name  # by which the owner's `children` finds it
    return checks.instance(name, component, contract)


def _written_in_python(part: Component, method: str) -> bool:
    return hasattr(getattr(type(part), method, None), "__code__") and hasattr(part, "__dict__")


def _copied(part: Any) -> Any:
    """A lock or a connection cannot be copied, so the runs share it."""
    try:
        return copy.deepcopy(part)
    except Exception:
        twin = copy.copy(part)
        for name, value in getattr(part, "__dict__", {}).items():
            try:
                vars(twin)[name] = copy.deepcopy(value)
            except Exception:
                continue
        return twin


def _declared(part: Any, name: str) -> frozenset[str]:
    given = getattr(part, name, None) or ()
    given = [given] if isinstance(given, str) else given
    if not isinstance(given, list | tuple | set | frozenset):
        raise ParameterError(f"{type(part).__name__}.{name}", f"must be a set; got {given!r:.100}")
    return frozenset(map(str, given))
