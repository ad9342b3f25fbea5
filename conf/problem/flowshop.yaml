# @package _global_
# Permutation flowshop scheduling, from a file or generated.
defaults:
  - override /encoding: permutation

problem:
  _target_: paretoloom._problems.flowshop.flowshop
  file: null  # a published instance or a CSV table of jobs; null generates one
  instance: 1  # which of the file's instances, such as Taillard's 1 to 10
  objectives: null  # a list from makespan, max_tardiness, total_tardiness, total_flow_time
  n_objectives: null  # without a list: 1 to 4 of them; null is 2
  n_jobs: null  # null: the file's, or 80
  n_machines: null  # null: the file's, or 20
  instance_seed: 1  # of a generated instance
  encoding: null  # of the file's text; null detects it, as for the keys below
  sheet: null  # of a workbook; null: the first with such a table
  separator: null  # of a table: comma, semicolon, tab, pipe or space
  decimal: null  # of a table: point or comma
  name_column: null  # the jobs' names
  machine_columns: null  # a list, in the order in which a job visits them
  due_column: null  # the due dates
