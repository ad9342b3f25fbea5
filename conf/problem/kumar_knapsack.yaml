# @package _global_
# Kumar and Banerjee's knapsack: maximise the profit and minimise the weight, without a capacity.
defaults:
  - override /encoding: binary

problem:
  _target_: paretoloom._problems.knapsack.kumar_knapsack
  file: null  # any knapsack instance, whose first profit and weight count; null generates one
  n_items: null  # the number of items; null takes that of the file, or 500
  instance_seed: 1  # the seed of a generated instance
  encoding: null  # the text encoding of the file; null detects it
  sheet: null  # the sheet of a workbook; null takes the first that has such a table
  separator: null  # what separates the columns of a table: comma, semicolon, tab, pipe or space; null detects it
  decimal: null  # the decimal mark of a table: point or comma; null detects it
  name_column: null  # the column with the names of the items; null detects it
  profit_columns: null  # the columns with the profits, of which only the first counts; null detects them
  weight_columns: null  # the columns with the weights, of which only the first counts; null detects them
