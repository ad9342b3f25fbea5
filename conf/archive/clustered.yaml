# Keeps non-dominated solutions, and thins them by average-linkage clustering (Zitzler and Thiele, 1999).
_target_: paretoloom.components.archive.clustered.ClusteredArchive
capacity: null  # the greatest number of members; null takes the size of the population
normalise: null  # whether each objective is divided by its range; null takes the problem's convention

# tune: no, since it would win by returning more solutions
