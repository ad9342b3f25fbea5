"""Fractional data as whole numbers, whose running sums are exact."""

import numpy as np

from paretoloom.components.arrays import Floats

# Sums stay below this, so they convert to doubles without rounding.
_EXACT = 2.0**52
_DECIMAL_UNITS = [10.0**digits for digits in range(13)]
_SMALL_DENOMINATORS = [float(denominator) for denominator in range(3, 100)]


def whole_units(values: Floats) -> float:
    """A factor that makes `values` whole: exactly for decimals and simple fractions.

    Other values are rounded to 2^-52 of their absolute sum.
    """
    total = float(np.abs(values).sum())
    for unit in _DECIMAL_UNITS + _SMALL_DENOMINATORS:
        if total * unit < _EXACT and _whole(values[:16] * unit) and _whole(values * unit):
            return unit
    return float(2.0 ** min(51 - int(np.frexp(total)[1]), 1000))


def whole_limit(limit: float, unit: float) -> int:
    """The largest scaled sum within `limit`, so that 0.1 + 0.2 fits into 0.3."""
    scaled = min(limit * unit, 2 * _EXACT)
    return round(scaled) if _whole(np.array([scaled])) else int(scaled)


def _whole(values: Floats) -> bool:
    return bool((np.abs(values - np.rint(values)) <= 1e-15 * np.abs(values)).all())
