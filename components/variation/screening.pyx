"""Children that a model of the problem chooses before they are evaluated."""

from libc.string cimport memset

from paretoloom.components.core.slots cimport Mating, Repair, Selection, Variation
from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.core.state cimport Birth, State

from functools import partial

import numpy as np

from paretoloom.components import checks
from paretoloom.components.adapters.adapter import subcomponent
from paretoloom.components.adapters.learning import Acquisition, Model
from paretoloom.components.errors import CompositionError
from paretoloom.components.surrogates.gaussian_process import GaussianProcess
from paretoloom.components.surrogates.guide import Guide
from paretoloom.components.surrogates.hypervolume_improvement import HypervolumeImprovement
from paretoloom.components.surrogates.observations import Observations
from paretoloom.components.surrogates.unit_cube import UnitCube

MAX_INPUTS = 2000


cdef class Screening(Variation):
    """Breeds several children, and passes on the one that a model finds most promising.

    The promise of a design is its acquisition value times its probability of being feasible. Each
    objective and each constraint has its own copy of the model, and another copy predicts failures.

    Parameters
    ----------
    source : Variation
        The variation that makes the candidates. Each candidate has its own parents.
    model : object, optional
        An object with ``fit(x, y)`` and ``predict(x)``. By default, a `GaussianProcess`.
    acquisition : object, optional
        An object with ``score(mean, deviation, goal)``. By default, a `HypervolumeImprovement`.
    candidates : int
        The number of children that are bred for each evaluation.
    memory : int
        The greatest number of evaluations that a model learns from.

    Examples
    --------
    On the command line, this is ``variation=screened``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation import GeneticVariation, Screening
    >>> from paretoloom.components.variation.crossover import SBX
    >>> from paretoloom.components.variation.mutation import PolynomialMutation
    >>> variation = Screening(GeneticVariation(SBX(), PolynomialMutation()), candidates=8)
    >>> result = loom.optimize("bnh", population=10, variation=variation, evaluations=20)
    """

    cdef Variation source
    cdef object model
    cdef object acquisition
    cdef int candidates
    cdef int memory
    cdef int steps
    cdef Selection selection
    cdef Mating mating
    cdef Repair repair
    cdef Solutions brood  # the candidates
    cdef unsigned char[:, ::1] births  # their records
    cdef object cube
    cdef object data
    cdef object guide
    cdef int n_read  # rows of the problem's own list of evaluations; 0 if it keeps none
    cdef set child_rows  # of the last step, where the problem has no such list
    cdef set recorded

    def __init__(self, source, model=None, acquisition=None, candidates=32, memory=150):
        self.source = subcomponent("source", source, Variation)
        self.model = subcomponent("model", GaussianProcess if model is None else model, Model)
        self.model.check_part()
        acquisition = HypervolumeImprovement if acquisition is None else acquisition
        self.acquisition = subcomponent("acquisition", acquisition, Acquisition)
        self.candidates = checks.integer("candidates", candidates, 1, 100_000)
        self.memory = checks.integer("memory", memory, 10, 1000)

    @property
    def provides(self):
        return self.source.provides & {"mutation"}

    def children(self):
        return [self.source, self.model, self.acquisition]

    def check(self, parts, problem):
        if (n_inputs := UnitCube(problem.space).n_inputs) > MAX_INPUTS:
            raise CompositionError(
                f"{self.label} can model up to {MAX_INPUTS:,} variables, with each label of a "
                f"category counted as one, but problem={problem.name} has {n_inputs:,}; "
                "choose variation=genetic"
            )

    def bind(self, State state not None):
        self.arity = self.source.arity
        parts = state.parts
        self.mating, self.repair = parts.mating, parts.repair
        self.brood = state.new_table(self.candidates)
        self.births = np.zeros((self.candidates, sizeof(Birth)), np.uint8)
        self.cube, self.data = UnitCube(state.space), Observations(state.space.n, state.m)
        self.guide = Guide(
            self.cube, self.data, self.model, self.acquisition.score,
            memory=self.memory, steps=self.steps, seed=state.draw_seed(),
        )
        self.child_rows, self.recorded = set(), set()

    def start(self, State state not None):
        self.selection = state.parts.survival.parent_source(state.parts.selection)

    cdef int prepare(self, State state) except -1 nogil:
        with gil:
            if not self.data.total and hasattr(state.problem, "evaluated"):
                self.read_evaluated(state)
            if not self.n_read:
                self.read_pool(state)
        return self.source.prepare(state)

    cdef int vary(self, State state, Birth* birth) except -1 nogil:
        cdef int i
        cdef Birth* candidate
        if self.selection is None:  # a local search may breed while the first members are made
            return self.source.vary(state, birth)
        for i in range(self.candidates):
            candidate = <Birth*>&self.births[i, 0]
            candidate[0] = birth[0]
            if i > 0:
                self.selection.begin(state, candidate)
                self.mating.choose(state, self.selection, candidate)
                state.pool.inherit(birth.row, candidate.parents[0])
            self.source.vary(state, candidate)
            if self.repair is not None:
                self.repair.repair(state, candidate)
            self.brood.copy(i, state.pool, birth.row)
        with gil:
            return self.pass_on_best(state, birth)

    cdef int mutate(self, State state, int row) except -1 nogil:
        return self.source.mutate(state, row)

    cdef int after_survival(self, State state, int n_children) except -1 nogil:
        return self.source.after_survival(state, n_children)

    cdef int pass_on_best(self, State state, Birth* birth) except -1:
        cdef int best
        if self.n_read:
            self.read_evaluated(state)
        elif birth.row < state.merged_capacity:
            self.child_rows.add(birth.row)
        children = self.brood.read_x(0, self.candidates)
        best, design = self.guide.choose(children, partial(self._repaired, state))
        birth[0] = (<Birth*>&self.births[best, 0])[0]
        state.pool.copy(birth.row, self.brood, best)
        if design is not None:
            state.pool.write_x(birth.row, design[None])
            memset(birth.notes, 0, sizeof(birth.notes))  # the source has no part in its fate
        return state.interrupt.poll()

    def _repaired(self, State state not None, designs):
        """The rows after the run's repair, for which the child's row is borrowed."""
        cdef Birth* birth = <Birth*>&self.births[0, 0]
        cdef int i, count = len(designs)
        if self.repair is None or not state.space.plain:  # the cube has met the rules of the space
            return designs
        cdef Solutions table = state.new_table(count)
        table.write_x(0, designs)
        for i in range(count):
            state.pool.copy(birth.row, table, i)
            self.repair.repair(state, birth)
            table.copy(i, state.pool, birth.row)
        return table.read_x(0, count)

    cdef read_evaluated(self, State state):
        rows, total = state.problem.evaluated(), state.problem.n_evaluated()
        # Counted from the end, since the list drops old rows to stay within its limit on memory.
        new = slice(max(len(rows.x) - (total - self.n_read), 0), None)
        self.n_read = total
        x = rows.x[new]
        if len(x):
            violation = rows.violation[new, None]
            f = np.where(np.isfinite(violation), rows.f[new] * state.problem.signs, np.nan)
            # A known design may have come with its violation alone.
            g = np.where(np.isnan(rows.g[new]), violation, rows.g[new])
            self.data.add(self.cube.points(x), f, g)

    cdef read_pool(self, State state):
        """The population, and the last children, whose rows still hold evaluated solutions."""
        rows = sorted(self.child_rows.union(range(state.size)))
        self.child_rows.clear()
        end = max(rows) + 1
        x, (f, violation) = state.pool.read_x(0, end), state.pool.read_f(0, end)
        new = list({x[row].tobytes(): row for row in rows}.items())
        new = [row for key, row in new if key not in self.recorded]
        self.recorded = {x[row].tobytes() for row in rows}
        if new:
            self.data.add(self.cube.points(x[new]), f[new], violation[new, None])


cdef class ModelSearch(Screening):
    """A `Screening` that also searches the models for a better design.

    It searches near the front, at random, and around the best designs that it has found. This is
    the variation of ``algorithm=ehvi``.

    Parameters
    ----------
    source : Variation
        The variation that makes the candidates. Each candidate has its own parents.
    model : object, optional
        An object with ``fit(x, y)`` and ``predict(x)``. By default, a `GaussianProcess`.
    acquisition : object, optional
        An object with ``score(mean, deviation, goal)``. By default, a `HypervolumeImprovement`.
    candidates : int
        The number of children that are bred for each evaluation.
    memory : int
        The greatest number of evaluations that a model learns from.
    steps : int
        The number of further designs that the models rate for each evaluation.

    Examples
    --------
    On the command line, this is ``variation=model_search``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation import GeneticVariation, ModelSearch
    >>> from paretoloom.components.variation.crossover import SBX
    >>> from paretoloom.components.variation.mutation import PolynomialMutation
    >>> variation = ModelSearch(GeneticVariation(SBX(), PolynomialMutation()), steps=60)
    >>> result = loom.optimize("bnh", "ehvi", variation=variation, evaluations=10)
    """

    def __init__(self, source, model=None, acquisition=None, candidates=32, memory=250, steps=450):
        Screening.__init__(self, source, model, acquisition, candidates, memory)
        self.steps = checks.integer("steps", steps, 1, 100_000)

    def suggested_population(self, problem, evaluations):
        """The models should take over early, but not before they have something to learn from."""
        return min(max(2 * problem.space.n + 2, 8), 20, evaluations)
