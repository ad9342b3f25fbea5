from paretoloom.components.kernels.random cimport Rng


cdef extern from "paretoloom/components/kernels/random_normals.h" nogil:
    # Writes `width` standard normal values. `width` must be even.
    int draw_normals "loom_draw_normals"(Rng* rng, double* out, int width)
