# The selection picks one parent. Its mates are among its nearest neighbours in objective space (Li, 2007).
_target_: paretoloom.components.mating.nearest.NearestMating
neighbours: null  # the number of nearest neighbours; null takes the problem's convention
normalise: null  # whether each objective is divided by its range; null takes the problem's convention

# tune neighbours: integer(3, 40, log)
