# Only the objectives count in ranking. Results still show the true violations.
_target_: paretoloom.components.constraints.fixed.IgnoredConstraints

# tune: no, since it does not seek feasible solutions
