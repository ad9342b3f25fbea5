# DE/rand/1/bin: the first parent plus a scaled difference of two others (Storn and Price, 1997).
_target_: paretoloom.components.variation.crossover.differential.DifferentialCrossover
factor: 0.5  # the factor F, which scales the difference
rate: 1.0  # the crossover rate CR: the probability that a variable changes; one always does

# tune factor: real(0.1, 1)
# tune rate: real(0, 1)
