# Normal boundary intersection: a local search with SLSQP for each solution, outside the loop.
_target_: paretoloom.stages.nbi.NBI
minima: null  # for each objective, the variables of its best solution; null searches for them

# tune: no, since it uses none of the other parts
