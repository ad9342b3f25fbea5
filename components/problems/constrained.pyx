"""Four classic problems with two objectives and inequality constraints.

Each constraint is divided by a typical size, and the violation is the sum of the excesses.
"""

from libc.math cimport M_PI, sqrt

from paretoloom.components.problems.real cimport RealProblem

import numpy as np

from paretoloom.components.core.conventions import Conventions
from paretoloom.components.problems import fronts

_CONVENTIONS = Conventions(ties="by_position", detect_penalties=False)


cdef inline double square(double x) noexcept nogil:
    return x * x


cdef inline double excess(double value, double limit, double size) noexcept nogil:
    return max(value - limit, 0) / size


cdef _steps(double start, double end):
    return np.linspace(start, end, 2**16)


cdef class BNH(RealProblem):
    """Two objectives, two variables and two constraints (Binh and Korn, 1997).

    The front is convex, and the constraints leave it whole.

    Examples
    --------
    On the command line, this is ``problem=bnh``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.constrained import BNH
    >>> problem = BNH()
    >>> result = loom.optimize(problem, evaluations=500)
    """

    n_constraints = 2

    def __init__(self):
        super().__init__("bnh", [0, 0], [5, 3], 2, _CONVENTIONS)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        f[0] = 4 * (square(x[0]) + square(x[1]))
        f[1] = square(x[0] - 5) + square(x[1] - 5)
        return (
            excess(square(x[0] - 5) + square(x[1]), 25, 25)
            + excess(7.7, square(x[0] - 8) + square(x[1] + 3), 7.7)
        )

    def _front(self, n_points):
        x = _steps(0, 5)
        return fronts.even_part(self.evaluate(np.column_stack([x, x.clip(0, 3)]))[0], n_points)


cdef class TNK(RealProblem):
    """Two objectives, two variables and two constraints (Tanaka et al., 1995).

    The front is in pieces, on the wavy boundary of a constraint.

    Examples
    --------
    On the command line, this is ``problem=tnk``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.constrained import TNK
    >>> problem = TNK()
    >>> result = loom.optimize(problem, evaluations=500)
    """

    n_constraints = 2

    def __init__(self):
        super().__init__("tnk", [0, 0], [M_PI, M_PI], 2, _CONVENTIONS)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef double squared = square(x[0]) + square(x[1])
        cdef double wave = (square(x[1]) - square(x[0])) / squared if squared > 0 else 1
        cdef int _doubling
        for _doubling in range(3):  # from cos 2φ to cos 16φ, where tan φ = x₁ / x₂
            wave = 2 * square(wave) - 1
        f[0], f[1] = x[0], x[1]
        return (
            excess(1 + 0.1 * wave, squared, 1)
            + excess(square(x[0] - 0.5) + square(x[1] - 0.5), 0.5, 0.5)
        )

    def _front(self, n_points):
        angle = _steps(0, M_PI / 2)
        radius = np.sqrt(1 + 0.1 * np.cos(16 * angle))
        f = np.column_stack([radius * np.sin(angle), radius * np.cos(angle)])
        return fronts.even_part(f[((f - 0.5) ** 2).sum(axis=1) <= 0.5], n_points)


cdef class OSY(RealProblem):
    """Two objectives, six variables and six constraints (Osyczka and Kundu, 1995).

    The front has five pieces, and each lies on the boundaries of different constraints.

    Examples
    --------
    On the command line, this is ``problem=osy``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.constrained import OSY
    >>> problem = OSY()
    >>> result = loom.optimize(problem, evaluations=500)
    """

    n_constraints = 6

    def __init__(self):
        super().__init__("osy", [0, 0, 1, 0, 1, 0], [10, 10, 5, 6, 5, 10], 2, _CONVENTIONS)

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef int i
        f[0] = -(
            25 * square(x[0] - 2) + square(x[1] - 2) + square(x[2] - 1) + square(x[3] - 4)
            + square(x[4] - 1)
        )
        f[1] = 0
        for i in range(6):
            f[1] += square(x[i])
        return (
            excess(2, x[0] + x[1], 2)
            + excess(x[0] + x[1], 6, 6)
            + excess(x[1] - x[0], 2, 2)
            + excess(x[0] - 3 * x[1], 2, 2)
            + excess(square(x[2] - 3) + x[3], 4, 4)
            + excess(4, square(x[4] - 3) + x[5], 4)
        )

    def _front(self, n_points):
        t = _steps(0, 1)
        pieces = [
            (5, 1, 1 + 4 * t, 0, 5, 0),
            (5, 1, 1 + 4 * t, 0, 1, 0),
            (4 + t, (2 + t) / 3, 1, 0, 1, 0),
            (0, 2, 1 + 4 * t, 0, 1, 0),
            (t, 2 - t, 1, 0, 1, 0),
        ]
        x = np.vstack([np.column_stack(np.broadcast_arrays(*piece)) for piece in pieces])
        return fronts.even_part(self.evaluate(x)[0], n_points)


cdef class WeldedBeam(RealProblem):
    """The cost and the end deflection of a beam that carries 6,000 lb (Deb and Sundar, 2006).

    The four variables are in inches. Shear stress, bending stress and buckling are limited, and the
    weld may be no thicker than the beam. The front has no formula.

    Examples
    --------
    On the command line, this is ``problem=welded_beam``.

    >>> import paretoloom as loom
    >>> from paretoloom.components.problems.constrained import WeldedBeam
    >>> problem = WeldedBeam()
    >>> result = loom.optimize(problem, evaluations=500)
    """

    n_constraints = 4

    def __init__(self):
        super().__init__("welded_beam", [0.125, 0.1, 0.1, 0.125], [5, 10, 10, 5], 2, _CONVENTIONS)
        self.objective_names = ("cost", "deflection")
        self.variable_names = ("weld_thickness", "weld_length", "beam_height", "beam_thickness")

    cdef double evaluate_one(self, const double* x, double* f, double* scratch) noexcept nogil:
        cdef double weld = x[0], length = x[1], height = x[2], thickness = x[3]
        cdef double throat = sqrt(2.0) * weld * length
        cdef double radius = 0.5 * sqrt(square(length) + square(weld + height))
        cdef double inertia = throat * (square(length) / 12 + 0.25 * square(weld + height))
        cdef double direct = 6000 / throat
        cdef double torsion = 6000 * (14 + 0.5 * length) * radius / inertia
        cdef double shear = sqrt(
            square(direct) + square(torsion) + direct * torsion * length / radius
        )
        cdef double buckling = (
            64746.022 * (1 - 0.0282346 * height) * height * thickness * square(thickness)
        )
        f[0] = 1.10471 * square(weld) * length + 0.04811 * height * thickness * (14 + length)
        f[1] = 2.1952 / (thickness * height * square(height))
        return (
            excess(shear, 13600, 13600)
            + excess(504000 / (thickness * square(height)), 30000, 30000)
            + excess(weld, thickness, 4.875)
            + excess(6000, buckling, 6000)
        )
