# Stages of your own, each a set of changes to the algorithm with a share of the budget.
_target_: paretoloom.stages.sequence.StageSequence
plan: null  # required: the list of stages, such as [{share:0.3,algorithm:moead},{mating:similarity}]
