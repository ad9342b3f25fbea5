# One draw of the selection, mated with its nearest neighbours in objective space (Li, 2007).
_target_: paretoloom.components.mating.nearest.NearestMating
neighbours: null  # how many are near enough; null takes the problem's convention
normalise: null  # scale the objectives to their ranges; null takes the problem's convention

# tune neighbours: integer(3, 40, log)
