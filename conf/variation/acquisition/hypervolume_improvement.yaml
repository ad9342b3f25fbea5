# The hypervolume that a design is expected to add to the front.
_target_: paretoloom.components.surrogates.hypervolume_improvement.HypervolumeImprovement
boxes: 2000  # the greatest number of boxes into which the non-dominated region is cut; where more are needed, a sample is taken
