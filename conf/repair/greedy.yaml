# Removes knapsack items until the rest fits, first those whose best ratio of profit to weight is lowest (Zitzler and Thiele, 1999).
_target_: paretoloom.components.repair.greedy.GreedyRepair
