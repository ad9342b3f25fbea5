from .epsilon import FallingEpsilon as FallingEpsilon
from .epsilon import PushAndPull as PushAndPull
from .fixed import FeasibilityFirst as FeasibilityFirst
from .fixed import IgnoredConstraints as IgnoredConstraints
