from paretoloom.components.scalarizer.framed cimport FramedScalarizer


cdef class Achievement(FramedScalarizer):
    cdef object zero_weight
    cdef double least_weight
