"""Calling a user's compiled function through its address, without the GIL."""

cimport cython
from libc.math cimport INFINITY, NAN
from libc.stdint cimport INT32_MAX, INT32_MIN, int32_t, int64_t, intptr_t, uint64_t
from libc.string cimport memcpy

from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.kernels.clocks cimport clock, coarse_clock
from paretoloom.components.problems.log_rows cimport LogRows, violation_of
from paretoloom.components.problems.short_way cimport ShortWay

import numpy as np

from paretoloom.components.errors import EvaluationError
from paretoloom.components.problems.short_way import MadeCall

# The calling conventions pass pointers and integers alike, and let a function ignore the last
# arguments. So this one type serves for every order of them.
ctypedef int64_t (*Entry)(intptr_t, intptr_t, intptr_t, intptr_t, intptr_t, intptr_t) noexcept nogil

cdef enum:
    MOST_ARGUMENTS = 6
    GROUP = 32  # the most quick calls that are timed together
    MARGIN = 128  # values after f and after g, so that a function which writes on spoils nothing

# The cause of a failure is the function's status, or one of these plus a position.
cdef int64_t F_UNWRITTEN = <int64_t>1 << 32
cdef int64_t G_UNWRITTEN = <int64_t>2 << 32
# These end the run.
cdef int64_t F_OVERRUN = <int64_t>3 << 32
cdef int64_t G_OVERRUN = <int64_t>4 << 32

cdef uint64_t UNWRITTEN = 0x7FF8C0DEC0DEC0DEULL  # a NaN that no arithmetic makes
# Calls that have cost less than this together are cheaper to repeat than to write to the journal.
cdef double WORTH_SAVING = 2e-6
cdef double QUICK = 1e-6


def failure_text(int64_t cause):
    if cause < F_UNWRITTEN:
        return f"the function returned {cause}"
    array = "f" if cause < G_UNWRITTEN else "g"
    return f"the function left {array}[{cause % F_UNWRITTEN}] unwritten"


@cython.final
cdef class NativeFunction:
    """`arguments` has a letter for each: the arrays x, f and g, and their lengths n, m and k.

    `status_bytes` is the size of the integer that the function returns, or 0 to ignore that.
    """

    cdef Entry entry
    cdef bytes arguments
    cdef int status_bytes
    cdef Py_ssize_t n, m, k

    def __cinit__(self, size_t address, str arguments not None, int status_bytes, n, m, k):
        if not address or len(arguments) > MOST_ARGUMENTS or arguments.strip("xfgnmk"):
            raise ValueError(f"no function of ({arguments}) can be called at {address:#x}")
        self.entry, self.arguments = <Entry>address, arguments.encode()
        self.status_bytes, self.n, self.m, self.k = status_bytes, n, m, k

    def __call__(self, x):
        """The cause of the failure or 0, and f and g, for one design."""
        cdef Frame frame = Frame(self)
        cdef int64_t cause
        np.asarray(frame.memory)[:self.n] = x
        with nogil:
            cause = frame.call()
        if cause >= F_OVERRUN:
            raise self.overrun(cause)
        memory, g_start = np.asarray(frame.memory), frame.g - frame.x
        return cause, memory[self.n:self.n + self.m], memory[g_start:g_start + self.k]

    cdef overrun(self, int64_t cause):
        if cause == F_OVERRUN:
            fault = f"f[{self.m}], but the problem has {self.m} objectives; list them all in senses"
        else:
            fault = f"g[{self.k}], but the problem has {self.k} constraints; set n_constraints"
        return EvaluationError(f"the compiled function writes {fault}")


@cython.final
cdef class Frame:
    """The memory that one thread's calls work on."""

    cdef Entry entry
    cdef int status_bytes
    cdef Py_ssize_t m, k
    cdef double[::1] memory
    cdef double* x
    cdef double* f
    cdef double* g
    cdef intptr_t words[MOST_ARGUMENTS]

    def __cinit__(self, NativeFunction function not None):
        self.entry, self.status_bytes = function.entry, function.status_bytes
        self.m, self.k = function.m, function.k
        self.memory = np.zeros(function.n + self.m + self.k + 2 * MARGIN)
        self.x = &self.memory[0]
        self.f = self.x + function.n
        self.g = self.f + self.m + MARGIN
        words = {"x": <intptr_t>self.x, "f": <intptr_t>self.f, "g": <intptr_t>self.g}
        words.update(n=function.n, m=self.m, k=self.k)
        for i, letter in enumerate(function.arguments.decode()):
            self.words[i] = words[letter]

    cdef int64_t call(self) noexcept nogil:
        """Returns the cause of a failure, or 0."""
        cdef intptr_t* words = self.words
        cdef Py_ssize_t i
        cdef int64_t status
        for i in range(self.m + 1):
            memcpy(self.f + i, &UNWRITTEN, 8)
        for i in range(self.k + 1):
            memcpy(self.g + i, &UNWRITTEN, 8)
        status = self.entry(words[0], words[1], words[2], words[3], words[4], words[5])
        if is_written(self.f + self.m):
            return F_OVERRUN
        if is_written(self.g + self.k):
            return G_OVERRUN
        if self.status_bytes == 4:
            status = <int32_t>status
        if self.status_bytes and status:
            return max(INT32_MIN, min(status, INT32_MAX))
        for i in range(self.m):
            if not is_written(self.f + i):
                return F_UNWRITTEN + i
        for i in range(self.k):
            if not is_written(self.g + i):
                return G_UNWRITTEN + i
        return 0


cdef inline bint is_written(const double* value) noexcept nogil:
    cdef uint64_t bits
    memcpy(&bits, value, 8)
    return bits != UNWRITTEN


@cython.final
cdef class NativeCalls(ShortWay):
    """The short way to a compiled function."""

    cdef NativeFunction function
    cdef Frame frame
    cdef bint is_quick

    def __init__(self, problem, LogRows log not None, NativeFunction function not None):
        super().__init__(problem, log)
        if (function.n, function.m, function.k) != (
            problem.space.n, log.f.shape[1], log.g.shape[1]
        ):
            raise ValueError("the function does not fit the log")
        self.function, self.frame = function, Frame(function)

    cdef int call(self, Solutions pool, int first, int count) except -1 nogil:
        """Calls that are too short to be timed one by one share their time."""
        cdef Py_ssize_t row, i, timed = 0, at = self.log.count
        cdef int64_t cause
        cdef double now, began = self.began, unsaved = 0, tick = 0
        for row in range(count):
            self.coder.read(pool.genome(first + row), self.frame.x)
            cause = self.frame.call()
            if cause >= F_OVERRUN:
                return self.refuse(row, cause)
            self.enter(at + row, cause)
            if self.is_quick and row + 1 < min(count, timed + GROUP) and coarse_clock() == tick:
                continue
            now = clock()
            for i in range(at + timed, at + row + 1):
                self.log.seconds[i] = (now - began) / (row + 1 - timed)
            unsaved += now - began
            began, timed = now, row + 1
            if self.writer is not None and unsaved >= WORTH_SAVING:
                self.save(timed)
                began, unsaved = clock(), 0
            if timed < count:
                if not self.goes_on(timed, now):
                    return 0
                self.is_quick = self.writer is None and self.log.seconds[at + row] < QUICK
                began, tick = max(began, self.paused), coarse_clock()
        return 1

    cdef int refuse(self, Py_ssize_t done, int64_t cause) except -1 with gil:
        return self.hand_on(done, MadeCall(None, self.function.overrun(cause), 0.0), None)

    cdef inline void enter(self, Py_ssize_t at, int64_t cause) noexcept nogil:
        cdef Py_ssize_t i, k = self.frame.k
        for i in range(self.frame.m):
            self.log.f[at, i] = NAN if cause else self.frame.f[i]
        for i in range(k):
            self.log.g[at, i] = NAN if cause else self.frame.g[i]
        self.log.seconds[at] = 0
        if cause:
            self.log.causes[at], self.log.violation[at] = cause, INFINITY
        else:
            self.log.violation[at] = violation_of(self.frame.g, k) if k else 0
