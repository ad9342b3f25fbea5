# The hypervolume that a design is expected to add to the front.
_target_: paretoloom.components.surrogates.hypervolume_improvement.HypervolumeImprovement
boxes: 2000  # the most boxes of the undominated region; beyond that, a sample of them
