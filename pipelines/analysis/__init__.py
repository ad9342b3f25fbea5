"""Everything after a run: opening results, statistics and tables.

Indicators are methods of `ds.pareto`, and figures are in `paretoloom.analysis.plots`.
"""

import lazy_loader as _lazy_loader

# The names in __init__.pyi load on first use, so that opening a result does not wait for SciPy.
__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
