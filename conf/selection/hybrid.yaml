# Tournaments on the scalarizer for some children, on rank and crowding for the others.
_target_: paretoloom.components.selection.hybrid.HybridTournament
probability: 0.5  # that the scalarizer picks a child's parents
size: 2  # members drawn, with replacement

# tune probability: real(0, 1)
# tune size: integer(1, 8, log)
