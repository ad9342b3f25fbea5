# Keeps non-dominated solutions, and thins them where a grid over them is fullest (Knowles and Corne, 2000).
_target_: paretoloom.components.archive.grid.GridArchive
capacity: null  # the greatest number of members; null takes the size of the population
divisions: 32  # the number of grid cells along each objective

# tune: no, since it would win by returning more solutions
