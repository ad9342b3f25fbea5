# Samples a model of flat pieces fitted to the population, on the piece nearest the parent.
defaults:
  - _self_
  - mutation: none

_target_: paretoloom.components.variation.local_pca.LocalPCA
clusters: 5  # the number of flat pieces in the model
extension: 0.25  # how far a piece is lengthened at each end, as a share of its length
sampling: parent  # which piece a child comes from: parent (the one nearest to its parent) or volume (a random one, in proportion to its volume)

# tune clusters: integer(1, 10)
# tune extension: real(0, 0.5)
