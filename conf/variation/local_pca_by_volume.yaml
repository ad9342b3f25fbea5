# Samples a model of flat pieces fitted to the population, each by its volume (Zhang et al., 2008).
defaults:
  - _self_
  - mutation: none

_target_: paretoloom.components.variation.local_pca.LocalPCA
clusters: 5  # the number of flat pieces in the model
extension: 0.25  # how far a piece is lengthened at each end, as a share of its length
sampling: volume  # which piece a child comes from: parent (the one nearest to its parent) or volume (a random one, in proportion to its volume)

# tune: no, since it is local_pca with other values
# tune clusters: integer(1, 10)
# tune extension: real(0, 0.5)
