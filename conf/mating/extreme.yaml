# Similarity mating with ten candidates for each parent, which spreads the front.
_target_: paretoloom.components.mating.similarity.SimilarityMating
alpha: 10  # the number of candidates for the first parent; the one farthest from their mean wins
beta: 10  # the number of candidates for each mate
mate: similar  # similar takes the candidate nearest to the first parent, and dissimilar the farthest
space: objective  # how mates are compared: objective (by their objective values) or decision (by their variables)
drop_dominated: false  # whether to pass over candidates for the first parent that their mean dominates
normalise: null  # whether each objective is divided by its range; null takes the problem's convention

# tune: no, since it is similarity with other values
# tune alpha: integer(1, 20, log)
# tune beta: integer(1, 20, log)
# tune space: [objective, decision]
