"""What the loop needs of a problem."""

from libc.stdint cimport uint64_t

from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.core.space cimport Space

import hashlib

import numpy as np

from paretoloom.components import checks
from paretoloom.components.core.conventions import Conventions
from paretoloom.components.errors import InputError, ParameterError
from paretoloom.components.limits import MAX_OBJECTIVES


cdef class BaseProblem:
    """Base of all problems. A subclass calls this constructor once and fills `evaluate_rows`."""

    provides = frozenset()  # features that components can need, such as "knapsack"
    concurrent = True  # whether runs share threads when `threads` is not given

    def __init__(
        self, name, Space space not None, senses, *,
        objective_names=None, variable_names=None, conventions=None,
    ):
        if self.space is not None:
            raise InputError("a problem cannot be initialised twice; make a new one")
        self.n_objectives = checks.integer("n_objectives", len(senses), 1, MAX_OBJECTIVES)
        self.name = str(name)
        self.senses = tuple([str(checks.choice("senses", s, ("min", "max"))) for s in senses])
        if objective_names is None:
            objective_names = [f"f{k + 1}" for k in range(self.n_objectives)]
        self.objective_names = _names("objective_names", objective_names, self.n_objectives)
        if len(set(self.objective_names)) < self.n_objectives:
            raise ParameterError("objective_names", f"must all differ; got {objective_names!r}")
        if variable_names is not None:
            self.variable_names = _names("variable_names", variable_names, space.n)
        self.conventions = conventions or Conventions()
        self.space = space

    @property
    def signs(self):
        """Multiplying by these turns the user's values into minimised ones, and back."""
        return np.array([1.0 if sense == "min" else -1.0 for sense in self.senses])

    cdef int evaluate_rows(
        self, Solutions pool, int first, int count, void* scratch
    ) except -1 nogil:
        with gil:
            raise NotImplementedError(f"{type(self).__name__} does not define evaluate_rows")

    def evaluate(self, x):
        """The objective values, in the problem's own signs, and the violation of each row."""
        cdef int count = len(checks.array("x", x, 2))
        cdef Solutions pool = Solutions(self.space, count, self.n_objectives, self.cache_words)
        cdef uint64_t[::1] scratch = np.zeros(self.scratch_words + 1, np.uint64)
        pool.write_x(0, x)
        with nogil:
            self.evaluate_rows(pool, 0, count, &scratch[0])
        f, violation = pool.read_f(0, count)
        return f * self.signs + 0.0, violation

    def reference_front(self, n_points=None):
        """Points of the Pareto front in the problem's own signs, or None if it is unknown."""
        return None

    def instance_data(self):
        """The arrays that, beside name, senses and bounds, make this instance what it is."""
        return ()

    def result_variables(self):
        """Variables to add to a result, as {"instance_…": (dimensions, array)}."""
        return {}

    def result_coordinates(self):
        """Coordinates to add to a result, as {name: (dimension, array)}."""
        return {}

    def result_attributes(self):
        """Text attributes to add to a result."""
        return {}

    def digest(self):
        """SHA-256 of the instance."""
        if self.space is None:
            raise InputError(f"{type(self).__name__}.__init__ must call BaseProblem.__init__")
        digest = hashlib.sha256(repr((self.name, self.senses, self.space.encoding)).encode())
        for table in (*self.space.bounds, *self.instance_data()):
            table = np.ascontiguousarray(table, dtype="<f8")
            digest.update(repr(table.shape).encode())
            digest.update(table)
        if not self.space.plain:
            rules = self.space.description
            groups = rules.simplexes, rules.subsets, self.space.repair is not None
            digest.update(repr((rules.log.tolist(), rules.step.tolist(), groups)).encode())
        return digest.hexdigest()


cdef tuple _names(str parameter, names, int count):
    if isinstance(names, str) or not hasattr(names, "__len__") or len(names) != count:
        raise ParameterError(parameter, f"must be a list of {count} names; got {names!r:.200}")
    return tuple([str(name) for name in names])
