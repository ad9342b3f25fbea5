from .achievement import Achievement as Achievement
from .epsilon_constraint import EpsilonConstraint as EpsilonConstraint
from .framed import FramedScalarizer as FramedScalarizer
from .pbi import PBI as PBI
from .reference_distance import ReferenceDistance as ReferenceDistance
from .tchebycheff import Tchebycheff as Tchebycheff
from .weighted_sum import WeightedSum as WeightedSum
