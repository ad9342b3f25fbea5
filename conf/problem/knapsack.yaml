# @package _global_
# The 0/1 knapsack problem with any number of objectives, from a file or generated.
defaults:
  - override /encoding: binary
  - override /repair: _knapsack${guidance}

problem:
  _target_: paretoloom._problems.knapsack.knapsack
  file: null  # a published instance or a CSV table of items; null generates one
  n_items: null  # the number of items; null takes that of the file, or 500
  n_objectives: null  # the number of objectives; null takes that of the file, or 2. Those that the file lacks are generated
  n_constraints: null  # the number of capacities; null takes that of the file, or 2
  instance_seed: 1  # the seed of whatever is generated
  extra_objectives: random  # how further objectives are generated: random, correlated (with the first two) or dependent (mixes of the first two)
  correlation: null  # how strongly correlated objectives follow the first two, from 0 to 1
  capacities: null  # a list with one capacity per constraint; null takes those of the file, or half of each total weight
  encoding: null  # the text encoding of the file; null detects it
  sheet: null  # the sheet of a workbook; null takes the first that has such a table
  separator: null  # what separates the columns of a table: comma, semicolon, tab, pipe or space; null detects it
  decimal: null  # the decimal mark of a table: point or comma; null detects it
  name_column: null  # the column with the names of the items; null detects it
  profit_columns: null  # the columns with the profits, one per objective; null detects them
  weight_columns: null  # the columns with the weights, one per constraint; null detects them
