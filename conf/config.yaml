# Slots come first, then the problem, then the algorithm: each overrides what stands above it,
# and the command line overrides them all.
defaults:
  - _self_
  - initialisation: random
  - selection: tournament
  - mating: independent
  - variation: genetic
  - repair: _${encoding}
  - improvement: none
  - constraints: feasibility_first
  - survival: rank_and_crowding
  - archive: none
  - scalarizer: none
  - weights: none
  - transform: none
  - stages: none
  - guidance: _plain
  - encoding: real  # Hydra resolves this list from the end, so it follows the slots that read it
  - problem: knapsack
  - algorithm: nsga2

population: null  # solutions; null takes the problem's convention
evaluations: null  # the budget of a run; null takes the problem's convention
runs: 1  # repeats, with the seeds seed, seed + 1, ...
seed: 1
threads: null  # runs at a time; null takes all usable cores
brood: null  # children a step; null takes the population, or 1 where survival is steady-state
unique: false  # refuse to evaluate a solution twice; an external program turns this on
detect_penalties: null  # rank designs with values such as 1e10 last; null takes the problem's convention
history: 0  # snapshots to keep of each run, evenly spread over the budget
count_merged: false  # at each snapshot, count the non-dominated ones among parents and children
start: null  # members of the first population: rows, a .npy file, or an earlier result
known: null  # designs from before, which cost no budget: a result, a CSV file, a workbook, or a list of these
stop:
  seconds: null  # end a run after this time
  stagnation: null  # end it after this many evaluations without progress
  tolerance: 0.001  # the least gain that is progress, as a share of the front's extent or of a lone value
workers: 1  # solutions that a Python function evaluates at a time
pool: threads  # what the workers are: threads, processes or slurm
slurm:  # the job of one evaluation with pool=slurm; add other keys of submitit, as in +slurm.gres=gpu:1
  partition: null  # null is the cluster's default
  account: null
  cpus_per_task: 1
  mem_per_cpu: null
  timeout_min: null  # null is 5 minutes above the problem's timeout, or 120 without one
  local: false  # run the jobs on this machine, to try them out
asynchronous: false  # breed a new design whenever a worker is free
evaluated_mib: 128  # memory per run for the record of every evaluation of a function or program
checkpoint: true  # keep finished work in the output folder until the result is written
progress: auto  # show how far the job is: auto, true (always and at once), plain (lines, never a bar) or false

# tune population: integer(10, start, log)

hydra:
  run:
    dir: outputs/${now:%Y-%m-%d}/${now:%H-%M-%S.%f}
  sweep:
    dir: outputs/multirun/${now:%Y-%m-%d}/${now:%H-%M-%S.%f}
  job:
    name: paretoloom
    chdir: false
    num: 0  # a sweep numbers its jobs from here
    id: "0"
