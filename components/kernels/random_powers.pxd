from libc.stdint cimport uint64_t

from paretoloom.components.kernels.random cimport Rng


cdef extern from "paretoloom/components/kernels/random_powers.h" nogil:
    # Starts as zeros; set the exponent before the first draw.
    ctypedef struct RandomPowers "loom_random_powers":
        double exponent
        uint64_t two_sided

    # u^exponent for a uniform u in (0, 1]; where two-sided, u^-exponent half the time.
    double next_power "loom_next_power"(RandomPowers* powers, Rng* rng)
