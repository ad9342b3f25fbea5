# Tournaments on the scalarizer for some children, on rank and crowding for the others.
_target_: paretoloom.components.selection.hybrid.HybridTournament
probability: 0.5  # the probability that the scalarizer picks the parents of a child
size: 2  # the number of members that compete; they are drawn with replacement

# tune probability: real(0, 1)
# tune size: integer(1, 8, log)
