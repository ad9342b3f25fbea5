cimport cython

from paretoloom.components.core.component cimport Component
from paretoloom.components.core.evaluator cimport Evaluator
from paretoloom.components.core.row_coder cimport RowCoder
from paretoloom.components.core.slots cimport Selection
from paretoloom.components.core.state cimport Birth, State


@cython.final
cdef class Context:
    cdef object generator
    cdef object part
    cdef str method  # the one that was called last, for messages
    cdef State state
    cdef object signs
    cdef const double[::1] sign_of
    cdef RowCoder coder
    cdef double[::1] point  # room for one value per objective
    cdef double[:, ::1] parents  # room for their values
    cdef bint repaired  # whether a repair brings values back within their bounds
    cdef object members
    cdef object seen  # the revision and size at which `members` was copied
    # These are set during a call only.
    cdef Birth* birth
    cdef Selection selection
    cdef set picks
    cdef Evaluator evaluator
    cdef int trial_row
    cdef dict trials

    cdef int seed(self) except -1
    cdef call(self, str method, Birth* birth, tuple arguments)
    cdef int notify(self, str method) except -1
    cdef refusal(self, str wanted, answer)
    cdef numbers(self, answer, tuple shape, str wanted)
    cdef indices(self, answer, int count, int limit)
    cdef in_users_signs(self, const double* f)
    cdef x_of(self, int row)
    cdef parents_of(self, Birth* birth)
    cdef int store(self, int row, answer, bint final) except -1
    cdef int store_checked(self, int row, answer, bint final) except -1


cdef Context context(Component adapter, State state)
