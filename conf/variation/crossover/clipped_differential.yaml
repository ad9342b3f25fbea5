# Differential evolution whose steps end at the bounds, whatever the repair.
_target_: paretoloom.components.variation.crossover.differential.DifferentialCrossover
factor: 0.5  # the factor F, which scales the difference
rate: 1.0  # the crossover rate CR: the probability that a variable changes; one always does
clip: true  # whether a value beyond a bound becomes that bound

# tune factor: real(0.1, 1)
# tune rate: real(0, 1)
