"""Turns any choice of options into a near one that passes the composition check."""

import random
from collections.abc import Collection, Sequence

from paretoloom._config.building import composition_from_config
from paretoloom._engine.run import check_job
from paretoloom._tuning.designs import Design
from paretoloom._tuning.instances import BenchProblem
from paretoloom._tuning.options import TunedOption
from paretoloom._tuning.space import Choices, DesignSpace
from paretoloom.components.core.base_problem import BaseProblem
from paretoloom.components.core.component import Component
from paretoloom.components.core.composition import FEATURES, REQUIRED, Clash, Composition
from paretoloom.components.errors import CompositionError, InputError

_ATTEMPTS = 30


def fault_of(design: Design, instances: Sequence[BenchProblem]) -> InputError | None:
    """Why the design cannot run on one of the instances, if so."""
    try:
        for instance in {instance.traits: instance for instance in instances}.values():
            job = instance.job_for(design)
            if job.stages is None:
                job.composition.check(job.problem)  # sooner, since it looks for no advice
            check_job(job)
    except InputError as error:
        return error
    return None


def fitted(
    space: DesignSpace, wanted: Choices, rng: random.Random, firm: Collection[str]
) -> Choices | None:
    """Other groups give way to those that are `firm`, as far as they can."""
    choices, problem = dict(wanted), space.instances[0].job.problem
    tried = {group: {name} for group, name in wanted.items() if group in space.options}
    for _ in range(_ATTEMPTS):
        composition = composition_from_config(space.design(choices))
        if (clash := _clash_in(composition, problem)) is None or clash.part is None:
            return choices  # what names no part is left to the full check
        culprit = _option_with(clash.part, space.chosen(choices))
        group, names = _remedy(space, clash, culprit, firm)
        names = [name for name in names if name not in tried[group] or clash.unused]
        if not names:
            group = culprit.group
            names = [name for name in space.options[group] if name not in tried[group]]
        if not names:
            return None
        usual = space.of_start.get(group)
        choices[group] = usual.name if usual and usual.name in names else rng.choice(names)
        tried[group].add(choices[group])
    return None


def _clash_in(composition: Composition, problem: BaseProblem) -> Clash | None:
    try:
        composition.check(problem)
    except Clash as clash:
        return clash
    except CompositionError:
        found = Clash()
        found.part = next(
            (p for p in composition.walk() if _refuses(p, composition, problem)), None
        )
        return found
    return None


def _refuses(part: Component, composition: Composition, problem: BaseProblem) -> bool:
    try:
        part.check(composition, problem)
    except CompositionError:
        return True
    return False


def _option_with(part: Component, options: Sequence[TunedOption]) -> TunedOption:
    holding = [option for option in options if f"{part.path}.".startswith(f"{option.key}.")]
    return holding[-1] if holding else options[0]


def _remedy(
    space: DesignSpace, clash: Clash, culprit: TunedOption, firm: Collection[str]
) -> tuple[str, list[str]]:
    """A group, and those of its options that would end the clash."""
    if clash.unused and culprit.group not in firm:
        return culprit.group, [o.name for o in space.options[culprit.group].values() if not o.node]
    if clash.unused and clash.part is not None:
        served = clash.part.provides
        customers = space.options["survival"].values()
        return "survival", [o.name for o in customers if any(served & p.needs for p in o.parts)]
    supplier = FEATURES.get(clash.lacking or "", ("", ""))[1]
    if supplier not in space.options or (
        supplier in (*REQUIRED, *firm) and culprit.group not in firm
    ):
        return culprit.group, []
    return supplier, [
        o.name for o in space.options[supplier].values() if clash.lacking in o.provides
    ]
