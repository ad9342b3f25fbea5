# Similarity mating with ten candidates for each parent, which spreads the front.
_target_: paretoloom.components.mating.similarity.SimilarityMating
alpha: 10  # candidates for the first parent; the farthest from their mean wins
beta: 10  # candidates for its mate
mate: similar  # similar or dissimilar
space: objective  # where mates are compared: objective or decision
drop_dominated: false  # pass over first parents that the candidates' mean dominates
normalise: null  # scale the objectives to their ranges; null takes the problem's convention

# tune: no, since it is similarity with other values
# tune alpha: integer(1, 20, log)
# tune beta: integer(1, 20, log)
# tune space: [objective, decision]
