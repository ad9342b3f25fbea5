# Searches on quadratic models while they make progress, then runs the algorithm, and then fills the gaps in the front.
_target_: paretoloom.stages.model_start.ModelStart
per_variable: 100  # the greatest number of evaluations for the searches, per free variable
explore: 0.6  # the share of the algorithm's evaluations for a fresh population of half the size
fill: 0.2  # the share of the budget for the gaps
parallel: 1  # the number of searches at a time; raise it to keep several workers busy

# tune: slow
# tune explore: real(0, 0.9)
# tune fill: real(0, 0.4)
