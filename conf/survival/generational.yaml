# The children replace the population.
_target_: paretoloom.components.survival.generational.Generational
elites: 0  # the number of archive members that return to the population after each generation

# tune: no, since it needs an archive to keep its best solutions
