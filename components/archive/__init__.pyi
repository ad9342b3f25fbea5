from .bounded import BoundedArchive as BoundedArchive
from .clustered import ClusteredArchive as ClusteredArchive
from .grid import GridArchive as GridArchive
from .unbounded import UnboundedArchive as UnboundedArchive
