# The Euclidean distance from a reference point; unequal weights stretch the axes.
_target_: paretoloom.components.scalarizer.reference_distance.ReferenceDistance
reference: null  # a fixed reference point in the problem's units; null follows the best values seen
normalise: null  # whether the objectives are scaled to similar sizes; null takes the problem's convention
ranges: null  # fixed divisors of the objectives, in place of normalise

# tune: no, since it seeks one part of the front
