# Optimises each objective, normalises by those optima, and then approaches scalarizer.reference.
_target_: paretoloom.stages.reference_solution.ReferenceSolution
normalised_reference: null  # the reference point, on a scale where 0 is the worst value of the optima and 2 is their best
share: null  # the share of the budget for the optima; null gives all stages the same share
plain_extremes: true  # whether the chosen mating and archive are used in the last stage only

# tune: no, since it seeks one part of the front
