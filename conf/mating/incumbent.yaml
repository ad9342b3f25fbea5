# The first parent is the solution of the child's own subproblem. The others are distinct draws of the selection.
_target_: paretoloom.components.mating.distinct.IncumbentMating
