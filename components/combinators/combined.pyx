"""Two components in one slot, chosen by chance or by the share of the budget that is spent."""

cimport cython

from paretoloom.components.core.evaluator cimport Evaluator, Improvement
from paretoloom.components.core.slots cimport Mating, Selection, Survival, Variation
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.random cimport uniform

import numpy as np

from paretoloom.components import checks
from paretoloom.components.adapters.adapter import subcomponent
from paretoloom.components.errors import CompositionError, ParameterError


cdef struct Rule:
    double chance  # of the first component, in the current step
    double at  # negative for a constant chance


cdef Rule make_rule(probability, at) except *:
    if (probability is None) == (at is None):
        raise ParameterError("probability", "or at must be given, and not both")
    if at is None:
        return Rule(checks.probability("probability", probability), -1)
    share = checks.probability("at", at)
    return Rule(share > 0, share)


cdef inline void advance(Rule* rule, State state) noexcept nogil:
    if rule.at >= 0:
        rule.chance = state.evaluations < rule.at * state.budget


cdef inline bint takes_first(const Rule* rule, State state) noexcept nogil:
    """A certain choice draws no number, so the run equals that of the component alone."""
    return rule.chance == 1 or (rule.chance > 0 and uniform(&state.rng) < rule.chance)


ctypedef fused Side:
    Selection
    Mating
    Variation


cdef inline int prepare_sides(Rule* rule, Side first, Side second, State state) except -1 nogil:
    """Begin a step, and prepare each side that can act in it."""
    advance(rule, state)
    if rule.chance > 0:
        first.prepare(state)
    if rule.chance < 1:
        second.prepare(state)
    return 0


cdef class CombinedSelection(Selection):
    """Two selections in one slot. One of them picks all the candidate parents of a child.

    Parameters
    ----------
    first, second : Selection
        The two selections.
    probability : float, optional
        The probability that `first` acts. Give either this or `at`.
    at : float, optional
        The share of the budget during which `first` acts. After that, `second` acts.

    Examples
    --------
    On the command line, this is ``selection=either`` or ``selection=switch``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.combinators.combined import CombinedSelection
    >>> from paretoloom.components.selection import RandomSelection, Tournament
    >>> selection = CombinedSelection(RandomSelection(), Tournament(), at=0.5)
    >>> result = loom.optimize("zdt1", selection=selection, evaluations=500)
    """

    cdef Selection first
    cdef Selection second
    cdef Rule rule
    cdef bint on_first

    def __init__(self, first, second, probability=None, at=None):
        self.first = subcomponent("first", first, Selection)
        self.second = subcomponent("second", second, Selection)
        self.rule = make_rule(probability, at)

    def children(self):
        """Subclasses build the two themselves, so they may not be among the arguments."""
        return [self.first, self.second]

    cdef int prepare(self, State state) except -1 nogil:
        return prepare_sides(&self.rule, self.first, self.second, state)

    cdef int begin(self, State state, Birth* birth) except -1 nogil:
        self.on_first = takes_first(&self.rule, state)
        birth.local = True
        return self.first.begin(state, birth) if self.on_first else self.second.begin(state, birth)

    cdef int pick(self, State state, Birth* birth) except -1 nogil:
        return self.first.pick(state, birth) if self.on_first else self.second.pick(state, birth)


cdef class CombinedMating(Mating):
    """Two matings in one slot. One of them chooses all the parents of a child.

    Parameters
    ----------
    first, second : Mating
        The two matings.
    probability : float, optional
        The probability that `first` acts. Give either this or `at`.
    at : float, optional
        The share of the budget during which `first` acts. After that, `second` acts.

    Examples
    --------
    On the command line, this is ``mating=either`` or ``mating=switch``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.combinators.combined import CombinedMating
    >>> from paretoloom.components.mating import IndependentMating, SimilarityMating
    >>> mating = CombinedMating(SimilarityMating(), IndependentMating(), probability=0.3)
    >>> result = loom.optimize("zdt1", mating=mating, evaluations=500)
    """

    cdef Mating first
    cdef Mating second
    cdef Rule rule

    def __init__(self, first, second, probability=None, at=None):
        self.first = subcomponent("first", first, Mating)
        self.second = subcomponent("second", second, Mating)
        self.rule = make_rule(probability, at)

    cdef int prepare(self, State state) except -1 nogil:
        return prepare_sides(&self.rule, self.first, self.second, state)

    cdef int choose(self, State state, Selection selection, Birth* birth) except -1 nogil:
        if takes_first(&self.rule, state):
            return self.first.choose(state, selection, birth)
        return self.second.choose(state, selection, birth)


@cython.final
cdef class CombinedVariation(Variation):
    """Two variations in one slot. One of them makes each child.

    Parents are chosen for the variation that needs more. The other uses only the first of them.

    Parameters
    ----------
    first, second : Variation
        The two variations.
    probability : float, optional
        The probability that `first` acts. Give either this or `at`.
    at : float, optional
        The share of the budget during which `first` acts. After that, `second` acts.

    Examples
    --------
    On the command line, this is ``variation=continuous``, ``variation=either`` or
    ``variation=switch``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.combinators.combined import CombinedVariation
    >>> from paretoloom.components.variation import GeneticVariation, LocalPCA
    >>> from paretoloom.components.variation.crossover import SBX
    >>> from paretoloom.components.variation.mutation import PolynomialMutation
    >>> first = GeneticVariation(SBX(), PolynomialMutation())
    >>> variation = CombinedVariation(first, LocalPCA(), probability=0.7)
    >>> result = loom.optimize("zdt1", variation=variation, evaluations=500)
    """

    cdef Variation first
    cdef Variation second
    cdef Rule rule
    cdef bint first_mutates
    cdef bint second_mutates

    def __init__(self, first, second, probability=None, at=None):
        self.first = subcomponent("first", first, Variation)
        self.second = subcomponent("second", second, Variation)
        self.rule = make_rule(probability, at)
        self.first_mutates = "mutation" in self.first.provides
        self.second_mutates = "mutation" in self.second.provides

    def bind(self, State state not None):
        self.arity = max(self.first.arity, self.second.arity)

    cdef int prepare(self, State state) except -1 nogil:
        return prepare_sides(&self.rule, self.first, self.second, state)

    cdef int vary(self, State state, Birth* birth) except -1 nogil:
        if takes_first(&self.rule, state):
            birth.n_parents = self.first.arity
            self.first.vary(state, birth)
        else:
            birth.n_parents = self.second.arity
            self.second.vary(state, birth)
        birth.n_parents = self.arity
        return 0

    cdef int after_survival(self, State state, int n_children) except -1 nogil:
        self.first.after_survival(state, n_children)
        return self.second.after_survival(state, n_children)

    cdef int mutate(self, State state, int row) except -1 nogil:
        cdef bint on_first = self.first_mutates
        if self.first_mutates == self.second_mutates:
            on_first = takes_first(&self.rule, state)
        return self.first.mutate(state, row) if on_first else self.second.mutate(state, row)

    @property
    def provides(self):
        return (self.first.provides | self.second.provides) & {"mutation"}


cdef class CombinedImprovement(Improvement):
    """Two improvements in one slot. One of them works on each child.

    Parameters
    ----------
    first, second : Improvement, optional
        The two improvements. One of them may be None, which leaves the child as it is.
    probability : float, optional
        The probability that `first` acts. Give either this or `at`.
    at : float, optional
        The share of the budget during which `first` acts. After that, `second` acts.

    Examples
    --------
    On the command line, this is ``improvement=either`` or ``improvement=switch``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.combinators.combined import CombinedImprovement
    >>> from paretoloom.components.improvement import Refill
    >>> improvement = CombinedImprovement(Refill(), None, probability=0.2)
    >>> result = loom.optimize("knapsack", improvement=improvement, evaluations=500)
    """

    cdef Improvement first
    cdef Improvement second
    cdef Rule rule
    cdef unsigned char[::1] on_first  # by row, since a brood is refined before any is searched

    def __init__(self, first=None, second=None, probability=None, at=None):
        if first is None and second is None:
            raise ParameterError("first", "or second must be an improvement; both are none")
        # The base class does nothing.
        self.first = Improvement() if first is None else subcomponent("first", first, Improvement)
        self.second = (
            Improvement() if second is None else subcomponent("second", second, Improvement)
        )
        self.rule = make_rule(probability, at)

    def bind(self, State state not None):
        self.on_first = np.zeros(state.merged_capacity, np.uint8)

    cdef int refine(self, State state, Birth* birth) except -1 nogil:
        advance(&self.rule, state)
        self.on_first[birth.row] = takes_first(&self.rule, state)
        if self.on_first[birth.row]:
            return self.first.refine(state, birth)
        return self.second.refine(state, birth)

    cdef int search(self, State state, Evaluator evaluator, Birth* birth) except -1 nogil:
        if self.on_first[birth.row]:
            return self.first.search(state, evaluator, birth)
        return self.second.search(state, evaluator, birth)


@cython.final
cdef class CombinedSurvival(Survival):
    """Two survivals in one slot. One of them takes a whole step.

    Unless you set `brood`, each survival has its own default brood with `at`, and both have the
    larger of the two with `probability`.

    Parameters
    ----------
    first, second : Survival
        The two survivals. They must keep populations of the same size.
    probability : float, optional
        The probability that `first` acts. Give either this or `at`.
    at : float, optional
        The share of the budget during which `first` acts. After that, `second` acts.

    Examples
    --------
    On the command line, this is ``survival=either`` or ``survival=switch``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.combinators.combined import CombinedSurvival
    >>> from paretoloom.components.survival import LeastContributor, Truncation
    >>> survival = CombinedSurvival(Truncation(), LeastContributor(), at=0.8)
    >>> result = loom.optimize("zdt1", survival=survival, evaluations=500)
    """

    cdef Survival first
    cdef Survival second
    cdef Rule rule
    cdef bint on_first  # in the coming step
    cdef int first_brood  # 0 while the brood stays as it is
    cdef int second_brood

    def __init__(self, first, second, probability=None, at=None):
        self.first = subcomponent("first", first, Survival)
        self.second = subcomponent("second", second, Survival)
        self.rule = make_rule(probability, at)

    def default_brood(self, population):
        broods = self.first.default_brood(population), self.second.default_brood(population)
        if self.rule.at >= 0:
            self.first_brood, self.second_brood = broods
        return max(broods)

    def room(self, population):
        if self.first.room(population) != self.second.room(population):
            raise CompositionError(
                f"{self.first.label} and {self.second.label} keep populations of different sizes, "
                f"so {self.label} cannot join them; use stages=sequence"
            )
        return self.first.room(population)

    def start(self, State state not None):
        self.decide(state)

    cdef int select(self, State state, int n_children) except -1 nogil:
        if self.on_first:
            self.first.select(state, n_children)
        else:
            self.second.select(state, n_children)
        if state.size >= state.population:  # the other side may rely on a full population
            self.decide(state)
        return 0

    cdef void decide(self, State state) noexcept nogil:
        advance(&self.rule, state)
        self.on_first = takes_first(&self.rule, state)
        if self.first_brood:
            state.brood = self.first_brood if self.on_first else self.second_brood
