"""Polynomial mutation (Deb and Goyal, 1996), in its bounded form."""

from libc.math cimport ceil

from paretoloom.components.core.slots cimport Mutation
from paretoloom.components.core.space cimport INTEGER, REAL
from paretoloom.components.core.state cimport State
from paretoloom.components.kernels.elementary cimport power
from paretoloom.components.kernels.random cimport Rng, below, uniform
from paretoloom.components.kernels.random_powers cimport RandomPowers, next_power
from paretoloom.components.kernels.reals cimport clamp
from paretoloom.components.variation.mutation.sites cimport MutationSites

from paretoloom.components import checks
from paretoloom.components.variation.free import free_variables


cdef inline double other_category(Rng* rng, double code, double lower, double upper) noexcept nogil:
    cdef double drawn = lower + <long long>(uniform(rng) * (upper - lower))
    return drawn + (drawn >= code)


cdef class PolynomialMutation(Mutation):
    """Polynomial mutation, in its bounded form (Deb and Goyal, 1996).

    A variable moves by a random share of its range. An integer moves by at least one, and a
    category becomes any other. A value that crossover has left outside its bounds starts from the
    bound.

    Parameters
    ----------
    probability : float, optional
        The probability for each variable. By default it is 1/n for n variables, where fixed
        variables do not count.
    eta : float
        The distribution index. The larger it is, the smaller the steps are.

    Examples
    --------
    On the command line, this is ``variation/mutation=polynomial``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.variation.mutation import PolynomialMutation
    >>> mutation = PolynomialMutation(probability=0.1, eta=10)
    >>> result = loom.optimize("zdt1", mutation=mutation, evaluations=500)
    """

    encodings = frozenset({"real", "integer", "mixed"})

    cdef object probability
    cdef double eta
    cdef MutationSites sites
    cdef int[::1] free
    cdef RandomPowers powers

    def __init__(self, probability=None, eta=20.0):
        if probability is not None:
            self.probability = checks.probability("probability", probability)
        self.eta = checks.number("eta", eta, 0)
        self.powers.exponent = 1 / (self.eta + 1)

    def bind(self, State state not None):
        self.sites = MutationSites(state, self.probability)
        self.free = free_variables(state)

    cdef int mutate(self, State state, int row) except -1 nogil:
        cdef double* x = state.pool.reals(row)
        cdef Rng* rng = &state.rng
        cdef int hit, i, up
        cdef double lower, upper, value, step
        cdef double room[2]
        for hit in range(self.sites.draw(rng)):
            i = self.free[self.sites.genes[hit]]
            lower, upper = state.space.lower[i], state.space.upper[i]
            if lower == upper:
                continue
            value = clamp(x[i], lower, upper)
            room[0], room[1] = value - lower, upper - value
            up = below(rng, 2)
            if state.space.kinds[i] == REAL:
                value += (2 * up - 1) * self.step(rng, room[up], upper - lower)
            elif state.space.kinds[i] == INTEGER:
                up ^= room[up] == 0
                step = ceil(self.step(rng, room[up], upper - lower))
                value += (2 * up - 1) * max(step, 1.0)
            else:
                value = other_category(rng, value, lower, upper)
            x[i] = clamp(value, lower, upper)
        return 0

    cdef inline double step(self, Rng* rng, double room, double span) noexcept nogil:
        """A length from the polynomial distribution, cut off at `room`."""
        cdef double least, length = (1 - next_power(&self.powers, rng)) * span
        if length <= room:
            return length
        # Near a bound, drawing again could take for ever; this inverts the cut-off distribution.
        least = power(1 - room / span, self.eta + 1)
        return (1 - power(least + uniform(rng) * (1 - least), self.powers.exponent)) * span
