# The children replace the population.
_target_: paretoloom.components.survival.generational.Generational
elites: 0  # members of the archive that return after each generation

# tune: no, since it needs an archive to keep its best solutions
