# Distinct parents; for some children, the mates are the draws whose variables are closest to the first parent's.
_target_: paretoloom.components.mating.close.CloseMating
candidates: 16  # draws from which the closest mates come
probability: 0.5  # that a child has close mates

# tune candidates: integer(4, 32, log)
# tune probability: real(0.1, 1)
