from paretoloom.components.core.slots cimport Archive
from paretoloom.components.core.state cimport State

import numpy as np


cdef int out_of_memory() except -1 with gil:
    raise MemoryError("no memory for the archive; use a bounded one or fewer evaluations")


cdef class UnboundedArchive(Archive):
    """Keeps every non-dominated solution that the run has seen.

    Of several solutions with equal objective values, the first stays. A k-d tree keeps the
    dominance checks fast when the archive is large.

    Examples
    --------
    On the command line, this is ``archive=unbounded``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.archive import UnboundedArchive
    >>> archive = UnboundedArchive()
    >>> result = loom.optimize("zdt1", archive=archive, evaluations=500)
    """

    def __dealloc__(self):
        loom_tree_free(self.root)

    def bind(self, State state not None):
        self.members = state.new_table(1)
        self.id_at = self.row_of = np.zeros(0, np.intc)
        self.enlarge(64)

    cdef int enlarge(self, int capacity) except -1 with gil:
        fresh = np.arange(self.id_at.shape[0], capacity, dtype=np.intc)
        self.members.grow(capacity)
        self.id_at = np.concatenate([self.id_at, fresh])
        self.row_of = np.concatenate([self.row_of, fresh])
        self.evicted = np.zeros(capacity, np.intc)
        return 0

    cdef int covers(self, const double* f) except -1 nogil:
        return loom_tree_covers(self.root, f, self.members.m)

    cdef int offer(self, State state, int row) except -1 nogil:
        cdef const double* f = state.pool.f_of(row)
        cdef int i, gone, hole, moved
        if loom_tree_covers(self.root, f, state.m):
            return 0
        for i in range(loom_tree_evict(self.root, f, state.m, &self.evicted[0])):
            self.size -= 1
            gone, moved = self.evicted[i], self.id_at[self.size]
            hole = self.row_of[gone]
            self.members.copy(hole, self.members, self.size)
            self.id_at[hole], self.row_of[moved] = moved, hole
            self.id_at[self.size], self.row_of[gone] = gone, self.size
        if self.size == self.members.capacity:
            self.enlarge(self.size + self.size // 2)
        if loom_tree_add(&self.root, f, self.id_at[self.size], state.m):
            out_of_memory()
        self.members.copy(self.size, state.pool, row)
        self.size += 1
        return 1
