# Non-dominated solutions, thinned by average-linkage clustering (Zitzler and Thiele, 1999).
_target_: paretoloom.components.archive.clustered.ClusteredArchive
capacity: null  # null takes the population size
normalise: null  # scale the objectives to their ranges; null takes the problem's convention

# tune: no, since it would win by returning more solutions
