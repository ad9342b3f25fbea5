"""The focused search of Ishibuchi, Akedo and Nojima (2015), section III."""

from collections.abc import Iterator
from dataclasses import replace

from paretoloom._config.building import instantiate
from paretoloom._engine.run import Run
from paretoloom.components import checks
from paretoloom.components.core.loop import Loop
from paretoloom.components.core.samples import Samples
from paretoloom.components.errors import CompositionError, ParameterError
from paretoloom.components.kernels.fittest import fittest
from paretoloom.stages._derived import option
from paretoloom.stages._shares import check_budget, divided


class FocusedSearch:
    """Search around the centre of the front and around the optimum of each objective.

    Each of these places gets a subpopulation of its own. The job's algorithm then spends the rest
    of the budget on their union. The method is that of Ishibuchi, Akedo and Nojima (2015).

    Parameters
    ----------
    share : float, default 1.0
        The share of the budget for the subpopulations.
    epsilon : float, default 0.1
        How much the objectives that a subpopulation sees differ from each other. A smaller value
        gives a narrower search.
    normalise : bool, optional
        Whether to give the objectives the same scale first. The default depends on the problem.

    Examples
    --------
    >>> settings = {"stages": "focused", "stages.share": 0.9}
    >>> result = loom.optimize("zdt1", population=30, evaluations=300, overrides=settings)
    >>> result["f"].shape
    (1, 30, 2)
    """

    def __init__(
        self, share: float = 1.0, epsilon: float = 0.1, normalise: bool | None = None
    ) -> None:
        self._share = checks.probability("share", share)
        self._focus = option("transform", "focus", epsilon=epsilon, normalise=normalise)
        instantiate(self._focus, "")  # checks epsilon and normalise

    def check(self, run: Run) -> None:
        parts, job = run.job.composition, run.job
        if not any("transform" in part.needs | part.uses for part in parts.walk()):
            raise CompositionError(
                "stages=focused changes the objectives that ranking sees, but neither "
                f"{parts.label('selection')} nor {parts.label('survival')} uses a transform. "
                "What would fit: survival=rank_and_crowding; stages=none"
            )
        if self._share == 1 and parts.transform is not None:
            raise CompositionError(
                f"{parts.label('transform')} would have no effect: stages=focused spends the whole "
                "budget on transforms of its own. What would fit: transform=none; stages.share=0.9"
            )
        if job.population <= job.problem.n_objectives:
            raise ParameterError(
                "population",
                f"must be at least {job.problem.n_objectives + 1} for stages=focused: one solution "
                f"for the centre and one per objective; got {job.population}",
            )
        for _ in self._focused_loops(run):
            pass
        if self._share < 1:
            run.loop()

    def execute(self, run: Run) -> Samples:
        groups = []
        for loop in self._focused_loops(run):
            groups.append(run.evolve(loop))
            if run.budget.remaining == 0:
                break
        merged = Samples.join(groups)
        if run.budget.remaining == 0 or self._share == 1:
            return merged
        return run.evolve(
            run.loop(start=fittest(merged, run.job.population, run.job.problem.signs))
        )

    def _focused_loops(self, run: Run) -> Iterator[Loop]:
        """Each loop is made after the one before it has run, so it gets its own generator."""
        job = run.job
        objectives = [None, *job.problem.objective_names]
        sizes = divided(job.population, [1] * len(objectives))
        budgets = divided(round(self._share * job.evaluations), sizes)
        for objective, size, budget in zip(objectives, sizes, budgets, strict=True):
            check_budget(f"the search around {objective or 'the centre'}", budget, size)
            focus = instantiate(
                self._focus | {"objective": objective}, "stages.focus", "stages=focused"
            )
            parts = replace(job.composition, transform=focus)
            yield run.loop(parts, population=size, evaluations=budget)
