# One solution a reference direction, by angle-penalised distance (RVEA).
_target_: paretoloom.components.survival.angle_penalty.AnglePenalty
divisions: null  # of the simplex lattice, or [3,2] for two layers; null takes what fits the population
directions: null  # your own instead, a row each, such as [[1,0],[1,1],[0,1]]
alpha: 2.0  # the larger, the later in the run angles begin to count
adaptation: 0.1  # share of the budget between adaptations to the objectives' ranges; 0 for never
normalise: null  # even out the objectives' scales; null takes the problem's convention
fill: false  # give the places of empty directions to runners-up, instead of shrinking the population

# tune alpha: real(0.5, 8, log)
# tune fill: [false, true]
# tune normalise: [false, true]
