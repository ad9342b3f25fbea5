from .differential import DifferentialCrossover as DifferentialCrossover
from .edge import EdgeCrossover as EdgeCrossover
from .one_point import OnePointCrossover as OnePointCrossover
from .order import OrderCrossover as OrderCrossover
from .sbx import SBX as SBX
from .uniform import UniformCrossover as UniformCrossover
