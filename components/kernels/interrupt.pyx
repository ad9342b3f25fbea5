cimport cython
from cpython.exc cimport PyErr_CheckSignals

from paretoloom.components.kernels.clocks cimport coarse_clock


cdef double INTERVAL = 0.05


@cython.final
cdef class Interrupt:
    """Lets code that runs without the GIL notice signals, and call `listener`, which may raise."""

    def __cinit__(self):
        self.due = coarse_clock() + INTERVAL

    cdef int poll(self) except -1 nogil:
        if coarse_clock() >= self.due:
            self.answer()
        return 0

    cdef int answer(self) except -1 with gil:
        PyErr_CheckSignals()
        if self.listener is not None:
            self.listener()
        self.due = coarse_clock() + INTERVAL
        return 0
