# A random neighbour, with a probability in proportion to how much better its scalar value is than that of the worst neighbour.
_target_: paretoloom.components.selection.roulette.NeighbourhoodRoulette
