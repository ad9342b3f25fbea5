# @package _global_
# The 0/1 knapsack problem with any number of objectives, from a file or generated.
defaults:
  - override /encoding: binary
  - override /repair: _knapsack${guidance}

problem:
  _target_: paretoloom._problems.knapsack.knapsack
  file: null  # a published instance or a CSV table of items; null generates one
  n_items: null  # null: the file's, or 500
  n_objectives: null  # null: the file's, or 2; those beyond the file's are generated
  n_constraints: null  # null: the file's, or 2
  instance_seed: 1  # for whatever is generated
  extra_objectives: random  # random, correlated (with the first two) or dependent (mixes of them)
  correlation: null  # from 0 to 1, for correlated objectives
  capacities: null  # a list, one a weight; null: the file's, or half of each total weight
  encoding: null  # of the file's text; null detects it, as for the keys below
  sheet: null  # of a workbook; null: the first with such a table
  separator: null  # of a table: comma, semicolon, tab, pipe or space
  decimal: null  # of a table: point or comma
  name_column: null  # the items' names
  profit_columns: null  # a list, one an objective
  weight_columns: null  # a list, one a constraint
