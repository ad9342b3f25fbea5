# Refills each child, and searches the archive of a knapsack with ever larger exchanges of items (Pareto local search).
_target_: paretoloom.components.improvement.pareto_search.ParetoSearch
patience: 4  # the run ends after this many doublings of the neighbourhood without a new solution
members: null  # the run ends once the archive has this many members; null is 100,000, or less with more than 2,000 items
child:  # the improvement of the children themselves
  _target_: paretoloom.components.improvement.refill.Refill
