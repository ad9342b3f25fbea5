# Each child replaces its subproblem's solution, and a few members of the archive return.
_target_: paretoloom.components.survival.generational.Generational
elites: 3  # the number of archive members that return to the population after each generation

# tune: no, since it needs an archive to keep its best solutions
