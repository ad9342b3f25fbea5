from .elite import EliteSelection as EliteSelection
from .hybrid import HybridTournament as HybridTournament
from .neighbourhood import NeighbourhoodSelection as NeighbourhoodSelection
from .random import RandomSelection as RandomSelection
from .roulette import NeighbourhoodRoulette as NeighbourhoodRoulette
from .strength import StrengthTournament as StrengthTournament
from .tournament import Tournament as Tournament
from .with_archive import WithArchive as WithArchive
