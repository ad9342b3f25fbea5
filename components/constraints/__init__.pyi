from .epsilon import FallingEpsilon as FallingEpsilon
from .fixed import FeasibilityFirst as FeasibilityFirst
from .fixed import IgnoredConstraints as IgnoredConstraints
