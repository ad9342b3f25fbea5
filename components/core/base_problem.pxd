from paretoloom.components.core.solutions cimport Solutions
from paretoloom.components.core.space cimport Space


cdef class BaseProblem:
    cdef readonly Space space
    cdef readonly int n_objectives
    cdef readonly str name
    cdef readonly tuple senses
    cdef readonly tuple objective_names
    cdef readonly object variable_names
    cdef readonly object conventions
    cdef public object origin  # the config that it was built from, if any
    # Words after each genome that a child inherits from its first parent. They start as zeros,
    # and anyone may change the genome meanwhile, so a cache must record what it describes.
    cdef int cache_words
    cdef Py_ssize_t scratch_words  # working memory of one run

    # Writes the minimised f of the rows, and their violation if it is not 0. NaN and infinity
    # mark a failure. Runs share a problem across threads, so it must not change itself.
    cdef int evaluate_rows(
        self, Solutions pool, int first, int count, void* scratch
    ) except -1 nogil
