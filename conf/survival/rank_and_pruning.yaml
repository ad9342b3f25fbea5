# Keeps the best fronts. The last loses its most crowded member, one at a time (Zhang et al., 2008).
_target_: paretoloom.components.survival.pruning.Pruning
