from .paes import PaesWalk as PaesWalk
from .pareto_search import ParetoSearch as ParetoSearch
from .rebreeding import Rebreeding as Rebreeding
from .refill import Refill as Refill
