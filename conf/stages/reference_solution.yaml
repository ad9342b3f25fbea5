# Optimise each objective, normalise by those optima, then approach scalarizer.reference.
_target_: paretoloom.stages.reference_solution.ReferenceSolution
normalised_reference: null  # the reference where 0 is the optima's worst value and 2 their best
share: null  # of the budget for the optima; null gives all stages the same
plain_extremes: true  # keep mating and archive for the last stage

# tune: no, since it seeks one part of the front
