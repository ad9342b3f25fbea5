"""Figures of results and indicators. Each function returns a matplotlib figure.

Instances get a panel each, and configurations a colour each. `ax` draws on your own axes instead of
a new figure; it takes one for each panel.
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
