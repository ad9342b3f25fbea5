# Keeps every non-dominated solution that the run has seen.
_target_: paretoloom.components.archive.unbounded.UnboundedArchive

# tune: no, since it would win by returning more solutions
