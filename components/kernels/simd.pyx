"""Which build of the vector kernels runs; see simd.h."""

cdef extern from "paretoloom/components/kernels/simd.h":
    int loom_simd_level

INSTRUCTION_SETS = ("portable", "avx2", "avx512")  # each is a value of PARETOLOOM_SIMD


def instruction_set():
    """The widest of `INSTRUCTION_SETS` that the processor has and PARETOLOOM_SIMD allows."""
    return INSTRUCTION_SETS[loom_simd_level]
