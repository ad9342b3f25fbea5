from paretoloom.components.scalarizer.framed cimport FramedScalarizer


cdef class Achievement(FramedScalarizer):
    cdef object zero_weight
    cdef double least_weight
    cdef double opening  # the evaluations that it lasts; 0 for none
    cdef double evenness  # how much the gap between the largest and the least term counts now
