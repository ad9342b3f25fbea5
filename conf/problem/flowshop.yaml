# @package _global_
# Permutation flowshop scheduling, from a file or generated.
defaults:
  - override /encoding: permutation

problem:
  _target_: paretoloom._problems.flowshop.flowshop
  file: null  # a published instance or a CSV table of jobs; null generates one
  instance: 1  # which instance of the file to take, such as Taillard's 1 to 10
  objectives: null  # a list of some of makespan, max_tardiness, total_tardiness and total_flow_time
  n_objectives: null  # the number of objectives, from 1 to 4, if they are not listed; null is 2
  n_jobs: null  # the number of jobs; null takes that of the file, or 80
  n_machines: null  # the number of machines; null takes that of the file, or 20
  instance_seed: 1  # the seed of a generated instance
  encoding: null  # the text encoding of the file; null detects it
  sheet: null  # the sheet of a workbook; null takes the first that has such a table
  separator: null  # what separates the columns of a table: comma, semicolon, tab, pipe or space; null detects it
  decimal: null  # the decimal mark of a table: point or comma; null detects it
  name_column: null  # the column with the names of the jobs; null detects it
  machine_columns: null  # the columns with the processing times, in the order in which a job visits the machines; null detects them
  due_column: null  # the column with the due dates; null detects it
