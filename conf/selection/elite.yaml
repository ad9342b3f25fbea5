# One of the members that are best for the child's weight vector.
_target_: paretoloom.components.selection.elite.EliteSelection
size: 20  # the number of best members from which parents are drawn

# tune size: integer(4, 40, log)
