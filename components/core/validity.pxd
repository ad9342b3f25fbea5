from paretoloom.components.core.row_coder cimport RowCoder
from paretoloom.components.core.state cimport Birth, State


# Applies the rules of the space and then its repair to the row of `birth`.
cdef int make_valid(State state, Birth* birth, RowCoder coder) except -1 nogil
