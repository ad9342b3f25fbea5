"""How the numbers of one table column or one heat map are written."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np


def number_format(centres: Any, spreads: Any) -> tuple[str, Callable[[float], str]]:
    """One power of ten and one number of decimals per column, enough to tell its rows apart."""
    sizes = np.abs(centres[np.isfinite(centres) & (centres != 0)])
    if not len(sizes) or sizes.max() > 1e4 * sizes.min():
        return "", lambda value: f"{value:.4g}"
    top = math.floor(math.log10(sizes.max()))
    power = top if top >= 5 or top < -3 else 0
    spreads = spreads[np.isfinite(spreads) & (spreads > 0)]
    if not len(spreads) and not power and (sizes % 1 == 0).all():
        return "", lambda value: f"{value:.0f}"
    last = min(top - 3, math.floor(math.log10(sizes.min())) - 2)
    if len(spreads):
        last = max(min(last, math.floor(math.log10(np.median(spreads))) - 1), min(last, top - 6))
    decimals = max(0, power - last)
    return f" (×1e{power})" if power else "", lambda value: f"{value / 10.0**power:.{decimals}f}"
