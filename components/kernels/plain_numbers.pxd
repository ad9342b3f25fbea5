# Each reader copies `count` rows of `width` numbers to `out`. A `count` of 0 stands for one row
# without that dimension, and a single column may lack its own. For anything else it returns False,
# and may have written a part.

# Of a NumPy array whose type is of one of these kinds, such as "fi".
cdef bint read_array(given, str kinds, double* out, Py_ssize_t count, Py_ssize_t width) except -1
# Of one column, into every `stride`-th place: an array, or without rows a number too.
cdef bint read_column(given, double* out, Py_ssize_t count, Py_ssize_t stride) except -1
# Of an array, or of a list or tuple of such columns.
cdef bint read_table(given, double* out, Py_ssize_t count, Py_ssize_t width) except -1

# A new array of 64-bit floats, or else integers.
cdef object array_of(const double* values, shape, bint whole)
