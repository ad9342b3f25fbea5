"""An algorithm put together in Python."""

from typing import Any

from paretoloom._config import catalog
from paretoloom._config.composing import Config
from paretoloom._files.spelling import did_you_mean
from paretoloom.components.adapters.adapter import ADAPTERS, adapted
from paretoloom.components.core.component import Component
from paretoloom.components.errors import CompositionError, InputError, ParameterError


class Algorithm:
    """A preset with other parts in some of its slots.

    The remaining slots are filled as the preset and the problem's variables require. Give the
    object to `optimize` or `AskTell` in place of an algorithm's name.

    Parameters
    ----------
    preset : str, default "nsga2"
        The name of the algorithm to start from.
    name : str, optional
        What results and reports call this algorithm. The default is the name of the preset.
    **slots
        Each keyword is a slot, such as `survival`, or a part of the variation, such as
        `crossover`. Its value is the name of an option, a component, a plain Python object that
        has the slot's method, or None for an empty slot.

    Examples
    --------
    >>> algorithm = loom.Algorithm("nsga2", name="mine", selection="random")
    >>> result = loom.optimize("zdt1", algorithm, population=20, evaluations=100)
    >>> result.attrs["algorithm"]
    'mine'
    """

    def __init__(self, preset: str = "nsga2", *, name: str | None = None, **slots: Any) -> None:
        if not isinstance(preset, str):
            raise ParameterError("preset", f"must be the name of an algorithm; got {preset!r:.200}")
        self._preset, self._name = preset, name
        groups = {g.rpartition("/")[2]: g for g in catalog.groups()}
        groups = {slot: group for slot, group in groups.items() if slot in ADAPTERS}
        self._options: dict[str, str] = {}
        self._objects: dict[str, Component] = {}
        for slot, part in slots.items():
            if slot not in groups:
                raise InputError(
                    f"there is no slot {slot}{did_you_mean(slot, groups)} "
                    f"The slots are {', '.join(groups)}"
                )
            if part is None or isinstance(part, str):
                self._options[groups[slot]] = "none" if part is None else part
            else:
                component = adapted(slot, part, slot).spawn()
                component.path = groups[slot].replace("/", ".")
                self._objects[groups[slot]] = component

    def __repr__(self) -> str:
        slots = (self._options | self._objects).items()
        given = "".join(f", {group.rpartition('/')[2]}={part!r}" for group, part in slots)
        return f"Algorithm({self._preset!r}{given})"

    def _with(self, slots: dict[str, Any]) -> "Algorithm":
        """A copy with other parts in these slots."""
        changed = Algorithm(self._preset, name=self._name, **slots)
        taken = changed._options.keys() | changed._objects.keys()
        changed._options |= {g: name for g, name in self._options.items() if g not in taken}
        changed._objects |= {g: part for g, part in self._objects.items() if g not in taken}
        return changed

    def _overrides(self) -> list[str]:
        options = self._options
        if self._preset == "auto" and any(g.startswith("variation/") for g in self._objects):
            has_model = self._objects.keys() & {"variation/model", "variation/acquisition"}
            options = {"variation": "model_search" if has_model else "genetic"} | options
        return [f"algorithm={self._preset}", *(f"{g}={o}" for g, o in options.items())]

    def _fill(self, config: Config, overrides: list[str]) -> None:
        """Put the objects into a composed config."""
        for group, part in sorted(self._objects.items()):
            for override in overrides:
                key = override.partition("=")[0].lstrip("+~").replace("/", ".")
                if f"{key}.".startswith(f"{part.path}."):
                    raise InputError(
                        f"{override} cannot change an object; set that when making the object"
                    )
            above, _, slot = group.rpartition("/")
            node = config[above] if above else config
            if not isinstance(node, dict) or slot not in node:
                raise CompositionError(
                    f"the chosen {above} has no {slot}; drop it, or choose {above}=genetic"
                )
            node[slot] = part
        if self._name is not None:
            config["algorithm"] = str(self._name)
