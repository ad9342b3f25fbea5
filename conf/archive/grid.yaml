# Non-dominated solutions, thinned where a grid over them is fullest (Knowles and Corne, 2000).
_target_: paretoloom.components.archive.grid.GridArchive
capacity: null  # null takes the population size
divisions: 32  # of each objective's range

# tune: no, since it would win by returning more solutions
