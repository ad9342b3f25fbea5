# Packs knapsacks greedily for evenly spread weight vectors, with the prices of the linear relaxation.
_target_: paretoloom.components.initialisation.relaxation.RelaxationSeeding
