"""The base class of each slot. slots.pxd states what its methods must do."""

from paretoloom.components.core.component cimport Component
from paretoloom.components.core.state cimport Birth, State
from paretoloom.components.kernels.dominance cimport weakly_dominates

from paretoloom.components.errors import CompositionError


cdef int missing(Component component, const char* method) except -1 with gil:
    raise CompositionError(
        f"{component.label} does not define {method.decode()}; use a subclass that does"
    )


cdef class Weights(Component):
    """Which weight does a child work for? `bind` may set state.weights and state.neighbours."""

    cdef int assign(self, State state, Birth* birth) except -1 nogil:
        return 0


cdef class Initialisation(Component):
    """Where does the first population come from?"""

    cdef int create(self, State state, Birth* birth) except -1 nogil:
        return missing(self, "create")


cdef class Selection(Component):
    """Which one candidate parent?"""

    neutral = False  # True if it favours no member, so that a variation may ignore its picks

    cdef int prepare(self, State state) except -1 nogil:
        return 0

    cdef int begin(self, State state, Birth* birth) except -1 nogil:
        return 0

    cdef int pick(self, State state, Birth* birth) except -1 nogil:
        return missing(self, "pick")


cdef class Mating(Component):
    """Which candidates form a family?"""

    neutral = False  # True if it only passes on the selection's picks

    cdef int prepare(self, State state) except -1 nogil:
        return 0

    cdef int choose(self, State state, Selection selection, Birth* birth) except -1 nogil:
        return missing(self, "choose")


cdef class Variation(Component):
    """Which child?"""

    def __cinit__(self):
        self.arity = 2

    cdef int prepare(self, State state) except -1 nogil:
        return 0

    cdef int vary(self, State state, Birth* birth) except -1 nogil:
        return missing(self, "vary")

    cdef int mutate(self, State state, int row) except -1 nogil:
        return missing(self, "mutate")

    cdef int after_survival(self, State state, int n_children) except -1 nogil:
        return 0


cdef class Crossover(Component):
    """How do the parents' genes combine?"""

    def __cinit__(self):
        self.arity = 2

    cdef int cross(self, State state, Birth* birth) except -1 nogil:
        return missing(self, "cross")


cdef class Mutation(Component):
    """How does one genome change at random?"""

    cdef int mutate(self, State state, int row) except -1 nogil:
        return missing(self, "mutate")


cdef class Repair(Component):
    """How does a child become feasible?"""

    cdef int repair(self, State state, Birth* birth) except -1 nogil:
        return missing(self, "repair")


cdef class Transform(Component):
    """Which objectives does ranking see? Results stay in the original ones."""

    provides = frozenset({"transform"})

    def n_outputs(self, problem):
        return problem.n_objectives

    cdef int apply(self, const double* f, double* view) except -1 nogil:
        return missing(self, "apply")


cdef class Archive(Component):
    """What is kept aside?"""

    provides = frozenset({"archive"})

    cdef int offer(self, State state, int row) except -1 nogil:
        return missing(self, "offer")

    cdef int covers(self, const double* f) except -1 nogil:
        cdef int row
        for row in range(self.size):
            if weakly_dominates(self.members.f_of(row), f, self.members.m):
                return 1
        return 0

    cdef int settle(self, State state) except -1 nogil:
        return 0


cdef class Constraints(Component):
    """Which violations do selection and survival overlook? Results show the true ones."""

    strict = False  # True if it overlooks none, so that the loop need not ask

    cdef double tolerance(self, State state) except -1 nogil:
        return missing(self, "tolerance")


cdef class Survival(Component):
    """Who stays?"""

    def default_brood(self, population):
        """Children a step, unless the user says otherwise. `select` must cope with any number."""
        return population

    def room(self, population):
        """The size to which the population can grow."""
        return population

    def parent_source(self, selection):
        """After binding: the selection that the loop draws from, given the composition's."""
        return selection

    cdef int select(self, State state, int n_children) except -1 nogil:
        return missing(self, "select")


cdef class Fitness(Component):
    """How good is each solution among the others? Tournaments and truncation ask."""

    def __cinit__(self):
        kind = type(self)
        self.tag = <void*>kind

    cdef int assign(
        self, State state, int count, int enough, int* rank, double* score
    ) except -1 nogil:
        return missing(self, "assign")


cdef class Scalarizer(Component):
    """How do the objectives become one number?"""

    provides = frozenset({"scalarizer"})

    cdef int refresh(self, State state) except -1 nogil:
        return 0

    cdef double value(self, const double* f, const double* weight) except? -1 nogil:
        return missing(self, "value")

    cdef int values(
        self, const double* f, int count, int m, const double* weight, double* out
    ) except -1 nogil:
        cdef Py_ssize_t i
        for i in range(count):
            out[i] = self.value(f + i * m, weight)
        return 0

    cdef int values_by_weight(
        self, const double* f, int m, const double* weights, const int* cells, int count,
        double* out,
    ) except -1 nogil:
        cdef Py_ssize_t i
        for i in range(count):
            out[i] = self.value(f, weights + (cells[i] if cells else i) * m)
        return 0
