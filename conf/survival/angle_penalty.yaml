# Keeps one solution per reference direction, by angle-penalised distance (RVEA).
_target_: paretoloom.components.survival.angle_penalty.AnglePenalty
divisions: null  # the divisions of the simplex lattice, or two numbers such as [3,2] for two layers; null takes the finest lattice that fits the population
directions: null  # your own reference directions in place of the lattice, one per row, such as [[1,0],[1,1],[0,1]]
alpha: 2.0  # the larger it is, the later in the run the angles begin to count
adaptation: 0.1  # the share of the budget between two adaptations to the ranges of the objectives; 0 never adapts
normalise: null  # whether the objectives are scaled to similar sizes; null takes the problem's convention
fill: false  # whether the places of empty directions go to the next best solutions; otherwise the population shrinks

# tune alpha: real(0.5, 8, log)
# tune fill: [false, true]
# tune normalise: [false, true]
