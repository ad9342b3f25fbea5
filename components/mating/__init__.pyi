from .close import CloseMating as CloseMating
from .distinct import DistinctMating as DistinctMating
from .distinct import IncumbentMating as IncumbentMating
from .independent import IndependentMating as IndependentMating
from .nearest import NearestMating as NearestMating
from .similarity import SimilarityMating as SimilarityMating
