from libc.stdint cimport int64_t

from paretoloom.components.core.slots cimport Scalarizer
from paretoloom.components.scalarizer.front_range cimport FrontRange


cdef class FramedScalarizer(Scalarizer):
    # Subclasses see objective k as (f[k] - origin[k]) * scale[k].
    cdef int m
    cdef double[::1] origin
    cdef double[::1] scale

    cdef object reference
    cdef object margin
    cdef object normalise
    cdef bint adaptive
    cdef bint scaled
    cdef double relative_margin
    cdef FrontRange front_range  # None where the population gives the ranges
    cdef double[::1] new_scale
    cdef int64_t seen_ideal
    cdef int64_t seen_population
