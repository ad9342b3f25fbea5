# An extreme first parent and a mate that resembles it (Ishibuchi et al., 2008).
_target_: paretoloom.components.mating.similarity.SimilarityMating
alpha: 1  # the number of candidates for the first parent; the one farthest from their mean wins
beta: 5  # the number of candidates for each mate
mate: similar  # similar takes the candidate nearest to the first parent, and dissimilar the farthest
space: objective  # how mates are compared: objective (by their objective values) or decision (by their variables)
drop_dominated: false  # whether to pass over candidates for the first parent that their mean dominates
normalise: null  # whether each objective is divided by its range; null takes the problem's convention

# tune alpha: integer(1, 20, log)
# tune beta: integer(1, 20, log)
# tune space: [objective, decision]
