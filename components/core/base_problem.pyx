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
    """The base class of all problems, built-in or your own.

    For your own function, use `paretoloom.Problem`. A compiled subclass calls this constructor
    once, and fills ``evaluate_rows``.

    Parameters
    ----------
    name : str
        The name that results and messages show.
    space : Space
        The variables.
    senses : sequence of {"min", "max"}
        Whether each objective is minimised or maximised.
    objective_names : sequence of str, optional
        One name per objective. By default they are f1, f2 and so on.
    variable_names : sequence of str, optional
        One name per variable.
    conventions : Conventions, optional
        The defaults that the problem gives to the algorithm, such as the population and the budget.

    Attributes
    ----------
    n_objectives : int
        The number of objectives.

    Examples
    --------
    >>> import paretoloom as loom
    >>> problem = loom.make_problem("bnh")
    >>> problem.senses
    ('min', 'min')
    >>> f, violation = problem.evaluate([[1, 1]])
    >>> f.tolist(), violation.tolist()
    ([[8.0, 32.0]], [0.0])
    """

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
        """1 for each minimised objective, and -1 for each maximised one.

        Multiplying by these turns the problem's values into minimised ones, and back.
        """
        return np.array([1.0 if sense == "min" else -1.0 for sense in self.senses])

    cdef int evaluate_rows(
        self, Solutions pool, int first, int count, void* scratch
    ) except -1 nogil:
        with gil:
            raise NotImplementedError(f"{type(self).__name__} does not define evaluate_rows")

    def evaluate(self, x):
        """Evaluate some designs, outside any run.

        Parameters
        ----------
        x : array_like
            One row per design, and one column per variable.

        Returns
        -------
        f : numpy.ndarray
            One row of objective values per design, in the problem's own signs.
        violation : numpy.ndarray
            The total violation of the constraints by each design. It is 0 for a feasible one.
        """
        cdef int count = len(checks.array("x", x, 2))
        cdef Solutions pool = Solutions(self.space, count, self.n_objectives, self.cache_words)
        cdef uint64_t[::1] scratch = np.zeros(self.scratch_words + 1, np.uint64)
        pool.write_x(0, x)
        with nogil:
            self.evaluate_rows(pool, 0, count, &scratch[0])
        f, violation = pool.read_f(0, count)
        return f * self.signs + 0.0, violation

    def reference_front(self, n_points=None):
        """Points of the true Pareto front, where it is known.

        Parameters
        ----------
        n_points : int, optional
            The number of points. By default, the problem chooses it.

        Returns
        -------
        numpy.ndarray or None
            One row per point, in the problem's own signs. None if the front is unknown.
        """
        return None

    def instance_data(self):
        """The data that tell this instance from others with the same name, senses and bounds.

        Returns
        -------
        tuple of array_like
            Arrays of numbers, which enter the `digest`.
        """
        return ()

    def result_variables(self):
        """The variables that the problem adds to a result.

        Returns
        -------
        dict
            ``{"instance_…": (dimensions, array)}``
        """
        return {}

    def result_coordinates(self):
        """The coordinates that the problem adds to a result.

        Returns
        -------
        dict
            ``{name: (dimension, array)}``
        """
        return {}

    def result_attributes(self):
        """The attributes that the problem adds to a result.

        Returns
        -------
        dict
            ``{name: text}``
        """
        return {}

    def digest(self):
        """A fingerprint of the instance, by which results of the same instance are recognised.

        Returns
        -------
        str
            The SHA-256 of the name, the senses, the variables and the `instance_data`.
        """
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
