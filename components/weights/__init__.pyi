from .fixed import FixedWeights as FixedWeights
from .lattice import Lattice as Lattice
from .random import RandomWeights as RandomWeights
