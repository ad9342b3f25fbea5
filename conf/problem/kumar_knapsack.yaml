# @package _global_
# Kumar and Banerjee's knapsack: profit up and weight down, without a capacity.
defaults:
  - override /encoding: binary

problem:
  _target_: paretoloom._problems.knapsack.kumar_knapsack
  file: null  # any knapsack instance, whose first profit and weight count; null generates one
  n_items: null  # null: the file's, or 500
  instance_seed: 1  # of a generated instance
  encoding: null  # of the file's text; null detects it, as for the keys below
  sheet: null  # of a workbook; null: the first with such a table
  separator: null  # of a table: comma, semicolon, tab, pipe or space
  decimal: null  # of a table: point or comma
  name_column: null  # the items' names
  profit_columns: null  # of which the first counts
  weight_columns: null  # of which the first counts
