"""The reference-solution method of Ishibuchi and Narukawa (2005)."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from paretoloom._config.building import is_option, parameters_of
from paretoloom._config.composing import Config
from paretoloom._engine.job import Job
from paretoloom._engine.run import Run
from paretoloom.components import checks
from paretoloom.components.arrays import Floats
from paretoloom.components.core.composition import Composition
from paretoloom.components.core.loop import Loop
from paretoloom.components.core.samples import Samples
from paretoloom.components.core.slots import Fitness
from paretoloom.components.errors import CompositionError, InputError, ParameterError
from paretoloom.stages._derived import option, with_options
from paretoloom.stages._shares import check_budget, divided


class ReferenceSolution:
    """Optimise each objective alone, and then search near a reference point.

    The optima of the single objectives set a scale: among them, the worst value of an objective
    becomes 0 and its best value 2. The last stage minimises the distance from the reference point
    on that scale. The method is that of Ishibuchi and Narukawa (2005).

    Parameters
    ----------
    normalised_reference : array-like, optional
        The reference point on that scale. The default is ``scalarizer.reference``, which is in the
        problem's own units, or else 2 in every objective.
    share : float, optional
        The share of the budget for the optima. By default, all stages get the same share.
    plain_extremes : bool, default True
        Use the job's mating and archive only in the last stage.

    Examples
    --------
    >>> aim = {"stages.normalised_reference": [2, 1]}
    >>> result = loom.optimize(
    ...     "zdt1", "reference_solution", population=20, evaluations=300, overrides=aim
    ... )
    >>> result["f"].shape
    (1, 20, 2)
    """

    def __init__(
        self,
        normalised_reference: ArrayLike | None = None,
        share: float | None = None,
        plain_extremes: bool = True,
    ) -> None:
        self._normalised_reference = normalised_reference
        self._share = None if share is None else checks.probability("share", share)
        self._plain_extremes = checks.flag("plain_extremes", plain_extremes)

    def check(self, run: Run) -> None:
        job = run.job
        if _distance_settings(job)["reference"] is not None and (
            self._normalised_reference is not None
        ):
            raise InputError(
                "scalarizer.reference and stages.normalised_reference both give the reference; "
                "drop one of them"
            )
        for _ in self._extreme_loops(run):
            pass
        check_budget("the search near the reference", self._budgets(job)[-1], job.population)
        run.loop()
        run.loop(self._approach(job, np.eye(job.problem.n_objectives)))

    def execute(self, run: Run) -> Samples:
        optima, signs = [], run.job.problem.signs
        population = None
        for k, loop in enumerate(self._extreme_loops(run)):
            found = run.evolve(loop)
            population = found if population is None or len(found) else population
            if run.budget.remaining == 0:
                return population
            f = found.f * signs
            optima.append(f[np.lexsort((*f.T, f[:, k], found.violation, run.penalised(found)))[0]])
        # Where every evaluation failed there is no optimum, and any frame will do.
        found = run.evolve(run.loop(self._approach(run.job, np.nan_to_num(optima))))
        return found if population is None or len(found) else population

    def last_loop(self, run: Run) -> Loop:
        """The optima are among the designs of the run that this one goes on from."""
        assert run.head_start is not None
        found = run.head_start.front or run.head_start.designs
        f = found.f * run.job.problem.signs
        faults = found.violation, run.penalised(found)
        optima = [f[np.lexsort((*f.T, column, *faults))[0]] for column in f.T]
        return run.loop(self._approach(run.job, np.nan_to_num(optima)))

    def _budgets(self, job: Job) -> list[int]:
        m = job.problem.n_objectives
        share = m / (m + 1) if self._share is None else self._share
        return divided(job.evaluations, [share / m] * m + [1 - share])

    def _extreme_loops(self, run: Run) -> Iterator[Loop]:
        """Each loop is made after the one before it has run, so it gets its own generator."""
        job = run.job
        names = job.problem.objective_names
        for name, unit, budget in zip(names, np.eye(len(names)), self._budgets(job), strict=False):
            check_budget(f"optimising {name}", budget, job.population)
            yield run.loop(self._single_objective(job, unit), evaluations=budget)

    def _single_objective(self, job: Job, unit: Floats) -> Composition:
        parts = _aimed(job.composition, unit)
        fitnesses = [part for part in parts.selection.walk() if isinstance(part, Fitness)]
        if not (fitnesses and all("scalarizer" in fitness.needs for fitness in fitnesses)):
            parts = with_options(parts, selection=option("selection", "scalar_tournament"))
        parts = with_options(
            parts,
            survival=option("survival", "scalar"),
            scalarizer=option("scalarizer", "weighted_sum", normalise=False),
            weights=option("weights", "fixed", vector=unit),
            transform=None,
        )
        if not self._plain_extremes:
            return parts
        if not any("archive" in part.needs for part in parts.walk()):
            parts = with_options(parts, archive=None)
        return with_options(parts, mating=option("mating", "independent"))

    def _approach(self, job: Job, optima: Floats) -> Composition:
        """The last stage, given the minimised objectives of each optimum, one per row."""
        signs, m = job.problem.signs, job.problem.n_objectives
        settings = _distance_settings(job)
        best, worst = optima.min(axis=0), optima.max(axis=0)
        unit = worst / 2 - best / 2
        # An objective that conflicts with no other has no range to scale by.
        unit = np.where(unit > 1e-300, unit, np.maximum(np.abs(best), 1) / 2)
        if settings["reference"] is None:
            given = 2 if self._normalised_reference is None else self._normalised_reference
            try:
                normalised = checks.per_objective("normalised_reference", given, m)
            except ParameterError as error:
                raise error.under("stages") from None
            settings["reference"] = (best + (2 - normalised) * unit) * signs
        else:
            reference = checks.per_objective("scalarizer.reference", settings["reference"], m)
            normalised = 2 - (reference * signs - best) / unit
        if settings["normalise"] is not False and settings["ranges"] is None:
            settings |= {"normalise": None, "ranges": unit}
        importance = np.clip(normalised, 0, 1e300)
        parts = _aimed(job.composition, importance if importance.any() else np.ones(m))
        distance = option("scalarizer", "reference_distance", **settings)
        return with_options(parts, scalarizer=distance)


def _distance_settings(job: Job) -> Config:
    scalarizer: Any = job.composition.scalarizer
    if not is_option(scalarizer, "scalarizer", "reference_distance"):
        raise CompositionError(
            "stages=reference_solution minimises the distance from a reference, which "
            f"{job.composition.label('scalarizer')} does not measure. What would fit: "
            "scalarizer=reference_distance; algorithm=reference_solution or reference_hybrid"
        )
    return dict(scalarizer.settings())


def _aimed(parts: Composition, importance: Floats) -> Composition:
    """Tell a weighted-ratio repair what the stage aims for, unless the user has set that."""
    if parts.repair is None or not is_option(parts.repair, "repair", "weighted_ratio"):
        return parts
    given = parameters_of(parts.repair)
    if given.get("vector") is not None:
        return parts
    aimed = option("repair", "weighted_ratio", vector=importance, normalise=given.get("normalise"))
    return with_options(parts, repair=aimed)
