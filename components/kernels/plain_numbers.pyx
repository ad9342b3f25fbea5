"""Numbers to and from Python code, at a fraction of the cost of NumPy's conversions and checks.

The readers take the usual forms only, and leave every other to general code that explains faults.
"""

from cpython.buffer cimport PyBUF_RECORDS_RO, PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdint cimport int64_t
from libc.string cimport memcpy, strcmp

import numpy as np

cdef object ndarray = np.ndarray
cdef object empty = np.empty
cdef object INT64 = np.dtype(np.int64)
cdef frozenset NUMPY_NUMBERS = frozenset({np.float32, np.int32, np.int64})


cdef bint read_strided(
    given, str kinds, double* out, Py_ssize_t count, Py_ssize_t width, Py_ssize_t stride
) except -1:
    cdef Py_buffer view
    cdef Py_ssize_t i, k, down = 0, across = 0
    cdef int row_dimensions = count > 0
    cdef const char* cell
    cdef int64_t integer
    cdef bint fits, whole
    if type(given) is not ndarray:
        return False
    dtype = given.dtype
    if dtype.kind not in kinds:
        return False
    whole = dtype is INT64
    PyObject_GetBuffer(given, &view, PyBUF_RECORDS_RO)
    if not whole and strcmp(view.format, "d") != 0:
        PyBuffer_Release(&view)
        PyObject_GetBuffer(given.astype(np.float64), &view, PyBUF_RECORDS_RO)
    if view.ndim == row_dimensions + 1:
        fits, across = view.shape[row_dimensions] == width, view.strides[row_dimensions]
    else:
        fits = view.ndim == row_dimensions and width == 1
    if fits and count:
        fits, down = view.shape[0] == count, view.strides[0]
    for i in range(max(count, 1) if fits else 0):
        for k in range(width):
            cell = <const char*>view.buf + i * down + k * across
            if whole:
                memcpy(&integer, cell, 8)
                out[i * stride + k] = integer
            else:
                memcpy(out + i * stride + k, cell, 8)
    PyBuffer_Release(&view)
    return fits


cdef bint read_array(given, str kinds, double* out, Py_ssize_t count, Py_ssize_t width) except -1:
    return read_strided(given, kinds, out, count, width, width)


cdef inline bint is_number(value) except -1:
    if isinstance(value, float):
        return True
    return value.bit_length() < 64 if type(value) is int else type(value) in NUMPY_NUMBERS


cdef bint read_column(given, double* out, Py_ssize_t count, Py_ssize_t stride) except -1:
    if count == 0 and is_number(given):
        out[0] = given
        return True
    return (
        type(given) is ndarray
        and given.ndim == (count > 0)
        and read_strided(given, "fiu", out, count, 1, stride)
    )


cdef bint read_table(given, double* out, Py_ssize_t count, Py_ssize_t width) except -1:
    cdef Py_ssize_t k
    if type(given) is ndarray:
        return read_strided(given, "fiu", out, count, width, width)
    if type(given) is not tuple and type(given) is not list:
        return width == 1 and read_column(given, out, count, 1)
    # As many arrays as there are rows might be the rows.
    if len(given) != width or count == width > 1:
        return False
    for k in range(width):
        if not read_column(given[k], out + k, count, width):
            return False
    return True


cdef object array_of(const double* values, shape, bint whole):
    cdef Py_buffer view
    cdef Py_ssize_t i
    array = empty(shape, INT64) if whole else empty(shape)
    PyObject_GetBuffer(array, &view, PyBUF_WRITABLE)
    if whole:
        for i in range(view.len // 8):
            (<int64_t*>view.buf)[i] = <int64_t>values[i]
    else:
        memcpy(view.buf, values, view.len)
    PyBuffer_Release(&view)
    return array
