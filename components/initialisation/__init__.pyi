from .random import RandomInitialisation as RandomInitialisation
from .relaxation import RelaxationSeeding as RelaxationSeeding
