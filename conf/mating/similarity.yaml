# An extreme first parent and a mate that resembles it (Ishibuchi et al., 2008).
_target_: paretoloom.components.mating.similarity.SimilarityMating
alpha: 1  # candidates for the first parent; the farthest from their mean wins
beta: 5  # candidates for its mate
mate: similar  # similar or dissimilar
space: objective  # where mates are compared: objective or decision
drop_dominated: false  # pass over first parents that the candidates' mean dominates
normalise: null  # scale the objectives to their ranges; null takes the problem's convention

# tune alpha: integer(1, 20, log)
# tune beta: integer(1, 20, log)
# tune space: [objective, decision]
