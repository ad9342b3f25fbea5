from paretoloom.components.selection.with_archive import WithArchive

class StrengthTournament(WithArchive):
    size: int
    def __init__(self, size: int = 2) -> None: ...
