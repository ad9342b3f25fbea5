# Distinct parents. For some children, the mates are the draws whose variables are closest to those of the first parent.
_target_: paretoloom.components.mating.close.CloseMating
candidates: 16  # the number of further draws from which the closest mates are taken
probability: 0.5  # the probability that a child has close mates

# tune candidates: integer(4, 32, log)
# tune probability: real(0.1, 1)
