from .latin_hypercube import LatinHypercube as LatinHypercube
from .random import RandomInitialisation as RandomInitialisation
from .relaxation import RelaxationSeeding as RelaxationSeeding
