# For each child, the solution of the worst front that adds least to its exact hypervolume leaves (SMS-EMOA).
_target_: paretoloom.components.survival.hypervolume.LeastContributor
reference: null  # the reference point of the hypervolume: a point, one number for all objectives, or adaptive; null takes the problem's convention
