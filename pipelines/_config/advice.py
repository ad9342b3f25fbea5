"""What would fit in place of a part that clashes."""

from collections.abc import Callable
from functools import partial, reduce
from operator import getitem

from paretoloom._config import catalog
from paretoloom._config.building import instantiate
from paretoloom._config.composing import compose
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.component import Component
from paretoloom.components.core.composition import FEATURES, REQUIRED, Clash, Composition
from paretoloom.components.errors import CompositionError, ParetoloomError


def advised(clash: Clash, composition: Composition, problem: BaseProblem) -> CompositionError:
    """The clash, followed by the options that would resolve it."""
    if clash.part is None:
        return clash
    part, encoding = clash.part, problem.space.encoding
    provided = composition.provided(problem)
    group = max((g for g in catalog.groups() if _lies_in(part.path, g)), key=len, default="")
    fitting = partial(_fitting, encoding, {c.choice for c in composition.walk()})
    fixes = []
    if clash.unused:
        fixes.append(f"{group}=none")
        for customer in ("selection", "survival"):
            fixes += fitting(customer, lambda c: bool(part.provides & (c.needs | c.uses)))
    else:
        supplier = FEATURES.get(clash.lacking or "", ("", "problem"))[1]
        if clash.lacking == "mutation" and "mutation" in composition.variation.parameters:
            fixes += fitting("variation/mutation", lambda c: True)
        elif supplier != "problem":
            fixes += fitting(supplier, lambda c: clash.lacking in c.provides)
        if group:
            fixes += fitting(group, lambda c: c.needs <= provided, every=True)
    return CompositionError(f"{clash}. What would fit: {'; '.join(fixes)}" if fixes else str(clash))


def _lies_in(path: str, group: str) -> bool:
    return f"{path}.".startswith(f"{group.replace('/', '.')}.")


def _fitting(
    encoding: str,
    chosen: set[str],
    group: str,
    suits: Callable[[Component], bool],
    *,
    every: bool = False,
) -> list[str]:
    """The other options of which any part (or every part) suits, as one entry or none."""
    names = []
    for option in catalog.options(group):
        if f"{group}={option.name}" in chosen:
            continue
        try:
            built = _built(group, option, encoding)
        except ParetoloomError:
            continue  # it has a parameter without a default
        if built is None and group in REQUIRED:
            continue
        parts = built.walk() if isinstance(built, Component) else []
        if all(part.encodings is None or encoding in part.encodings for part in parts) and (
            all(map(suits, parts)) if every else any(map(suits, parts))
        ):
            names.append(option.name)
    return [f"{group}={' or '.join(names)}"] if names else []


def _built(group: str, option: catalog.Option, encoding: str) -> object:
    """An option as the user would get it, with the parts that its defaults bring."""
    node = option.config
    if option.defaults:
        config = compose(["problem=_object", f"encoding={encoding}", f"{group}={option.name}"])
        node = reduce(getitem, group.split("/"), config)
    return instantiate(node, group.replace("/", "."))
