# Random solutions that cover the range of each variable evenly.
_target_: paretoloom.components.initialisation.latin_hypercube.LatinHypercube
