from .bounds import Between as Between
from .bounds import BoundRepair as BoundRepair
from .bounds import Clip as Clip
from .bounds import Redraw as Redraw
from .greedy import GreedyRepair as GreedyRepair
from .marginal import MarginalRepair as MarginalRepair
from .weighted_ratio import WeightedRatioRepair as WeightedRatioRepair
