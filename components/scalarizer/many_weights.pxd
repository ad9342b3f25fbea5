cdef extern from "paretoloom/components/scalarizer/many_weights.h" nogil:
    int sums_by_weight "loom_sums_by_weight"(
        double unused, const double* origin, const double* scale, const double* f,
        const double* weights, int m, const int* cells, int count, double* out,
    )
    int tchebycheff_by_weight "loom_tchebycheff_by_weight"(
        double least_weight, const double* origin, const double* scale, const double* f,
        const double* weights, int m, const int* cells, int count, double* out,
    )
    int pbi_by_weight "loom_pbi_by_weight"(
        double theta, const double* origin, const double* scale, const double* f,
        const double* weights, int m, const int* cells, int count, double* out,
    )
