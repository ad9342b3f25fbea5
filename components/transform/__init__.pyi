from .maps import EpsilonLevels as EpsilonLevels
from .maps import Linear as Linear
from .maps import ReferencePoints as ReferencePoints
from .maps import TableTransform as TableTransform
from .rules import BetaRule as BetaRule
from .rules import Focus as Focus
from .rules import PlusMinus as PlusMinus
