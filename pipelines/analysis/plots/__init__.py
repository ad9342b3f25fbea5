"""Figures of results and indicators. Each function returns a matplotlib figure.

Each instance gets a panel, and each configuration a colour. To draw on your own axes instead of a
new figure, pass them as `ax`, one per panel.
"""

from paretoloom.analysis.plots._attainment import attainment
from paretoloom.analysis.plots._fronts import fronts, projections
from paretoloom.analysis.plots._gantt import gantt
from paretoloom.analysis.plots._parallel import parallel
from paretoloom.analysis.plots._ranks import critical_difference
from paretoloom.analysis.plots._values import convergence, distributions, heatmap

__all__ = [
    "attainment",
    "convergence",
    "critical_difference",
    "distributions",
    "fronts",
    "gantt",
    "heatmap",
    "parallel",
    "projections",
]
